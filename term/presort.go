package term

import (
	"cmp"
	"math/bits"
	"slices"
)

// presortLength is the length of a sum from which its summands no longer stay in
// the processor's cache, so that every comparison waits for memory.
const presortLength = 1 << 10

// presort orders args by keys that it reads from each term just once. That nearly
// always is the order of [Compare], which a real sort then confirms in one pass.
func presort(args []Arg) {
	type keyed struct {
		high, low uint64
		place     int
	}
	keys := make([]keyed, len(args))
	for i, a := range args {
		var key sortKey
		key.addTerm(a.Term)
		keys[i] = keyed{key.words[0], key.words[1], i}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		switch {
		case a.high != b.high:
			return cmp.Compare(a.high, b.high)
		case a.low != b.low:
			return cmp.Compare(a.low, b.low)
		}
		return Compare(args[a.place].Term, args[b.place].Term)
	})
	unsorted := slices.Clone(args)
	for i, key := range keys {
		args[i] = unsorted[key.place]
	}
}

// A sortKey holds the first of the numbers that [Compare] looks at.
type sortKey struct {
	words [2]uint64
	used  int // bits
}

// addTerm reports whether there is room for more.
func (k *sortKey) addTerm(t *Term) bool {
	switch {
	case t.IsVar():
		return k.add(0) && k.add(int(t.varBound))
	case !k.add(t.symbol.id + 1):
		return false
	case len(t.args) == 0:
		return true
	case !k.add(int(t.size)):
		return false
	case t.symbol.theory == AC:
		// Counts come between the summands, and are left to Compare.
		if k.add(len(t.args)) {
			k.addTerm(t.args[0].Term)
		}
		return false
	}
	for _, a := range t.args {
		if !k.addTerm(a.Term) {
			return false
		}
	}
	return true
}

// add appends the length of n and then its digits, a code that keeps the order.
func (k *sortKey) add(n int) bool {
	const lengthBits = 5
	length := bits.Len32(uint32(n))
	code := (uint64(length)<<length | uint64(n)) << (64 - lengthBits - length)
	word, offset := k.used/64, k.used%64
	k.words[word] |= code >> offset
	if word == 0 {
		k.words[1] |= code << (64 - offset)
	}
	k.used += lengthBits + length
	return k.used < 64*len(k.words)
}
