package proof_test

import (
	"context"
	"fmt"
	"strings"

	"example.org/ackb/proof"
	"example.org/ackb/term"
)

func Example() {
	parser := &term.Parser{Signature: term.NewSignature()}
	axiom, _ := parser.Equation("f(x) = x")
	goal, _ := parser.Equation("f(f(a)) = a")
	problem := &proof.Problem{
		Signature: parser.Signature,
		Axioms:    []proof.Axiom{{Equation: axiom}},
		Goals:     []proof.Goal{{Equation: goal}},
	}
	certificate, err := proof.Read(strings.NewReader(`{"format": 1, "kind": "proof", "goals": [{
		"lhs": 4, "rhs": 2,
		"terms": ["x", ["f", 0], ["a"], ["f", 2], ["f", 3]],
		"stages": [{"lemmas": [
			{"lhs": 1, "rhs": 0, "axiom": true},
			{"lhs": 4, "rhs": 2, "steps": [
				{"by": 1, "at": [0], "with": {"x": 2}, "to": 3},
				{"by": 1, "with": {"x": 2}, "to": 2}]}]}]}]}`))
	if err != nil {
		panic(err)
	}
	conclusions, err := certificate.CheckGoals(context.Background(), problem)
	fmt.Println(conclusions[0].Proved, err)

	certificate.Goals[0].Stages[0].Lemmas[1].Steps[0].Position = nil
	_, err = certificate.CheckGoals(context.Background(), problem)
	fmt.Println(err)
	// Output:
	// true <nil>
	// goal 1: lemma 2: step 1: lemma 1 would rewrite f(a), but f(f(a)) is at position []
}
