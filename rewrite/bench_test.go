package rewrite_test

import (
	"math/rand/v2"
	"testing"

	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/rewrite"
	"example.org/ackb/term"
)

// BenchmarkNormalize has the loads of completion: many small terms, each new.
func BenchmarkNormalize(b *testing.B) {
	for _, load := range []struct {
		name, theories, symbols, rules string
		random, ruleSize, size, vars   int
	}{
		{"ring", "ac + *", "a + b", ring, 0, 0, 20, 3},
		{"group", "", "a", "m(e, x) -> x; m(x, e) -> x; i(e) -> e; i(i(x)) -> x; m(i(x), x) -> e; m(x, i(x)) -> e;" +
			"m(m(x, y), z) -> m(x, m(y, z)); i(m(x, y)) -> m(i(y), i(x)); m(x, m(i(x), y)) -> y; m(i(x), m(x, y)) -> y", 0, 0, 25, 3},
		{"words", "", "f(g(h(x)))", "f(f(f(x))) -> x", 2000, 9, 30, 1},
		{"monomials", "ac *", "a * b * c * d * e * f * g * h", "a * a * a * a * a * a -> a", 2000, 21, 41, 0},
	} {
		b.Run(load.name, func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 1))
			a := termtest.New(b, load.theories)
			a.Term(load.symbols)
			s := system(a, load.rules)
			for range load.random {
				rule := term.Equation{Left: a.Random(rng, load.ruleSize, load.vars), Right: a.Random(rng, load.ruleSize-4, load.vars)}
				if rule.Left.Size() > rule.Right.Size() {
					s.Add(rule)
				}
			}
			terms := make([]*term.Term, 1000)
			for i := range terms {
				terms[i] = a.Random(rng, load.size, load.vars)
			}
			benchmarkTerms(b, s.Normalizer(), terms)
		})
	}
}

func benchmarkTerms(b *testing.B, n *rewrite.Normalizer, terms []*term.Term) {
	meter := work.From(b.Context())
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		n.Reset()
		work.Must(n.Normalize(meter, terms[i%len(terms)]))
	}
	b.ReportMetric(float64(meter.Used())/float64(b.N), "work/op")
}
