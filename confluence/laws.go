package confluence

import (
	"example.org/ackb/confluence/internal/evidence"
	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// moduloLaws returns s modulo the commutativity, and then the associativity,
// that its rules can carry out in a few steps.
func moduloLaws(m *work.Meter, s trs.System) evidence.View {
	var laws []evidence.Law
	graph := trs.NewGraph(m, s)
	derive := func(law term.Equation) *trs.Sequence {
		return within(m, 200_000, func(m *work.Meter) *trs.Sequence {
			if sequence, ok := graph.Reach(m, law.Left, []*term.Term{law.Right}, trs.Bounds{Terms: 40}); ok {
				return &sequence
			}
			return nil
		})
	}
	for _, f := range s.Symbols() {
		if f.Arity() != 2 || f.IsAC() {
			continue
		}
		if commutativity := derive(trs.Commutativity(f)); commutativity != nil {
			law := evidence.Law{Symbol: f, Commutativity: *commutativity, Associativity: derive(trs.Associativity(f))}
			if law.Theory() != f.Theory() {
				laws = append(laws, law)
			}
		}
	}
	return evidence.Modulo(s, laws)
}

// byLaws turns a proof for a view into one for its given system.
func byLaws(view evidence.View, premise *Proof) *Proof {
	if len(view.Laws) == 0 || premise == nil {
		return premise
	}
	proof := &Proof{Method: "laws among the rules", Rules: view.Given.Text(), Premises: []*Proof{premise}}
	for _, law := range view.Laws {
		theory := "commutative"
		if law.Theory() == term.AC {
			theory = "associative and commutative"
		}
		proof.Details = append(proof.Details, "The rules make "+law.Symbol.Name()+" "+theory+".")
	}
	proof.Details = append(proof.Details, "Such steps can be undone, so it is enough to check the other rules modulo these laws.")
	return proof
}
