package rewrite

// A commutative monoid or a polynomial ideal has rules like a * a * b -> b * c.
// A run of such steps needs no matcher and builds no term: the index finds a rule
// only where it applies, and the step is arithmetic on counts. These are the
// steps of the general machine, so a trace still ends in the same normal form.

import (
	"slices"

	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

// factorsOf returns the constants of which t is the product under f, or nil if
// t is anything else.
func factorsOf(f *term.Symbol, t *term.Term) []term.Arg {
	factors := []term.Arg{{Term: t, Count: 1}}
	if t.Symbol() == f {
		factors = t.Args()
	}
	if slices.ContainsFunc(factors, func(arg term.Arg) bool { return arg.Term.IsVar() || len(arg.Term.Args()) > 0 }) {
		return nil
	}
	return factors
}

// isArithmetic reports whether r is between monomials, and gives normal constants.
func (n *Normalizer) isArithmetic(r *rule) bool {
	root := &n.system.index.root
	return r.factors != nil && root.wildcard == nil &&
		!slices.ContainsFunc(r.factors, func(arg term.Arg) bool { return root.follow(arg.Term.Symbol()) != nil })
}

// divide rewrites a sum of normal summands with an arithmetic rule that applies
// to it, and goes on as long as the next rule is one too. It reports whether the
// result is known to be normal.
func (n *Normalizer) divide(t *term.Term, r *rule) (result *term.Term, normal bool) {
	for summands := t.Args(); ; {
		n.meter.Spend(2 + len(summands)/2)
		summands = exchange(n.products[0][:0], summands, r.Left.Args(), r.factors)
		n.products[0], n.products[1] = n.products[1], summands
		candidates := n.query.candidatesForSum(&n.system.index, t.Symbol(), summands)
		n.meter.Spend(n.query.visited)
		if len(candidates) == 0 || !n.isArithmetic(candidates[0]) {
			n.meter.Spend(3 + len(summands))
			return term.Sum(t.Symbol(), summands), len(candidates) == 0
		}
		r = candidates[0]
	}
}

// exchange appends sorted summands to dst, less some constants among them and
// with others added.
func exchange(dst, summands, removed, added []term.Arg) []term.Arg {
	for _, arg := range summands {
		for len(added) > 0 && added[0].Term != arg.Term && term.Compare(added[0].Term, arg.Term) < 0 {
			dst, added = append(dst, added[0]), added[1:]
		}
		if len(removed) > 0 && removed[0].Term == arg.Term {
			arg.Count, removed = arg.Count-removed[0].Count, removed[1:]
		}
		if len(added) > 0 && added[0].Term == arg.Term {
			if arg.Count > term.MaxCount-added[0].Count {
				work.Check(stop.Limit)
			}
			arg.Count, added = arg.Count+added[0].Count, added[1:]
		}
		if arg.Count > 0 {
			dst = append(dst, arg)
		}
	}
	return append(dst, added...)
}
