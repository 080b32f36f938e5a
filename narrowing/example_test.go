package narrowing_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/narrowing"
	"example.org/ackb/term"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig}
	var equations []term.Equation
	for _, text := range []string{"0 + y -> y", "s(x) + y -> s(x + y)", "x + y = s(s(0))"} {
		e, err := parser.Equation(text)
		if err != nil {
			log.Fatal(err)
		}
		equations = append(equations, e)
	}
	rules, problem := equations[:2], equations[2:]
	for solution, err := range narrowing.Solve(context.Background(), rules, problem, narrowing.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(sig.Format(solution.Apply(problem[0].Left)))
	}
	// Output:
	// 0 + s(s(0))
	// s(0) + s(0)
	// s(s(0)) + 0
}
