package narrowing_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/ackb/acmatch"
	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/narrowing"
	"example.org/ackb/rewrite"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

var rounds = flag.Int("rounds", 60, "random problems for each theory")

const (
	peano       = "add(0, y) -> y; add(s(x), y) -> s(add(x, y))"
	peanoAC     = "x + 0 -> x; x + s(y) -> s(x + y)"
	lists       = "app(nil, y) -> y; app(cons(x, y), z) -> cons(x, app(y, z))"
	encryption  = "dec(enc(x, y), y) -> x; enc(dec(x, y), y) -> x"
	exclusiveOr = "x + 0 -> x; x + x -> 0"
	group       = "m(e, x) -> x; m(x, e) -> x; m(i(x), x) -> e; m(x, i(x)) -> e; i(e) -> e; i(i(x)) -> x; m(m(x, y), z) -> m(x, m(y, z));" +
		"m(i(x), m(x, y)) -> y; m(x, m(i(x), y)) -> y; i(m(x, y)) -> m(i(y), i(x))"
	// Lankford's system for abelian groups, which has the finite variant property.
	abelianGroup = "x + 0 -> x; x + -x -> 0; -0 -> 0; --x -> x; -x + -y -> -(x + y); -(x + y) + y -> -x; -(-x + y) -> x + -y"
)

type fixture struct {
	*termtest.Algebra
	t          *testing.T
	rules      []term.Equation
	normalizer *rewrite.Normalizer
}

func newFixture(t *testing.T, rules string) *fixture {
	f := &fixture{Algebra: termtest.New(t, ""), t: t}
	f.Parser.Theories = map[string]term.Theory{"+": term.AC, "*": term.AC}
	f.rules = f.Equations(strings.Split(rules, ";")...)
	f.normalizer = rewrite.NewSystem(f.rules...).Normalizer()
	return f
}

func (f *fixture) normal(t *term.Term) *term.Term {
	return work.Must(f.normalizer.Normalize(f.t.Context(), t))
}

func (f *fixture) solves(sigma term.Substitution, e term.Equation) bool {
	return term.Equal(f.normal(sigma.Apply(e.Left)), f.normal(sigma.Apply(e.Right)))
}

// solve checks each solution, and returns the error that ended the search.
func (f *fixture) solve(e term.Equation, options narrowing.Options, budget int64) (solutions []term.Substitution, err error) {
	f.t.Helper()
	for sigma, err := range narrowing.Solve(work.New(f.t.Context(), budget), f.rules, []term.Equation{e}, options) {
		if err != nil {
			return solutions, err
		}
		if !f.solves(sigma, e) {
			f.t.Fatalf("%s: %s is no solution", f.FormatEquation(e, "="), f.show(sigma, e))
		}
		solutions = append(solutions, sigma)
	}
	return solutions, nil
}

func (f *fixture) show(sigma term.Substitution, e term.Equation) string {
	var values []string
	for _, v := range slices.Sorted(slices.Values(e.Vars())) {
		values = append(values, f.Format(sigma.Apply(term.Var(v))))
	}
	return strings.Join(values, ", ")
}

func TestSearchesThatEnd(t *testing.T) {
	for _, test := range []struct {
		rules, equation string
		variants        bool
		want            []string
	}{
		{peano, "add(x, y) = s(s(0))", false, []string{"0, s(s(0))", "s(0), s(0)", "s(s(0)), 0"}},
		{peano, "add(x, x) = s(s(s(0)))", false, nil},
		{lists, "app(x, cons(b, y)) = cons(b, cons(b, nil))", false, []string{"nil, cons(b, nil)", "cons(b, nil), nil"}},
		{encryption, "dec(x, k) = m", false, []string{"enc(m, k)"}},
		{group, "m(a, m(i(x), b)) = c", false, []string{"m(b, m(i(c), a))"}},
		{peanoAC, "x + x = s(s(0))", true, []string{"s(0)"}},
		{exclusiveOr, "x + a = b", true, []string{"a + b"}},
		{exclusiveOr, "f(x) + f(y) = 0", true, []string{"x, x"}},
		{exclusiveOr, "f(x) + f(y) = f(a) + f(b)", true, []string{"a, b", "b, a"}},
		{exclusiveOr, "x + f(x) = a + f(a)", true, []string{"a"}},
		{exclusiveOr, "x = f(x + y) + y", true, nil},
		{"x + f(a) -> x; x + x -> f(a)", "f(y) + g(x) = g(b)", true, []string{"b, a"}},
		{abelianGroup, "x + x + y = a + z + z + z", true, []string{"x, z + z + z + -(x + x) + a, z"}},
		{abelianGroup, "x + x = a", true, nil},
		{abelianGroup, "x + y + z + h(x, y, z) = h(a, b, u) + c", true, []string{"a, b, -(a + b) + c, -(a + b) + c"}},
		{abelianGroup, "f(x + y) + f(z) = f(a) + f(b)", true, []string{"-y + a, y, b", "-y + b, y, a"}},
		{abelianGroup, "x + x = a + a", true, []string{"a"}},
		{abelianGroup, "f(x + a) + -f(b) = 0", true, []string{"-a + b"}},
	} {
		f := newFixture(t, test.rules)
		e, stats := f.Equation(test.equation), narrowing.Stats{}
		solutions, err := f.solve(e, narrowing.Options{Stats: &stats}, 50_000_000)
		var got []string
		for _, sigma := range solutions {
			got = append(got, f.show(sigma, e))
		}
		slices.Sort(got)
		if slices.Sort(test.want); err != nil || !slices.Equal(got, test.want) || stats.Variants != test.variants {
			t.Errorf("%s: got %q, %v, %+v; want %q", test.equation, got, err, stats, test.want)
		}
	}
}

func TestInfiniteSetsAreNeverCalledComplete(t *testing.T) {
	f := newFixture(t, peano)
	for _, variants := range []bool{false, true} {
		solutions, err := f.solve(f.Equation("add(x, s(0)) = s(x)"), narrowing.Options{Depth: 5, Variants: variants}, work.Unlimited)
		if len(solutions) != 5 || err != stop.Limit {
			t.Errorf("variants %v: %d solutions, then %v", variants, len(solutions), err)
		}
	}
}

func TestExponentialTermsAreALimit(t *testing.T) {
	f := newFixture(t, "d(x) -> p(x, x)")
	e := f.Equation("y = " + strings.Repeat("d(", 60) + "x" + strings.Repeat(")", 60))
	if solutions, err := f.solve(e, narrowing.Options{}, work.Unlimited); len(solutions) > 0 || err != stop.Limit {
		t.Errorf("%d solutions, then %v", len(solutions), err)
	}
}

// instanceOf looks for the values of sigma's variables by narrowing, and trusts
// only what it has checked by rewriting.
func (f *fixture) instanceOf(sigma, theta term.Substitution, e term.Equation) bool {
	var problems []term.Equation
	for _, v := range e.Vars() {
		problems = append(problems, term.Equation{Left: sigma.Apply(term.Var(v)), Right: theta[v]})
	}
	for range acmatch.Match(f.t.Context(), problems...) {
		return true
	}
	for matcher, err := range narrowing.Solve(work.New(f.t.Context(), 20_000_000), f.rules, problems, narrowing.Options{}) {
		return err == nil && !slices.ContainsFunc(problems, func(p term.Equation) bool { return !f.solves(matcher, p) })
	}
	return false
}

func TestCompleteSetsCoverEverySmallSolution(t *testing.T) {
	for _, theory := range []struct{ name, rules, universe string }{
		{"peano", peano, "0; s(0); s(s(0)); a; add(a, 0)"},
		{"peano modulo AC", peanoAC, "0; s(0); s(s(0)); a; a + a"},
		{"encryption", encryption, "a; b; enc(a, b); dec(a, b); enc(a, a)"},
		{"group", group, "e; a; i(a); f(a); m(a, f(a))"},
		{"idempotence", "x * x -> x", "a; b; f(a); a * b; a * f(a)"},
		{"exclusive-or", exclusiveOr, "0; a; b; f(a); f(0); a + b; a + f(a)"},
		{"abelian group", abelianGroup, "0; a; -a; f(a); f(0); a + a; a + -f(a)"},
	} {
		t.Run(theory.name, func(t *testing.T) {
			f := newFixture(t, theory.rules)
			var universe []*term.Term
			for text := range strings.SplitSeq(theory.universe, ";") {
				universe = append(universe, f.Term(text))
			}
			rng, checked := rand.New(rand.NewPCG(2, uint64(*rounds))), 0
			for range *rounds {
				e := term.Equation{Left: f.Random(rng, 3+rng.IntN(4), 2), Right: f.Random(rng, 1+rng.IntN(5), 2)}
				if plus := f.Lookup("+", 2); plus != nil && rng.IntN(2) == 0 {
					// Equal sides but for their variables have solutions more often.
					e.Right = term.Substitution{term.Var(1), universe[rng.IntN(len(universe))]}.Apply(e.Left)
					e.Left, e.Right = term.App(plus, e.Left, term.Var(0)), term.App(plus, e.Right, f.Random(rng, 2, 2))
				}
				solutions, err := f.solve(e, narrowing.Options{Depth: 8}, 200_000)
				if err != nil {
					continue
				}
				for i := range len(universe) * len(universe) {
					theta := term.Substitution{universe[i/len(universe)], universe[i%len(universe)]}
					if !f.solves(theta, e) {
						continue
					}
					if checked++; !slices.ContainsFunc(solutions, func(sigma term.Substitution) bool { return f.instanceOf(sigma, theta, e) }) {
						t.Fatalf("%s: misses %s", f.FormatEquation(e, "="), f.show(theta, e))
					}
				}
			}
			if checked < 5 {
				t.Errorf("only %d solutions were checked", checked)
			}
		})
	}
}
