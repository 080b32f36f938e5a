package evidence

import (
	"strconv"

	"example.org/ackb/acunify"
	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// A Capper computes the stable part of a term, the function tcap of Giesl,
// Thiemann and Schneider-Kamp: each subterm that might ever be rewritten at its
// top becomes a new variable. Every reduct of a term is an instance of its
// stable part, so terms whose stable parts do not unify have no common reduct.
// This holds for rules of any shape.
type Capper struct {
	signature *term.Signature
	// patterns are the left sides and, since a rule may rewrite a part of a
	// sum, their extensions.
	patterns  []*term.Term
	constants map[int]*term.Term // in place of the term's own variables, which no step instantiates
	fresh     int
}

// NewCapper returns a Capper for the rules of s.
func NewCapper(s trs.System) *Capper {
	c := &Capper{signature: s.Signature.Clone(), constants: make(map[int]*term.Term)}
	for _, rule := range s.Rules {
		c.patterns = append(c.patterns, rule.Left)
		if f := rule.Left.Symbol(); f.IsAC() {
			c.patterns = append(c.patterns, term.App(f, rule.Left, term.Var(rule.VarBound())))
		}
	}
	return c
}

// Cap returns the stable part of t.
func (c *Capper) Cap(m *work.Meter, t *term.Term) *term.Term {
	c.fresh = 0
	return c.cap(m, t)
}

func (c *Capper) cap(m *work.Meter, t *term.Term) *term.Term {
	m.Spend(10 + len(c.patterns))
	if !t.IsVar() {
		t = term.App(t.Symbol(), trs.MapArgs(t, func(arg *term.Term) *term.Term { return c.cap(m, arg) })...)
	} else {
		if c.constants[t.Index()] == nil {
			c.constants[t.Index()] = term.App(c.signature.Fresh("c"+strconv.Itoa(t.Index()), 0, term.Free))
		}
		t = c.constants[t.Index()]
	}
	for _, pattern := range c.patterns {
		if (pattern.IsVar() || pattern.Symbol() == t.Symbol()) && Unifiable(m, t, pattern) {
			c.fresh++
			return term.Var(c.fresh - 1)
		}
	}
	return t
}

// Unifiable reports whether s and t, renamed apart, have a common instance.
func Unifiable(m *work.Meter, s, t *term.Term) bool {
	for _, err := range acunify.Unify(m, []term.Equation{{Left: s, Right: t.Shift(s.VarBound())}}, acunify.Options{}) {
		work.Check(err)
		return true
	}
	return false
}

// Format writes a stable part, with _ for what may change. The variables of the
// original term get their names from sig.
func (c *Capper) Format(sig *term.Signature, part *term.Term) string {
	shown := sig.Clone()
	hole := term.App(shown.Fresh("_", 0, term.Free))
	var restore func(t *term.Term) *term.Term
	restore = func(t *term.Term) *term.Term {
		if t.IsVar() {
			return hole
		}
		for index, constant := range c.constants {
			if constant.Symbol() == t.Symbol() {
				return term.Var(index)
			}
		}
		return term.App(t.Symbol(), trs.MapArgs(t, restore)...)
	}
	return shown.Format(restore(part))
}
