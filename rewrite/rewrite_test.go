package rewrite_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/ackb/acmatch"
	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/rewrite"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

const (
	theories = "ac + *; comm k"
	ring     = "x + 0 -> x; x + -x -> 0; -0 -> 0; --x -> x; -(x + y) -> -x + -y;" +
		"x * 1 -> x; x * 0 -> 0; x * -y -> -(x * y); x * (y + z) -> x * y + x * z"
)

func system(a *termtest.Algebra, rules string) *rewrite.System {
	return rewrite.NewSystem(a.Equations(strings.Split(rules, ";")...)...)
}

func TestNormalForms(t *testing.T) {
	for _, row := range [][3]string{
		{"a + b -> c", "a + b + d", "c + d"},
		{"m(x, x) -> b", "m(x, a)", "m(x, a)"},
		{"f(x + a) -> x", "f(a + b)", "b"},
		{"f(x + a) -> x; f(x + c) -> c", "f(a + b)", "b"},
		{"m(x, x) -> a; m(x, y) -> b; m(c, y) -> c", "m(c, c) + m(c, d)", "a + b"},
		{"k(x, a) -> x", "k(a, k(b, a))", "b"},
		{"x + a -> f(x); b + c -> d", "a + b + c", "f(d)"},
		{"a * a * b -> c", "a * a * a * a * a * b * b * b", "a * b * c * c"},
		{ring, "(x + y) * (x + -y)", "x * x + -(y * y)"},
		{ring, "-(a + 1) * (0 + -1) + -a", "1"},
	} {
		a := termtest.New(t, theories)
		got, err := system(a, row[0]).Normalizer().Normalize(t.Context(), a.Term(row[1]))
		if err != nil || !term.Equal(got, a.Term(row[2])) {
			t.Errorf("%s under %s: got %s, %v; want %s", row[1], row[0], a.Format(got), err, row[2])
		}
	}
}

// bySize is a total order that is enough to test how ordered rules are applied.
func bySize(_ context.Context, s, t *term.Term) (bool, error) {
	return s.Size() > t.Size() || s.Size() == t.Size() && term.Compare(s, t) > 0, nil
}

func TestOrderedRules(t *testing.T) {
	a := termtest.New(t, theories)
	a.Term("m(a, m(b, c))")
	s := system(a, "m(m(x, y), z) -> m(x, m(y, z))")
	for _, e := range a.Equations("m(x, y) = m(y, x)", "m(x, m(y, z)) = m(y, m(x, z))", "f(x) + g(y) = f(y) + g(x)") {
		s.AddOrdered(e, bySize)
	}
	for _, row := range [][2]string{{"m(m(c, b), m(a, b))", "m(a, m(b, m(b, c)))"}, {"f(a) + f(c) + g(b)", "f(a) + f(b) + g(c)"}} {
		if got := work.Must(s.Normalizer().Normalize(t.Context(), a.Term(row[0]))); !term.Equal(got, a.Term(row[1])) {
			t.Errorf("%s: got %s, want %s", row[0], a.Format(got), row[1])
		}
	}
}

func TestLoopsEndWithTheMeter(t *testing.T) {
	for _, rules := range []string{"f(x) -> f(x)", "f(x) -> g(f(x))", "f(x) -> f(m(x, x))", "x -> x", "x -> f(x)", "a -> a + a", "a -> b + c; b + c -> b + b + c"} {
		a := termtest.New(t, theories)
		n := system(a, rules).Normalizer()
		if _, err := n.Normalize(work.New(t.Context(), 50_000), a.Term("f(a)")); !errors.Is(err, stop.Limit) {
			t.Errorf("%s: got %v", rules, err)
		}
		if steps, err := n.Trace(work.New(t.Context(), 50_000), a.Term("f(a)")); len(steps) == 0 || !errors.Is(err, stop.Limit) {
			t.Errorf("%s: %d steps, %v", rules, len(steps), err)
		}
	}
}

func TestResetRestoresTheCountOfWork(t *testing.T) {
	a := termtest.New(t, theories)
	n := system(a, ring).Normalizer()
	cost := func() int64 {
		meter := work.From(t.Context())
		work.Must(n.Normalize(meter, a.Term("(a + b + -c) * (a + -b + x) * (c + x + 1) * (a + -x)")))
		return meter.Used()
	}
	first, again := cost(), cost()
	n.Reset()
	if afterReset := cost(); again >= first || afterReset != first {
		t.Errorf("work %d, then %d, and %d after a reset", first, again, afterReset)
	}
}

// naiveReducts tries each rule, and its explicit extension, at each position.
func naiveReducts(a *termtest.Algebra, rules map[int]term.Equation, ordered map[int]bool, t *term.Term) map[string]bool {
	reducts := map[string]bool{}
	for position, u := range t.Subterms() {
		for id, rule := range rules {
			variants := []term.Equation{rule}
			if f, rest := u.Symbol(), term.Var(rule.VarBound()); f.IsAC() && (rule.Left.IsVar() || rule.Left.Symbol() == f) {
				variants = append(variants, term.Equation{Left: term.App(f, rule.Left, rest), Right: term.App(f, rule.Right, rest)})
			}
			for _, variant := range variants {
				for s, err := range acmatch.Match(context.Background(), term.Equation{Left: variant.Left, Right: u}) {
					work.Check(err)
					if !ordered[id] || work.Must(bySize(context.Background(), s.Apply(rule.Left), s.Apply(rule.Right))) {
						reducts[fmt.Sprint(id, position, a.Format(t.Replace(position, s.Apply(variant.Right))))] = true
					}
				}
			}
		}
	}
	return reducts
}

// follows checks a step by substitution alone.
func follows(before *term.Term, step rewrite.Step, rule term.Equation) bool {
	redex, instance := before.At(step.Position), rule.Apply(step.Substitution)
	if term.Equal(redex, instance.Left) {
		return term.Equal(before.Replace(step.Position, instance.Right), step.Result)
	}
	if !redex.Symbol().IsAC() {
		return false
	}
	split := term.Equation{Left: term.App(redex.Symbol(), term.Var(0), term.Var(1)), Right: redex}
	for s := range acmatch.Match(context.Background(), split, term.Equation{Left: term.Var(0), Right: instance.Left}) {
		return term.Equal(before.Replace(step.Position, term.App(redex.Symbol(), instance.Right, s[1])), step.Result)
	}
	return false
}

// One normalizer follows a system whose random rules come and go.
func TestAgainstNaiveRewriting(t *testing.T) {
	steps := 0
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 2))
		a := termtest.New(t, []string{theories, "ac + *", "ac +"}[seed%3])
		a.Term([]string{"m(f(a), b)", "f(a)", "a + b + c", "f(g(a))"}[seed%4])
		s := rewrite.NewSystem()
		n := s.Normalizer()
		rules, ordered := map[int]term.Equation{}, map[int]bool{}
		for range 40 {
			vars := rng.IntN(4)
			rule := term.Equation{Left: a.Random(rng, 3+rng.IntN(4), vars), Right: a.Random(rng, 1+rng.IntN(5), vars)}
			switch {
			case len(rules) > 6:
				id := slices.Sorted(maps.Keys(rules))[rng.IntN(len(rules))]
				s.Remove(id)
				delete(rules, id)
			case rng.IntN(6) == 0:
				id := s.AddOrdered(rule.Flip(), bySize)
				rules[id], ordered[id] = rule.Flip(), true
			case rule.IsRule():
				rules[s.Add(rule)] = rule
			}
			start := a.Random(rng, 4+rng.IntN(9), 2)
			if rng.IntN(4) == 0 {
				u := a.Random(rng, 5, 1)
				start = term.App(a.Lookup("+", 2), u, u, a.Random(rng, 3, 1))
			}
			where := fmt.Sprintf("seed %d, %s", seed, a.Format(start))

			got, want := map[string]bool{}, naiveReducts(a, rules, ordered, start)
			for step, err := range n.Reducts(t.Context(), start) {
				key := fmt.Sprint(step.Rule, step.Position, a.Format(step.Result))
				if err != nil || got[key] || !follows(start, step, s.Rule(step.Rule)) {
					t.Fatalf("%s: bad reduct %s, %v", where, key, err)
				}
				got[key] = true
			}
			if !maps.Equal(got, want) || work.Must(n.Reducible(t.Context(), start)) != (len(want) > 0) {
				t.Fatalf("%s: reducts\n got %v\nwant %v", where, got, want)
			}

			trace, err := n.Trace(work.New(t.Context(), 3000), start)
			last := start
			for _, step := range trace {
				if !follows(last, step, s.Rule(step.Rule)) {
					t.Fatalf("%s: no step from %s to %s", where, a.Format(last), a.Format(step.Result))
				}
				last = step.Result
			}
			if err != nil || last.Size() > 25 {
				continue
			}
			steps += len(trace)
			if len(naiveReducts(a, rules, ordered, last)) > 0 {
				t.Fatalf("%s: %s is not normal", where, a.Format(last))
			}
			for _, n := range []*rewrite.Normalizer{n, s.Normalizer()} {
				if normal := work.Must(n.Normalize(t.Context(), start)); !term.Equal(normal, last) {
					t.Fatalf("%s: normal form %s, but the trace ends in %s", where, a.Format(normal), a.Format(last))
				}
			}
		}
	}
	if steps < 1000 {
		t.Errorf("only %d steps were checked", steps)
	}
}

func TestLeftSidesLongerThanTheIndex(t *testing.T) {
	a := termtest.New(t, theories)
	word := func(inner string) string { return strings.Repeat("f(", 70) + inner + strings.Repeat(")", 70) }
	s := system(a, word("a")+"-> c;"+word("b")+"-> d")
	s.Remove(0)
	got := work.Must(s.Normalizer().Normalize(t.Context(), a.Term(word("a")+"+"+word("b"))))
	if !term.Equal(got, a.Term(word("a")+"+ d")) {
		t.Errorf("got %s", a.Format(got))
	}
}

// Under word rules Normalize and Reducible work on letters, and Trace on terms.
func TestWordsAgainstTerms(t *testing.T) {
	rewritten := 0
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 6))
		a := termtest.New(t, "")
		word := func(length, letters int, end string) *term.Term {
			for range length {
				end = fmt.Sprintf("f%d(%s)", rng.IntN(letters), end)
			}
			return a.Term(end)
		}
		s := rewrite.NewSystem()
		n := s.Normalizer()
		for round := range 60 {
			letters, length := 2+round/25, 2+rng.IntN(3)
			id := s.Add(term.Equation{Left: word(length, letters, "y"), Right: word(rng.IntN(length), letters, "y")})
			s.Remove(id - 1 - rng.IntN(4))
			start := word(rng.IntN(20), letters+rng.IntN(2), []string{"x", "c", "m(f0(f1(f0(x))), c)"}[round%3])
			trace, want := work.Must(n.Trace(t.Context(), start)), start
			if len(trace) > 0 {
				want = trace[len(trace)-1].Result
				rewritten++
			}
			n.Reset()
			if work.Must(n.Reducible(t.Context(), start)) != (len(trace) > 0) {
				t.Fatalf("seed %d: %s has a trace of %d steps, against Reducible", seed, a.Format(start), len(trace))
			}
			if got := work.Must(n.Normalize(t.Context(), start)); !term.Equal(got, want) || len(trace) == 0 && got != start {
				t.Fatalf("seed %d: %s gives %s, want %s", seed, a.Format(start), a.Format(got), a.Format(want))
			}
		}
	}
	if rewritten < 900 {
		t.Errorf("only %d words were rewritten", rewritten)
	}
}

// Between monomials Normalize does arithmetic on counts, and Trace matches.
func TestMonomialsAgainstTerms(t *testing.T) {
	steps := 0
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 7))
		a := termtest.New(t, theories)
		monomial := func(degree, kinds int) *term.Term {
			factors := make([]string, degree)
			for i := range factors {
				factors[i] = []string{"d", "b", "a", "c", "f(a)", "x", "(a + b)"}[rng.IntN(kinds)]
			}
			return a.Term(strings.Join(factors, " * "))
		}
		s := system(a, []string{"g(x) -> x", "a -> b", "x * f(y) -> x * y", "x * x * x * x -> x"}[seed%4])
		n := s.Normalizer()
		for range 30 {
			degree := 2 + rng.IntN(3)
			id := s.Add(term.Equation{Left: monomial(degree, 4), Right: monomial(1+rng.IntN(degree-1), 4+rng.IntN(8)/7)})
			s.Remove(max(1, id-3-rng.IntN(4)))
			start := monomial(2+rng.IntN(14), 4+rng.IntN(4))
			trace, want := work.Must(n.Trace(t.Context(), start)), start
			if steps += len(trace); len(trace) > 0 {
				want = trace[len(trace)-1].Result
			}
			n.Reset()
			if got := work.Must(n.Normalize(t.Context(), start)); !term.Equal(got, want) || len(trace) == 0 && got != start {
				t.Fatalf("seed %d: %s gives %s, want %s", seed, a.Format(start), a.Format(got), a.Format(want))
			}
		}
	}
	if steps < 2000 {
		t.Errorf("only %d steps were checked", steps)
	}
}
