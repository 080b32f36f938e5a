// Package symbolname refers to symbols by text, in orders and in proofs. A name
// that two symbols share is followed by the arity, as in "-/1".
package symbolname

import (
	"fmt"
	"strconv"

	"example.org/ackb/term"
)

// A Table holds the references to the symbols of one signature.
type Table struct {
	byName    map[string][]*term.Symbol
	qualified map[string]*term.Symbol
}

// New returns the table for the symbols that sig has now.
func New(sig *term.Signature) Table {
	t := Table{map[string][]*term.Symbol{}, map[string]*term.Symbol{}}
	for _, f := range sig.Symbols() {
		t.byName[f.Name()] = append(t.byName[f.Name()], f)
		t.qualified[qualify(f)] = f
	}
	return t
}

func qualify(f *term.Symbol) string { return f.Name() + "/" + strconv.Itoa(f.Arity()) }

// Of returns the shortest reference to f.
func (t Table) Of(f *term.Symbol) string {
	if len(t.byName[f.Name()]) > 1 {
		return qualify(f)
	}
	return f.Name()
}

// Find returns the symbol that a reference stands for.
func (t Table) Find(reference string) (*term.Symbol, error) {
	switch named := t.byName[reference]; {
	case len(named) == 1:
		return named[0], nil
	case len(named) > 1:
		return nil, fmt.Errorf("%q names two symbols; write %q or %q", reference, qualify(named[0]), qualify(named[1]))
	case t.qualified[reference] == nil:
		return nil, fmt.Errorf("%q is not a symbol of the problem", reference)
	}
	return t.qualified[reference], nil
}
