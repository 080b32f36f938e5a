package work

import "testing"

func TestEveryCountsTheWorkOfSubMeters(t *testing.T) {
	m, pauses := New(t.Context(), Unlimited), 0
	m.Every(100_000, func() { pauses++ })
	sub := m.Sub(Unlimited)
	for range 1_000_000 {
		sub.Spend(1)
	}
	if pauses != 9 {
		t.Errorf("%d pauses in ten intervals of work, want 9", pauses)
	}
}
