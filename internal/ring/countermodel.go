package ring

import (
	"context"

	"example.org/ackb/internal/ring/finite"
	"example.org/ackb/internal/ring/ringcheck"
	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

// A Countermodel is a finite ring in which the axioms hold and the goal fails.
// Its elements are the numbers below its size.
type Countermodel struct {
	problem *Problem
	ring    *finite.Ring
	values  finite.Assignment
}

// Countermodel searches until it has a ring or ctx ends. It gives up with
// [stop.Limit] if some axiom is not a polynomial identity.
func (p *Problem) Countermodel(ctx context.Context) (found *Countermodel, err error) {
	defer work.Catch(&err)
	if !p.whole || len(p.goal) == 0 {
		return nil, stop.Limit
	}
	ring, values := finite.Search(work.From(ctx), finite.Question{Identities: p.identities, Goal: p.goal, Unit: p.one != nil})
	if ring == nil {
		return nil, stop.Limit
	}
	return &Countermodel{p, ring, *values}, nil
}

// Size returns the number of elements.
func (c *Countermodel) Size() int { return c.ring.Size }

// Apply returns the value of f at the arguments. A symbol that the problem does
// not use is 0 everywhere.
func (c *Countermodel) Apply(m *work.Meter, f *term.Symbol, arguments []int) int {
	switch f {
	case c.problem.add:
		return c.ring.Add(arguments[0], arguments[1])
	case c.problem.multiply:
		return c.ring.Multiply(arguments[0], arguments[1])
	}
	values := c.values
	for i, argument := range arguments[:min(len(arguments), ringcheck.MaxVariables)] {
		values[ringcheck.Variables[i]] = argument
	}
	return c.ring.Evaluate(m, c.problem.meanings[f], &values)
}
