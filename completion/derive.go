package completion

import (
	"cmp"
	"slices"

	"example.org/ackb/acmatch"
	"example.org/ackb/internal/work"
	"example.org/ackb/proof"
	"example.org/ackb/term"
)

// A chain is an equation under construction, with the steps from one side to
// the other. Only pairs that are not joinable get one, so the cost of
// recording stays off the hot path.
type chain struct {
	first *term.Term
	steps []proof.Step
}

func chainOf(lemma *proof.Lemma) chain {
	return chain{lemma.Left, []proof.Step{{By: lemma, Result: lemma.Right}}}
}

// start returns the chain of a task's equation.
func (r *run) start(t *task) chain {
	if t.lemma != nil {
		return chainOf(t.lemma)
	}
	u := unpacker{r.signature.Symbols(), t.pair.terms}
	left, right, peak := u.term(), u.term(), u.term()
	return chain{left, []proof.Step{{By: t.pair.outer, Result: peak}, {By: t.pair.inner, Result: right}}}
}

func (c chain) equation() term.Equation {
	return term.Equation{Left: c.first, Right: c.steps[len(c.steps)-1].Result}
}

func (c chain) reversed() chain {
	steps, before := make([]proof.Step, len(c.steps)), c.first
	for i, s := range c.steps {
		steps[len(steps)-1-i], before = proof.Step{By: s.By, Result: before}, s.Result
	}
	return chain{before, steps}
}

// simplify continues c at both ends to normal forms.
func (r *run) simplify(m *work.Meter, c chain) chain {
	return r.simplifyEnd(m, r.simplifyEnd(m, c.reversed()).reversed())
}

func (r *run) simplifyEnd(m *work.Meter, c chain) chain {
	for _, s := range work.Must(r.workers[0].normalizer.Trace(m, c.equation().Right)) {
		r.checkSize(s.Result)
		c.steps = append(c.steps, proof.Step{By: r.byID[s.Rule].Lemma, Result: s.Result})
	}
	return c
}

// lemma turns c into a lemma whose variables are numbered from 0.
func (c chain) lemma(m *work.Meter) *proof.Lemma {
	e := c.equation()
	renaming, next := e.Renaming(), len(e.Vars())
	// A variable that only the inner terms have must stay apart from the rest.
	for _, s := range c.steps {
		for len(renaming) < s.Result.VarBound() {
			renaming = append(renaming, nil)
		}
	}
	for i := range renaming {
		if renaming[i] == nil {
			renaming[i] = term.Var(next)
			next++
		}
	}
	steps := slices.Clone(c.steps)
	for i := range steps {
		if !steps[i].Result.Ground() {
			m.Spend(steps[i].Result.Size() / 256) // many steps in one large term cost their product
		}
		steps[i].Result = renaming.Apply(steps[i].Result)
	}
	return &proof.Lemma{Equation: term.Equation{Left: renaming.Apply(e.Left), Right: steps[len(steps)-1].Result}, Steps: steps}
}

// instanceOf reports whether e, in either direction, is an instance of general.
func instanceOf(m *work.Meter, e, general term.Equation) bool {
	m.Spend(1)
	for _, e := range []term.Equation{e, e.Flip()} {
		if !e.Left.MayContain(general.Left) || !e.Right.MayContain(general.Right) {
			continue
		}
		m.Spend(general.Size())
		for _, err := range acmatch.Match(m, term.Equation{Left: general.Left, Right: e.Left}, term.Equation{Left: general.Right, Right: e.Right}) {
			work.Check(err)
			return true
		}
	}
	return false
}

func smallerFirst(a, b *proof.Lemma) int {
	if c := cmp.Or(cmp.Compare(a.Left.Size(), b.Left.Size()), cmp.Compare(a.Right.Size(), b.Right.Size())); c != 0 {
		return c
	}
	return cmp.Or(term.Compare(a.Left, b.Left), term.Compare(a.Right, b.Right))
}
