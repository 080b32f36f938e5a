package completion

import (
	"cmp"
	"slices"

	"example.org/ackb/internal/ordersearch"
	"example.org/ackb/internal/sat"
	"example.org/ackb/internal/symbolname"
	"example.org/ackb/internal/work"
	"example.org/ackb/order"
	"example.org/ackb/proof"
	"example.org/ackb/rewrite"
	"example.org/ackb/term"
)

// Bounds on the choice of one order.
const (
	maxCandidates   = 150
	choiceBudget    = 3_000_000
	conflictsPerTry = 30 // before the solver gives up some wishes
)

// A candidate is a known equation, read in one direction as a rule.
type candidate struct {
	term.Equation
	axiom   bool
	written bool  // in the direction in which the axiom or the rule stood
	reduces []int // the other equations that it would simplify
	holds   sat.Lit
	merit   float64
}

// fingerprint identifies an equation up to renaming and direction, with rare
// mistakes either way. It only keeps repetitions out of the search.
func fingerprint(e term.Equation) uint64 {
	key := func(e term.Equation) uint64 { return uint64(e.Left.Hash())<<32 | uint64(e.Right.Hash()) }
	return min(key(e.Canonical()), key(e.Flip().Canonical()))
}

// chooseOrder is the step of maximal completion (Klein and Hirokawa; Sato and
// Winkler): it asks the SAT solver for an order under which as many as possible
// of the known equations are rules or are simplified by one. Among those orders
// it follows a preference that changes from call to call. It returns nil if the
// encoding is too large.
func (l *lane) chooseOrder(m *work.Meter) (chosen order.Order) {
	part := m.Sub(choiceBudget + 4*l.stats.Work/int64(1+len(l.attempts)))
	_ = work.Try(func() { // running out of this budget just means no order
		candidates, patience := l.candidates(part), conflictsPerTry
		if l.axiomsOnly() {
			patience *= 20
		}
		solver := sat.New()
		encoder := ordersearch.New(part, l.search.signature, l.kind, solver)
		for i := range candidates {
			if c := &candidates[i]; c.IsRule() {
				c.holds = encoder.Greater(c.Left, c.Right)
			}
		}
		wishes := l.wishes(solver, candidates)
		solver.Shuffle(l.random.Uint64())
		if work.Must(solver.Maximize(part, wishes, patience)) {
			chosen, _ = encoder.Decode()
		}
	})
	part.Settle()
	work.Check(m.Stopped())
	return chosen
}

// axiomsOnly makes some choices a thorough search on a small problem. What has
// been learnt under bad orders can mislead, and makes hard encodings too hard.
func (l *lane) axiomsOnly() bool { return len(l.attempts)%4 == 0 }

// candidates returns the known equations, each twice in a row: once in each
// direction. The axioms come first.
func (l *lane) candidates(m *work.Meter) []candidate {
	var candidates []candidate
	seen := map[uint64]bool{}
	for i, lemmas := range [][]*proof.Lemma{l.search.axioms, l.learnt.obstacles, l.recent, l.learnt.small} {
		for _, lemma := range lemmas {
			if i > 0 && l.axiomsOnly() || len(candidates) == 2*maxCandidates {
				break
			}
			if key := fingerprint(lemma.Equation); !seen[key] {
				seen[key] = true
				candidates = append(candidates,
					candidate{Equation: lemma.Equation, axiom: i == 0, written: true},
					candidate{Equation: lemma.Flip(), axiom: i == 0})
			}
		}
	}
	probe := rewrite.NewSystem()
	normalizer := probe.Normalizer()
	for i := range candidates {
		c := &candidates[i]
		if !c.IsRule() {
			continue
		}
		id := probe.Add(c.Equation)
		m.Spend(len(candidates) / 4)
		for j, other := range candidates {
			if j/2 != i/2 && other.Left.MayContain(c.Left) && work.Must(normalizer.Reducible(m, other.Left)) {
				c.reduces = append(c.reduces, j/2)
			}
		}
		probe.Remove(id)
	}
	return candidates
}

// wishes returns what the order should do, most important first.
func (l *lane) wishes(solver *sat.Solver, candidates []candidate) []sat.Lit {
	handlers := make([][]sat.Lit, len(candidates)/2)
	for i, c := range candidates {
		handlers[i/2] = append(handlers[i/2], c.holds)
		for _, j := range c.reduces {
			handlers[j] = append(handlers[j], c.holds)
		}
	}
	var wishes []sat.Lit
	for _, lits := range handlers {
		wishes = append(wishes, solver.Or(lits...))
	}
	if l.lenient {
		wishes = nil // it can do without
	}

	preference := preferences[len(l.attempts)%len(preferences)]
	noise := []float64{0.01, 0.3, 1}[len(l.attempts)/len(preferences)%3]
	for i := range candidates {
		c := &candidates[i]
		c.merit = preference(c) + noise*l.random.NormFloat64()
	}
	ranked := slices.Clone(candidates)
	slices.SortStableFunc(ranked, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	for _, c := range ranked {
		wishes = append(wishes, c.holds)
	}
	return wishes
}

// preferences rate a rule, on a scale of about -1 to 1.
var preferences = []func(*candidate) float64{
	// The axioms as their author wrote them, then rules that simplify much.
	func(c *candidate) float64 {
		if c.axiom && c.written {
			return 2 + c.shrinkage()
		}
		return c.reach()
	},
	(*candidate).reach,
	(*candidate).shrinkage,
	// Definitions unfolded: few symbols on the left, many on the right.
	func(c *candidate) float64 { return c.reach() - c.shrinkage() },
	func(c *candidate) float64 { return 0 },
}

func (c *candidate) reach() float64 { return 1 - 4/float64(4+len(c.reduces)) }

func (c *candidate) shrinkage() float64 {
	return float64(c.Left.Size()-c.Right.Size()) / float64(c.Size())
}

// cheapOrders returns orders that often work, and cost nothing to find.
func cheapOrders(sig *term.Signature, axioms []*proof.Lemma) []order.Order {
	uses := make([]int, len(sig.Symbols()))
	for _, axiom := range axioms {
		for _, side := range []*term.Term{axiom.Left, axiom.Right} {
			for _, t := range side.Subterms() {
				if !t.IsVar() {
					uses[t.Symbol().ID()]++
				}
			}
		}
	}
	// Unary symbols go on top, as an inverse must; a rare symbol is likely to
	// be defined by the common ones.
	rank := func(f *term.Symbol) int {
		if f.Arity() == 1 {
			return len(uses) + 2
		}
		return min(f.Arity(), len(uses)+1)
	}
	symbols := slices.Clone(sig.Symbols())
	slices.SortStableFunc(symbols, func(f, g *term.Symbol) int {
		return cmp.Or(rank(g)-rank(f), uses[f.ID()]-uses[g.ID()])
	})
	var precedence []string
	names := symbolname.New(sig)
	for _, f := range symbols {
		precedence = append(precedence, names.Of(f))
	}
	specs := []order.Spec{{Kind: order.KBO, Precedence: precedence}, {Kind: order.RPO, Precedence: precedence}}
	// With just one unary symbol among binary ones, it is likely an inverse,
	// and must move inwards. With more, weight 0 would spoil the order on words.
	if len(symbols) > 1 && symbols[0].Arity() == 1 && symbols[1].Arity() > 1 {
		specs[0].Weights = map[string]int{precedence[0]: 0}
	}
	var orders []order.Order
	for _, spec := range specs {
		orders = append(orders, work.Must(order.New(sig, spec)))
	}
	return orders
}
