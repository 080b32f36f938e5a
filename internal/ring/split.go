package ring

import (
	"fmt"
	"slices"
	"strings"

	"example.org/ackb/internal/ring/gf"
	"example.org/ackb/internal/ring/ncpoly"
	"example.org/ackb/internal/work"
)

// This file proves an element central by splitting the finite commutative ring
// that it spans: first by characteristic, then by idempotents into fields. The
// element is the sum of its parts, so it is enough that each part is central.
// The splitting needs no rule of its own: a part is just a polynomial in the
// element, at which a lemma with hypotheses is instantiated.

// splitShare is the multiple of a round's budget that a stage of the splitting
// gets. It can be generous because the first failure ends the whole.
const splitShare = 8

// An element is a polynomial in variables that may span a finite ring.
type element struct {
	value poly
	// If value is more than a variable, identity says that it is a root of
	// relation, which is in x.
	identity *lemma
	relation poly
}

// elements returns x, and each t for which an identity is a polynomial in t,
// such as xy for (xy)^3 = xy.
func (p *prover) elements() []element {
	elements := []element{{value: ncpoly.Word("x")}}
	for _, l := range p.identities {
		lowest := len(l.conclusion[len(l.conclusion)-1].Word)
		t := slices.DeleteFunc(slices.Clone(l.conclusion), func(t ncpoly.Term) bool { return len(t.Word) > lowest }).Positive()
		if lowest < 2 || !t[0].Coefficient.IsUnit() || variablesOf(t) != l.variables {
			continue
		}
		within(p.meter, maxExpansion, func(m *work.Meter) {
			if relation := inPowersOf(m, l.conclusion, t); relation.Degree() > 1 {
				elements = append(elements, element{t, l, relation})
			}
		})
	}
	return elements
}

// inPowersOf returns the polynomial in x that gives p at the homogeneous and
// monic t, or nil.
func inPowersOf(m *work.Meter, p, t poly) (relation poly) {
	for len(p) > 0 {
		exponent := len(p[0].Word) / len(t[0].Word)
		if p[0].Word != strings.Repeat(t[0].Word, exponent) {
			return nil
		}
		power := poly{{Coefficient: p[0].Coefficient, Word: strings.Repeat("x", exponent)}}
		relation = append(relation, power...)
		p = ncpoly.Add(m, p, ncpoly.Substitute(m, power, "x", []poly{t}).Neg())
	}
	return relation
}

// splitElement returns the lemma that e is central, or nil.
func (p *prover) splitElement(e element) *lemma {
	torsion := p.characteristic(e.value)
	if !p.learn(torsion) {
		return nil
	}
	characteristic := torsion.conclusion[0].Coefficient
	whole := p.splitCharacteristic(characteristic, e.relation)
	if whole == nil {
		return nil
	}
	title := e.value.String() + " is central"
	if e.identity == nil {
		title = commutative
	}
	return p.lemma(title, splitShare, setting{}, func(a *attempt) *lemma {
		f := whole.at(a.meter, []poly{e.value, newVariable(e.value)})
		for _, l := range []*lemma{torsion, e.identity}[:len(whole.hypotheses)] {
			premise := l.at(a.meter, generators(l.variables))
			f.premises = append(f.premises, sumOf(times(-1, premise)))
		}
		return a.conclude(f)
	})
}

// characteristic returns a lemma that says m * t = 0 for a square-free m, or nil.
func (p *prover) characteristic(t poly) *lemma {
	title := "the additive order of " + t.String()
	return p.lemma(title, 1, setting{letters: variablesOf(t)}, func(a *attempt) *lemma {
		for _, l := range p.identities {
			for k := range int64(16) {
				values := slices.Repeat(generators(variablesOf(t)), len(l.variables))[:len(l.variables)]
				if len(values) > 0 {
					values[0] = values[0].Scale(ncpoly.NewInt(k + 1))
				}
				a.use(l, values...)
			}
		}
		a.drain(1000)
		var proof *fact
		if !a.search(func() bool {
			order := ncpoly.NewInt(1)
			if monic, torsion := a.index.find(t[0].Word); monic.rule == nil && torsion.rule != nil {
				order = torsion.rule.lead().Coefficient.Abs()
			}
			if _, ok := primesOf(order); ok {
				proof = a.entails(t.Scale(order))
			}
			return proof != nil
		}) {
			return nil
		}
		return a.conclude(proof)
	})
}

// primesOf factors n, if it is a product of distinct small primes.
func primesOf(n integer) (primes []int64, ok bool) {
	const maxPrime = 1 << 14
	for prime := int64(2); !n.IsUnit(); prime++ {
		if prime > maxPrime {
			return nil, false
		}
		if quotient, remainder := n.DivRound(ncpoly.NewInt(prime)); remainder.IsZero() {
			if ncpoly.NewInt(prime).Divides(quotient) {
				return nil, false
			}
			primes, n = append(primes, prime), quotient
		}
	}
	return primes, true
}

// torsionSetting is the setting in which n * x = 0, and x is a root of the
// relation if there is one.
func torsionSetting(n integer, relation poly) setting {
	s := setting{letters: "x", hypotheses: []poly{ncpoly.Word("x").Scale(n)}}
	if len(relation) > 0 {
		s.hypotheses = append(s.hypotheses, relation)
	}
	return s
}

func suchThat(relation poly) string {
	if len(relation) == 0 {
		return ""
	}
	return " with " + relation.String() + " = 0"
}

// splitCharacteristic proves x central from n * x = 0, prime by prime.
func (p *prover) splitCharacteristic(n integer, relation poly) *lemma {
	primes, _ := primesOf(n)
	var lemmas []*lemma
	var parts []poly
	for _, prime := range primes {
		l := p.splitPrime(prime, relation)
		if l == nil {
			return nil
		}
		// This multiple of x is x modulo the prime, and 0 modulo the others.
		cofactor, _ := n.DivRound(ncpoly.NewInt(prime))
		_, inverse, _ := ncpoly.GCD(cofactor, ncpoly.NewInt(prime))
		lemmas, parts = append(lemmas, l), append(parts, ncpoly.Word("x").Scale(cofactor.Mul(inverse)))
	}
	if len(lemmas) == 1 {
		return lemmas[0]
	}
	title := fmt.Sprintf("an element x of characteristic %v%s is central, as the sum of its parts of prime characteristic", n, suchThat(relation))
	return p.lemma(title, splitShare, torsionSetting(n, relation), func(a *attempt) *lemma {
		a.restrict()
		return a.sumOfCentral(lemmas, parts)
	})
}

// sumOfCentral proves x central from lemmas that say so of its parts.
func (a *attempt) sumOfCentral(lemmas []*lemma, parts []poly) *lemma {
	var multiples []multiple
	for i, l := range lemmas {
		f, ok := a.instance(l, parts[i], ncpoly.Word("y"))
		if !ok {
			return nil
		}
		multiples = append(multiples, times(1, f))
	}
	a.add(a.combine(multiples...))
	return a.prove(commutes(a.meter, ncpoly.Word("x")))
}

// splitPrime proves x central from prime * x = 0. It derives a monic polynomial
// of which x is a root, and has one part of x for each irreducible factor.
func (p *prover) splitPrime(prime int64, relation poly) *lemma {
	k := gf.Field{Prime: prime, Meter: p.meter}
	s := torsionSetting(ncpoly.NewInt(prime), relation)
	title := fmt.Sprintf("element x of characteristic %d%s", prime, suchThat(relation))
	// A field in which an identity of degree n says something has at most n
	// elements. The bound is looser for fields that only fail in two variables.
	limit := int64(256)
	for _, l := range p.identities {
		limit = max(limit, int64(l.conclusion.Degree()))
	}
	if len(relation) > 0 {
		limit = 1 << 13
	}
	spanned := p.lemma("the polynomial of an "+title, splitShare, s, func(a *attempt) *lemma {
		return a.minimalPolynomial(gf.Field{Prime: prime, Meter: a.meter}, p.identities, limit)
	})
	if spanned == nil {
		return nil
	}
	minimal := toField(k, spanned.conclusion)
	factors, _ := k.Factor(minimal, limit)
	// The polynomial is often far shorter than the identities. With a relation
	// among its hypotheses, though, it says nothing of other elements.
	fields := fieldProver{p, k, []*lemma{spanned}}
	if len(relation) > 0 {
		fields.sources = p.identities
	}
	var lemmas []*lemma
	var parts []poly
	for _, f := range factors {
		if slices.Equal(f, gf.X()) {
			continue
		}
		l := fields.central(f)
		if l == nil {
			return nil
		}
		lemmas = append(lemmas, l)
		parts = append(parts, fromField(k, k.Mod(k.Idempotent(f, minimal).TimesX(), minimal)))
	}
	// This stage is sure to end, so it need not be cut short and begun again.
	title = "an " + title + " is central"
	if len(parts) > 1 {
		title += fmt.Sprintf(", as the sum of its parts in %d fields", len(parts))
	}
	return p.lemma(title, lastBudget/p.budget, s, func(a *attempt) *lemma {
		a.restrict()
		a.use(spanned, ncpoly.Word("x"))
		a.complete()
		return a.sumOfCentral(lemmas, parts)
	})
}
