package termination_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/term"
	"example.org/ackb/termination"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC}}
	for _, text := range []string{"x + s(y) -> s(x + y)", "a + b -> b + c + a"} {
		rule, err := parser.Equation(text)
		if err != nil {
			log.Fatal(err)
		}
		result := termination.Prove(context.Background(), sig, []term.Equation{rule}, termination.Options{})
		fmt.Println(text+":", result.Answer)
	}
	// Output:
	// x + s(y) -> s(x + y): yes
	// a + b -> b + c + a: no
}
