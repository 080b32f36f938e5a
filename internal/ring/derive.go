package ring

import (
	"example.org/ackb/internal/work"
	"example.org/ackb/proof"
	"example.org/ackb/term"
)

func derive(m *work.Meter, sig *term.Signature, axioms []term.Equation, law term.Equation) *proof.Lemma {
	return nil
}
