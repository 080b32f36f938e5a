package order_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ackb/order"
	"example.org/ackb/term"
)

func Example() {
	sig := term.NewSignature()
	parser := term.Parser{Signature: sig, Theories: map[string]term.Theory{"+": term.AC, "*": term.AC}}
	law, err := parser.Equation("x * (y + z) = x * y + x * z")
	if err != nil {
		log.Fatal(err)
	}
	o, err := order.New(sig, order.Spec{Kind: order.RPO, Precedence: []string{"*", "+"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(o.Greater(context.Background(), law.Left, law.Right))
	fmt.Print(o.Spec().TOML())
	// Output:
	// true <nil>
	// [order]
	// kind = "rpo"
	// precedence = ["*", "+"]
}
