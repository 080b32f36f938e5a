package work

import (
	"context"
	"testing"

	"example.org/ackb/stop"
)

func spin(m *Meter) {
	for {
		m.Spend(1)
	}
}

func TestReasons(t *testing.T) {
	cancelled := func(cause error) context.Context {
		ctx, cancel := context.WithCancelCause(t.Context())
		cancel(cause)
		return ctx
	}
	late, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	for want, ctx := range map[stop.Reason]context.Context{
		stop.Limit: New(t.Context(), 10), stop.Timeout: late,
		stop.Interrupted: cancelled(nil), stop.Memory: cancelled(stop.Memory),
	} {
		if got := Try(func() { spin(From(ctx)) }); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestSubChargesItsParent(t *testing.T) {
	m := New(t.Context(), 100)
	if err := Try(func() { spin(m.Sub(30)) }); err != stop.Limit || m.Used() != 31 || m.Stopped() != nil {
		t.Errorf("after the first part: %v, %d used", err, m.Used())
	}
	if err := Try(func() { spin(m.Sub(1000)) }); err != stop.Limit || m.Stopped() != stop.Limit {
		t.Errorf("after the second part: %v, %d used", err, m.Used())
	}
}

func TestSeqReportsOnlyItsOwnStop(t *testing.T) {
	count := func(m *Meter, yield func(int) bool) {
		for i := 0; yield(i); i++ {
			m.Spend(1)
		}
	}
	var last error
	for _, err := range Seq(New(t.Context(), 3), count) {
		last = err
	}
	outer := Try(func() {
		for range Seq(t.Context(), count) {
			panic(stop.Memory)
		}
	})
	if last != stop.Limit || outer != stop.Memory {
		t.Errorf("the search ended with %v, the consumer with %v", last, outer)
	}
}
