package problem

import (
	"slices"

	"example.org/ackb/term"
)

// A Law is a written axiom that has become part of a symbol's theory.
type Law struct {
	Statement              // as written, over the symbols of the problem that was read
	Symbol    *term.Symbol // the symbol that now has the theory
}

// Recognize returns a copy of p in which written axioms of commutativity, and of
// associativity for a commutative symbol, have become declarations. The copy has
// the same equational theory, the same symbol IDs and variable indexes, and its
// own signature. Associativity alone stays an equation.
//
// Rules are recognised too, so this is for questions about the equational theory
// only: confluence and termination must see the rules as written.
func (p *Problem) Recognize() *Problem {
	theories := p.impliedTheories()
	q := *p
	q.Recognized = slices.Clip(p.Recognized)
	if len(theories) == 0 {
		q.Signature = p.Signature.Clone()
		q.Equations, q.Rules, q.Goals = slices.Clone(p.Equations), slices.Clone(p.Rules), slices.Clone(p.Goals)
		return &q
	}
	q.Signature = term.NewSignature()
	for _, f := range p.Signature.Symbols() {
		if _, err := q.Signature.Declare(f.Name(), f.Arity(), max(f.Theory(), theories[f])); err != nil {
			panic(err) // the old signature held the same names and arities
		}
	}
	for i := range p.Signature.VariableCount() {
		q.Signature.Variable(p.Signature.VariableName(i))
	}
	symbols := translation(q.Signature.Symbols())
	keep := func(statements []Statement) (kept []Statement) {
		for _, s := range statements {
			e := symbols.equation(s.Equation)
			if f := s.Left.Symbol(); theories[f] != term.Free && e.Trivial() && !s.Trivial() && isPermutation(s.Equation) {
				q.Recognized = append(q.Recognized, Law{s, symbols[f.ID()]})
				continue
			}
			if s.Equation = e; s.associative != nil {
				s.associative = symbols[s.associative.ID()]
			}
			kept = append(kept, s)
		}
		return kept
	}
	q.Equations, q.Rules, q.Goals = keep(p.Equations), keep(p.Rules), slices.Clone(p.Goals)
	for i, g := range q.Goals {
		q.Goals[i].Equation = symbols.equation(g.Equation)
	}
	return &q
}

// impliedTheories returns the symbols to which the axioms give a larger theory.
func (p *Problem) impliedTheories() map[*term.Symbol]term.Theory {
	theories, axioms := map[*term.Symbol]term.Theory{}, p.Axioms()
	for _, s := range axioms {
		if s.Left.Size() == 3 && isPermutation(s.Equation) && !s.Trivial() {
			theories[s.Left.Symbol()] = term.Commutative
		}
	}
	for _, s := range axioms {
		f := s.Left.Symbol()
		if s.Left.Size() != 5 || !isPermutation(s.Equation) || max(f.Theory(), theories[f]) != term.Commutative {
			continue
		}
		// Modulo commutativity a product of three variables is given by its
		// outer factor. An axiom that changes that factor makes, by renaming,
		// all three products equal, and that is associativity.
		if !term.Equal(outerFactor(s.Left), outerFactor(s.Right)) {
			theories[f] = term.AC
		}
	}
	return theories
}

// isPermutation reports whether both sides are products, by one symbol that is
// not AC, of the same two or three distinct variables.
func isPermutation(e term.Equation) bool {
	f := e.Left.Symbol()
	if f == nil || f != e.Right.Symbol() || f.Arity() != 2 || f.IsAC() || e.Left.Size() != e.Right.Size() {
		return false
	}
	factors := 2
	if e.Left.Size() != 3 {
		left, _ := threeLeaves(e.Left)
		right, _ := threeLeaves(e.Right)
		if factors = 3; left == nil || right == nil {
			return false
		}
	}
	return len(e.Left.Vars()) == factors && len(e.Right.Vars()) == factors && len(e.Vars()) == factors
}

// threeLeaves returns a, b and c if t is f(f(a, b), c) or f(a, f(b, c)) for three
// distinct variables or constants, and whether it is the first.
func threeLeaves(t *term.Term) (leaves []*term.Term, leftNested bool) {
	if t.Size() != 5 || t.Symbol().Arity() != 2 || t.Symbol().IsAC() {
		return nil, false
	}
	for _, a := range t.Args() {
		if a.Term.Symbol() == t.Symbol() {
			leaves = append(leaves, a.Term.Args()[0].Term, a.Term.Args()[1].Term)
		} else {
			leaves = append(leaves, a.Term)
		}
	}
	if len(leaves) != 3 || term.Equal(leaves[0], leaves[1]) || term.Equal(leaves[1], leaves[2]) || term.Equal(leaves[0], leaves[2]) {
		return nil, false
	}
	return leaves, t.Args()[0].Term.Symbol() == t.Symbol()
}

func outerFactor(t *term.Term) *term.Term {
	leaves, leftNested := threeLeaves(t)
	if leftNested {
		return leaves[2]
	}
	return leaves[0]
}

// A translation maps symbols, by ID, to those of another signature.
type translation []*term.Symbol

func (to translation) equation(e term.Equation) term.Equation {
	return term.Equation{Left: to.term(e.Left), Right: to.term(e.Right)}
}

func (to translation) term(t *term.Term) *term.Term {
	if t.IsVar() {
		return t
	}
	f := to[t.Symbol().ID()]
	if !f.IsAC() {
		args := make([]*term.Term, len(t.Args()))
		for i, a := range t.Args() {
			args[i] = to.term(a.Term)
		}
		return term.App(f, args...)
	}
	// The whole sum is collected first, which keeps a long one linear.
	var sum []term.Arg
	for stack := slices.Clone(t.Args()); len(stack) > 0; {
		a := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; a.Term.Symbol() == t.Symbol() {
			stack = append(stack, a.Term.Args()...)
		} else {
			sum = append(sum, term.Arg{Term: to.term(a.Term), Count: a.Count})
		}
	}
	return term.Sum(f, sum)
}
