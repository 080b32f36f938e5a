package acmatch_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/acmatch"
	"example.org/ackb/term"
)

func ExampleMatch() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC, "*": term.AC}}
	problem, err := parser.Equation("x * y + x * z = a * b + b * c")
	if err != nil {
		log.Fatal(err)
	}
	for match, err := range acmatch.Match(context.Background(), problem) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("x = %s, y = %s, z = %s\n", sig.Format(match[0]), sig.Format(match[1]), sig.Format(match[2]))
	}
	// Output:
	// x = b, y = a, z = c
	// x = b, y = c, z = a
}
