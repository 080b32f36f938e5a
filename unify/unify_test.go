package unify_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
	"example.org/ackb/unify"
)

var algorithms = []struct {
	name  string
	solve func(context.Context, ...term.Equation) (unify.Triangular, error)
}{{"dag", unify.Dag}, {"martelli-montanari", unify.MartelliMontanari}}

func TestFailuresSayWhy(t *testing.T) {
	a := termtest.New(t, "")
	for system, want := range map[string]unify.Cause{
		"a = b":                          unify.Clash,
		"f(x, x) = f(a, g(y))":           unify.Clash,
		"x = g(y); y = a; x = g(b)":      unify.Clash,
		"x = g(x)":                       unify.Cycle,
		"f(x, y) = f(g(y), g(x))":        unify.Cycle,
		"x = g(g(x)); x = g(g(g(x)))":    unify.Cycle,
		"x = g(x); y = g(g(y)); x = y":   unify.Cycle,
		"f(x, g(z)) = f(g(y), x); y = x": unify.Cycle,
	} {
		for _, algorithm := range algorithms {
			_, err := algorithm.solve(t.Context(), a.Equations(strings.Split(system, ";")...)...)
			if failure, ok := errors.AsType[*unify.Failure](err); !ok || failure.Cause != want {
				t.Errorf("%s by %s: got %v, want a %s", system, algorithm.name, err, want)
			}
		}
	}
}

func TestOtherTheoriesAreRefused(t *testing.T) {
	a := termtest.New(t, "ac +")
	for _, algorithm := range algorithms {
		if _, err := algorithm.solve(t.Context(), a.Equation("g(x + y) = g(a + b)")); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got %v", algorithm.name, err)
		}
	}
}

// robinson is the plain algorithm, which substitutes at once.
func robinson(equations []term.Equation, sigma term.Substitution) bool {
	for len(equations) > 0 {
		e := equations[0].Apply(sigma)
		equations = equations[1:]
		if e.Right.IsVar() {
			e = e.Flip()
		}
		switch {
		case e.Trivial():
		case e.Left.IsVar() && !e.Right.Contains(e.Left):
			step := make(term.Substitution, len(sigma))
			step[e.Left.Index()] = e.Right
			for v := range sigma {
				sigma[v] = step.Apply(sigma.Apply(term.Var(v)))
			}
		case e.Left.Symbol() != e.Right.Symbol():
			return false
		default:
			for i, arg := range e.Left.Args() {
				equations = append(equations, term.Equation{Left: arg.Term, Right: e.Right.Args()[i].Term})
			}
		}
	}
	return true
}

func TestAgainstRobinson(t *testing.T) {
	const variables = 7
	a := termtest.New(t, "")
	a.Term("f(g(a), a)")
	rng := rand.New(rand.NewPCG(1, 2))
	solvable := 0
	for range 4000 {
		equations := make([]term.Equation, 1+rng.IntN(3))
		for i := range equations {
			equations[i] = term.Equation{Left: a.Random(rng, 1+rng.IntN(7), variables), Right: a.Random(rng, 1+rng.IntN(4), variables)}
		}
		want := make(term.Substitution, variables)
		unifiable := robinson(slices.Clone(equations), want)
		for _, algorithm := range algorithms {
			solution, err := algorithm.solve(t.Context(), equations...)
			if (err == nil) != unifiable {
				t.Fatalf("%s, first of %d, by %s: %v", a.FormatEquation(equations[0], "="), len(equations), algorithm.name, err)
			}
			if !unifiable {
				continue
			}
			solvable++
			// Idempotent unifiers are equivalent exactly when each absorbs the other.
			got := solution.Substitution()
			for i := range variables {
				v := term.Var(i)
				if !term.Equal(got.Apply(want.Apply(v)), got.Apply(v)) || !term.Equal(want.Apply(got.Apply(v)), want.Apply(v)) {
					t.Fatalf("%s, first of %d, by %s: not most general", a.FormatEquation(equations[0], "="), len(equations), algorithm.name)
				}
			}
		}
	}
	if solvable < 1000 {
		t.Errorf("only %d solvable problems", solvable)
	}
}

// doubling is example 2.8 of Baader and Snyder, whose unifier has 2^n symbols.
func doubling(n int) term.Equation {
	sig := term.NewSignature()
	f, h := sig.Fresh("f", 2, term.Free), sig.Fresh("h", 2*n+1, term.Free)
	x := func(i int) *term.Term { return term.Var(i) }
	y := func(i int) *term.Term { return term.Var(n + 1 + i) }
	left, right := make([]*term.Term, 2*n+1), make([]*term.Term, 2*n+1)
	for i := range n {
		left[i], right[i] = x(i+1), term.App(f, x(i), x(i))
		left[n+i], right[n+i] = term.App(f, y(i), y(i)), y(i+1)
	}
	left[2*n], right[2*n] = y(n), x(n)
	return term.Equation{Left: term.App(h, left...), Right: term.App(h, right...)}
}

func TestWorkAndSolvedFormAreLinear(t *testing.T) {
	for _, algorithm := range algorithms {
		measure := func(n int) int64 {
			m, problem := work.From(t.Context()), doubling(n)
			solution, err := algorithm.solve(m, problem)
			size := 0
			for _, b := range solution {
				size += 1 + b.Value.Size()
			}
			if err != nil || len(solution) != 2*n+1 || size > problem.Size() {
				t.Fatalf("%s, n = %d: %d bindings of size %d, %v", algorithm.name, n, len(solution), size, err)
			}
			return m.Used()
		}
		if small, large := measure(1000), measure(10_000); large > 11*small {
			t.Errorf("%s: work grows from %d to %d", algorithm.name, small, large)
		}
		if _, err := algorithm.solve(work.New(t.Context(), 5000), doubling(1000)); err != stop.Limit {
			t.Errorf("%s: got %v under a small budget", algorithm.name, err)
		}
	}
}

func BenchmarkDoubling(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		for _, algorithm := range algorithms {
			b.Run(fmt.Sprintf("%s/n=%d", algorithm.name, n), func(b *testing.B) {
				problem := doubling(n)
				for b.Loop() {
					work.Must(algorithm.solve(b.Context(), problem))
				}
			})
		}
	}
}
