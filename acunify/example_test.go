package acunify_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/acunify"
	"example.org/ackb/term"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC}}
	equation, err := parser.Equation("x + a = y + b")
	if err != nil {
		log.Fatal(err)
	}
	for unifier, err := range acunify.Unify(context.Background(), []term.Equation{equation}, acunify.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(sig.Format(unifier.Apply(equation.Left)))
	}
	// Output:
	// a + b
	// z + a + b
}

func ExampleMatch() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC}}
	problem, err := parser.Equation("x + x + y = a + a + b")
	if err != nil {
		log.Fatal(err)
	}
	monoid := acunify.Axioms{Symbol: sig.Lookup("+", 2), Unit: sig.Fresh("0", 0, term.Free)}
	options := acunify.Options{Axioms: []acunify.Axioms{monoid}}
	for matcher, err := range acunify.Match(context.Background(), []term.Equation{problem}, options) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("x = %s, y = %s\n", sig.Format(matcher[0]), sig.Format(matcher[1]))
	}
	// Unordered output:
	// x = a, y = b
	// x = 0, y = a + a + b
}
