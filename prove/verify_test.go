package prove

import (
	"regexp"
	"strings"
	"testing"

	"example.org/ackb/completion"
	"example.org/ackb/internal/convergent"
	"example.org/ackb/internal/work"
	"example.org/ackb/proof"
)

func certificateBy(t testing.TB, strategy Strategy, p *proof.Problem) string {
	result, err := Prove(work.New(t.Context(), 1<<25), p, Options{Jobs: 1, Strategies: []Strategy{strategy}})
	if err != nil || result.Certificate == nil {
		t.Fatal(result, err)
	}
	return written(result.Certificate)
}

func wantRejection(t *testing.T, p *proof.Problem, text, part string) {
	t.Helper()
	if _, err := verifyText(t.Context(), p, text); err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want %q, for %s", err, part, text)
	}
}

func damage(t *testing.T, text, pattern, replacement string) string {
	t.Helper()
	damaged := regexp.MustCompile(pattern).ReplaceAllString(text, replacement)
	if damaged == text {
		t.Fatalf("%s does not match %s", pattern, text)
	}
	return damaged
}

func TestDisproofsAreAboutTheProblem(t *testing.T) {
	axioms, goal := []string{"f(f(x)) = x", "g(a) = a"}, "f(x) = x"
	p := newProblem(t, axioms, goal)
	for _, strategy := range []Strategy{Model, Saturate, Completion} {
		t.Run(string(strategy), func(t *testing.T) {
			text := certificateBy(t, strategy, p)
			if _, err := verifyText(t.Context(), p, text); err != nil {
				t.Fatal(err)
			}
			wantRejection(t, newProblem(t, append(axioms, "f(x) = x"), goal), text, "")
			wantRejection(t, newProblem(t, axioms, "f(x) = a"), text, "not a goal")
			wantRejection(t, p, damage(t, text, `"kind":"\w+","goals"`, `"kind":"proof","goals"`), "no evidence section")
			wantRejection(t, p, damage(t, text, `"goals":\[.*?\],"evidence"`, `"evidence"`), "no goal")

			// The claim becomes f(x) = f(x), which is true.
			wantRejection(t, newProblem(t, axioms, "f(x) = f(x)"), damage(t, text, `"goals":\[\{"lhs":1,"rhs":0`, `"goals":[{"lhs":1,"rhs":1`), "")

			either := newProblem(t, axioms, goal, "g(a) = a")
			either.AnyGoal = true
			wantRejection(t, either, text, "leaves out")
		})
	}
}

func TestDamagedDisproofs(t *testing.T) {
	p := newProblem(t, []string{"f(f(x)) = x", "g(a) = a"}, "f(x) = y")
	model, system := certificateBy(t, Model, p), certificateBy(t, Completion, p)
	wantRejection(t, p, damage(t, model, `"f","arity":1,"values":\[.,.\]`, `"f","arity":1,"values":[0,0]`), "fails in the model")
	wantRejection(t, p, damage(t, model, `"x":"x_"`, `"x":"a"`), "a constant of its own")
	wantRejection(t, p, damage(t, model, `"y":"y_"`, `"y":"x_"`), "a constant of its own")
	wantRejection(t, p, damage(t, model, `"countermodel"`, `"saturation"`), "not that of kind")

	// Distinct normal forms say nothing when a variable may be chosen.
	p.Goals[0].Existential = []int{1}
	wantRejection(t, p, damage(t, system, `"goals":\[\{`, `"goals":[{"existential":["y"],`), "existential")
}

func TestDamagedCompletion(t *testing.T) {
	p := newProblem(t, groups)
	result := completion.Complete(t.Context(), p.Signature, p.Equations(), completion.Options{})
	certify := func(rules ...*proof.Lemma) string {
		c, err := convergent.Certificate(t.Context(), p.Signature, p.Equations(), rules, result.Termination)
		if err != nil {
			t.Fatal(err)
		}
		return written(c)
	}
	text := certify(result.Rules...)
	if _, err := verifyText(t.Context(), p, text); err != nil {
		t.Fatal(err)
	}
	for i := range result.Rules {
		wantRejection(t, p, certify(append(result.Rules[:i:i], result.Rules[i+1:]...)...), "join")
	}
	associativity := &proof.Lemma{Equation: p.Axioms[2].Equation, Axiom: 3}
	backwards := &proof.Lemma{Equation: associativity.Flip(), Steps: []proof.Step{{By: associativity, Result: associativity.Left}}}
	wantRejection(t, p, certify(append(result.Rules, associativity, backwards)...), "termination")
	wantRejection(t, p, damage(t, text, `"rules":\[\d+`, `"rules":[999`), "does not exist")
	wantRejection(t, newProblem(t, groups[1:]), text, "not an axiom")
	wantRejection(t, newProblem(t, append(groups, "x * x = e")), text, "do not join the axiom")
}

// FuzzVerify demands that no certificate panics, or disproves a theorem.
func FuzzVerify(f *testing.F) {
	axioms := []string{"f(f(x)) = x", "k(x, y) = k(y, x)"}
	for _, strategy := range []Strategy{Model, Saturate, Completion} {
		f.Add(certificateBy(f, strategy, newProblem(f, axioms, "f(x) = x")))
	}
	p := newProblem(f, axioms, "f(x) = x", "f(f(f(x))) = f(x)")
	f.Add(certificateBy(f, Saturate, newProblem(f, axioms, "f(f(f(x))) = f(x)")))
	f.Fuzz(func(t *testing.T, text string) {
		verdict, err := verifyText(work.New(t.Context(), 1<<20), p, text)
		if err != nil {
			return
		}
		for _, c := range verdict.Goals {
			if isTheorem := c.Goal.Size() > 3; !c.Goal.Given && isTheorem != (verdict.Status == Proved) {
				t.Errorf("%s is %s", c.Signature.FormatEquation(c.Goal.Equation, "="), verdict.Status)
			}
		}
	})
}

// Each number of a certificate is changed in turn. Against axioms under which
// the goal has the other status, no version may pass.
func TestNoChangedNumberGivesAWrongVerdict(t *testing.T) {
	weak, goal := []string{"f(f(x)) = x", "k(x, y) = k(y, x)"}, "k(f(x), y) = k(y, x)"
	strong := append(weak, "f(f(f(x))) = x")
	fails, holds := newProblem(t, weak, goal), newProblem(t, strong, goal)
	for _, test := range []struct {
		strategy   Strategy
		own, other *proof.Problem
	}{{Saturate, holds, fails}, {Saturate, fails, holds}, {Model, fails, holds}, {Completion, fails, holds}} {
		text := certificateBy(t, test.strategy, test.own)
		for _, at := range regexp.MustCompile(`\d+`).FindAllStringIndex(text, -1) {
			for _, number := range []string{"-1", "0", "1", "2", "7", "4611686018427387904"} {
				changed := text[:at[0]] + number + text[at[1]:]
				verifyText(work.New(t.Context(), 1<<16), test.own, changed) // must not panic
				if _, err := verifyText(work.New(t.Context(), 1<<16), test.other, changed); err == nil {
					t.Fatalf("accepted %s", changed)
				}
			}
		}
	}
}
