package acmatch_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/ackb/acmatch"
	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

const theories = "ac + *; comm k"

// series joins the format's instances for 1 to n with an operator.
func series(format, operator string, n int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i+1)
	}
	return strings.Join(parts, operator)
}

func TestNumberOfMatches(t *testing.T) {
	type row struct {
		problems string
		want     int
	}
	rows := []row{
		{"x + y = a + b + c", 6},
		{"x + y + z = a + b + c + d", 36},
		{"x + y = a + a + a", 2},
		{"x + x = a + a + b + b", 1},
		{"x * y + x * z = c * b + b * a", 2},
		{"x * y + x * z = a * c + c * b", 2},
		{"x + m(a, b) = c + m(b, a)", 0},
		{"x + k(a, b) = c + k(b, a)", 1},
		{"k(x, y) = k(a, b)", 2},
		{"k(x, y) = k(a, a)", 1},
		{"m(x, x) = m(x, a)", 0},
		{"m(x, y) = m(y, x)", 1},
		{"x + y = a + b + c; x * z = (a + b) * c", 2},
		{"x + y = a * b + c; x * z = a * b * d", 1},
		// Each of these would take exponential time without forced work first.
		{series("f(x%d)", "+", 20) + "+ y =" + series("f(a%d)", "+", 19) + "+ b + c", 0},
		{"x + x + y + y = b +" + series("a%[1]d + a%[1]d", "+", 40), 0},
		{"x * y + x * z =" + series("a%d", "*", 40) + "+" + series("b%d", "*", 40), 0},
		{"m(x + y, x) = m(" + series("a%d", "+", 60) + ", a1 + a2)", 1},
	}
	for _, n := range []int{7, 8, 20, 200} {
		sum := series("a%d", "+", n)
		rows = append(rows, row{"x + x + y =" + sum, 0}, row{"x + x + y = a1 +" + sum, 1})
	}
	for _, r := range rows {
		problems := termtest.New(t, theories).Equations(strings.Split(r.problems, ";")...)
		got := 0
		for s, err := range acmatch.Match(work.New(t.Context(), 100_000), problems...) {
			if err != nil {
				t.Fatalf("%s: %v", r.problems, err)
			}
			for _, p := range problems {
				if !term.Equal(s.Apply(p.Left), p.Right) {
					t.Errorf("%s: a substitution is no match", r.problems)
				}
			}
			got++
		}
		if got != r.want {
			t.Errorf("%s: %d matches, want %d", r.problems, got, r.want)
		}
	}
}

// parts returns the non-empty parts of a sum, and else t alone.
func parts(t *term.Term) []*term.Term {
	if !t.Symbol().IsAC() {
		return []*term.Term{t}
	}
	choices := [][]term.Arg{nil}
	for _, arg := range t.Args() {
		for _, choice := range choices {
			for count := 1; count <= arg.Count; count++ {
				choices = append(choices, append(slices.Clone(choice), term.Arg{Term: arg.Term, Count: count}))
			}
		}
	}
	var sums []*term.Term
	for _, choice := range choices[1:] {
		sums = append(sums, term.Sum(t.Symbol(), choice))
	}
	return sums
}

// bruteForce tries every part of the subject for every variable, and returns the
// substitutions that take the pattern to one of the targets.
func bruteForce(pattern, subject *term.Term, targets []*term.Term) (matches []term.Substitution) {
	var values []*term.Term
	for _, u := range subject.Subterms() {
		values = append(values, parts(u)...)
	}
	slices.SortFunc(values, term.Compare)
	values = slices.CompactFunc(values, term.Equal)
	s := make(term.Substitution, pattern.VarBound())
	var assign func(variables []int)
	assign = func(variables []int) {
		instance := s.Apply(pattern)
		switch {
		case instance.Size() > subject.Size():
		case len(variables) > 0:
			for _, s[variables[0]] = range values {
				assign(variables[1:])
			}
			s[variables[0]] = nil
		case slices.ContainsFunc(targets, func(u *term.Term) bool { return term.Equal(u, instance) }):
			matches = append(matches, slices.Clone(s))
		}
	}
	assign(pattern.Vars())
	return matches
}

func TestAgainstBruteForce(t *testing.T) {
	var m acmatch.Matcher // one for all, so that stale state would show
	solvable := 0
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 1))
		a := termtest.New(t, []string{theories, "ac + *", "ac +"}[seed%3])
		a.Term([]string{"m(f(a), b)", "f(a)", "a + b", "a"}[seed%4])
		pattern := a.Random(rng, 3+rng.IntN(6), 3)
		subject := term.Substitution{a.Random(rng, 1+rng.IntN(3), 1), a.Random(rng, 1+rng.IntN(3), 1), a.Random(rng, 1, 2)}.Apply(pattern)
		switch rng.IntN(4) {
		case 0:
			subject = a.Random(rng, 9, 1)
		case 1:
			subject = term.App(a.Lookup("+", 2), subject, a.Random(rng, 1, 1))
		}
		describe := func(s term.Substitution) (text string) {
			for _, variable := range pattern.Vars() {
				text += a.Format(s[variable]) + "; "
			}
			return text
		}
		compiled := acmatch.Compile(pattern)
		for _, extend := range []bool{false, true} {
			var got, want []string
			visit := func() bool {
				whole := m.Substitution().Apply(pattern)
				if rest := m.Rest(nil); len(rest) > 0 {
					whole = term.Sum(subject.Symbol(), append(rest, term.Arg{Term: whole, Count: 1}))
				}
				if !term.Equal(whole, subject) {
					t.Fatalf("%s against %s gives %s", a.Format(pattern), a.Format(subject), a.Format(whole))
				}
				got = append(got, describe(m.Substitution()))
				return true
			}
			targets := []*term.Term{subject}
			var found bool
			if extend {
				if pattern.Symbol().IsAC() && pattern.Symbol() == subject.Symbol() {
					targets = parts(subject)
				}
				work.Check(m.EachExtended(t.Context(), compiled, visit, subject))
				found = work.Must(m.FirstExtended(t.Context(), compiled, subject))
			} else {
				work.Check(m.Each(t.Context(), compiled, visit, subject))
				found = work.Must(m.First(t.Context(), compiled, subject))
			}
			if found != (len(got) > 0) || found && describe(m.Substitution()) != got[0] {
				t.Fatalf("%s against %s: the first match is not that of %q", a.Format(pattern), a.Format(subject), got)
			}
			for _, s := range bruteForce(pattern, subject, targets) {
				want = append(want, describe(s))
			}
			slices.Sort(got)
			slices.Sort(want)
			if !slices.Equal(got, want) {
				t.Fatalf("%s against %s, extension %t:\n got %q\nwant %q", a.Format(pattern), a.Format(subject), extend, got, want)
			}
			solvable += min(1, len(got))
		}
	}
	if solvable < 1500 {
		t.Errorf("only %d problems have a match", solvable)
	}
}

func TestLimitIsNoFailure(t *testing.T) {
	a := termtest.New(t, theories)
	problem := a.Equation(series("x%d", "+", 70) + "=" + series("a%d", "+", 80))
	matches := 0
	var last error
	for _, last = range acmatch.Match(work.New(t.Context(), 100_000), problem) {
		matches++
	}
	if matches < 2 || !errors.Is(last, stop.Limit) {
		t.Errorf("%d pairs, ending in %v", matches, last)
	}
}

func TestFailureAllocatesNothing(t *testing.T) {
	problem := termtest.New(t, theories).Equation("x * y + f(x * z + y) + u = a * b * c + f(a * b + d) + f(c * d + e) + e")
	pattern, meter := acmatch.Compile(problem.Left), work.From(t.Context())
	var m acmatch.Matcher
	allocations := testing.AllocsPerRun(10, func() {
		if work.Must(m.FirstExtended(meter, pattern, problem.Right)) {
			t.Fatal("a match")
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkFirst(b *testing.B) {
	for _, row := range [][2]string{
		{"free", "m(i(x), m(x, y)) = m(i(m(a, b)), m(m(a, b), c))"},
		{"inverse", "x + -x = a + b + c + d + -e + -h + -d"},
		{"distribute", "x * (y + z) = a * b * (c + d + e)"},
		{"shared", "x * y + x * -y = a * b + b * c + a * -c + c * d + a * b * -d + c * -d"},
		{"failure", "x + x + y =" + series("a%d", "+", 20)},
	} {
		b.Run(row[0], func(b *testing.B) {
			problem := termtest.New(b, theories).Equation(row[1])
			pattern, meter := acmatch.Compile(problem.Left), work.From(b.Context())
			var m acmatch.Matcher
			b.ReportAllocs()
			for b.Loop() {
				work.Must(m.FirstExtended(meter, pattern, problem.Right))
			}
		})
	}
}
