package unify_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/term"
	"example.org/ackb/unify"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig}
	for _, text := range []string{"h(y, z) = h(f(x, x), f(y, y))", "x = f(x, a)"} {
		equation, err := parser.Equation(text)
		if err != nil {
			log.Fatal(err)
		}
		solution, err := unify.Dag(context.Background(), equation)
		if err != nil {
			fmt.Println(err)
		}
		for _, binding := range solution {
			fmt.Println(sig.VariableName(binding.Variable), "->", sig.Format(binding.Value))
		}
	}
	// Output:
	// y -> f(x, x)
	// z -> f(y, y)
	// no unifier: cycle
}
