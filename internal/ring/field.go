package ring

import (
	"fmt"
	"slices"

	"example.org/ackb/internal/ring/gf"
	"example.org/ackb/internal/ring/ncpoly"
)

// This file proves that an element x which spans a finite field is central.
//
// Let the field have characteristic p, degree d and unit e, and let f be the
// polynomial of x. The maps T_i(y) = y*x - x^(p^i)*y, for i < d, commute, and
// their product takes y to y*f(x) = 0 whenever y = e*y*e. So the product of all
// but T_i gives an element c with c*x = x^(p^i)*c. For i > 0 such a c and x span
// a skew polynomial ring, in which completion soon finds that c is 0. That
// leaves only T_0, and since e is central, x is.

// A field is the ring that x spans, if it is a root of x*f(x) for an
// irreducible f other than x.
type field struct {
	gf.Field
	f gf.Poly
}

// element returns g(x) without a constant term, since the field's unit need not
// be the ring's, if the ring has one at all.
func (k field) element(g gf.Poly) poly {
	whole := k.f.TimesX()
	return fromField(k.Field, k.Mod(k.Mul(g, k.Idempotent(k.f, whole)), whole))
}

func (k field) unit() poly { return k.element(gf.Poly{1}) }

func (k field) size() int64 { return k.Size(k.f.Degree(), 1<<61) }

// conjugate returns x^(p^i).
func (k field) conjugate(i int) poly { return k.element(k.Power(gf.X(), k.Size(i, 1<<61), k.f)) }

func (k field) setting() setting {
	s := torsionSetting(ncpoly.NewInt(k.Prime), fromField(k.Field, k.f.TimesX()))
	s.order = ncpoly.Wreath('y')
	return s
}

func (k field) String() string {
	return fmt.Sprintf("GF(%d) as a root of %v", k.size(), fromField(k.Field, k.f))
}

// twist returns T_i(c).
func (k field) twist(i int, c poly) poly {
	return ncpoly.Add(k.Meter, ncpoly.Mul(k.Meter, c, ncpoly.Word("x")), ncpoly.Mul(k.Meter, k.conjugate(i), c).Neg())
}

// centralField returns the lemma that x is central if it spans the field of f.
// The work is done once for each size of field. Any other generator spans the
// same elements as a root of the first polynomial, which is central.
func (p *prover) centralField(prime gf.Field, f gf.Poly) *lemma {
	k, first := field{prime, f}, field{prime, firstIrreducible(prime, f)}
	title := fmt.Sprintf("an element x that spans %v is central", k)
	if p.memo[title] != nil {
		return p.memo[title]
	}
	if slices.Equal(f, first.f) {
		return p.untwist(title, k)
	}
	known := p.centralField(prime, first.f)
	if known == nil {
		return nil
	}
	return p.lemma(title, splitShare, k.setting(), func(a *attempt) *lemma {
		a.restrict()
		a.use(known, k.element(k.Root(first.f, f)), ncpoly.Word("y"))
		return a.prove(commutes(a.meter, ncpoly.Word("x")))
	})
}

// firstIrreducible returns an irreducible polynomial of the degree of f that
// depends only on that degree.
func firstIrreducible(k gf.Field, f gf.Poly) gf.Poly {
	if f.Degree() == 1 {
		return gf.Poly{k.Prime - 1, 1}
	}
	return k.Irreducible(f.Degree())
}

// untwist proves x central by the argument at the top of this file.
func (p *prover) untwist(title string, k field) *lemma {
	idempotents := p.memo[centralIdempotents]
	if idempotents == nil {
		return nil
	}
	degree := k.f.Degree()
	vanishes := make([]*lemma, degree)
	for i := 1; i < degree; i++ {
		if vanishes[i] = p.twistedVanishes(k, i); vanishes[i] == nil {
			return nil
		}
	}
	return p.lemma(title, splitShare, k.setting(), func(a *attempt) *lemma {
		a.restrict()
		x, y := ncpoly.Word("x"), ncpoly.Word("y")
		a.use(idempotents, k.unit(), y)
		a.complete()
		for i := 1; i < degree; i++ {
			c := a.product(k.unit(), y)
			for j := range degree {
				if j != i {
					c = a.reduce(k.twist(j, c))
				}
			}
			a.use(vanishes[i], x, c)
		}
		return a.prove(commutes(a.meter, x))
	})
}

// twistedVanishes returns the lemma that y = 0 if y = e*y and T_i(y) = 0.
func (p *prover) twistedVanishes(k field, i int) *lemma {
	y := ncpoly.Word("y")
	s := k.setting()
	s.letters = "xy"
	s.hypotheses = append(s.hypotheses, k.twist(i, y), ncpoly.Add(p.meter, ncpoly.Mul(p.meter, k.unit(), y), y.Neg()))
	title := fmt.Sprintf("if x spans %v, no y over that field has yx = x^%dy, but 0", k, k.Size(i, 1<<61))
	return p.lemma(title, splitShare, s, func(a *attempt) *lemma {
		a.complete()
		// The other lemmas follow from these, and say less in so small a ring.
		a.streams = slices.DeleteFunc(a.streams, func(s *stream) bool { return s.lemma.proof != nil })
		a.eager = true
		a.feature(y)
		// The ring is made of matrix rings, and one of these elements has a
		// repeated eigenvalue in each that has two rows.
		for scalar := range k.Elements(k.f.Degree()) {
			a.feature(ncpoly.Add(a.meter, ncpoly.Word("x"), ncpoly.Mul(a.meter, k.element(scalar), y)))
		}
		return a.prove(y)
	})
}
