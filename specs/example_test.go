package specs_test

import (
	"fmt"
	"io/fs"
	"log"

	"example.org/ackb/problem"
	"example.org/ackb/specs"
)

func ExampleFiles() {
	data, err := fs.ReadFile(specs.Files(), "group.toml")
	if err != nil {
		log.Fatal(err)
	}
	p, err := problem.Parse("group.toml", data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Name, "have", len(p.Equations), "axioms")
	// Output: Groups have 3 axioms
}
