package term

import (
	"iter"
	"slices"
)

// A Position is a path from the root: each element is an index into [Term.Args].
type Position []int

// At returns the subterm at p, which must be a position of t.
func (t *Term) At(p Position) *Term {
	for _, i := range p {
		t = t.args[i].Term
	}
	return t
}

// Replace returns t with u in place of the subterm at p. Of a repeated summand
// it replaces one copy. The result is flattened and sorted again, so u need not
// be at p in it.
func (t *Term) Replace(p Position, u *Term) *Term {
	if len(p) == 0 {
		return u
	}
	var scratch [8]Arg
	args := append(scratch[:0], t.args...)
	old := &args[p[0]]
	u = old.Term.Replace(p[1:], u)
	if old.Count == 1 {
		old.Term = u
	} else {
		old.Count--
		args = append(args, Arg{u, 1})
	}
	return build(t.symbol, args)
}

// Subterms yields every subterm with its position, a term before its
// arguments, and a repeated summand once. The position is overwritten by the
// next step: clone it to keep it.
func (t *Term) Subterms() iter.Seq2[Position, *Term] {
	return func(yield func(Position, *Term) bool) {
		t.visit(make(Position, 0, 16), yield)
	}
}

func (t *Term) visit(p Position, yield func(Position, *Term) bool) bool {
	if !yield(p, t) {
		return false
	}
	p = slices.Grow(p, 1)
	for i, a := range t.args {
		if !a.Term.visit(append(p, i), yield) {
			return false
		}
	}
	return true
}

// Contains reports whether u is a subterm of t. A part of a sum is not.
func (t *Term) Contains(u *Term) bool {
	if !t.MayContain(u) || t.varBound < u.varBound {
		return false
	}
	if Equal(t, u) {
		return true
	}
	for _, a := range t.args {
		if a.Term.Contains(u) {
			return true
		}
	}
	return false
}

// Vars returns the indexes of t's variables, each once, from left to right.
func (t *Term) Vars() []int {
	return t.appendVars(nil, make([]bool, t.varBound))
}

func (t *Term) appendVars(vars []int, seen []bool) []int {
	switch {
	case t.Ground():
	case !t.IsVar():
		for _, a := range t.args {
			vars = a.Term.appendVars(vars, seen)
		}
	case !seen[t.Index()]:
		seen[t.Index()] = true
		vars = append(vars, t.Index())
	}
	return vars
}
