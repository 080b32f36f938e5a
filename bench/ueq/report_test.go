package main

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReportCountsOnlyGoodAnswers(t *testing.T) {
	yes, no, none := attempt{verdict: proved}, attempt{verdict: disproved, exit: 1}, attempt{exit: 3}
	var out strings.Builder
	faults := report(&out, []row{
		{name: "both", known: proved, ackb: yes, e: yes, verified: true},
		{name: "model", known: disproved, ac: true, ackb: no, e: none, verified: true},
		{name: "timeout", known: proved, ackb: none, e: yes},
		{name: "wrong", known: disproved, ackb: yes, verified: true},
		{name: "rejected", known: proved, ackb: yes},
		{name: "crash", known: proved, ackb: attempt{exit: 2}},
	}, true)
	for _, want := range []string{
		"| without AC symbols | 5 | 1 (1 + 0) | 2 (2 + 0) | 0 | 1 |",
		"| with AC symbols | 1 | 1 (0 + 1) | 0 (0 + 0) | 1 | 0 |",
		"- wrong: the answer", "- rejected: the certificate", "- crash: exit status 2",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
	if faults != 3 {
		t.Errorf("%d faults, want 3", faults)
	}
}

func TestStatuses(t *testing.T) {
	file := filepath.Join(t.TempDir(), "status.tsv")
	if err := os.WriteFile(file, []byte("status\tname\r\nTheorem\tA\r\nSatisfiable\tB\r\nOpen\tC\r\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if got, err := readStatuses(file); err != nil || !maps.Equal(got, map[string]verdict{"A": proved, "B": disproved, "C": unknown}) {
		t.Errorf("got %v, %v", got, err)
	}
	if got := verdictIn([]byte("% File : A\n% Status   : Unsatisfiable\n"), headerLine); got != proved {
		t.Errorf("the header gives %q", got)
	}
}
