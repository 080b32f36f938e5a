package confluence

import (
	"context"
	"slices"
	"sync"

	"example.org/ackb/confluence/internal/evidence"
	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

const (
	rounds = 6
	// The work of round 0 for a proof and for a counterexample: some hundredths
	// of a second each, which is enough for most problems.
	provingWork  = 4_000_000
	refutingWork = 2_000_000
	// certifyingWork bounds the extra search that Options.Certify asks for.
	certifyingWork = 200_000_000
	// lastResortWork bounds the search for termination after the last round.
	lastResortWork = 3_000_000_000
	// maxGraph bounds the terms of a graph, and with them the memory.
	maxGraph = 400_000
	// maxOpen bounds the critical pairs that Maybe lists.
	maxOpen = 20
)

// A schedule is one run of [Prove].
type schedule struct {
	Options
	given  trs.System
	modulo evidence.View // with the laws among the rules built in

	// The search for a proof owns these.
	prover   *prover
	proof    *Proof
	evidence *evidence.Evidence

	// The search for a counterexample owns these.
	counterexample *evidence.Counterexample
	why            string
	open           []trs.Fork
	examined       bool // open comes from all critical pairs

	repair []term.Equation
}

func newSchedule(given trs.System, options Options) *schedule {
	return &schedule{Options: options, given: given, modulo: evidence.Modulo(given, nil), prover: newProver(options.Order)}
}

func (s *schedule) decide(ctx context.Context) {
	m := work.From(ctx)
	s.modulo = moduloLaws(m, s.given)
	if _, metered := ctx.(*work.Meter); metered || s.Jobs <= 1 {
		for e := effort(0); e < rounds && !s.refute(m, e) && !s.prove(m, e); e++ {
		}
	} else {
		s.race(ctx)
	}
	switch {
	case s.counterexample != nil:
	case s.proof == nil:
		s.proveByTermination(m) // for systems too large for any round
	case s.Certify && s.evidence == nil:
		within(m, certifyingWork, s.proveByTermination)
	}
}

// race runs both searches at once. At most one can succeed, and each does the
// same work as it would alone.
func (s *schedule) race(ctx context.Context) {
	racing, cancel := context.WithCancel(ctx)
	defer cancel()
	var group sync.WaitGroup
	for _, round := range []func(*work.Meter, effort) bool{s.refute, s.prove} {
		group.Go(func() {
			m := work.From(racing)
			_ = work.Try(func() { // a stop of ctx is seen again by the caller
				for e := range effort(rounds) {
					if round(m, e) {
						cancel()
						return
					}
				}
			})
		})
	}
	group.Wait()
}

func (s *schedule) refute(m *work.Meter, e effort) bool {
	return within(m, e.budget(refutingWork), func(m *work.Meter) bool {
		a := withoutPairs(m, s.modulo.System, e)
		complete := within(m, m.Left()/3, a.findPairs)
		within(m, m.Left()/5, func(m *work.Meter) bool {
			var open []trs.Fork
			for _, pair := range a.open(m, 4*maxOpen) {
				fork := a.fork(m, pair)
				if len(open) < maxOpen && !slices.ContainsFunc(open, func(other trs.Fork) bool { return sameEnds(fork, other) }) {
					open = append(open, fork)
				}
			}
			s.open, s.examined = open, complete
			return true
		})
		r := newRefuter(a)
		c := r.refute(m)
		if c == nil {
			return false
		}
		unlimited := work.New(m, work.Unlimited) // the round's budget may be all but spent
		if (&evidence.Evidence{View: s.modulo, Counterexample: c}).Check(unlimited) != nil {
			return false
		}
		s.why = r.explain(unlimited, c)
		s.counterexample = c
		return true
	})
}

func sameEnds(f, g trs.Fork) bool {
	ends := func(f trs.Fork) term.Equation { return term.Equation{Left: f.Left.End(), Right: f.Right.End()} }
	equal := func(d, e term.Equation) bool {
		d, e = d.Canonical(), e.Canonical()
		return term.Equal(d.Left, e.Left) && term.Equal(d.Right, e.Right)
	}
	return equal(ends(f), ends(g)) || equal(ends(f), ends(g).Flip())
}

// prove works on the rules modulo their theory, and also on the rules with the
// theory spelt out, to which the criteria without termination apply.
func (s *schedule) prove(m *work.Meter, e effort) bool {
	if !s.modulo.Proper().Regular() {
		s.proof = absorbing(s.given)
		return s.proof != nil
	}
	s.prover.effort = e
	search := func(system trs.System, limit int64) *Proof {
		return within(m, limit, func(m *work.Meter) *Proof { return s.prover.search(m, system.Proper()) })
	}
	budget := e.budget(provingWork)
	twoViews := len(s.modulo.Laws) > 0 || !s.given.Syntactic()
	if twoViews {
		budget /= 2
	}
	if proof := search(s.modulo.System, budget); proof != nil {
		s.conclude(proof, s.modulo)
	} else if twoViews && s.given.Syntactic() {
		if proof := search(s.given, budget); proof != nil {
			s.conclude(proof, evidence.Modulo(s.given, nil))
		}
	} else if twoViews {
		if premise := search(evidence.Expand(s.given), budget); premise != nil {
			s.proof = said("The rules are confluent modulo the theory exactly if they are confluent together with rules for its laws.")
			s.proof.Method, s.proof.Rules, s.proof.Premises = "laws as rules", s.given.Text(), []*Proof{premise}
		}
	}
	return s.proof != nil
}

// absorbing: a rule x -> t, where t does not have x, rewrites every term to t.
func absorbing(s trs.System) *Proof {
	for _, rule := range s.Rules {
		if rule.Left.IsVar() && !rule.Right.Contains(rule.Left) {
			proof := said("Every term rewrites to %s.", s.Signature.Format(rule.Right))
			proof.Method, proof.Rules = "common reduct", s.Text()
			return proof
		}
	}
	return nil
}

// proveByTermination is the criterion of Knuth and Bendix with termination
// first, after which the critical pairs need no bounds.
func (s *schedule) proveByTermination(m *work.Meter) bool {
	work.Check(m.Stopped())
	proper := s.modulo.Proper()
	if !proper.Regular() {
		return false
	}
	terminating := within(m, lastResortWork, func(m *work.Meter) *Proof {
		if proof := s.prover.terminates(m, proper, nil); proof != nil {
			return convergentProof(proper, "The rules terminate, and their critical pairs are joinable.", proof)
		}
		return nil
	})
	if terminating == nil || certify(terminating, s.modulo).Check(m) != nil {
		return false
	}
	terminating.Method, terminating.Rules = knuthBendixName, proper.Text()
	s.conclude(terminating, s.modulo)
	return true
}

// conclude records a proof for a view of the given system.
func (s *schedule) conclude(proof *Proof, view evidence.View) {
	s.proof, s.evidence = byLaws(view, proof), certify(proof, view)
}

// certify returns the evidence in a proof for view.Proper(), or nil.
func certify(proof *Proof, view evidence.View) *evidence.Evidence {
	if proof.termination == nil {
		return nil
	}
	proper, index := view.Proper(), make(map[term.Equation]int)
	for i, rule := range slices.Backward(view.Rules) {
		index[rule] = i
	}
	convergence := &evidence.Convergence{Termination: proof.termination}
	for _, rule := range proof.convergent {
		sequence := trs.Sequence{From: rule.Left}
		if i, given := index[rule]; given {
			sequence.Steps = []trs.Step{{Rule: i, Result: rule.Right}}
		} else {
			sequence = proof.derived[view.RuleKey(rule)].Then()
			for i, step := range sequence.Steps {
				sequence.Steps[i].Rule = index[proper.Rules[step.Rule]]
			}
		}
		convergence.Rules = append(convergence.Rules, sequence)
	}
	return &evidence.Evidence{View: view, Convergence: convergence}
}
