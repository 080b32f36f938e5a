package automaton

import (
	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// An Approximation says how [Complete] finds states for the subterms of right
// sides. It affects how many terms too many are accepted, never soundness.
type Approximation struct {
	// Exact is how many subterms get a state of their own. After that, a state
	// stands for all instances of a subterm of a rule.
	Exact int
	// Reuse takes a state that the subterm already goes to, if there is one.
	Reuse bool
}

// Complete returns an automaton that accepts t and is closed under the rules.
// It is Genet's tree automata completion. For ground rules it accepts just the
// reducts of t, unless Reuse is set.
func Complete(m *work.Meter, rules []term.Equation, t *term.Term, approximation Approximation) *Automaton {
	c := completer{Approximation: approximation, m: m, named: make(map[string]State), merged: make(map[place]State)}
	c.Final = c.state(-1, t, nil)
	for size := 0; size < len(c.transitions); {
		size = len(c.transitions)
		c.violations(m, rules, func(rule int, variables assignment, to State) bool {
			c.repair(rule, rules[rule].Right, variables, to)
			return true
		})
	}
	return &c.Automaton
}

type completer struct {
	Automaton
	Approximation
	m      *work.Meter
	count  State
	named  map[string]State // by label and argument states
	merged map[place]State
}

type place struct {
	rule    int
	subterm *term.Term
}

// repair adds transitions that take right to a state.
func (c *completer) repair(rule int, right *term.Term, variables assignment, to State) {
	if !right.IsVar() {
		c.Add(Transition{LabelOf(right), c.arguments(rule, right, variables), to})
		return
	}
	for _, t := range c.transitions {
		c.m.Spend(1)
		if t.To == variables[right.Index()][0] {
			c.Add(Transition{t.Label, t.Args, to})
		}
	}
}

func (c *completer) arguments(rule int, t *term.Term, variables assignment) []State {
	return trs.MapArgs(t, func(arg *term.Term) State { return c.state(rule, arg, variables) })
}

// state returns a state that t goes to, and adds what that takes.
func (c *completer) state(rule int, t *term.Term, variables assignment) State {
	c.m.Spend(20)
	if variables != nil && (t.IsVar() || c.Reuse) {
		if states := c.states(c.m, t, variables); len(states) > 0 {
			return states[0]
		}
	}
	args := c.arguments(rule, t, variables)
	name := key(int(LabelOf(t)), args...)
	if q, ok := c.named[name]; ok {
		return q
	}
	q, known := c.count, false
	switch {
	case variables == nil || t.Ground():
	case c.Exact > 0:
		c.Exact--
	default:
		if q, known = c.merged[place{rule, t}]; !known {
			q = c.count
			c.merged[place{rule, t}] = q
		}
	}
	if !known {
		c.count++
	}
	c.named[name] = q
	c.Add(Transition{LabelOf(t), args, q})
	return q
}
