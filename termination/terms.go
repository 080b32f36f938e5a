package termination

import (
	"iter"
	"slices"

	"example.org/ackb/internal/summands"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// subterms is [term.Term.Subterms] under a meter.
func subterms(m *work.Meter, t *term.Term) iter.Seq2[term.Position, *term.Term] {
	return func(yield func(term.Position, *term.Term) bool) {
		for position, u := range t.Subterms() {
			m.Spend(1)
			if !yield(position, u) {
				return
			}
		}
	}
}

// nodes bounds the work of visiting some terms. That is their size, except that
// multiplicities can make a large size far more than the work.
func nodes(m *work.Meter, terms ...*term.Term) (n int) {
	const large = 1000
	for _, t := range terms {
		if t.Size() < large {
			n += t.Size()
			continue
		}
		for range subterms(m, t) {
			n++
		}
	}
	return n
}

// symbolsOf returns the symbols of some rules, by ID.
func symbolsOf(m *work.Meter, lists ...[]term.Equation) []*term.Symbol {
	seen := map[*term.Symbol]bool{nil: true}
	var symbols []*term.Symbol
	for _, rule := range slices.Concat(lists...) {
		for _, side := range []*term.Term{rule.Left, rule.Right} {
			for _, u := range subterms(m, side) {
				if f := u.Symbol(); !seen[f] {
					seen[f], symbols = true, append(symbols, f)
				}
			}
		}
	}
	slices.SortFunc(symbols, func(f, g *term.Symbol) int { return f.ID() - g.ID() })
	return symbols
}

// holds reports whether part is a subterm of whole modulo AC: whole itself, one
// of its subterms, or some summands of one.
func holds(m *work.Meter, whole, part *term.Term) bool {
	m.Spend(1)
	switch {
	case !whole.MayContain(part):
		return false
	case term.Equal(whole, part):
		return true
	case whole.Symbol().IsAC() && whole.Symbol() == part.Symbol():
		m.Spend(len(whole.Args()))
		if _, missing := summands.Cancel(whole, part); len(missing) == 0 {
			return true
		}
	}
	return slices.ContainsFunc(whole.Args(), func(a term.Arg) bool { return holds(m, a.Term, part) })
}

// extend adds the variable with this index to both sides of a rule whose left
// side is a sum, so that it applies to larger sums.
func extend(rule term.Equation, index int) term.Equation {
	f, rest := rule.Left.Symbol(), term.Var(index)
	return term.Equation{Left: term.App(f, rule.Left, rest), Right: term.App(f, rule.Right, rest)}
}

// An equationSet holds equations up to the names of variables, though it may
// miss that two are the same.
type equationSet map[[2]uint32][]term.Equation

// add reports whether e is new.
func (set equationSet) add(e term.Equation) bool {
	e = e.Canonical()
	key := [2]uint32{e.Left.Hash(), e.Right.Hash()}
	if slices.ContainsFunc(set[key], func(known term.Equation) bool {
		return term.Equal(known.Left, e.Left) && term.Equal(known.Right, e.Right)
	}) {
		return false
	}
	set[key] = append(set[key], e)
	return true
}
