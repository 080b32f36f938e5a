package confluence

import (
	"bytes"
	"strings"
	"testing"

	"example.org/ackb/confluence/internal/automaton"
	"example.org/ackb/confluence/internal/evidence"
	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/proof"
	"example.org/ackb/term"
)

func stored(t testing.TB, result Result) string {
	t.Helper()
	certificate, err := result.Certificate()
	if certificate == nil {
		t.Fatalf("no certificate: %v", err)
	}
	var text bytes.Buffer
	if err := certificate.Write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func verifyText(t testing.TB, s trs.System, text string) (Answer, error) {
	certificate, err := proof.Read(strings.NewReader(text))
	if err != nil {
		return Maybe, err
	}
	return Verify(meter(t, 200_000_000), s.Signature, s.Rules, certificate)
}

// verify writes the certificate of result, reads it back and checks it.
func verify(t *testing.T, s trs.System, result Result) {
	t.Helper()
	if answer, err := verifyText(t, s, stored(t, result)); answer != result.Answer || err != nil {
		t.Fatalf("%q: verified as %s (%v), want %s", s.Text(), answer, err, result.Answer)
	}
}

const (
	kleene     = "b -> a; b -> c; c -> b; c -> d"
	twoCycles  = "a -> b; a -> c; b -> d; d -> b; c -> e; e -> c"
	parity     = "a -> b; a -> f(b); b -> f(f(b))"
	stable     = "a -> f(c); a -> g(c); c -> h(c)"
	convergent = "f(a) -> c; a -> b; f(b) -> c"
	withLaws   = "x + y -> y + x; (x + y) + z -> x + (y + z); a + b -> c; a + d -> e"
)

func TestDamagedEvidenceIsRejected(t *testing.T) {
	without := func(a *automaton.Automaton, drop int) *automaton.Automaton {
		smaller := &automaton.Automaton{Final: a.Final}
		for i, transition := range a.Transitions() {
			if i != drop {
				smaller.Add(transition)
			}
		}
		return smaller
	}
	type E = *evidence.Evidence
	for _, c := range []struct {
		rules, want string
		damage      func(e E)
	}{
		{kleene, "does not rewrite", func(e E) { e.Counterexample.Left.Steps[0].Rule ^= 1 }},
		{kleene, "there is no rule", func(e E) { e.Counterexample.Left.Steps[0].Rule = 4 }},
		{kleene, "does not rewrite", func(e E) { e.Counterexample.Left.Steps[0].Result = e.Counterexample.Right.End() }},
		{kleene, "different terms", func(e E) { e.Counterexample.Left = trs.Sequence{From: e.Counterexample.Left.End()} }},
		{kleene, "more reducts", func(e E) { e.Counterexample.Right.Steps = nil }},
		{kleene, "both ends rewrite", func(e E) { e.Counterexample.Right = e.Counterexample.Left }},
		{kleene, "unknown argument", func(e E) { e.Counterexample.Argument = "trust" }},
		{kleene, "is missing", func(e E) { e.Counterexample.Argument, e.Counterexample.Automata[0] = evidence.TreeAutomata, nil }},
		{twoCycles, "more reducts", func(e E) { e.Counterexample.Argument = evidence.NormalForms }},
		{twoCycles, "both ends rewrite", func(e E) { e.Counterexample.Right.Steps, e.Counterexample.Reducts = nil, [2]int{9, 9} }},
		{stable, "stable parts", func(e E) { e.Counterexample.Left.Steps = nil }},
		{parity, "stable parts", func(e E) { e.Counterexample.Argument = evidence.StableParts }},
		{parity, "does not accept", func(e E) { e.Counterexample.Automata[0] = e.Counterexample.Automata[1] }},
		{parity, "not closed", func(e E) {
			a := e.Counterexample.Automata[0]
			e.Counterexample.Automata[0] = without(a, len(a.Transitions())-1)
		}},
		{parity, "accepted by both", func(e E) {
			e.Counterexample.Right, e.Counterexample.Automata[1] = e.Counterexample.Left, e.Counterexample.Automata[0]
		}},
		{convergent, "do not join the sides", func(e E) { e.Convergence.Rules = e.Convergence.Rules[:2] }},
		{convergent, "does not rewrite", func(e E) { e.Convergence.Rules[1].Steps[0].Result = e.Convergence.Rules[0].End() }},
		{convergent, "not shown to terminate", func(e E) { e.Convergence.Termination = nil }},
		{convergent, "termination:", func(e E) {
			e.Convergence.Rules = append(e.Convergence.Rules, trs.Sequence{From: e.Convergence.Rules[0].From})
		}},
		{withLaws, "does not derive", func(e E) { e.Laws[0].Associativity.Steps = nil }},
		{withLaws, "does not rewrite", func(e E) { e.Laws[0].Commutativity.Steps[0].Rule = 1 }},
		{withLaws, "no symbol +", func(e E) { e.Laws = nil }},
	} {
		s := system(t, c.rules)
		result := check(t, s)
		verify(t, s, result)
		c.damage(result.evidence)
		if _, err := verifyText(t, s, stored(t, result)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: error %v, want one with %q", c.rules, err, c.want)
		}
	}
}

func TestCertificateOfAnotherProblemIsRejected(t *testing.T) {
	for _, c := range []struct{ rules, other, want string }{
		{kleene, kleene + "; a -> d", "more reducts"},
		{kleene, kleene + "; a -> x", "only stable parts"},
		{parity, parity + "; f(x) -> x", "not closed"},
		{parity, parity + "; x -> b", "only stable parts"},
		{stable, stable + "; f(x) -> g(x)", "stable parts"},
		{"ac +| a -> b + c + d; a -> e + d; b -> f(b)", "ac +| a -> b + c + d; a -> e + d; b -> f(b); b + c -> e", "stable parts"},
		{convergent, convergent + "; f(b) -> b", "do not join the sides"},
	} {
		s := system(t, c.rules)
		text := stored(t, check(t, s))
		if _, err := verifyText(t, system(t, c.other), text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: error %v, want one with %q", c.other, err, c.want)
		}
	}
}

func TestTerminationAloneIsNoCertificate(t *testing.T) {
	s := system(t, "f(f(x)) -> g(x)")
	terminating := newProver(nil).terminates(meter(t, 10_000_000), s, nil)
	forged := Result{Signature: s.Signature, evidence: certify(convergentProof(s, "", terminating), evidence.Modulo(s, nil))}
	if _, err := verifyText(t, s, stored(t, forged)); err == nil || !strings.Contains(err.Error(), "critical pair") {
		t.Errorf("error %v, want one about a critical pair", err)
	}
}

// An automaton that ignored different states for a repeated variable would miss
// that f(c, c) rewrites to a.
func TestAutomataSeeRepeatedVariables(t *testing.T) {
	s := system(t, "f(x, x) -> a; k(c) -> c")
	label := func(name string, arity int) automaton.Label {
		return automaton.Label(s.Signature.Lookup(name, arity).ID())
	}
	a := &automaton.Automaton{Final: 2}
	a.Add(automaton.Transition{Label: label("c", 0), To: 0})
	a.Add(automaton.Transition{Label: label("c", 0), To: 1})
	a.Add(automaton.Transition{Label: label("f", 2), Args: []automaton.State{0, 1}, To: 2})
	if a.Closed(meter(t, 100_000), []term.Equation{s.Rules[0]}) {
		t.Error("the automaton passes as closed")
	}
}

func TestDamagedTextIsRejected(t *testing.T) {
	s := system(t, parity)
	text := stored(t, check(t, s))
	for _, change := range [][2]string{
		{`"answer":"no"`, `"answer":"yes"`},
		{`"kind":"confluence"`, `"kind":"termination"`},
		{`"from":0`, `"from":99`},
		{`"from":0`, `"from":-1`},
		{`["a"]`, `["f",0]`},
		{`["a"]`, `["unknown"]`},
		{`["a"]`, `"x-5"`},
		{`"final"`, `"last"`},
	} {
		if _, err := verifyText(t, s, strings.Replace(text, change[0], change[1], 1)); err == nil {
			t.Errorf("accepted with %s for %s", change[1], change[0])
		}
	}
}

// FuzzVerify checks that no text panics, or establishes the wrong answer.
func FuzzVerify(f *testing.F) {
	problems := []string{parity, withLaws, convergent}
	for i, rules := range problems {
		f.Add(uint(i), stored(f, check(f, system(f, rules))))
	}
	f.Fuzz(func(t *testing.T, i uint, text string) {
		rules := problems[i%3]
		if answer, err := verifyText(t, system(t, rules), text); err == nil && (answer == Yes) != (rules == convergent) {
			t.Errorf("%s verified as %s", rules, answer)
		}
	})
}
