package gf

import (
	"slices"
	"testing"

	"example.org/ackb/internal/work"
)

// The factors of x^q - x are the irreducible polynomials whose degree divides
// that of GF(q), and Gauss's formula counts them.
func TestSplitting(t *testing.T) {
	for _, test := range []struct{ prime, size, factors int }{{2, 2, 2}, {2, 16, 6}, {2, 64, 14}, {3, 27, 11}, {7, 49, 28}} {
		k := Field{int64(test.prime), work.From(t.Context())}
		whole := make(Poly, test.size+1)
		whole[1], whole[test.size] = k.Prime-1, 1
		factors, rest := k.Factor(whole, 64)
		if rest.Degree() != 0 || len(factors) != test.factors {
			t.Fatalf("GF(%d): got %d factors, want %d", test.size, len(factors), test.factors)
		}
		sum := make(Poly, len(whole))
		for _, f := range factors {
			e := k.Idempotent(f, whole)
			if !slices.Equal(k.Power(e, 2, whole), e) {
				t.Errorf("GF(%d): the idempotent of %v is none", test.size, f)
			}
			for i, c := range e {
				sum[i] += c
			}
			if f.Degree() > 1 && k.Root(k.Irreducible(f.Degree()), f) == nil {
				t.Errorf("GF(%d): no isomorphism to the field of %v", test.size, f)
			}
		}
		if !slices.Equal(k.Normalize(sum), Poly{1}) {
			t.Errorf("GF(%d): the idempotents add up to %v", test.size, sum)
		}
	}
}

func TestFactorRefuses(t *testing.T) {
	k := Field{2, work.From(t.Context())}
	for why, f := range map[string]Poly{"a square": {1, 0, 1}, "a large field": {1, 1, 0, 0, 1}} {
		if _, rest := k.Factor(f, 8); rest.Degree() == 0 {
			t.Errorf("factored %s", why)
		}
	}
}
