package model

import (
	"iter"
	"math/bits"

	"example.org/ackb/internal/work"
)

// largestLattice ends the enumeration: there are two million lattices of 13
// elements, and eight times as many of 14.
const largestLattice = 13

// A finiteLattice has the bottom 0. Any other element comes after all that are above it.
type finiteLattice struct {
	size  int
	above [largestLattice]uint16 // for each element, itself and those above it
}

// lattices yields the lattices by size, up to isomorphism. Taking an atom out
// of a lattice leaves a lattice, so each comes from a smaller one by a new atom.
func lattices(m *work.Meter, largest int) iter.Seq[*finiteLattice] {
	return func(yield func(*finiteLattice) bool) {
		level := []finiteLattice{{size: 2, above: [largestLattice]uint16{0b11, 0b10}}}
		if !yield(&finiteLattice{size: 1, above: [largestLattice]uint16{1}}) || !yield(&level[0]) {
			return
		}
		for size := 3; size <= largest; size++ {
			var next []finiteLattice
			seen := map[uint64]struct{}{}
			for _, parent := range level {
				for child := range parent.children(m) {
					m.Spend(2 * size)
					key := child.invariant()
					if _, known := seen[key]; known {
						continue
					}
					if seen[key] = struct{}{}; size < largest {
						next = append(next, *child)
					}
					if !yield(child) {
						return
					}
				}
			}
			level = next
		}
	}
}

// children yields l with a new atom, below each set that keeps it a lattice:
// one that is closed upwards, and under meets other than the bottom.
func (l *finiteLattice) children(m *work.Meter) iter.Seq[*finiteLattice] {
	return func(yield func(*finiteLattice) bool) {
		meet, _ := l.tables(nil, nil)
		below := l.below()
		child := *l
		child.size++
		child.above[0] |= 1 << l.size
		// Any atom could be the newest, so let it be one with the most above it:
		// at least as many as rival, the most above an atom that stays one.
		var choose func(element int, chosen, needed uint16, rival int) bool
		choose = func(element int, chosen, needed uint16, rival int) bool {
			m.Spend(1)
			if bits.OnesCount16(chosen)+l.size-element < rival {
				return true
			}
			if element == l.size {
				child.above[l.size] = chosen | 1<<l.size
				return yield(&child)
			}
			bit := uint16(1) << element
			if l.above[element]&^chosen == bit {
				more := needed
				for others := chosen; others != 0; others &= others - 1 {
					more |= 1 << meet[element*l.size+bits.TrailingZeros16(others)]
				}
				if !choose(element+1, chosen|bit, more, rival) {
					return false
				}
			}
			if below[element] == bit|1 {
				rival = max(rival, bits.OnesCount16(l.above[element])-1)
			}
			return needed&bit != 0 || choose(element+1, chosen, needed, rival)
		}
		choose(2, 0b10, 0, 0)
	}
}

func (l *finiteLattice) below() (below [largestLattice]uint16) {
	for x := range l.size {
		for above := l.above[x]; above != 0; above &= above - 1 {
			below[bits.TrailingZeros16(above)] |= 1 << x
		}
	}
	return below
}

// doublyIrreducible returns the elements that are neither the meet nor the
// join of others. Every set that generates the lattice holds them.
func (l *finiteLattice) doublyIrreducible() (set uint16) {
	below := l.below()
	for x := 2; x < l.size; x++ {
		over, under := l.above[x]&^(1<<x), below[x]&^(1<<x)
		if l.above[bits.Len16(over)-1] == over && below[bits.TrailingZeros16(under&^1)%16] == under {
			set |= 1 << x
		}
	}
	return set
}

// isVerticalSum reports whether an element other than the bounds is comparable
// with all. An identity that holds below it and above it holds in the whole.
func (l *finiteLattice) isVerticalSum() bool {
	below := l.below()
	for x := 2; x < l.size; x++ {
		if l.above[x]|below[x] == l.above[0] {
			return true
		}
	}
	return false
}

// tables returns the tables of meet and join, in the space of the arguments.
func (l *finiteLattice) tables(meet, join []uint8) (_, _ []uint8) {
	meet, join, below := meet[:0], join[:0], l.below()
	for x := range l.size {
		for y := range l.size {
			lower, upper := below[x]&below[y]&^1, l.above[x]&l.above[y]
			meet = append(meet, uint8(bits.TrailingZeros16(lower)%16))
			if upper&1 != 0 {
				upper = 1
			}
			join = append(join, uint8(bits.Len16(upper)-1))
		}
	}
	return meet, join
}

// invariant is equal for isomorphic lattices, and nearly always differs for
// others. A collision only loses a candidate.
func (l *finiteLattice) invariant() (sum uint64) {
	var colours [largestLattice]uint64
	for range 4 {
		var up, down [largestLattice]uint64
		for x := 1; x < l.size; x++ {
			for above := l.above[x]; above != 0; above &= above - 1 {
				y := bits.TrailingZeros16(above)
				up[x] += colours[y] + 1
				down[y] += colours[x] + 1
			}
		}
		for x := 1; x < l.size; x++ {
			colours[x] = scramble(scramble(up[x]) + down[x])
			sum += colours[x]
		}
	}
	return sum
}

func scramble(h uint64) uint64 {
	h *= 0x9e3779b97f4a7c15
	h = (h ^ h>>32) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}
