package narrowing

import (
	"slices"

	"example.org/ackb/acmatch"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// A tuple is a list of terms that is matched as a whole, modulo AC.
type tuple struct {
	terms   []*term.Term
	pattern *acmatch.Pattern // once it is needed
	removed bool
}

// A tupleSet holds tuples of one length.
type tupleSet struct {
	tuples  []*tuple
	matcher acmatch.Matcher
}

func (set *tupleSet) generalizes(m *work.Meter, general *tuple, specific []*term.Term) bool {
	m.Spend(1)
	for i, t := range general.terms {
		if !specific[i].MayContain(t) || !t.IsVar() && t.Symbol() != specific[i].Symbol() {
			return false
		}
	}
	if general.pattern == nil {
		general.pattern = acmatch.Compile(general.terms...)
	}
	return work.Must(set.matcher.First(m, general.pattern, specific...))
}

// subsumes reports whether terms is an instance of a member.
func (set *tupleSet) subsumes(m *work.Meter, terms []*term.Term) bool {
	return slices.ContainsFunc(set.tuples, func(t *tuple) bool { return set.generalizes(m, t, terms) })
}

func (set *tupleSet) add(terms []*term.Term) {
	set.tuples = append(set.tuples, &tuple{terms: terms})
}

// insert keeps the set free of instances. It returns nil if terms is one.
func (set *tupleSet) insert(m *work.Meter, terms []*term.Term) *tuple {
	if set.subsumes(m, terms) {
		return nil
	}
	added := &tuple{terms: terms}
	set.tuples = slices.DeleteFunc(set.tuples, func(t *tuple) bool {
		t.removed = set.generalizes(m, added, t.terms)
		return t.removed
	})
	set.tuples = append(set.tuples, added)
	return added
}
