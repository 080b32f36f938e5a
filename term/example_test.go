package term_test

import (
	"fmt"

	"example.org/ackb/term"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC}}
	e, err := parser.Equation("(a + x) + b = b + (x + a)")
	if err != nil {
		panic(err)
	}
	fmt.Println(term.Equal(e.Left, e.Right))
	fmt.Println(sig.Format(term.Substitution{e.Right}.Apply(e.Left)))
	// Output:
	// true
	// x + a + a + b + b
}
