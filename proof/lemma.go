package proof

import "example.org/ackb/term"

// A Lemma is an equation with its derivation: an axiom, or a chain of steps
// that leads from Left to Right. Lemmas form a dag through their steps.
type Lemma struct {
	term.Equation
	// Axiom is the 1-based place of the equation among the axioms that the
	// search was given, and 0 for a derived lemma. An axiom has no steps.
	Axiom int
	Steps []Step
}

// A Step applies one instance of a lemma, in either direction, at one place,
// modulo the theory. The place may be a part of a sum.
type Step struct {
	By     *Lemma
	Result *term.Term // the whole term after the step
}
