package ncpoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"example.org/ackb/internal/work"
)

func TestIntAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	random := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(rng.Int64N(9)-4), []uint{0, 1, 30, 31, 60, 61, 62, 100}[rng.IntN(8)])
		return n.Add(n, big.NewInt(rng.Int64N(3)-1))
	}
	for range 5000 {
		x, y := random(), random()
		a, b := fromBig(x), fromBig(y)
		if a.Add(b).big().Cmp(new(big.Int).Add(x, y)) != 0 || a.Mul(b).big().Cmp(new(big.Int).Mul(x, y)) != 0 || a.CmpAbs(b) != x.CmpAbs(y) {
			t.Fatalf("wrong sum, product or comparison of %v and %v", x, y)
		}
		if b.IsZero() {
			continue
		}
		q, r := a.DivRound(b)
		if twice := r.Add(r); q.Mul(b).Add(r).big().Cmp(x) != 0 || twice.CmpAbs(b) > 0 || twice.CmpAbs(b) == 0 && r.Sign() < 0 {
			t.Fatalf("%v / %v: got %v, remainder %v", x, y, q, r)
		}
	}
}

func TestOrdersAreAdmissible(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	word := func() (w string) {
		for range rng.IntN(5) {
			w += string("xy"[rng.IntN(2)])
		}
		return w
	}
	for name, order := range map[string]Order{"graded": Graded, "wreath": Wreath('y')} {
		for range 5000 {
			u, v, w := word(), word(), word()
			switch greater := order(u, v) > 0; {
			case (order(u, v) == 0) != (u == v), greater != (order(v, u) < 0):
				t.Fatalf("%s is not total on %q, %q", name, u, v)
			case greater && (order(w+u, w+v) <= 0 || order(u+w, v+w) <= 0):
				t.Fatalf("%s is not monotone on %q, %q, %q", name, u, v, w)
			case greater && order(v, w) > 0 && order(u, w) <= 0:
				t.Fatalf("%s is not transitive on %q, %q, %q", name, u, v, w)
			case order("", u) > 0:
				t.Fatalf("%s puts %q below the empty word", name, u)
			}
		}
	}
}

func TestArithmetic(t *testing.T) {
	m := work.From(t.Context())
	x, y, one := Word("x"), Word("y"), Word("")
	for want, got := range map[string]Poly{
		"0":                     Add(m, x, x.Neg()),
		"-yx + xy":              Commutator(m, x, y),
		"-y^2 + yx - xy + x^2":  Mul(m, Add(m, x, y), Add(m, x, y.Neg())),
		"x^3 + 3x^2 + 3x + 1":   Substitute(m, Word("xxx"), "x", []Poly{Add(m, x, one)}),
		"yx^2A":                 Substitute(m, Word("xyyA"), "xy", []Poly{y, x}),
		"18446744073709551616x": x.Scale(NewInt(1 << 32)).Scale(NewInt(1 << 32)),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}
