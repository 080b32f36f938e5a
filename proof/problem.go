package proof

import "example.org/ackb/term"

// A Problem is what a certificate is checked against: the axioms and goals as
// they were written. The theories that its signature declares count as axioms.
type Problem struct {
	Signature *term.Signature
	Axioms    []Axiom
	Goals     []Goal
	// AnyGoal says that one proved goal settles the problem, as with the
	// negated conjectures of a refutation. To disprove it, all goals must
	// then fail in one model. Otherwise all goals are to be proved.
	AnyGoal bool
}

// An Axiom is an equation that holds for all values of its variables.
type Axiom struct {
	term.Equation
	Name string // optional
}

// A Goal claims that for all values of its other variables there are values of
// the existential ones at which the equation holds.
type Goal struct {
	term.Equation
	Name        string // optional
	Existential []int  // indexes of variables
	// Given marks a goal that does not come from the problem's file.
	Given bool
}

// Equations returns the axioms without their names.
func (p *Problem) Equations() []term.Equation {
	equations := make([]term.Equation, len(p.Axioms))
	for i, a := range p.Axioms {
		equations[i] = a.Equation
	}
	return equations
}

// VarBound returns one more than the largest index of a variable in p, or 0.
func (p *Problem) VarBound() (bound int) {
	for _, a := range p.Axioms {
		bound = max(bound, a.VarBound())
	}
	for _, g := range p.Goals {
		bound = max(bound, g.VarBound())
	}
	return bound
}
