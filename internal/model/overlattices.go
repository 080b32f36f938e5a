package model

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// A sieve rules out lattices by evaluating the equations that have only meet and join.
type sieve struct {
	interpretation
	meter              *work.Meter
	random             *rand.Rand
	mustHold, mustFail []*circuit
}

// overLattices tries each small lattice for meet and join. The sieve rules out
// most of them, and the solver interprets the other symbols on the rest.
func (s *search) overLattices(meet, join *term.Symbol, axioms, goals []term.Equation) *interpretation {
	pure := func(c *circuit) bool {
		return !slices.ContainsFunc(c.gates, func(g gate) bool { return g.symbol != meet.ID() && g.symbol != join.ID() })
	}
	v := &sieve{meter: s.meter, random: rand.New(rand.NewPCG(1, 1))}
	v.tables = make([][]uint8, len(s.sig.Symbols()))
	for _, axiom := range axioms {
		if c := flatten(s.meter, axiom, true); pure(c) && !holdsInAllLattices(s.meter, c, meet, join) {
			v.mustHold = append(v.mustHold, c)
		}
	}
	for _, goal := range goals {
		if c := flatten(s.meter, constantsAsVariables(goal), true); pure(c) {
			v.mustFail = append(v.mustFail, c)
		}
	}
	s.circuits = slices.DeleteFunc(s.circuits, func(c *circuit) bool { return c.equal && pure(c) })
	// If one identity of lattices is to fail, the first countermodel has no
	// sublattice in which it fails too.
	minimal := len(goals) == 1 && len(v.mustFail) == 1 && len(s.circuits) == 1 && goals[0].VarBound() == 0
	for l := range lattices(s.meter, largestLattice) {
		if !s.fits(l.size) {
			break
		}
		var generators uint16
		if minimal {
			if generators = l.doublyIrreducible(); l.isVerticalSum() || bits.OnesCount16(generators) > v.mustFail[0].variables {
				continue
			}
		}
		v.size = l.size
		v.tables[meet.ID()], v.tables[join.ID()] = l.tables(v.tables[meet.ID()], v.tables[join.ID()])
		s.meter.Spend(l.size * l.size / 4)
		if !v.passes(generators) {
			continue
		}
		if model, result := s.newEncoder(l.size, v.tables).solve(8 * turnWork); result == found {
			return model
		}
	}
	return nil
}

// holdsInAllLattices is a quick test. The free lattice on two generators is a
// product of two-element lattices, so those decide identities in two variables.
func holdsInAllLattices(m *work.Meter, c *circuit, meet, join *term.Symbol) bool {
	two := &interpretation{size: 2, tables: make([][]uint8, max(meet.ID(), join.ID())+1)}
	two.tables[meet.ID()], two.tables[join.ID()] = []uint8{0, 0, 0, 1}, []uint8{0, 1, 1, 1}
	return c.variables <= 2 && !two.violations(m, c, func([]int) bool { return false })
}

// passes reports whether the axioms hold in the lattice at hand, and the goals
// fail at values that include all the generators. The cheap tests come first.
func (v *sieve) passes(generators uint16) bool {
	return !slices.ContainsFunc(v.mustHold, v.failsAtRandom) &&
		!slices.ContainsFunc(v.mustFail, func(c *circuit) bool { return !v.fails(c, generators) }) &&
		!slices.ContainsFunc(v.mustHold, func(c *circuit) bool { return v.fails(c, 0) })
}

// failsAtRandom tries some values other than the bounds, where few laws fail.
func (v *sieve) failsAtRandom(c *circuit) bool {
	v.reset(c)
	for range 2 * (v.size - 2) {
		for i := range c.variables {
			v.slots[i] = 2 + v.random.IntN(v.size-2)
		}
		if !v.holds(v.meter, c) {
			return true
		}
	}
	return false
}

// fails reports whether c fails at values that include the given elements.
func (v *sieve) fails(c *circuit, including uint16) bool {
	v.reset(c)
	var assign func(variable int, missing uint16) bool
	assign = func(variable int, missing uint16) bool {
		left := c.variables - variable
		if left == 0 {
			return !v.holds(v.meter, c)
		}
		choices := uint16(1)<<v.size - 1
		if bits.OnesCount16(missing) == left {
			choices = missing
		}
		for choices != 0 {
			element := bits.Len16(choices) - 1
			choices &^= 1 << element
			if v.slots[variable] = element; assign(variable+1, missing&^(1<<element)) {
				return true
			}
		}
		return false
	}
	return assign(0, including)
}

// constantsAsVariables generalises e. If the result holds in a model, so does e.
func constantsAsVariables(e term.Equation) term.Equation {
	var replace func(t *term.Term) *term.Term
	replace = func(t *term.Term) *term.Term {
		if t.IsVar() {
			return t
		}
		if len(t.Args()) == 0 {
			return term.Var(e.VarBound() + t.Symbol().ID())
		}
		args := slices.Clone(t.Args())
		for i, a := range args {
			args[i].Term = replace(a.Term)
		}
		return t.WithArgs(args)
	}
	return term.Equation{Left: replace(e.Left), Right: replace(e.Right)}
}
