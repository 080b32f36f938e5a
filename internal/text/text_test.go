package text

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestNewReader(t *testing.T) {
	for input, want := range map[string]string{
		"": "", "a\n": "a\n", "é": "é", "\ufeffa": "a", "\xff\xfea\x00\xe9\x00": "aé", "\xfe\xff\x00a": "a", "𝑥 + y": "𝑥 + y",
	} {
		got, err := io.ReadAll(NewReader(iotest.OneByteReader(strings.NewReader(input))))
		if string(got) != want || err != nil {
			t.Errorf("%q: got %q and %v, want %q", input, got, err, want)
		}
	}
}

func TestLine(t *testing.T) {
	for input, want := range map[string]string{
		"−x\u00a0∗ y′ → ｆ（a）": "-x * y' -> f(a)", "\ufeffe\u0301": "é", "\x96\xe9": "-é", "α ⊕ β": "α ⊕ β",
	} {
		if got := Line(input); got != want {
			t.Errorf("%q: got %q, want %q", input, got, want)
		}
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("é", 100)
	for _, c := range []struct{ before, after, want string }{
		{"one\n\té 群 ", "x\x1b[2J\nthree", "     é 群 x [2J\n          ^"},
		{"a +", "", "    a +\n       ^"},
		{long, "x" + long, "    ..." + long[:120] + "x" + long[:118] + "...\n" + strings.Repeat(" ", 67) + "^"},
	} {
		if got := Excerpt(c.before+c.after, len(c.before)); got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

func TestClosest(t *testing.T) {
	for word, want := range map[string]string{"rule": "rules", "AC": "ac", "equatoins": "equations", "ab": "", "goals": "", "rules": ""} {
		if got := Closest(word, []string{"ac", "rules", "equations"}); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}
