package order

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/ackb/internal/termtest"
	"example.org/ackb/term"
)

func smallAlgebra(t *testing.T) *termtest.Algebra {
	a := termtest.New(t, "ac + *; comm k")
	a.Term("k(f(a), g(h(b), x * y)) + b")
	return a
}

func randomSpec(rng *rand.Rand, kind string) Spec {
	spec := precedence(kind, "+ * k f g h a b")
	names := spec.Precedence
	rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	choose := func(options ...string) string { return options[rng.IntN(len(options))] }
	spec.Status = texts{"g": choose(Left, Right, Multiset)}
	switch kind {
	case KBO:
		spec.Weights = map[string]int{"+": rng.IntN(2), "*": rng.IntN(2), "k": rng.IntN(2), "g": rng.IntN(2), "a": 1 + rng.IntN(2)}
		if names[0] == "f" || names[0] == "h" {
			spec.Weights[names[0]] = 0
		}
	case Poly:
		spec.Interpretations = texts{
			"+": choose("x1 + x2", "x1 + x2 + 1"), "*": choose("x1*x2", "2*x1*x2 + x1 + x2"),
			"f": choose("x1", "2*x1", "x1^2"), "g": choose("x1 + 2*x2", "x1*x2"), "a": choose("1", "2"),
		}
	}
	return spec
}

// nearby returns terms that share most of their parts, so that comparisons
// reach the cases that break ties.
func nearby(a *termtest.Algebra, rng *rand.Rand, vars int) []*term.Term {
	parts := make([]*term.Term, 3)
	for i := range parts {
		parts[i] = a.Random(rng, 1+rng.IntN(3), vars)
	}
	terms := make([]*term.Term, 7)
	for i := range terms {
		terms[i] = term.Substitution(parts).Apply(a.Random(rng, 1+rng.IntN(3), 3))
		for range rng.IntN(3) {
			terms[i] = term.App(a.Lookup("+", 2), terms[i], term.Substitution(parts).Apply(a.Random(rng, 1+rng.IntN(2), 3)))
		}
	}
	return terms
}

func TestLaws(t *testing.T) {
	a, rng := smallAlgebra(t), rand.New(rand.NewPCG(1, 1))
	contexts := []*term.Term{a.Term("x + y"), a.Term("x * y"), a.Term("x + x"), a.Term("k(x, y)"), a.Term("g(y, x)"), a.Term("f(x) + y")}
	for round := range 600 {
		spec := randomSpec(rng, []string{RPO, KBO, RPO, KBO, Poly}[round%5])
		greater := build(t, a.Signature, spec)
		terms := nearby(a, rng, round%3)
		for _, s := range terms {
			require := func(holds bool, law string, u *term.Term) {
				if !holds {
					t.Fatalf("%v is not %s: %s and %s", spec, law, a.Format(s), a.Format(u))
				}
			}
			require(!greater(s, s), "irreflexive", s)
			for _, arg := range s.Args() {
				require(greater(s, arg.Term), "above subterms", arg.Term)
			}
			for _, u := range terms {
				if !greater(s, u) {
					require(!total(spec) || !s.Ground() || !u.Ground() || term.Equal(s, u) || greater(u, s), "total", u)
					continue
				}
				for _, v := range terms {
					require(!greater(u, v) || greater(s, v), "transitive", v)
				}
				sigma := term.Substitution{terms[rng.IntN(len(terms))], a.Random(rng, 1+rng.IntN(3), 2)}
				if spec.Kind == Poly {
					sigma[0] = a.Random(rng, 3, 2) // large polynomials are slow
				}
				require(greater(sigma.Apply(s), sigma.Apply(u)), "closed under substitution", u)
				around := contexts[rng.IntN(len(contexts))]
				require(greater(term.Substitution{s, sigma[1]}.Apply(around), term.Substitution{u, sigma[1]}.Apply(around)), "closed under contexts", u)
			}
		}
	}
}

// rubio is AC-RPO word for word, without shortcuts.
type rubio struct{ *symbolTable }

func arguments(t *term.Term, keep func(*term.Term) bool) (list []*term.Term) {
	for _, a := range t.Args() {
		if keep == nil || keep(a.Term) {
			list = append(list, slices.Repeat([]*term.Term{a.Term}, a.Count)...)
		}
	}
	return list
}

func (r rubio) multiset(left, right []*term.Term) (weakly, strictly bool) {
	left = slices.Clone(left)
	var unmatched []*term.Term
	for _, t := range right {
		if i := slices.IndexFunc(left, func(s *term.Term) bool { return term.Equal(s, t) }); i >= 0 {
			left = slices.Delete(left, i, i+1)
		} else {
			unmatched = append(unmatched, t)
		}
	}
	for _, t := range unmatched {
		if !slices.ContainsFunc(left, func(s *term.Term) bool { return r.greater(s, t) }) {
			return false, false
		}
	}
	return true, len(left) > 0
}

func (r rubio) embeddings(t *term.Term) (list []*term.Term) {
	args := arguments(t, nil)
	for i, small := range args {
		if !small.IsVar() && r.above(t.Symbol(), small.Symbol()) {
			for _, inner := range small.Args() {
				list = append(list, term.App(t.Symbol(), slices.Replace(slices.Clone(args), i, i+1, inner.Term)...))
			}
		}
	}
	return list
}

func (r rubio) greater(s, t *term.Term) bool {
	f, left, right := s.Symbol(), arguments(s, nil), arguments(t, nil)
	reaches := func(u *term.Term) bool { return term.Equal(u, t) || r.greater(u, t) }
	escapes := func(u *term.Term) bool { return !r.greater(s, u) }
	switch {
	case slices.ContainsFunc(left, reaches):
		return true
	case s.IsVar() || t.IsVar():
		return false
	case f != t.Symbol():
		return r.above(f, t.Symbol()) && !slices.ContainsFunc(right, escapes)
	case r.status(f) != asMultiset:
		if r.status(f) == fromRight {
			slices.Reverse(left)
			slices.Reverse(right)
		}
		for i := range left {
			if !term.Equal(left[i], right[i]) {
				return r.greater(left[i], right[i]) && !slices.ContainsFunc(right, escapes)
			}
		}
		return false
	}
	_, allDecrease := r.multiset(left, right)
	if !f.IsAC() {
		return allDecrease
	}
	big := func(u *term.Term) bool { return !u.IsVar() && r.above(u.Symbol(), f) }
	notSmall := func(u *term.Term) bool { return u.IsVar() || big(u) }
	notSmallHold, _ := r.multiset(arguments(s, notSmall), arguments(t, notSmall))
	_, bigDecrease := r.multiset(arguments(s, big), arguments(t, big))
	variablesHold, _ := r.multiset(arguments(s, (*term.Term).IsVar), arguments(t, (*term.Term).IsVar))
	counts := variablesHold && (len(left) > len(right) || len(left) == len(right) && allDecrease)
	return slices.ContainsFunc(r.embeddings(s), reaches) ||
		notSmallHold && (bigDecrease || counts) && !slices.ContainsFunc(r.embeddings(t), escapes)
}

func TestPathOrderAgainstItsDefinition(t *testing.T) {
	a, rng := smallAlgebra(t), rand.New(rand.NewPCG(2, 2))
	for round := range 300 {
		spec := randomSpec(rng, RPO)
		o, _ := New(a.Signature, spec)
		greater, naive := build(t, a.Signature, spec), rubio{o.(metered).comparer.(pathOrder).symbolTable}
		terms := slices.DeleteFunc(nearby(a, rng, round%3), func(u *term.Term) bool { return u.Size() > 9 })
		for _, s := range terms {
			for _, u := range terms {
				if got := greater(s, u); got != naive.greater(s, u) {
					t.Fatalf("%v: %s > %s is %v", spec, a.Format(s), a.Format(u), got)
				}
			}
		}
	}
}

// total reports whether the order must compare any two different ground terms.
func total(s Spec) bool {
	return (s.Kind != Poly || len(s.Precedence) > 0) && !slices.Contains(slices.Collect(maps.Values(s.Status)), Multiset)
}
