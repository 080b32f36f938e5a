package termination

import (
	"slices"

	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

// subtermProcessor is the subterm criterion of Hirokawa and Middeldorp, in the
// multiset form that Yamada, Sternagel, Thiemann and Kusakari give it for AC.
// The axioms keep the size of a term, so rewriting and taking subterms cannot
// go on for ever from a term that terminates.
func (s *state) subtermProcessor(projection map[string][]int) (processor, error) {
	places := map[*term.Symbol][]int{}
	err := eachSymbol(s, projection, func(f *term.Symbol, chosen []int) error {
		places[f] = chosen
		return checkPlaces(f, chosen)
	})
	return func(p *problem) (*problem, removal) {
		by := newProjector(s.m, s.marks, p.pairs)
		pairs, removed, ok := split(p.pairs, func(pair term.Equation) descent {
			return by.comparePair(pair, places[pair.Left.Symbol()], places[pair.Right.Symbol()])
		})
		if !ok || len(removed) == 0 || !by.admits(p.rules) {
			return nil, removal{}
		}
		return &problem{pairs: pairs, rules: p.rules}, removal{pairs: removed}
	}, err
}

// A projector turns terms into multisets. It takes apart the sums of the AC
// symbols that head pairs, so that deleting a summand is a decrease.
type projector struct {
	m      *work.Meter
	opened map[*term.Symbol]bool
}

func newProjector(m *work.Meter, k *marks, pairs []term.Equation) projector {
	p := projector{m, map[*term.Symbol]bool{}}
	for _, pair := range pairs {
		if f := k.sums[pair.Left.Symbol()]; f != nil {
			p.opened[f] = true
		}
	}
	return p
}

// admits reports whether no rule increases a sum that is taken apart. Any other
// step only rewrites a member of the multiset.
func (p projector) admits(rules []term.Equation) bool {
	return !slices.ContainsFunc(rules, func(rule term.Equation) bool {
		return p.opened[rule.Left.Symbol()] && p.compare(p.members(nil, rule.Left, 1), p.members(nil, rule.Right, 1)) == mayIncrease
	})
}

func (p projector) members(list []term.Arg, t *term.Term, count int) []term.Arg {
	p.m.Spend(1)
	if count > term.MaxCount {
		work.Check(stop.Limit)
	}
	if !p.opened[t.Symbol()] {
		return append(list, term.Arg{Term: t, Count: count})
	}
	for _, a := range t.Args() {
		list = p.members(list, a.Term, count*a.Count)
	}
	return list
}

func (p projector) comparePair(pair term.Equation, leftPlaces, rightPlaces []int) descent {
	if len(leftPlaces) == 0 || len(rightPlaces) == 0 {
		return mayIncrease
	}
	project := func(t *term.Term, places []int) (list []term.Arg) {
		for _, place := range places {
			list = p.members(list, t.Args()[place-1].Term, 1)
		}
		return list
	}
	return p.compare(project(pair.Left, leftPlaces), project(pair.Right, rightPlaces))
}

// compare is the multiset extension of the subterm relation. It uses up its arguments.
func (p projector) compare(left, right []term.Arg) descent {
	for j := range right {
		p.m.Spend(len(left))
		for i := range left {
			if term.Equal(left[i].Term, right[j].Term) {
				shared := min(left[i].Count, right[j].Count)
				left[i].Count -= shared
				right[j].Count -= shared
			}
		}
	}
	left = slices.DeleteFunc(left, func(a term.Arg) bool { return a.Count == 0 })
	for _, b := range right {
		if b.Count > 0 && !slices.ContainsFunc(left, func(a term.Arg) bool { return holds(p.m, a.Term, b.Term) }) {
			return mayIncrease
		}
	}
	if len(left) == 0 {
		return weakly
	}
	return strictly
}
