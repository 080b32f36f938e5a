package sat

import (
	"context"

	"example.org/ackb/internal/work"
)

// Maximize is Solve for a model in which each wish is true if the clauses and
// the wishes granted before it allow. It decides the wishes first, in their
// order, so one search does the work of one Solve a wish. To bound that search,
// it gives up the last quarter of the wishes after every patience conflicts.
func (s *Solver) Maximize(ctx context.Context, wishes []Lit, patience int) (satisfiable bool, err error) {
	defer work.Catch(&err)
	m := work.From(ctx)
	s.backtrack(0)
	s.assumed, s.wishing = append(s.assumed[:0], wishes...), true
	defer func() {
		s.backtrack(0)
		s.assumed, s.wishing = s.assumed[:0], false
	}()
	for !s.contradictory && len(s.assumed) > 0 {
		if answer := s.search(m, patience); answer != undecided {
			return answer == isTrue, nil
		}
		s.assumed = s.assumed[:len(s.assumed)*3/4]
		s.backtrack(len(s.assumed))
	}
	return s.Solve(m)
}
