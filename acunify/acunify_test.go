package acunify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

var sumAlgorithms = []struct {
	name      string
	algorithm Algorithm
}{{"matrix", Matrix}, {"stickel", Stickel}, {"kapur-narendran", KapurNarendran}}

// The benchmark of Lincoln and Christian (1989), table 8: each left side against
// each right side, with the number of unifiers.
var (
	tableRight = []string{"ucde", "uccd", "uccc", "uvcd", "uvcc", "uvwc", "uvwt"}
	tableLeft  = []struct {
		side   string
		counts []uint64
	}{
		{"xab", []uint64{2, 2, 2, 12, 12, 30, 56}},
		{"xaa", []uint64{2, 2, 2, 8, 8, 18, 32}},
		{"xya", []uint64{28, 20, 12, 88, 64, 204, 416}},
		{"xyz", []uint64{120, 75, 37, 336, 216, 870, 2161}},
	}
)

// words reads two words of letters as an equation between sums.
func words(a *termtest.Algebra, left, right string) []term.Equation {
	sum := func(word string) string {
		return strings.ReplaceAll(strings.Join(strings.Split(word, ""), " + "), "t", "u1")
	}
	return a.Equations(sum(left) + " = " + sum(right))
}

func count(t *testing.T, equations []term.Equation, options Options) uint64 {
	t.Helper()
	n, err := Count(t.Context(), equations, options)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestLincolnChristianTable(t *testing.T) {
	a := termtest.New(t, "ac +")
	for _, left := range tableLeft {
		for i, right := range tableRight {
			for _, method := range sumAlgorithms {
				if got := count(t, words(a, left.side, right), Options{Algorithm: method.algorithm}); got != left.counts[i] {
					t.Errorf("%s = %s by %s: %d unifiers, want %d", left.side, right, method.name, got, left.counts[i])
				}
			}
		}
	}
}

func TestMinimalCounts(t *testing.T) {
	for _, test := range []struct {
		axioms, system string
		want           uint64
	}{
		{"", "x + x + y + z = u + u + v", 69},
		{"", "x + x + y + a = b + b + v", 4},
		{"", "x + x = y + y", 1},
		{"", "x + y = a + a", 1},
		{"", "g(x) + g(x) + y = g(a) + g(a) + g(b)", 1},
		{"", "(x + a) * (y + a) * (z + a) = (w + w + w) * z * z", 2},
		{"", "g(x, y) = g(y + a, x * c)", 0},
		{"", "x + y = u + v; x + z = u + w", 11},
		{"", "x + g(y) = u + v; y + g(x) = u + v", 4},
		{"", "k(x, y) = k(a, b)", 2},
		{"", "k(x, y) = k(y, x)", 1},
		{"+ 0", "x + x + y = z + z + z", 1},
		{"+ 0", "x + x + y = a + z + z + z", 2},
		{"+ 0", "x = x + y", 1},
		{"+ 0", "x = g(x + y)", 0},
		{"+ 0; * 1", "x = y + z; y = x * w", 2},
		{"+ idempotent", "x + y = a + b", 7},
		{"+ idempotent", "x + y = a", 1},
		{"+ 0 idempotent", "x + y = a + b", 9},
		{"+ 0 idempotent", "x + x + y = z + z + z", 1},
		{"+ 0 -", "x + x + y = a + z + z + z", 1},
		{"+ 0 -", "x + x = a", 0},
		{"+ 0 -", "h(x + y, x + -y) = h(g(a), -g(a))", 1},
		{"+ 0 -", "x + y = a; x + -y = 0", 0},
		{"+ 0 -", "g(x) = g(-(a + -b))", 1},
	} {
		w := newWorld(t, test.axioms)
		equations := w.Equations(strings.Split(test.system, ";")...)
		algorithms := []Algorithm{Automatic}
		if test.axioms == "" {
			algorithms = append(algorithms, Matrix, Stickel, KapurNarendran)
		}
		for _, algorithm := range algorithms {
			if got := count(t, equations, Options{Algorithm: algorithm, Axioms: w.axioms, Minimal: true}); got != test.want {
				t.Errorf("%s modulo %q by algorithm %d: %d unifiers, want %d", test.system, test.axioms, algorithm, got, test.want)
			}
		}
	}
}

func TestNormalForms(t *testing.T) {
	for _, test := range [][3]string{
		{"+ 0", "g(0 + 0) + (a * (b * c + 0))", "g(0) + a * b * c"},
		{"+ idempotent", "g(a + a) + g(a) + x + x", "g(a) + x"},
		{"+ 0 idempotent; * 1", "(a + b) * 1 + a + 0", "a + b"},
		{"+ 0 -", "-(a + a + -b) + a + --x + -0", "x + b + -a"},
		{"+ 0 -", "g(x + -x)", "g(0)"},
	} {
		w := newWorld(t, test[0])
		if got := w.normal(w.Term(test[1])); !term.Equal(got, w.Term(test[2])) {
			t.Errorf("%s modulo %q is %s, want %s", test[1], test[0], w.Format(got), test[2])
		}
	}
}

// domenjoud counts the unifiers of alpha x1 + ... + alpha xp = beta y1 + ... +
// beta yq, for coprime alpha and beta, without
// solving anything. A minimal solution spreads beta over the x and alpha over
// the y. Inclusion and exclusion count the sets of them that leave no variable empty.
func domenjoud(alpha, p, beta, q int64) uint64 {
	choose := func(n, k int64) *big.Int { return new(big.Int).Binomial(n, k) }
	total := new(big.Int)
	for i := range p + 1 {
		for j := range q + 1 {
			solutions := new(big.Int).Mul(choose(i+beta-1, beta), choose(j+alpha-1, alpha))
			sets := new(big.Int).Mul(choose(p, i), choose(q, j))
			sets.Lsh(sets, uint(solutions.Int64()))
			if (p-i+q-j)%2 == 1 {
				sets.Neg(sets)
			}
			total.Add(total, sets)
		}
	}
	return total.Uint64()
}

func uniformSum(f *term.Symbol, multiplicity, first, variables int64) *term.Term {
	var args []term.Arg
	for v := range variables {
		args = append(args, term.Arg{Term: term.Var(int(first + v)), Count: int(multiplicity)})
	}
	return term.Sum(f, args)
}

func TestDomenjoudFamily(t *testing.T) {
	plus := termtest.New(t, "ac +").Lookup("+", 2)
	for _, c := range [][4]int64{{2, 1, 1, 2}, {3, 1, 1, 3}, {2, 1, 1, 4}, {4, 1, 1, 3}, {2, 2, 1, 3}, {3, 1, 2, 3}, {2, 2, 3, 2}, {1, 3, 1, 4}} {
		equations := []term.Equation{{Left: uniformSum(plus, c[0], 0, c[1]), Right: uniformSum(plus, c[2], c[1], c[3])}}
		want := domenjoud(c[0], c[1], c[2], c[3])
		for _, method := range sumAlgorithms {
			if got := count(t, equations, Options{Algorithm: method.algorithm}); got != want {
				t.Errorf("%v by %s: %d unifiers, want %d", c, method.name, got, want)
			}
		}
	}
	if got := count(t, words(termtest.New(t, "ac +"), "xxx", "yzuv"), Options{}); got != domenjoud(3, 1, 1, 4) {
		t.Errorf("xxx = yzuv: %d unifiers", got)
	}
}

func TestPathsAreCounted(t *testing.T) {
	a := termtest.New(t, "ac + *; comm k")
	var stats Stats
	for _, text := range []string{"f(x) = f(a)", "f(x) = g(x)", "x + y = a + z", "x + x = y + z", "k(x, y) = k(a, b)", "f(x) + a = f(y) + b"} {
		count(t, a.Equations(text), Options{Stats: &stats})
	}
	// The repetition appears only under the binding.
	count(t, a.Equations("x = y", "x + y = u + v"), Options{Stats: &stats})
	count(t, a.Equations("x + y = u + v", "x + z = u + w"), Options{Stats: &stats})
	if want := (Stats{Syntactic: 2, Commutative: 1, Matrix: 2, Diophantine: 2, Leaves: 1}); stats != want {
		t.Errorf("got %+v, want %+v", stats, want)
	}
}

func TestNewVariablesStartAtFirstFresh(t *testing.T) {
	w := newWorld(t, "")
	for _, method := range sumAlgorithms {
		unifiers, _ := w.unifiers(w.Equations("x + y = z + u"), Options{Algorithm: method.algorithm, FirstFresh: 40})
		highest := 0
		for _, sigma := range unifiers {
			for _, v := range sigma.Apply(w.Term("x + y")).Vars() {
				if highest = max(highest, v); v >= 4 && v < 40 {
					t.Errorf("%s uses variable %d", method.name, v)
				}
			}
		}
		if highest != 43 {
			t.Errorf("%s: the highest variable is %d, want 43", method.name, highest)
		}
	}
}

func TestOrderDoesNotDependOnJobs(t *testing.T) {
	w := newWorld(t, "")
	for _, text := range []string{
		"x + y + z = u + v + w + u1 + a", "x + x + x = y + z + u + a", "k(x + y + a, z + b) = k(u + v + g(x), w + u1 + u2)",
		"p(x + y, x + z) = p(u + v, u + w)", "f(x) = f(a)", "a = b",
	} {
		equations := w.Equations(text)
		run := func(jobs int) (hashes []uint32, stats Stats) {
			for sigma, err := range Unify(t.Context(), equations, Options{Jobs: jobs, Stats: &stats}) {
				hashes = append(hashes, work.Must(sigma, err).Apply(w.Term("h(x, y, z, u, v, w)")).Hash())
			}
			return hashes, stats
		}
		want, wantStats := run(1)
		if got, stats := run(3); !slices.Equal(got, want) || stats != wantStats {
			t.Errorf("%s: three jobs give %d unifiers and %+v, one gives %d and %+v", text, len(got), stats, len(want), wantStats)
		}
		if got := count(t, equations, Options{Jobs: 3}); got != uint64(len(want)) {
			t.Errorf("%s: three jobs count %d, want %d", text, got, len(want))
		}
	}
}

const billions = "x1 + x2 + x3 + x4 + x5 + x6 = y1 + y2 + y3 + y4 + y5 + y6"

func TestFirstUnifierComesAtOnceAndAStopIsReported(t *testing.T) {
	for _, axioms := range []string{"", "+ idempotent"} {
		w := newWorld(t, axioms)
		for _, algorithm := range []Algorithm{Automatic, KapurNarendran} {
			found, last := 0, error(nil)
			for _, last = range Unify(work.New(t.Context(), 20_000), w.Equations(billions), Options{Algorithm: algorithm, Axioms: w.axioms}) {
				found++
			}
			if found < 2 || last != stop.Limit {
				t.Errorf("%q, algorithm %d: %d pairs, the last with %v", axioms, algorithm, found, last)
			}
		}
	}
}

func TestCancellingStopsTheWorkers(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	equations := termtest.New(t, "ac +").Equations(billions)
	for range Unify(ctx, equations, Options{Jobs: 3}) {
		break
	}
	var last error
	for _, last = range Unify(ctx, equations, Options{Jobs: 3}) {
		cancel()
	}
	if _, err := Count(ctx, equations, Options{Jobs: 3}); last != stop.Interrupted || err != stop.Interrupted {
		t.Errorf("ended with %v and %v", last, err)
	}
}

func TestCountingDoesNotAllocateForEachUnifier(t *testing.T) {
	equations := words(termtest.New(t, "ac +"), "xyzw", "uvt")
	if n := testing.AllocsPerRun(1, func() { count(t, equations, Options{}) }); n > 100 {
		t.Errorf("%v allocations for 2161 unifiers", n)
	}
}

func TestWhatIsNotCoveredIsRefusedByName(t *testing.T) {
	for _, test := range []struct {
		axioms, equation string
		algorithm        Algorithm
		want             string
	}{
		{"+ 0 -", "x + g(y) = a", Automatic, "abelian group symbol + together with the symbol g"},
		{"+ 0 -", "x + y = x * y", Automatic, "together with the symbol *"},
		{"+ 0 -", "x + y = a", KapurNarendran, "abelian group symbol +"},
		{"+ 0", "x + y = a", Matrix, "ACU symbol +"},
		{"* idempotent", "x * y = a", Stickel, "ACI symbol *"},
		{"+ 0; * 0", "x + y = a", Automatic, "0 belongs to two theories"},
	} {
		w := newWorld(t, test.axioms)
		var errs []error
		for _, err := range Unify(t.Context(), w.Equations(test.equation), Options{Axioms: w.axioms, Algorithm: test.algorithm}) {
			errs = append(errs, err)
		}
		if len(errs) != 1 || !errors.Is(errs[0], errors.ErrUnsupported) || !strings.Contains(errs[0].Error(), test.want) {
			t.Errorf("%s modulo %q: got %v, want a refusal with %q", test.equation, test.axioms, errs, test.want)
		}
	}
}

func benchmark(b *testing.B, equations []term.Equation, options Options) {
	b.ReportAllocs()
	m, unifiers := work.From(b.Context()), 0
	for b.Loop() {
		unifiers = 0
		for _, err := range Unify(m, equations, options) {
			work.Check(err)
			unifiers++
		}
	}
	b.ReportMetric(float64(unifiers), "unifiers")
}

func BenchmarkTable(b *testing.B) {
	a := termtest.New(b, "ac +")
	for _, left := range tableLeft {
		for _, right := range tableRight {
			for _, method := range sumAlgorithms {
				b.Run(fmt.Sprintf("%s=%s/%s", left.side, right, method.name), func(b *testing.B) {
					benchmark(b, words(a, left.side, right), Options{Algorithm: method.algorithm})
				})
			}
		}
	}
}

func BenchmarkCount(b *testing.B) {
	equations := termtest.New(b, "ac +").Equations("x1 + x2 + x3 + x4 + x5 = y1 + y2 + y3 + y4 + y5")
	for _, jobs := range []int{1, 2} {
		b.Run(fmt.Sprintf("jobs=%d", jobs), func(b *testing.B) {
			for b.Loop() {
				work.Must(Count(b.Context(), equations, Options{Jobs: jobs}))
			}
		})
	}
}

func BenchmarkUnify(b *testing.B) {
	a := termtest.New(b, "ac + *")
	for _, test := range [][2]string{
		{"clash", "m(i(x), x) = m(m(u, v), w)"},
		{"syntactic", "m(m(x, y), z) = m(u, m(i(u), v))"},
		{"small", "x + -x + y = u + 0"},
		{"nested", "x * (y + z) * w = u * -v * u1"},
		{"repeated", "x + x + y + z = u + u + v"},
		{"four", "x + y + z + w = u + v + u1 + u2"},
	} {
		b.Run(test[0], func(b *testing.B) { benchmark(b, a.Equations(test[1]), Options{}) })
	}
}
