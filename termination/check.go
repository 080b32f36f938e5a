package termination

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/ackb/internal/symbolname"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// Check returns nil if proof shows that rules terminate, relative to the weak
// ones if there are any. It does no search. An error is a
// [example.org/ackb/stop.Reason] if ctx cut the check short, and else says what
// is wrong.
func Check(ctx context.Context, sig *term.Signature, rules []term.Equation, proof *Proof, weak ...term.Equation) error {
	return replay(ctx, sig, rules, weak, proof, nil)
}

func replay(ctx context.Context, sig *term.Signature, rules, weak []term.Equation, proof *Proof, n *narrator) (err error) {
	defer work.Catch(&err)
	if proof == nil {
		return errors.New("there is no termination proof")
	}
	if proof.Format != proofFormat {
		return fmt.Errorf("the termination proof has format %d, not %d", proof.Format, proofFormat)
	}
	s, err := newState(work.From(ctx), sig, rules, weak)
	if err != nil {
		return err
	}
	for i, step := range proof.Steps {
		removals, err := s.apply(step)
		if err != nil {
			return fmt.Errorf("step %d of the termination proof: %w", i+1, err)
		}
		if n != nil {
			n.tell(s, i+1, step, removals)
		}
	}
	switch {
	case s.done():
		return nil
	case s.marks == nil:
		return fmt.Errorf("the termination proof does not cover the rule %s", s.format(s.problems[0].rules[0]))
	}
	return fmt.Errorf("the termination proof does not cover the dependency pair %s", s.format(s.problems[0].pairs[0]))
}

// A problem is a claim that is still to be proved. Before dependency pairs it
// is that rules terminate relative to weak. After, it is that there is no
// infinite chain of pairs, with steps by rules between them, all of whose
// arguments terminate. A problem is never changed.
type problem struct {
	pairs, rules, weak []term.Equation
}

// A state is what the steps of a proof so far have left open.
type state struct {
	m        *work.Meter
	sig      *term.Signature
	names    symbolname.Table
	marks    *marks     // nil before dependency pairs
	problems []*problem // exactly one before dependency pairs
	steps    []Step
}

func newState(m *work.Meter, sig *term.Signature, rules, weak []term.Equation) (*state, error) {
	// Orders look symbols up by ID, and would mistake a foreign one.
	for _, f := range symbolsOf(m, rules, weak) {
		if sig.Lookup(f.Name(), f.Arity()) != f {
			return nil, fmt.Errorf("the symbol %s is not in the signature", f.Name())
		}
	}
	return &state{m: m, sig: sig, names: symbolname.New(sig), problems: []*problem{{rules: rules, weak: weak}}}, nil
}

func (s *state) done() bool {
	return len(s.problems) == 0 || s.marks == nil && len(s.problems[0].rules) == 0
}

// format writes marked symbols without the quotes that their # would need.
func (s *state) format(rule term.Equation) string {
	text := s.sig.FormatEquation(rule, "->")
	for _, side := range []*term.Term{rule.Left, rule.Right} {
		if f := side.Symbol(); f != nil && s.marks != nil && s.marks.of[f] == nil {
			text = strings.Replace(text, "`"+f.Name()+"`", f.Name(), 1)
		}
	}
	return text
}

// A removal is what a step has taken from one problem.
type removal struct {
	pairs, rules []term.Equation
	usable       []term.Equation
	idlePairs    int // pairs that are then on no cycle
}

// apply simplifies each open problem that the step fits. The search advances
// by it too, so the search's encodings need not be trusted.
func (s *state) apply(step Step) ([]removal, error) {
	process, err := s.processor(step)
	if err != nil {
		return nil, err
	}
	var open []*problem
	var removals []removal
	for _, p := range s.problems {
		rest, removed := process(p)
		if rest == nil {
			open = append(open, p)
			continue
		}
		if s.marks == nil {
			open = append(open, rest)
		} else {
			removed.idlePairs = len(rest.pairs)
			for _, cycle := range s.cycles(rest) {
				open = append(open, cycle)
				removed.idlePairs -= len(cycle.pairs)
			}
		}
		removals = append(removals, removed)
	}
	if step.Method == DependencyPairs {
		open = s.dependencyPairs(open[0])
	}
	s.problems, s.steps = open, append(slices.Clip(s.steps), step)
	return removals, nil
}

// A processor returns a smaller problem that implies the given one, or nil.
type processor func(*problem) (*problem, removal)

func (s *state) processor(step Step) (processor, error) {
	if early := step.Method == RemoveRules || step.Method == DependencyPairs; early != (s.marks == nil) {
		return nil, fmt.Errorf("the method %q is unknown, or out of place", step.Method)
	}
	switch step.Method {
	case DependencyPairs:
		for _, rule := range slices.Concat(s.problems[0].rules, s.problems[0].weak) {
			if !rule.IsRule() {
				return nil, fmt.Errorf("%s is not a rewrite rule", s.format(rule))
			}
		}
		return func(*problem) (*problem, removal) { return nil, removal{} }, nil
	case Subterm:
		return s.subtermProcessor(step.Projection)
	case RemoveRules, ReductionPair, MonotonePair:
		by, err := s.newMeasure(step)
		if step.Method == RemoveRules {
			return func(p *problem) (*problem, removal) { return removeRules(p, by.compare) }, err
		}
		return func(p *problem) (*problem, removal) { return s.removePairs(p, by, step.Method == MonotonePair) }, err
	}
	return nil, fmt.Errorf("the method %q is unknown", step.Method)
}

// A descent is what an order knows of a rule.
type descent uint8

const (
	mayIncrease descent = iota
	weakly
	strictly
)

// split separates the rules that decrease. It fails if any may increase.
func split(rules []term.Equation, compare func(term.Equation) descent) (kept, decreasing []term.Equation, ok bool) {
	for _, rule := range rules {
		switch compare(rule) {
		case strictly:
			decreasing = append(decreasing, rule)
		case weakly:
			kept = append(kept, rule)
		default:
			return nil, nil, false
		}
	}
	return kept, decreasing, true
}

func removeRules(p *problem, compare func(term.Equation) descent) (*problem, removal) {
	rules, removed, ok := split(p.rules, compare)
	weak, removedWeak, weakOK := split(p.weak, compare)
	if removed = append(removed, removedWeak...); !ok || !weakOK || len(removed) == 0 {
		return nil, removal{}
	}
	return &problem{rules: rules, weak: weak}, removal{rules: removed}
}

// removePairs is the reduction pair processor. Only usable rules need to be
// oriented because every measure here can also orient c(x, y) -> x and
// c(x, y) -> y for a new symbol c, strictly if it is monotone.
func (s *state) removePairs(p *problem, by measure, monotone bool) (*problem, removal) {
	pairs, removed, ok := split(p.pairs, by.compare)
	if !ok {
		return nil, removal{}
	}
	usable := newRuleIndex(s.m, p.rules).usable(p.pairs, by.regards)
	rules, removedRules, ok := split(usable, by.compare)
	if _, _, deletionsOK := split(s.marks.deletions(p.pairs), by.compare); !ok || !deletionsOK {
		return nil, removal{}
	}
	if !monotone {
		rules, removedRules = p.rules, nil
	}
	if len(removed) == 0 && len(rules) == len(p.rules) {
		return nil, removal{}
	}
	return &problem{pairs: pairs, rules: rules}, removal{pairs: removed, rules: removedRules, usable: usable}
}
