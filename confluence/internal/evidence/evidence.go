// Package evidence defines, stores and checks the evidence for an answer about
// confluence. The checker searches for nothing. It trusts matching, rewriting
// and unification modulo AC, the checks of package automaton and, for YES, the
// critical pairs and the checker of termination proofs.
package evidence

import (
	"errors"
	"fmt"
	"slices"

	"example.org/ackb/acmatch"
	"example.org/ackb/confluence/internal/automaton"
	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/critpair"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
	"example.org/ackb/termination"
)

// Evidence has a Counterexample or a Convergence, over the terms of its View.
type Evidence struct {
	View
	Counterexample *Counterexample
	Convergence    *Convergence
}

// A Law shows that the rules make a binary symbol commutative and, if there is
// a second sequence, associative.
type Law struct {
	Symbol        *term.Symbol
	Commutativity trs.Sequence
	Associativity *trs.Sequence
}

// Theory returns the theory that l gives its symbol.
func (l Law) Theory() term.Theory {
	if l.Associativity != nil {
		return term.AC
	}
	return term.Commutative
}

// A View is a given system with laws built into its signature. Since the rules
// can carry out every step of the laws in both directions, one term rewrites to
// another in the view exactly if it does in the given system, and so one is
// confluent if the other is.
type View struct {
	trs.System
	Given trs.System
	Laws  []Law
}

// Modulo returns the view of s modulo the laws.
func Modulo(s trs.System, laws []Law) View {
	if len(laws) == 0 {
		return View{System: s, Given: s}
	}
	modulo := s.Under(func(f *term.Symbol) term.Theory {
		theory := f.Theory()
		for _, law := range laws {
			if law.Symbol == f {
				theory = max(theory, law.Theory())
			}
		}
		return theory
	})
	return View{modulo, s, laws}
}

// An Argument says why two terms have no common reduct.
type Argument string

// The arguments.
const (
	NormalForms   Argument = "normal-forms"
	FiniteReducts Argument = "finite-reducts"
	StableParts   Argument = "stable-parts"
	TreeAutomata  Argument = "tree-automata"
)

// A Counterexample is a fork whose ends have no common reduct.
type Counterexample struct {
	trs.Fork
	Argument Argument
	Reducts  [2]int                  // for FiniteReducts: how many each end has, itself included
	Automata [2]*automaton.Automaton // for TreeAutomata: over the system that [Expand] returns
}

// A Convergence is a terminating system with joinable critical pairs. Each of
// its rules is a sequence of the given rules, and the sides of each given rule
// have one normal form in it. So terms that are convertible by the given rules
// are joined by it, and therefore by them.
type Convergence struct {
	Rules       []trs.Sequence
	Termination *termination.Proof
}

// Check returns nil if e is right about the given system, and else what is wrong.
func (e *Evidence) Check(m *work.Meter) error {
	for _, law := range e.Laws {
		if err := law.check(m, e.Given); err != nil {
			return fmt.Errorf("the laws of %s: %w", law.Symbol.Name(), err)
		}
	}
	switch {
	case e.Counterexample != nil && e.Convergence == nil:
		return e.Counterexample.check(m, e.System)
	case e.Convergence != nil && e.Counterexample == nil:
		return e.Convergence.check(m, e.System)
	}
	return errors.New("there must be either a counterexample or a convergent system")
}

func (l Law) check(m *work.Meter, s trs.System) error {
	derives := func(sequence trs.Sequence, law term.Equation) error {
		if !term.Equal(sequence.From, law.Left) || !term.Equal(sequence.End(), law.Right) {
			return fmt.Errorf("the sequence does not derive %s", s.Signature.FormatEquation(law, "->"))
		}
		return checkSteps(m, s, sequence)
	}
	if err := derives(l.Commutativity, trs.Commutativity(l.Symbol)); err != nil || l.Associativity == nil {
		return err
	}
	return derives(*l.Associativity, trs.Associativity(l.Symbol))
}

func checkSteps(m *work.Meter, s trs.System, sequence trs.Sequence) error {
	from := sequence.From
	for i, step := range sequence.Steps {
		if step.Rule < 0 || step.Rule >= len(s.Rules) {
			return fmt.Errorf("step %d: there is no rule %d", i+1, step.Rule+1)
		}
		if !rewrites(m, s, s.Rules[step.Rule], from, step.Result) {
			return fmt.Errorf("step %d: rule %d does not rewrite %.200s to %.200s", i+1, step.Rule+1,
				s.Signature.Format(from), s.Signature.Format(step.Result))
		}
		from = step.Result
	}
	return nil
}

// rewrites reports whether one step with rule leads from one term to the
// other. A rule that is not regular is only tried at the root.
func rewrites(m *work.Meter, s trs.System, rule term.Equation, from, to *term.Term) bool {
	for _, err := range acmatch.Match(m, term.Equation{Left: rule.Left, Right: from}, term.Equation{Left: rule.Right, Right: to}) {
		work.Check(err)
		return true
	}
	g := trs.NewGraph(m, s.With([]term.Equation{rule}))
	return slices.ContainsFunc(g.Edges(m, g.Node(from)), func(e trs.Edge) bool { return term.Equal(g.Term(e.To), to) })
}

func (c *Counterexample) check(m *work.Meter, s trs.System) error {
	if !term.Equal(c.Left.From, c.Right.From) {
		return errors.New("the two sequences start from different terms")
	}
	for i, sequence := range []trs.Sequence{c.Left, c.Right} {
		if err := checkSteps(m, s, sequence); err != nil {
			return fmt.Errorf("sequence %d, %w", i+1, err)
		}
	}
	s, ends := s.Proper(), [2]*term.Term{c.Left.End(), c.Right.End()}
	switch {
	case c.Argument == StableParts:
		if parts := NewCapper(s); Unifiable(m, parts.Cap(m, ends[0]), parts.Cap(m, ends[1])) {
			return errors.New("the stable parts of the ends unify")
		}
		return nil
	case !s.Regular():
		return errors.New("only stable parts can be compared when a left side is a variable or a right side has a variable of its own")
	case c.Argument == NormalForms:
		return checkReducts(m, s, ends, [2]int{1, 1})
	case c.Argument == FiniteReducts:
		return checkReducts(m, s, ends, c.Reducts)
	case c.Argument == TreeAutomata:
		return checkAutomata(m, s, ends, c.Automata)
	}
	return fmt.Errorf("unknown argument %q", c.Argument)
}

func checkReducts(m *work.Meter, s trs.System, ends [2]*term.Term, counts [2]int) error {
	var all trs.Table
	for i, end := range ends {
		g := trs.NewGraph(m, s)
		for n := g.Node(end); int(n) < len(g.Terms()); n++ {
			if g.Edges(m, n); len(g.Terms()) > counts[i] {
				return fmt.Errorf("the end of sequence %d has more reducts than claimed", i+1)
			}
			if _, added := all.Add(g.Term(n)); !added {
				return fmt.Errorf("both ends rewrite to %.200s", s.Signature.Format(g.Term(n)))
			}
		}
	}
	return nil
}

// Expand returns the system of free symbols that automata for these terms must
// be closed under.
func Expand(s trs.System, terms ...*term.Term) trs.System {
	return s.Expand(trs.Symbols(append(s.Sides(), terms...)...))
}

func checkAutomata(m *work.Meter, s trs.System, ends [2]*term.Term, automata [2]*automaton.Automaton) error {
	plain := Expand(s, ends[:]...)
	for i, a := range automata {
		switch {
		case a == nil:
			return fmt.Errorf("automaton %d is missing", i+1)
		case !a.Accepts(m, plain.Import(ends[i])):
			return fmt.Errorf("automaton %d does not accept the end of its sequence", i+1)
		case !a.Closed(m, plain.Rules):
			return fmt.Errorf("automaton %d is not closed under the rules", i+1)
		}
	}
	if !automaton.Disjoint(m, automata[0], automata[1]) {
		return errors.New("some term is accepted by both automata")
	}
	return nil
}

func (c *Convergence) check(m *work.Meter, given trs.System) error {
	s := given.With(nil)
	for i, sequence := range c.Rules {
		if err := checkSteps(m, given, sequence); err != nil {
			return fmt.Errorf("convergent rule %d, %w", i+1, err)
		}
		s.Rules = append(s.Rules, sequence.Rule())
	}
	if c.Termination == nil || !s.Regular() {
		return errors.New("the rules are not shown to terminate")
	}
	if err := termination.Check(m, s.Signature, s.Rules, c.Termination); err != nil {
		return fmt.Errorf("termination: %w", err)
	}
	g := trs.NewGraph(m, s)
	joins := func(left, right *term.Term) bool { return term.Equal(g.Normalize(m, left), g.Normalize(m, right)) }
	for i, rule := range given.Rules {
		if !joins(rule.Left, rule.Right) {
			return fmt.Errorf("the convergent rules do not join the sides of rule %d", i+1)
		}
	}
	for pair, err := range critpair.All(m, s.Rules, critpair.Options{}) {
		work.Check(err)
		if !joins(pair.Left, pair.Right) {
			return fmt.Errorf("the critical pair of %.200s does not join", s.Signature.Format(pair.Peak))
		}
	}
	return nil
}
