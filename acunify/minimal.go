package acunify

import (
	"slices"

	"example.org/ackb/acmatch"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// A candidate is a unifier with what is needed to compare it to others.
type candidate struct {
	sigma   term.Substitution
	images  []*term.Term     // of the problem's variables
	pattern *acmatch.Pattern // of the images, once it is needed
	symbols []uint64         // for each image, a Bloom filter of the symbols that no axiom removes
}

// A sieve keeps the unifiers that are instances of no other.
type sieve struct {
	meter     *work.Meter
	theory    theory // nil unless sums can collapse
	variables []int
	kept      []*candidate
	matcher   acmatch.Matcher
}

func (p *problem) mostGeneral(m *work.Meter, yield func(term.Substitution) bool) {
	s := &sieve{meter: m}
	if len(p.open) > 0 {
		s.theory = p.theory
	}
	for _, e := range p.equations {
		s.variables = append(s.variables, e.Vars()...)
	}
	slices.Sort(s.variables)
	s.variables = slices.Compact(s.variables)
	stopped := work.Try(func() { p.search(m, s.add) })
	for _, c := range s.kept {
		if !yield(c.sigma) {
			return
		}
	}
	work.Check(stopped)
}

func (s *sieve) add(sigma term.Substitution) bool {
	c := &candidate{sigma: sigma, images: make([]*term.Term, len(s.variables))}
	for i, v := range s.variables {
		c.images[i] = sigma.Apply(term.Var(v))
		if s.theory != nil {
			c.symbols = append(c.symbols, s.lastingSymbols(c.images[i]))
		}
	}
	// The search gives related unifiers in a row, so the latest are tried first.
	for _, other := range slices.Backward(s.kept) {
		if s.generalizes(other, c) {
			return true
		}
	}
	// A stop must leave the list whole, so it is not filtered in place.
	var instances []int
	for i, other := range s.kept {
		if s.generalizes(c, other) {
			instances = append(instances, i)
		}
	}
	for _, i := range slices.Backward(instances) {
		s.kept = slices.Delete(s.kept, i, i+1)
	}
	s.kept = append(s.kept, c)
	return true
}

func (s *sieve) generalizes(general, specific *candidate) bool {
	s.meter.Spend(1)
	if s.theory != nil {
		return s.generalizesWithAxioms(general, specific)
	}
	for i, image := range general.images {
		if other := specific.images[i]; !other.MayContain(image) || !image.IsVar() && image.Symbol() != other.Symbol() {
			return false
		}
	}
	if general.pattern == nil {
		general.pattern = acmatch.Compile(general.images...)
	}
	return work.Must(s.matcher.First(s.meter, general.pattern, specific.images...))
}

func (s *sieve) generalizesWithAxioms(general, specific *candidate) bool {
	rigid := 0
	for i, image := range general.images {
		other := specific.images[i]
		if general.symbols[i]&^specific.symbols[i] != 0 || image.Ground() && !term.Equal(image, other) {
			return false
		}
		rigid = max(rigid, other.VarBound())
	}
	p := problem{theory: s.theory, rigid: rigid, bound: rigid}
	for i, image := range general.images {
		e := term.Equation{Left: image.Shift(rigid), Right: specific.images[i]}
		p.equations, p.bound = append(p.equations, e), max(p.bound, e.VarBound())
	}
	p.fresh = p.bound
	return !searchTree(s.meter, p, func(term.Substitution) bool { return false })
}

func (s *sieve) lastingSymbols(t *term.Term) (filter uint64) {
	s.meter.Spend(1)
	f := t.Symbol()
	if f != nil && !slices.ContainsFunc(s.theory, func(a Axioms) bool { return f == a.Symbol || f == a.Unit }) {
		filter = 1 << (f.ID() % 64)
	}
	for _, a := range t.Args() {
		filter |= s.lastingSymbols(a.Term)
	}
	return filter
}
