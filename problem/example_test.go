package problem_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"example.org/ackb/problem"
	"example.org/ackb/prove"
)

func Example() {
	p, err := problem.Parse("monoid.p", []byte(`
		cnf(commutativity, axiom, plus(X,Y) = plus(Y,X)).
		cnf(associativity, axiom, plus(X,plus(Y,Z)) = plus(plus(X,Y),Z)).
		cnf(unit, axiom, plus(X,zero) = X).`))
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Recognize().Write(os.Stdout, problem.TOML); err != nil {
		log.Fatal(err)
	}
	// Output:
	// format = 1
	// name = "monoid"
	// variables = ["X"]
	// ac = ["plus"]
	// equations = [
	//   "plus(X, zero) = X", # unit
	// ]
}

func ExampleDiagnostic() {
	_, err := problem.Parse("group.toml", []byte(`equations = ["e * x = x", "x' * = e"]`))
	fmt.Println(err)
	// Output:
	// group.toml:1:33: a term is missing before "="
	//     equations = ["e * x = x", "x' * = e"]
	//                                     ^
}

func ExampleProblem_ProofProblem() {
	p, err := problem.Parse("involution.toml", []byte(`
		equations = ["f(f(x)) = x"]
		goals = ["f(f(f(a))) = f(a)"]`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := prove.Prove(context.Background(), p.ProofProblem(), prove.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	// Output: proved
}
