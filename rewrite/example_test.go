package rewrite_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/rewrite"
	"example.org/ackb/term"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC}}
	system := rewrite.NewSystem()
	for _, text := range []string{"x + 0 -> x", "x + -x -> 0"} {
		rule, err := parser.Equation(text)
		if err != nil {
			log.Fatal(err)
		}
		system.Add(rule)
	}
	t, err := parser.Term("a + b + -a")
	if err != nil {
		log.Fatal(err)
	}
	steps, err := system.Normalizer().Trace(context.Background(), t)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range steps {
		fmt.Println(sig.Format(step.Result), "by", sig.FormatEquation(system.Rule(step.Rule), "->"))
	}
	// Output:
	// 0 + b by x + -x -> 0
	// b by x + 0 -> x
}
