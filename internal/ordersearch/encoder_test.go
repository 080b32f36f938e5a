package ordersearch

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"example.org/ackb/internal/sat"
	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// A true literal must imply the comparison. For RPO and KBO on small terms the
// converse holds too.
func TestLiteralsAgreeWithTheDecodedOrder(t *testing.T) {
	a := termtest.New(t, "ac + *; comm k")
	a.Term("k(f(a), g(h(b), x * y)) + b")
	ctx := t.Context()
	for kind, rounds := range map[Kind]int{RPO: 40, KBO: 40, LinearPoly: 10, Poly: 5} {
		rng := rand.New(rand.NewPCG(1, uint64(kind)))
		oriented := 0
		for range rounds {
			solver := sat.New()
			e := New(ctx, a.Signature, kind, solver)
			var pairs []term.Equation
			var literals []sat.Lit
			for i := range 16 {
				s, u := a.Random(rng, 1+rng.IntN(6), 2), a.Random(rng, 1+rng.IntN(5), 2)
				if i%2 == 0 {
					s = term.App(a.Lookup("+", 2), s, a.Random(rng, 3, 2))
					u = term.App(a.Lookup("+", 2), u, a.Random(rng, 2, 2))
				}
				pairs, literals = append(pairs, term.Equation{Left: s, Right: u}), append(literals, e.Greater(s, u))
			}
			for _, wanted := range literals {
				solver.Shuffle(rng.Uint64())
				if !work.Must(solver.Solve(ctx, wanted)) {
					continue
				}
				oriented++
				o, err := e.Decode()
				if err != nil {
					t.Fatal(err)
				}
				for i, pair := range pairs {
					greater, claimed := work.Must(o.Greater(ctx, pair.Left, pair.Right)), solver.Value(literals[i])
					if claimed && !greater || greater && !claimed && kind <= KBO && pair.Size() <= 13 {
						t.Fatalf("%v: the literal of %s is %v", o.Spec(), a.FormatEquation(pair, ">"), claimed)
					}
				}
			}
		}
		if oriented < 4*rounds {
			t.Errorf("%v oriented only %d pairs", kind, oriented)
		}
	}
}

func TestParametersAreMetered(t *testing.T) {
	sig := term.NewSignature()
	for i := range 2000 {
		sig.Fresh("f"+strconv.Itoa(i), 1, term.Free)
	}
	for kind := range Poly + 1 {
		solver := sat.New()
		if err := work.Try(func() { New(work.New(t.Context(), 1000), sig, kind, solver) }); err == nil || solver.Vars() > 1000 {
			t.Errorf("%v: %d variables for a budget of 1000 (%v)", kind, solver.Vars(), err)
		}
	}
}

func TestWideSumsTakeNearLinearWork(t *testing.T) {
	const width = 2000
	a := termtest.New(t, "ac +")
	small := a.Term("f(x + x)")
	variables := make([]*term.Term, width)
	for i := range variables {
		variables[i] = term.Var(i)
	}
	sum := term.App(a.Lookup("+", 2), variables...)
	for kind := range LinearPoly + 1 {
		m := work.New(t.Context(), 500*width)
		if err := work.Try(func() { New(m, a.Signature, kind, sat.New()).Greater(sum, small) }); err != nil {
			t.Errorf("%v: %v", kind, err)
		}
	}
}

func TestWhichKindsOrient(t *testing.T) {
	for rules, want := range map[string]string{
		"x * (y + z) = x*y + x*z; x * 0 = 0":                        "rpo poly",
		"f(f(x)) = g(x); g(g(x)) = f(x)":                            "kbo linear poly poly",
		"i(m(x, y)) = m(i(y), i(x)); m(m(x, y), z) = m(x, m(y, z))": "rpo kbo linear poly poly",
		"f(f(x)) = f(g(f(x)))":                                      "",
	} {
		a := termtest.New(t, "ac + *")
		equations := a.Equations(strings.Split(rules, ";")...)
		var got []string
		for kind := range Poly + 1 {
			solver := sat.New()
			e := New(t.Context(), a.Signature, kind, solver)
			for _, rule := range equations {
				solver.AddClause(e.Greater(rule.Left, rule.Right))
			}
			if work.Must(solver.Solve(t.Context())) {
				got = append(got, kind.String())
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: oriented by %q, want %q", rules, got, want)
		}
	}
}
