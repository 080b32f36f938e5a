package confluence_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/confluence"
	"example.org/ackb/term"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC}}
	var rules []term.Equation
	for _, text := range []string{"a + b -> c", "a + d -> e"} {
		rule, err := parser.Equation(text)
		if err != nil {
			log.Fatal(err)
		}
		rules = append(rules, rule)
	}

	result := confluence.Prove(context.Background(), sig, rules, confluence.Options{})
	peak := result.Counterexample
	fmt.Println(result.Answer)
	fmt.Println(result.Signature.Format(peak.Term), "->", result.Signature.Format(peak.Left[0].Result))
	fmt.Println(result.Signature.Format(peak.Term), "->", result.Signature.Format(peak.Right[0].Result))
	fmt.Println(peak.Why)

	certificate, err := result.Certificate()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(confluence.Verify(context.Background(), sig, rules, certificate))
	// Output:
	// no
	// a + b + d -> c + d
	// a + b + d -> b + e
	// The two ends are different normal forms.
	// no <nil>
}
