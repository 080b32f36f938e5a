package acunify

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/ackb/internal/termtest"
	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

var rounds = flag.Int("rounds", 60, "random problems for each theory and property")

// A world is a signature with axioms, and some small ground terms over it.
type world struct {
	*termtest.Algebra
	t        *testing.T
	axioms   theory
	universe []*term.Term
}

// newWorld reads axioms such as "+ 0 idempotent; * 1" and "+ 0 -".
func newWorld(t *testing.T, axioms string, universe ...string) *world {
	w := &world{Algebra: termtest.New(t, "ac + *; comm k"), t: t}
	for clause := range strings.SplitSeq(axioms, ";") {
		words := strings.Fields(clause)
		if len(words) == 0 {
			continue
		}
		a := Axioms{Symbol: w.Lookup(words[0], 2)}
		for _, word := range words[1:] {
			switch word {
			case "idempotent":
				a.Idempotent = true
			case "-":
				a.Inverse = w.Term("-x").Symbol()
			default:
				a.Unit = w.Term(word).Symbol()
			}
		}
		w.axioms = append(w.axioms, a)
	}
	for _, text := range universe {
		w.universe = append(w.universe, w.normal(w.Term(text)))
	}
	return w
}

func (w *world) normal(t *term.Term) *term.Term {
	return w.axioms.normalize(work.From(w.t.Context()), t)
}

func (w *world) solves(sigma term.Substitution, equations []term.Equation) bool {
	return !slices.ContainsFunc(equations, func(e term.Equation) bool {
		return !term.Equal(w.normal(sigma.Apply(e.Left)), w.normal(sigma.Apply(e.Right)))
	})
}

func (w *world) show(equations []term.Equation) string {
	var texts []string
	for _, e := range equations {
		texts = append(texts, w.FormatEquation(e, "="))
	}
	return strings.Join(texts, ", ")
}

func images(sigma term.Substitution, equations []term.Equation) (pairs []term.Equation) {
	for _, e := range equations {
		for _, v := range e.Vars() {
			pair := term.Equation{Left: term.Var(v), Right: sigma.Apply(term.Var(v))}
			if !slices.ContainsFunc(pairs, func(p term.Equation) bool { return p.Left.Index() == v }) {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}

// unifiers checks that they are sound and idempotent. It gives up on problems
// that are too large for a quick test.
func (w *world) unifiers(equations []term.Equation, options Options) (all []term.Substitution, small bool) {
	w.t.Helper()
	options.Axioms = w.axioms
	for sigma, err := range Unify(work.New(w.t.Context(), 300_000), equations, options) {
		if err == stop.Limit || len(all) == 60 {
			return nil, false
		} else if err != nil {
			w.t.Fatalf("%s: %v", w.show(equations), err)
		}
		changes := func(value *term.Term) bool { return value != nil && !term.Equal(sigma.Apply(value), value) }
		if !w.solves(sigma, equations) || slices.ContainsFunc(sigma, changes) {
			w.t.Fatalf("%s: %s is no idempotent unifier", w.show(equations), w.show(images(sigma, equations)))
		}
		all = append(all, sigma)
	}
	return all, true
}

// covers reports whether theta is an instance of one of the unifiers. It trusts
// no matcher, but applies what it returns.
func (w *world) covers(unifiers []term.Substitution, theta term.Substitution, equations []term.Equation) bool {
	specific := images(theta, equations)
	for _, sigma := range unifiers {
		problems := images(sigma, equations)
		for i := range problems {
			problems[i] = term.Equation{Left: problems[i].Right, Right: specific[i].Right}
		}
		for matcher, err := range Match(w.t.Context(), problems, Options{Axioms: w.axioms}) {
			if err != nil {
				w.t.Fatalf("match %s: %v", w.show(problems), err)
			}
			for _, p := range problems {
				if !term.Equal(w.normal(matcher.Apply(p.Left)), w.normal(p.Right)) {
					w.t.Fatalf("match %s: a matcher is wrong", w.show(problems))
				}
			}
			return true
		}
	}
	return false
}

const randomVariables = 3

// eachAssignment visits all maps from the first variables to the universe.
func (w *world) eachAssignment(theta term.Substitution, visit func(term.Substitution)) {
	if len(theta) == randomVariables {
		visit(theta)
		return
	}
	for _, value := range w.universe {
		w.eachAssignment(append(theta, value), visit)
	}
}

// randomSystem returns equations between small sums, mostly by one symbol.
func (w *world) randomSystem(rng *rand.Rand, variables int) []term.Equation {
	group := len(w.axioms) > 0 && w.axioms[0].Inverse != nil
	side := func(f *term.Symbol) *term.Term {
		summands := make([]*term.Term, 1+rng.IntN(2)+rng.IntN(2))
		for i := range summands {
			switch {
			case group && rng.IntN(3) == 0:
				summands[i] = w.universe[rng.IntN(len(w.universe))]
			case group && rng.IntN(3) == 0:
				summands[i] = term.App(w.axioms[0].Inverse, term.Var(rng.IntN(variables)))
			case group || rng.IntN(2) == 0:
				summands[i] = term.Var(rng.IntN(variables))
			default:
				summands[i] = w.Random(rng, 1+rng.IntN(4), variables)
			}
		}
		return term.App(f, summands...)
	}
	equations := make([]term.Equation, 1+rng.IntN(2))
	for i := range equations {
		f := w.Lookup("+", 2)
		if !group && rng.IntN(3) == 0 {
			f = w.Lookup("*", 2)
		}
		equations[i] = term.Equation{Left: side(f), Right: side(f)}
	}
	return equations
}

// plant returns a system that has a solution by construction. Its right side is
// the instance of its left, with variables put back in other places.
func (w *world) plant(rng *rand.Rand) ([]term.Equation, term.Substitution) {
	theta := make(term.Substitution, randomVariables)
	for i := range theta {
		theta[i] = w.universe[rng.IntN(len(w.universe))]
	}
	var abstract func(t *term.Term, top bool) *term.Term
	abstract = func(t *term.Term, top bool) *term.Term {
		known := slices.IndexFunc(theta, func(value *term.Term) bool { return term.Equal(value, t) })
		switch f := t.Symbol(); {
		case !top && known >= 0 && rng.IntN(3) > 0:
			return term.Var(known)
		case !top && rng.IntN(4) == 0:
			theta = append(theta, t)
			return term.Var(len(theta) - 1)
		case f.IsAC():
			var flat []*term.Term
			for _, a := range t.Args() {
				flat = append(flat, slices.Repeat([]*term.Term{a.Term}, a.Count)...)
			}
			rng.Shuffle(len(flat), func(i, j int) { flat[i], flat[j] = flat[j], flat[i] })
			cut := 1 + rng.IntN(len(flat)-1)
			return term.App(f, abstract(term.App(f, flat[:cut]...), false), abstract(term.App(f, flat[cut:]...), false))
		}
		args := slices.Clone(t.Args())
		for i := range args {
			args[i].Term = abstract(args[i].Term, false)
		}
		return t.WithArgs(args)
	}
	equations := make([]term.Equation, 1+rng.IntN(2))
	for i := range equations {
		left := w.Random(rng, 3+rng.IntN(5), randomVariables)
		equations[i] = term.Equation{Left: left, Right: abstract(w.normal(theta.Apply(left)), true)}
	}
	return equations, theta
}

var theories = []struct {
	name, axioms string
	units        []string
}{
	{"AC", "", nil},
	{"ACU", "+ 0", []string{"0"}},
	{"ACI", "+ idempotent", nil},
	{"ACUI", "+ 0 idempotent", []string{"0"}},
	{"ACU with ACU", "+ 0; * 1", []string{"0", "1"}},
	{"ACU with ACI", "+ 0; * idempotent", []string{"0"}},
	{"group", "+ 0 -", []string{"0", "-a", "a + -b"}},
}

func eachTheory(t *testing.T, test func(w *world, rng *rand.Rand, algorithms []Algorithm)) {
	for _, th := range theories {
		t.Run(th.name, func(t *testing.T) {
			w := newWorld(t, th.axioms, append([]string{"a", "b", "g(a)", "a + b", "a + a", "a * b"}, th.units...)...)
			algorithms := []Algorithm{Automatic}
			if th.axioms == "" {
				algorithms = []Algorithm{Automatic, Matrix, Stickel, KapurNarendran}
			}
			test(w, rand.New(rand.NewPCG(1, uint64(*rounds))), algorithms)
		})
	}
}

func TestEverySmallGroundSolutionIsAnInstance(t *testing.T) {
	eachTheory(t, func(w *world, rng *rand.Rand, algorithms []Algorithm) {
		checked := 0
		for round := range *rounds {
			equations := w.randomSystem(rng, randomVariables)
			var solutions []term.Substitution
			w.eachAssignment(nil, func(theta term.Substitution) {
				if w.solves(theta, equations) {
					solutions = append(solutions, slices.Clone(theta))
				}
			})
			for _, algorithm := range algorithms {
				unifiers, small := w.unifiers(equations, Options{Algorithm: algorithm, Minimal: round%2 == 0})
				for _, theta := range solutions {
					if checked++; small && !w.covers(unifiers, theta, equations) {
						w.t.Fatalf("%s, algorithm %d: misses %s", w.show(equations), algorithm, w.show(images(theta, equations)))
					}
				}
			}
		}
		if checked < *rounds {
			w.t.Errorf("only %d solutions were checked", checked)
		}
	})
}

func TestPlantedSolutionIsAnInstance(t *testing.T) {
	eachTheory(t, func(w *world, rng *rand.Rand, algorithms []Algorithm) {
		if len(w.axioms) > 0 && w.axioms[0].Inverse != nil {
			w.t.Skip("a group is not covered with other symbols")
		}
		for range *rounds {
			equations, theta := w.plant(rng)
			for _, algorithm := range algorithms {
				if unifiers, small := w.unifiers(equations, Options{Algorithm: algorithm}); small && !w.covers(unifiers, theta, equations) {
					w.t.Fatalf("%s, algorithm %d: misses %s", w.show(equations), algorithm, w.show(images(theta, equations)))
				}
			}
		}
	})
}

func TestMinimalSetsAreEquivalentAndMinimal(t *testing.T) {
	eachTheory(t, func(w *world, rng *rand.Rand, algorithms []Algorithm) {
		for range *rounds {
			equations := w.randomSystem(rng, 6)
			for _, algorithm := range algorithms {
				all, small := w.unifiers(equations, Options{Algorithm: algorithms[0]})
				minimal, smallToo := w.unifiers(equations, Options{Algorithm: algorithm, Minimal: true})
				if !small || !smallToo || len(all) > 25 {
					continue
				}
				for _, sigma := range all {
					if !w.covers(minimal, sigma, equations) {
						w.t.Fatalf("%s, algorithm %d: misses %s", w.show(equations), algorithm, w.show(images(sigma, equations)))
					}
				}
				for i, sigma := range minimal {
					if !w.covers(all, sigma, equations) || w.covers(slices.Delete(slices.Clone(minimal), i, i+1), sigma, equations) {
						w.t.Fatalf("%s, algorithm %d: %s is new or redundant", w.show(equations), algorithm, w.show(images(sigma, equations)))
					}
				}
			}
		}
	})
}

func TestEachSmallMatcherIsFoundOnce(t *testing.T) {
	eachTheory(t, func(w *world, rng *rand.Rand, _ []Algorithm) {
		if len(w.axioms) > 0 && w.axioms[0].Inverse != nil {
			w.t.Skip("matchers in a group have parameters; the other tests use them")
		}
		for range *rounds / 2 {
			pattern := w.Random(rng, 3+rng.IntN(4), randomVariables)
			instance := make(term.Substitution, randomVariables)
			for i := range instance {
				instance[i] = w.universe[rng.IntN(len(w.universe))]
			}
			problem := []term.Equation{{Left: pattern, Right: instance.Apply(pattern)}}
			found := map[string]bool{}
			for matcher, err := range Match(w.t.Context(), problem, Options{Axioms: w.axioms, Algorithm: KapurNarendran}) {
				text := w.show(images(matcher, problem))
				if err != nil || found[text] || !w.solves(matcher, problem) {
					w.t.Fatalf("match %s: %s is wrong or repeated (%v)", w.show(problem), text, err)
				}
				found[text] = true
			}
			w.eachAssignment(nil, func(theta term.Substitution) {
				if w.solves(theta, problem) && !found[w.show(images(theta, problem))] {
					w.t.Fatalf("match %s: misses %s", w.show(problem), w.show(images(theta, problem)))
				}
			})
		}
	})
}
