package rewrite

// The index is a discrimination tree over the left sides in preorder. It is a
// filter: it finds every rule that applies to a term, and the matcher decides.
//
// The arguments of an AC or commutative symbol have no order, so the path goes
// on through their profile instead: how many of them have each symbol, by
// ascending symbol, and then a wildcard. That part of the tree is a trie for
// multiset inclusion, which is exact for monomials over constants.

import (
	"cmp"
	"slices"

	"example.org/ackb/term"
)

// maxKeys cuts a path short. Longer ones tell few more rules apart.
const maxKeys = 48

// A key is a symbol's ID, with a count inside a profile.
type key struct{ symbol, count int }

// wildcard stands for a variable, and ends a profile.
var wildcard = key{symbol: -1}

func compareKeys(a, b key) int {
	if a.symbol != b.symbol {
		return a.symbol - b.symbol
	}
	return a.count - b.count
}

type edge struct {
	key
	to *branch
}

// A branch is a node of the tree.
type branch struct {
	edges    []edge // sorted, so the tree does not depend on its history
	wildcard *branch
	rules    []*rule // those whose path ends here, by ID
}

type index struct{ root branch }

// appendProfile appends the profile of sorted arguments, variables aside.
func appendProfile(keys []key, args []term.Arg) []key {
	var previous *term.Symbol
	for _, arg := range args {
		switch f := arg.Term.Symbol(); f {
		case nil:
		case previous:
			keys[len(keys)-1].count += arg.Count
		default:
			keys = append(keys, key{f.ID(), arg.Count})
			previous = f
		}
	}
	return keys
}

func appendPath(keys []key, t *term.Term) []key {
	switch {
	case len(keys) >= maxKeys:
		return keys
	case t.IsVar():
		return append(keys, wildcard)
	}
	keys = append(keys, key{symbol: t.Symbol().ID()})
	if t.Symbol().Theory() != term.Free {
		return append(appendProfile(keys, t.Args()), wildcard)
	}
	for _, arg := range t.Args() {
		keys = appendPath(keys, arg.Term)
	}
	return keys
}

// search returns the place of the first edge whose key is at least k.
func search(edges []edge, k key) int {
	low, high := 0, len(edges)
	for low < high {
		if middle := (low + high) / 2; compareKeys(edges[middle].key, k) < 0 {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (x *index) insert(r *rule) {
	b := &x.root
	for _, k := range appendPath(nil, r.Left) {
		if k == wildcard {
			if b.wildcard == nil {
				b.wildcard = &branch{}
			}
			b = b.wildcard
			continue
		}
		i := search(b.edges, k)
		if i == len(b.edges) || b.edges[i].key != k {
			b.edges = slices.Insert(b.edges, i, edge{k, &branch{}})
		}
		b = b.edges[i].to
	}
	b.rules = append(b.rules, r)
}

func (x *index) remove(r *rule) { x.root.remove(appendPath(nil, r.Left), r) }

// remove takes r from the end of a path, and reports whether b is now empty.
func (b *branch) remove(path []key, r *rule) bool {
	switch {
	case len(path) == 0:
		b.rules = slices.DeleteFunc(b.rules, func(other *rule) bool { return other == r })
	case path[0] == wildcard:
		if b.wildcard.remove(path[1:], r) {
			b.wildcard = nil
		}
	default:
		if i := search(b.edges, path[0]); b.edges[i].to.remove(path[1:], r) {
			b.edges = slices.Delete(b.edges, i, i+1)
		}
	}
	return len(b.rules) == 0 && len(b.edges) == 0 && b.wildcard == nil
}

// A query holds the scratch space for looking terms up in an index.
type query struct {
	subject  *term.Term
	all      bool         // go on after a rule that is certain to apply
	pending  []*term.Term // a stack of the subterms still to be passed
	profiles []key        // a stack of the profiles being passed
	found    []*rule
	visited  int
}

// candidates returns rules that may apply at the root of t, in the order in
// which to try them. Unless all is set, it may stop at one that does apply.
func (q *query) candidates(x *index, t *term.Term, all bool) []*rule {
	q.subject, q.all, q.visited = t, all, 0
	q.found, q.profiles = q.found[:0], q.profiles[:0]
	q.pending = append(q.pending[:0], t)
	q.walk(&x.root)
	if len(q.found) > 1 {
		slices.SortFunc(q.found, compareRules)
	}
	return q.found
}

// compareRules puts ordered rules, which are dear, after the plain ones.
func compareRules(a, b *rule) int {
	switch {
	case (a.greater == nil) == (b.greater == nil):
		return cmp.Compare(a.id, b.id)
	case a.greater == nil:
		return -1
	}
	return 1
}

// walk collects the rules below b that fit the pending subterms, and reports
// whether the query is over. If not, it leaves the stack as it found it.
func (q *query) walk(b *branch) bool {
	q.visited++
	for _, r := range b.rules {
		if r.certain && !q.all {
			q.found = append(q.found[:0], r)
			return true
		}
		if q.subject.MayContain(r.Left) {
			q.found = append(q.found, r)
		}
	}
	top := len(q.pending) - 1
	if top < 0 {
		return false
	}
	t := q.pending[top]
	q.pending = q.pending[:top]
	if f := t.Symbol(); f != nil {
		i := search(b.edges, key{symbol: f.ID()})
		if i < len(b.edges) && b.edges[i].symbol == f.ID() && q.enter(b.edges[i].to, t) {
			return true
		}
		q.pending = q.pending[:top]
	}
	if b.wildcard != nil && q.walk(b.wildcard) {
		return true
	}
	q.pending = append(q.pending, t)
	return false
}

// enter walks on from the edge for the symbol of t.
func (q *query) enter(b *branch, t *term.Term) bool {
	args := t.Args()
	if t.Symbol().Theory() == term.Free {
		for i := len(args) - 1; i >= 0; i-- {
			q.pending = append(q.pending, args[i].Term)
		}
		return q.walk(b)
	}
	start := len(q.profiles)
	q.profiles = appendProfile(q.profiles, args)
	q.visited += len(args) / 4
	over := q.walkProfile(b, q.profiles[start:])
	q.profiles = q.profiles[:start]
	return over
}

// walkProfile follows every path from b that the profile includes.
func (q *query) walkProfile(b *branch, profile []key) bool {
	q.visited++
	if b.wildcard != nil && q.walk(b.wildcard) {
		return true
	}
	edges := b.edges
	for i, have := range profile {
		if len(edges) == 0 {
			break
		}
		if edges[0].symbol < have.symbol {
			edges = edges[search(edges, key{symbol: have.symbol}):]
		}
		for len(edges) > 0 && edges[0].symbol == have.symbol && edges[0].count <= have.count {
			if q.walkProfile(edges[0].to, profile[i+1:]) {
				return true
			}
			edges = edges[1:]
		}
	}
	return false
}
