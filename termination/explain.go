package termination

import (
	"context"
	"fmt"
	"strings"

	"example.org/ackb/term"
)

// Explain checks proof as [Check] does, and returns it as text for people, with
// the rules and pairs that each step removes.
func Explain(ctx context.Context, sig *term.Signature, rules []term.Equation, proof *Proof, weak ...term.Equation) (string, error) {
	var n narrator
	if err := replay(ctx, sig, rules, weak, proof, &n); err != nil {
		return "", err
	}
	if len(proof.Steps) == 0 {
		return proof.String(), nil
	}
	return n.String(), nil
}

type narrator struct{ strings.Builder }

func (n *narrator) line(format string, args ...any) { fmt.Fprintf(n, "   "+format+"\n", args...) }

func (n *narrator) list(s *state, heading string, rules []term.Equation) {
	if len(rules) > 0 {
		n.line("%s:", heading)
	}
	for _, rule := range rules {
		n.line("  %s", s.format(rule))
	}
}

// tell describes a step that has led to s.
func (n *narrator) tell(s *state, number int, step Step, removals []removal) {
	fmt.Fprintf(n, "%d. %s", number, step.describe())
	if step.Method == DependencyPairs {
		for i, p := range s.problems {
			n.list(s, fmt.Sprintf("component %d of the graph", i+1), p.pairs)
		}
		if s.done() {
			n.line("their graph has no cycle")
		}
	}
	for _, r := range removals {
		n.list(s, "removes the pairs", r.pairs)
		n.list(s, "removes the rules", r.rules)
		if step.Method == ReductionPair || step.Method == MonotonePair {
			n.line("usable rules: %d", len(r.usable))
		}
		if r.idlePairs > 0 {
			n.line("further pairs that are now on no cycle: %d", r.idlePairs)
		}
	}
}
