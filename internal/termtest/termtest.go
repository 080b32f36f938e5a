// Package termtest makes terms for tests, from text and at random.
package termtest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/ackb/term"
)

// An Algebra is a signature that a test reads terms into.
type Algebra struct {
	*term.Signature
	Parser *term.Parser
	tb     testing.TB
}

// New returns an algebra with the given theories, as in "ac + *; comm k". The
// variables x, y, z, u, v and w have the indexes 0 to 5. Other symbols are
// declared by their first use.
func New(tb testing.TB, theories string) *Algebra {
	tb.Helper()
	sig := term.NewSignature()
	for _, name := range "xyzuvw" {
		sig.Variable(string(name))
	}
	for clause := range strings.SplitSeq(theories, ";") {
		words := strings.Fields(clause)
		if len(words) == 0 {
			continue
		}
		theory, known := map[string]term.Theory{"ac": term.AC, "comm": term.Commutative}[words[0]]
		if !known {
			tb.Fatalf("unknown theory %q", words[0])
		}
		for _, name := range words[1:] {
			if _, err := sig.Declare(name, 2, theory); err != nil {
				tb.Fatal(err)
			}
		}
	}
	return &Algebra{Signature: sig, Parser: &term.Parser{Signature: sig}, tb: tb}
}

// Term reads a term, or ends the test.
func (a *Algebra) Term(text string) *term.Term {
	a.tb.Helper()
	t, err := a.Parser.Term(text)
	if err != nil {
		a.tb.Fatalf("%s: %v", text, err)
	}
	return t
}

// Equation reads an equation or a rule, or ends the test.
func (a *Algebra) Equation(text string) term.Equation {
	a.tb.Helper()
	e, err := a.Parser.Equation(text)
	if err != nil {
		a.tb.Fatalf("%s: %v", text, err)
	}
	return e
}

// Equations reads several equations or rules.
func (a *Algebra) Equations(texts ...string) []term.Equation {
	a.tb.Helper()
	equations := make([]term.Equation, len(texts))
	for i, text := range texts {
		equations[i] = a.Equation(text)
	}
	return equations
}

// Random returns a term of about this size over the symbols declared so far
// and the first vars variables. There must be a constant or a variable.
func (a *Algebra) Random(rng *rand.Rand, size, vars int) *term.Term {
	var leaves []*term.Term
	var functions []*term.Symbol
	for i := range vars {
		leaves = append(leaves, term.Var(i))
	}
	for _, f := range a.Symbols() {
		if f.Arity() == 0 {
			leaves = append(leaves, term.App(f))
		} else if f.Arity() < size {
			functions = append(functions, f)
		}
	}
	if len(functions) == 0 {
		return leaves[rng.IntN(len(leaves))]
	}
	f := functions[rng.IntN(len(functions))]
	extra := make([]int, f.Arity())
	for range size - 1 - f.Arity() {
		extra[rng.IntN(len(extra))]++
	}
	args := make([]*term.Term, f.Arity())
	for i := range args {
		args[i] = a.Random(rng, 1+extra[i], vars)
	}
	return term.App(f, args...)
}
