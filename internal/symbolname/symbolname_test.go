package symbolname

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/ackb/internal/termtest"
	"example.org/ackb/term"
)

func TestReferencesAndTokensReadBack(t *testing.T) {
	a, rng := termtest.New(t, "ac +; comm k"), rand.New(rand.NewPCG(1, 1))
	a.Term("k(a / -x, x - y) + b")
	table := New(a.Signature)
	for _, f := range a.Symbols() {
		if found, err := table.Find(table.Of(f)); found != f {
			t.Errorf("%s: %v", table.Of(f), err)
		}
	}
	for range 200 {
		u := a.Random(rng, 12, 3)
		if back, err := ReadTokens(a.Signature, Tokens(u), 3); err != nil || !term.Equal(back, u) {
			t.Fatalf("%s does not read back from %q: %v", a.Format(u), Tokens(u), err)
		}
	}
	for _, bad := range []string{"", "x4", "x0", "a", "k/2 x1", "k/3 x1 x1 x1", "+/1 x1", "x1 x2", "h/0"} {
		if _, err := ReadTokens(a.Signature, strings.Fields(bad), 3); err == nil {
			t.Errorf("%q is accepted", bad)
		}
	}
}
