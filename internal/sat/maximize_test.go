package sat

import (
	"math/rand/v2"
	"testing"
)

func TestMaximizeAgainstOneSolveAWish(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 300 {
		s := New()
		var wishes, granted []Lit
		for range 12 {
			wishes = append(wishes, s.NewVar())
		}
		pick := func() Lit { return wishes[rng.IntN(len(wishes))] ^ Lit(rng.IntN(2)) }
		for range 35 {
			s.AddClause(pick(), pick(), pick())
		}
		got, _ := s.Maximize(t.Context(), wishes, 1000)
		var model []bool
		for _, wish := range wishes {
			model = append(model, s.Value(wish))
		}
		if want, _ := s.Solve(t.Context()); got != want {
			t.Fatalf("satisfiable is %v", got)
		}
		for i := 0; got && i < len(wishes); i++ {
			possible, _ := s.Solve(t.Context(), append(granted, wishes[i])...)
			if possible != model[i] {
				t.Fatalf("wish %d is %v", i, model[i])
			}
			if possible {
				granted = append(granted, wishes[i])
			}
		}
	}
}
