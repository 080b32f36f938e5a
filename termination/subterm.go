package termination

import (
	"fmt"
	"maps"
	"slices"

	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// subtermProcessor is the subterm criterion of Hirokawa and Middeldorp, on
// multisets of arguments so that it covers commutative symbols. It holds modulo
// AC because the axioms keep the size of a term, so that rewriting and taking
// subterms cannot go on for ever from a term that terminates.
func (s *state) subtermProcessor(projection map[string][]int) (processor, error) {
	places := map[*term.Symbol][]int{}
	err := eachSymbol(s, projection, func(f *term.Symbol, chosen []int) error {
		if s.marks.sums[f] != nil {
			return fmt.Errorf("%s marks an AC symbol, and cannot be projected", f.Name())
		}
		places[f] = chosen
		return checkPlaces(f, chosen)
	})
	return func(p *problem) (*problem, removal) {
		pairs, removed, ok := split(p.pairs, func(pair term.Equation) descent {
			return compareProjections(s.m, pair, places[pair.Left.Symbol()], places[pair.Right.Symbol()])
		})
		if !ok || len(removed) == 0 {
			return nil, removal{}
		}
		return &problem{pairs: pairs, rules: p.rules}, removal{pairs: removed}
	}, err
}

// eachSymbol visits a table of a step in a fixed order, until there is an
// error. It skips names of no symbol: a proof may stem from a larger system.
func eachSymbol[V any](s *state, table map[string]V, visit func(*term.Symbol, V) error) error {
	seen := map[*term.Symbol]bool{}
	for _, name := range slices.Sorted(maps.Keys(table)) {
		s.m.Spend(10)
		f, err := s.names.Find(name)
		if err != nil {
			continue
		}
		if seen[f] {
			return fmt.Errorf("%s is given twice", f.Name())
		}
		seen[f] = true
		if err := visit(f, table[name]); err != nil {
			return err
		}
	}
	return nil
}

// checkPlaces accepts a choice of f's arguments that respects its theory.
func checkPlaces(f *term.Symbol, places []int) error {
	for i, place := range places {
		if place < 1 || place > f.Arity() || i > 0 && place <= places[i-1] {
			return fmt.Errorf("%v is no rising list of arguments of %s", places, f.Name())
		}
	}
	if f.Theory() != term.Free && len(places) == 1 {
		return fmt.Errorf("%s is commutative, so its arguments cannot be told apart", f.Name())
	}
	return nil
}

func compareProjections(m *work.Meter, pair term.Equation, leftPlaces, rightPlaces []int) descent {
	if len(leftPlaces) == 0 || len(rightPlaces) == 0 {
		return mayIncrease
	}
	var left, right []*term.Term
	for _, place := range leftPlaces {
		left = append(left, pair.Left.Args()[place-1].Term)
	}
	for _, place := range rightPlaces {
		t := pair.Right.Args()[place-1].Term
		if i := slices.IndexFunc(left, func(s *term.Term) bool { return term.Equal(s, t) }); i >= 0 {
			left = slices.Delete(left, i, i+1)
		} else {
			right = append(right, t)
		}
	}
	for _, t := range right {
		if !slices.ContainsFunc(left, func(s *term.Term) bool { return holds(m, s, t) }) {
			return mayIncrease
		}
	}
	if len(left) == 0 {
		return weakly
	}
	return strictly
}
