package ring

import (
	"slices"

	"example.org/ackb/internal/ring/ringcheck"
	"example.org/ackb/internal/work"
	"example.org/ackb/proof"
	"example.org/ackb/term"
)

// operations are the symbols that make a ring; one may be nil.
type operations struct {
	add, multiply, zero, one *term.Symbol
}

// A recognizer looks for the ring laws among the axioms and their consequences.
type recognizer struct {
	meter     *work.Meter
	sig       *term.Signature
	axioms    []term.Equation
	equations []term.Equation // the axioms, then the derived laws
	derived   []*proof.Lemma
	budget    int64 // for deriving one law
	failures  int   // of derivations with that budget
}

// maxFailures bounds the time lost on a problem that only resembles a ring.
const maxFailures = 8

func (r *recognizer) stated(l ringcheck.Law) bool {
	r.meter.Spend(len(r.equations))
	return l.IsAmong(r.equations)
}

// holds reports whether the law is stated or can be derived with little work.
func (r *recognizer) holds(l ringcheck.Law) bool {
	if r.stated(l) {
		return true
	}
	if r.failures >= maxFailures {
		return false
	}
	lemma := derive(r.meter, r.sig, r.axioms, l.Equation, r.budget)
	if lemma == nil {
		r.failures++
		return false
	}
	r.derived = append(r.derived, lemma)
	r.equations = append(r.equations, lemma.Equation)
	return true
}

// operations returns a choice of symbols that satisfies the ring laws. Growing
// budgets keep wrong guesses from delaying the right one.
func (r *recognizer) operations() (o operations, ok bool) {
	for _, r.budget = range []int64{100_000, 3_000_000, 40_000_000} {
		r.failures = 0
		if o, ok = r.firstChoice(); ok {
			break
		}
	}
	return o, ok
}

func (r *recognizer) firstChoice() (operations, bool) {
	for _, o := range r.distributions() {
		o.zero = r.neutral(o.add, func(right, _ ringcheck.Law) bool { return r.holds(right) })
		if o.zero == nil || !r.inverses(o) ||
			slices.ContainsFunc(ringcheck.OperationLaws(o.add, o.multiply), func(l ringcheck.Law) bool { return !r.holds(l) }) {
			continue
		}
		o.one = r.neutral(o.multiply, func(right, left ringcheck.Law) bool {
			return (r.stated(right) || r.stated(left)) && r.holds(right) && r.holds(left)
		})
		if o.one == o.zero {
			o.one = nil
		}
		return o, true
	}
	return operations{}, false
}

// distributions returns the pairs of symbols for which an axiom turns a product
// of a sum into a sum of products, as every form of distributivity does.
func (r *recognizer) distributions() (pairs []operations) {
	for _, axiom := range r.axioms {
		for _, e := range []term.Equation{axiom, axiom.Flip()} {
			o := operations{add: e.Right.Symbol(), multiply: e.Left.Symbol()}
			if o.add != nil && o.multiply != nil && o.add != o.multiply && o.add.Arity() == 2 && o.multiply.Arity() == 2 &&
				countArguments(e.Left, o.add) > 0 && countArguments(e.Right, o.multiply) == len(e.Right.Args()) && !slices.Contains(pairs, o) {
				pairs = append(pairs, o)
			}
		}
	}
	return pairs
}

// countArguments returns how many arguments of t have f on top.
func countArguments(t *term.Term, f *term.Symbol) (n int) {
	for _, a := range t.Args() {
		if a.Term.Symbol() == f {
			n++
		}
	}
	return n
}

// neutral returns a constant whose laws as the neutral element of f pass the
// test. Those for which one law is stated are tried first.
func (r *recognizer) neutral(f *term.Symbol, test func(right, left ringcheck.Law) bool) *term.Symbol {
	universal := slices.DeleteFunc(slices.Clone(r.axioms), func(e term.Equation) bool { return e.VarBound() == 0 })
	for _, stated := range []bool{true, false} {
		for _, e := range symbolsOf(universal, 0) {
			right, left := ringcheck.NeutralLaws(f, e)
			if stated == (r.stated(right) || r.stated(left)) && test(right, left) {
				return e
			}
		}
	}
	return nil
}

// inverses reports whether every element has an additive inverse: by an axiom,
// or else -x, 0 - x or x itself.
func (r *recognizer) inverses(o operations) bool {
	if ringcheck.HasInverses(r.equations, o.add, o.zero) {
		return true
	}
	x, zero := term.Var(0), term.App(o.zero)
	var candidates []*term.Term
	for _, f := range symbolsOf(r.axioms, 1) {
		candidates = append(candidates, term.App(f, x))
	}
	for _, f := range symbolsOf(r.axioms, 2) {
		if f != o.add && f != o.multiply {
			candidates = append(candidates, term.App(f, zero, x))
		}
	}
	return slices.ContainsFunc(append(candidates, x), func(inverse *term.Term) bool {
		return r.holds(ringcheck.Law{Equation: term.Equation{Left: term.App(o.add, x, inverse), Right: zero}})
	})
}

// subtracts reports whether f can be shown to be a unary or binary minus.
func (r *recognizer) subtracts(o operations, f *term.Symbol) bool {
	x, y := term.Var(0), term.Var(1)
	switch f.Arity() {
	case 1:
		return r.holds(ringcheck.Law{Equation: term.Equation{Left: term.App(o.add, x, term.App(f, x)), Right: term.App(o.zero)}})
	case 2:
		return r.holds(ringcheck.Law{Equation: term.Equation{Left: term.App(o.add, term.App(f, x, y), y), Right: x}})
	}
	return false
}

// anyArity makes symbolsOf return all symbols.
const anyArity = -1

// symbolsOf returns the symbols of the given arity in the equations, by ID.
func symbolsOf(equations []term.Equation, arity int) (symbols []*term.Symbol) {
	seen := map[*term.Symbol]bool{nil: true}
	for _, e := range equations {
		for _, side := range []*term.Term{e.Left, e.Right} {
			for _, t := range side.Subterms() {
				if f := t.Symbol(); !seen[f] && (arity == anyArity || f.Arity() == arity) {
					seen[f] = true
					symbols = append(symbols, f)
				}
			}
		}
	}
	slices.SortFunc(symbols, func(f, g *term.Symbol) int { return f.ID() - g.ID() })
	return symbols
}
