package prove_test

import (
	"context"
	"fmt"

	"example.org/ackb/proof"
	"example.org/ackb/prove"
	"example.org/ackb/term"
)

func Example() {
	parser := &term.Parser{Signature: term.NewSignature()}
	problem := &proof.Problem{Signature: parser.Signature}
	for _, text := range []string{"e * x = x", "x' * x = e", "(x * y) * z = x * (y * z)", "x * x = e"} {
		axiom, _ := parser.Equation(text)
		problem.Axioms = append(problem.Axioms, proof.Axiom{Equation: axiom})
	}
	for _, text := range []string{"x * y = y * x", "x = e"} {
		goal, _ := parser.Equation(text)
		problem.Goals = append(problem.Goals, proof.Goal{Equation: goal})
	}

	result, err := prove.Prove(context.Background(), problem, prove.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Goals[0].Status, result.Goals[1].Status)

	verdict, err := prove.Verify(context.Background(), problem, result.Certificate)
	fmt.Println(verdict.Status, err)
	// Output:
	// proved disproved
	// disproved <nil>
}
