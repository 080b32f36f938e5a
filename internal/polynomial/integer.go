package polynomial

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"

	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
)

// maxWords keeps a single multiplication to milliseconds. Nested squares
// double the length at each level, so some bound is needed; beyond this one the
// computation stops with [stop.Limit].
const maxWords = 1 << 14

// An Integer is an exact integer that allocates only when it is large.
type Integer struct {
	small int64    // below 2^62 in magnitude, so that a sum of two cannot wrap
	large *big.Int // never changed; nil if the value is small
}

const smallBits = 62

// Int returns n as an Integer.
func Int(n int64) Integer {
	if -1<<smallBits < n && n < 1<<smallBits {
		return Integer{small: n}
	}
	return Integer{large: big.NewInt(n)}
}

func fromBig(n *big.Int) Integer {
	if n.BitLen() <= smallBits {
		return Integer{small: n.Int64()}
	}
	return Integer{large: n}
}

func (a Integer) big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Add returns a + b.
func (a Integer) Add(b Integer) Integer {
	if a.large == nil && b.large == nil {
		return Int(a.small + b.small)
	}
	return fromBig(new(big.Int).Add(a.big(), b.big()))
}

// Mul returns a * b.
func (a Integer) Mul(m *work.Meter, b Integer) Integer {
	if a.large == nil && b.large == nil &&
		bits.Len64(uint64(max(a.small, -a.small)))+bits.Len64(uint64(max(b.small, -b.small))) <= smallBits {
		return Integer{small: a.small * b.small}
	}
	x, y := a.big(), b.big()
	if len(x.Bits())+len(y.Bits()) > maxWords {
		work.Check(stop.Limit)
	}
	m.Spend(4 + len(x.Bits())*len(y.Bits())/16)
	return fromBig(new(big.Int).Mul(x, y))
}

// Compare returns -1, 0 or 1 as a is less than, equal to or greater than b.
func (a Integer) Compare(b Integer) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.big().Cmp(b.big())
}

// Sign compares a with 0.
func (a Integer) Sign() int { return a.Compare(Integer{}) }

func (a Integer) String() string {
	if a.large != nil {
		return a.large.String()
	}
	return strconv.FormatInt(a.small, 10)
}
