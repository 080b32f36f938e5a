package completion

import (
	"slices"

	"example.org/ackb/internal/work"
	"example.org/ackb/proof"
	"example.org/ackb/term"
)

// An abelianGroup is an AC symbol with its inverse.
type abelianGroup struct{ plus, minus *term.Symbol }

// noteGroup remembers a rule of the form x + -x -> constant.
func (r *run) noteGroup(rule term.Equation) {
	args := rule.Left.Args()
	if !rule.Left.Symbol().IsAC() || rule.Left.Size() != 4 || len(args) != 2 || !rule.Right.Ground() {
		return
	}
	if inverse := args[1].Term; args[0].Term.IsVar() && len(inverse.Args()) == 1 && inverse.Contains(args[0].Term) {
		r.groups = append(r.groups, abelianGroup{rule.Left.Symbol(), inverse.Symbol()})
	}
}

// symmetrize solves an oriented equation over an abelian group for the greatest
// summand of its left side, as Le Chenadec does: a + b -> c becomes a -> c + -b.
// Overlaps with the group's rules would get there too, but only after those of
// the long sum, which are exponentially many.
//
// The result is a consequence by congruence, whatever the symbols mean, and the
// original stays in the queue. So nothing rests on the group being one.
func (r *run) symmetrize(m *work.Meter, lemma *proof.Lemma) *proof.Lemma {
	for _, g := range r.groups {
		solved := lemma
		if rest := r.lesserSummands(m, g.plus, solved.Left); rest != nil {
			solved = r.inContext(m, solved, func(t *term.Term) *term.Term { return term.App(g.plus, t, term.App(g.minus, rest)) })
		}
		// -a -> a + b must stay: it is what a + a -> -b needs to be confluent.
		first := solved.Left
		if first.Symbol() == g.plus && len(first.Args()) == 1 {
			first = first.Args()[0].Term
		}
		if first.Symbol() == g.minus && !solved.Right.Contains(first.Args()[0].Term) {
			solved = r.inContext(m, solved, func(t *term.Term) *term.Term { return term.App(g.minus, t) })
		}
		if solved != lemma && solved.Left.Size() < lemma.Left.Size() && r.orienter.compare(m, solved.Equation) == leftToRight {
			return solved
		}
	}
	return nil
}

// lesserSummands returns the sum without the copies of its greatest summand, or
// nil if it is no such sum.
func (r *run) lesserSummands(m *work.Meter, plus *term.Symbol, sum *term.Term) *term.Term {
	if sum.Symbol() != plus {
		return nil
	}
	summands, greatest := sum.Args(), 0
	greater := func(i, j int) bool { return work.Must(r.orienter.order.Greater(m, summands[i].Term, summands[j].Term)) }
	for i := range summands {
		if greater(i, greatest) {
			greatest = i
		}
	}
	for i := range summands {
		if i != greatest && !greater(greatest, i) {
			return nil
		}
	}
	return term.Sum(plus, slices.Delete(slices.Clone(summands), greatest, greatest+1))
}

// inContext puts both sides of a lemma in a context, and simplifies them.
func (r *run) inContext(m *work.Meter, lemma *proof.Lemma, context func(*term.Term) *term.Term) *proof.Lemma {
	return r.simplify(m, chain{context(lemma.Left), []proof.Step{{By: lemma, Result: context(lemma.Right)}}}).lemma(m)
}
