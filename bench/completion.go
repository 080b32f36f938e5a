package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"example.org/ackb/internal/work"
	"example.org/ackb/rewrite"
	"example.org/ackb/term"
)

// A presentation is a theory to complete.
type presentation struct {
	name string
	theory
	elements int // the order of a group whose generators are the precedence, or 0
}

var ringAxioms = []string{
	"plus(x, 0) = x",
	"plus(x, minus(x)) = 0",
	"times(x, 1) = x",
	"times(x, plus(y, z)) = plus(times(x, y), times(x, z))",
}

func presentations(seed uint64) []presentation {
	return []presentation{
		{name: "commutative ring, no order given", theory: theory{ac: commutativeRing.ac, equations: ringAxioms}},
		commutativeMonoid(seed, 6, 5),
		commutativeMonoid(seed, 8, 6),
		cyclicRoots(3),
		cyclicRoots(4),
		triangleQuotient(3, 6, 1092),
		triangleQuotient(4, 3, 2184),
	}
}

func atoms(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = atom(i)
	}
	return names
}

// commutativeMonoid equates random monomials of one degree, in one relation
// fewer than there are generators.
func commutativeMonoid(seed uint64, generators, degree int) presentation {
	rng := rand.New(rand.NewPCG(seed, uint64(generators)))
	monomial := func() string {
		factors := make([]string, degree)
		for i := range factors {
			factors[i] = atom(rng.IntN(generators))
		}
		return call("times", factors...)
	}
	t := theory{ac: []string{"times"}, order: "kbo", precedence: atoms(generators)}
	for range generators - 1 {
		t.equations = append(t.equations, monomial()+" = "+monomial())
	}
	return presentation{name: fmt.Sprintf("commutative monoid, %d generators", generators), theory: t}
}

// cyclicRoots is the ideal of the cyclic n-roots, over the integers.
func cyclicRoots(n int) presentation {
	unknowns := atoms(n)
	t := theory{ac: commutativeRing.ac, equations: slices.Clone(ringAxioms), order: "rpo"}
	t.precedence = slices.Concat([]string{"times"}, unknowns, []string{"minus", "plus", "1", "0"})
	twice := slices.Concat(unknowns, unknowns)
	for degree := 1; degree < n; degree++ {
		products := make([]string, n)
		for i := range products {
			products[i] = balanced("times", twice[i:i+degree])
		}
		t.equations = append(t.equations, call("plus", products...)+" = 0")
	}
	t.equations = append(t.equations, call("times", unknowns...)+" = 1")
	return presentation{name: fmt.Sprintf("polynomial ideal, cyclic %d-roots", n), theory: t}
}

// triangleQuotient is ⟨a, b | a², bˡ, (ab)⁷, [a, b]ⁿ⟩, with c for the inverse of b.
func triangleQuotient(l, n, elements int) presentation {
	relation := func(word string, power int) string { return tower(strings.Split(word, ""), power, "x") + " = x" }
	t := theory{order: "kbo", precedence: []string{"c", "b", "a"}, equations: []string{
		relation("a", 2), relation("b", l), relation("bc", 1), relation("ab", 7), relation("acab", n),
	}}
	return presentation{fmt.Sprintf("group (2, %d, 7; %d) of order %s", l, n, grouped(elements)), t, elements}
}

func (b *bench) completion(ctx context.Context) error {
	b.header("presentation", "rules", "one core", "two cores", "speed-up")
	for i, p := range presentations(b.seed) {
		name := fmt.Sprint("completion-", i)
		path, err := b.write(name+".toml", p.toml())
		if err != nil {
			return err
		}
		var times [2]measurement
		var answers [2]completed
		for j := range times {
			times[j], err = b.measureAckb(ctx, command{name: name, argv: []string{"complete", path, "--json", "--jobs", fmt.Sprint(j + 1)}})
			if err == nil && times[j].failure == "" {
				err = json.Unmarshal([]byte(times[j].output), &answers[j])
			}
			if err != nil {
				return err
			}
		}
		rules := "–"
		if times[0].failure == "" && times[1].failure == "" {
			if !slices.Equal(answers[0].Rules, answers[1].Rules) {
				return fmt.Errorf("%s: one core and two give different rules", p.name)
			}
			if err := p.check(ctx, answers[0]); err != nil {
				return fmt.Errorf("%s: %w", p.name, err)
			}
			rules = grouped(len(answers[0].Rules))
		}
		b.row(p.name, rules, times[0].String(), times[1].String(), formatRatio(ratio(times[0], times[1])))
	}
	return nil
}

// completed is the JSON that complete prints.
type completed struct {
	Rules []struct{ LHS, RHS jsonTerm }
}

// check confirms that the rules join the equations, and that a group has as
// many normal forms as elements.
func (p presentation) check(ctx context.Context, answer completed) (err error) {
	defer work.Catch(&err)
	parser, system := p.parser(), rewrite.NewSystem()
	for _, rule := range answer.Rules {
		e, err := parser.Equation(string(rule.LHS + " = " + rule.RHS))
		if err != nil {
			return err
		}
		system.Add(e)
	}
	n := system.Normalizer()
	for _, text := range p.equations {
		e, err := parser.Equation(text)
		if err != nil {
			return err
		}
		if !term.Equal(work.Must(n.Normalize(ctx, e.Left)), work.Must(n.Normalize(ctx, e.Right))) {
			return fmt.Errorf("the rules do not prove %s", text)
		}
	}
	if p.elements == 0 {
		return nil
	}
	words := []*term.Term{term.Var(0)}
	for i := 0; i < len(words) && len(words) <= p.elements; i++ {
		for _, generator := range p.precedence {
			if word := term.App(parser.Signature.Lookup(generator, 1), words[i]); !work.Must(n.Reducible(ctx, word)) {
				words = append(words, word)
			}
		}
	}
	if len(words) != p.elements {
		return errors.New("the number of normal forms is not the order of the group")
	}
	return nil
}
