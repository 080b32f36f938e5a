package termination

import (
	"cmp"
	"slices"

	"example.org/ackb/internal/symbolname"
	"example.org/ackb/term"
)

// Dependency pairs modulo AC follow Yamada, Sternagel, Thiemann and Kusakari,
// "AC dependency pairs revisited" (2016): the rules terminate if there is no
// infinite chain of their pairs, and none of their marked extensions. In both,
// pairs that stem from the axioms may come between; for an AC symbol + they are
//
//	(x + y) +# z = x +# (y + z)    x +# y = y +# x    (x + y) +# z -> y +# z
//
// Here s +# t is written +#(s + t), with a unary mark, and the mark of a
// commutative symbol is commutative. That builds the two equations in. The
// third, deletion, is never removed: each order must keep it from increasing.
// So a pair that ends in a sum also stands for those that end in a part of the
// sum, which have the same edges, and decrease whenever it does.

type marks struct {
	of   map[*term.Symbol]*term.Symbol
	sums map[*term.Symbol]*term.Symbol // the AC symbol, by its mark
	join *term.Symbol                  // a spare binary symbol for definitions
}

func (k *marks) mark(t *term.Term) *term.Term {
	if t.Symbol().IsAC() {
		return term.App(k.of[t.Symbol()], t)
	}
	args := make([]*term.Term, len(t.Args()))
	for i, a := range t.Args() {
		args[i] = a.Term
	}
	return term.App(k.of[t.Symbol()], args...)
}

func (k *marks) markBoth(left, right *term.Term) term.Equation {
	return term.Equation{Left: k.mark(left), Right: k.mark(right)}
}

// deletions returns the deletion pair of each AC symbol that heads a pair of a cycle.
func (k *marks) deletions(pairs []term.Equation) []term.Equation {
	var list []term.Equation
	seen := map[*term.Symbol]bool{nil: true}
	for _, pair := range pairs {
		if f := k.sums[pair.Left.Symbol()]; !seen[f] {
			seen[f] = true
			part := term.App(f, term.Var(0), term.Var(1))
			list = append(list, k.markBoth(term.App(f, part, term.Var(2)), part))
		}
	}
	return list
}

// addMarks marks every symbol, in an order that does not depend on their IDs.
func (s *state) addMarks() {
	s.marks = &marks{of: map[*term.Symbol]*term.Symbol{}, sums: map[*term.Symbol]*term.Symbol{}}
	symbols := slices.SortedFunc(slices.Values(s.sig.Symbols()), func(f, g *term.Symbol) int {
		return cmp.Or(cmp.Compare(f.Name(), g.Name()), cmp.Compare(f.Arity(), g.Arity()))
	})
	s.sig = s.sig.Clone()
	for _, f := range symbols {
		s.m.Spend(20)
		if name := s.names.Of(f) + "#"; f.IsAC() {
			s.marks.of[f] = s.sig.Fresh(name, 1, term.Free)
			s.marks.sums[s.marks.of[f]] = f
		} else {
			s.marks.of[f] = s.sig.Fresh(name, f.Arity(), f.Theory())
		}
	}
	s.marks.join = s.sig.Fresh("either#", 2, term.Free)
	s.names = symbolname.New(s.sig)
}

func (s *state) dependencyPairs(p *problem) []*problem {
	s.addMarks()
	rules := slices.Concat(p.rules, p.weak)
	defined := map[*term.Symbol]bool{}
	for _, rule := range rules {
		defined[rule.Left.Symbol()] = true
	}
	var pairs, extensions []term.Equation
	known := equationSet{}
	for _, rule := range rules {
		for _, call := range subterms(s.m, rule.Right) {
			// A proper subterm of the left side is known to terminate (Dershowitz).
			if !defined[call.Symbol()] || slices.ContainsFunc(rule.Left.Args(), func(a term.Arg) bool { return holds(s.m, a.Term, call) }) {
				continue
			}
			s.m.Spend(20 + 4*nodes(s.m, rule.Left, call))
			if pair := s.marks.markBoth(rule.Left, call); known.add(pair) {
				pairs = append(pairs, pair)
			}
		}
		if rule.Left.Symbol().IsAC() {
			extended := extend(rule, rule.VarBound())
			extensions = append(extensions, s.marks.markBoth(extended.Left, extended.Right))
		}
	}
	return append(s.cycles(&problem{pairs: pairs, rules: rules}), s.cycles(&problem{pairs: extensions, rules: rules})...)
}

// cycles returns the strongly connected components of the estimated dependency
// graph, by Tarjan's algorithm. An infinite chain ends up within one of them.
func (s *state) cycles(p *problem) []*problem {
	index := newRuleIndex(s.m, p.rules)
	byHead := map[*term.Symbol][]int{}
	for i, pair := range p.pairs {
		byHead[pair.Left.Symbol()] = append(byHead[pair.Left.Symbol()], i)
	}
	var components []*problem
	var stack []int
	depth := make([]int, len(p.pairs)) // 0 if not visited, 1 + place on the stack, or finished
	finished := len(p.pairs) + 1
	var visit func(i int) int
	visit = func(i int) int {
		stack = append(stack, i)
		depth[i] = len(stack)
		lowest, onCycle, call := depth[i], false, p.pairs[i].Right
		for _, j := range byHead[call.Symbol()] {
			s.m.Spend(1)
			if s.marks.sums[call.Symbol()] == nil && !index.argumentsReach(call, p.pairs[j].Left, index.reaches) {
				continue
			}
			reached := depth[j]
			if reached == 0 {
				reached = visit(j)
			}
			lowest, onCycle = min(lowest, reached), onCycle || reached != finished
		}
		if lowest < depth[i] {
			return lowest
		}
		component := &problem{rules: p.rules}
		members := stack[lowest-1:]
		stack = stack[:lowest-1]
		slices.Sort(members)
		for _, j := range members {
			depth[j] = finished
			component.pairs = append(component.pairs, p.pairs[j])
		}
		if onCycle {
			components = append(components, component)
		}
		return finished
	}
	for i := range p.pairs {
		if depth[i] == 0 {
			visit(i)
		}
	}
	return components
}
