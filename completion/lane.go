package completion

import (
	"math/rand/v2"
	"slices"

	"example.org/ackb/internal/ordersearch"
	"example.org/ackb/internal/work"
	"example.org/ackb/proof"
	"example.org/ackb/term"
	"example.org/ackb/termination"
)

const (
	// firstHeat is the work that a new order gets.
	firstHeat = 100_000
	// maxStuckInRow is how many orders in a row must get stuck before a lane gives up.
	maxStuckInRow = 200
)

// A lane tries orders of one kind, in a knock-out tournament: of two runs that
// have had equal work, the more promising gets as much again and the other is
// dropped. Each level so takes about the same share of the time, and no order
// that diverges can use it up.
type lane struct {
	search  *search
	kind    ordersearch.Kind
	lenient bool
	random  *rand.Rand
	learnt  knowledge

	waiting []*run // by level; nil where none waits for an opponent
	current *run   // nil between runs
	level   int    // of current
	credit  int64  // the work left of the slices so far; negative after an overrun

	recent        []*proof.Lemma     // the small rules of the last run
	written       termination.Answer // do the axioms terminate as written?
	writtenBudget int64
	leastStuck    *run
	stuckInRow    int
	tally
}

// A tally is what a lane has to report.
type tally struct {
	attempts []Attempt
	stats    Stats
}

func newLane(s *search, kind ordersearch.Kind, lenient bool) *lane {
	return &lane{search: s, kind: kind, lenient: lenient, written: termination.Maybe, random: rand.New(rand.NewPCG(uint64(kind), 1))}
}

func (l *lane) exhausted() bool { return l.stuckInRow >= maxStuckInRow }

// work spends about slice units, and returns a run that has succeeded, or nil.
func (l *lane) work(m *work.Meter, slice int64) *run {
	for l.credit += slice; l.credit > 0 && !l.exhausted(); {
		before := m.Used()
		if l.current == nil {
			l.startRun(m)
		} else if r := l.current; l.runHeat(m) {
			return r
		}
		l.credit -= m.Used() - before + 1
	}
	return nil
}

func (l *lane) startRun(m *work.Meter) {
	before := m.Used()
	o := l.chooseOrder(m)
	l.stats.Work += m.Used() - before
	if o == nil {
		l.stuckInRow++
		return
	}
	if l.lenient && len(l.attempts)%2 == 1 && l.axiomsTerminate(m) {
		l.current = l.search.newRun(nil, orienter{order: o, lenient: true, asWritten: true})
	} else {
		l.current = l.search.newRun(l.learnt.small, orienter{order: o, lenient: l.lenient})
	}
	l.level = 0
}

// axiomsTerminate reports whether the axioms are known to terminate as they
// are written. While that is open, each try gets twice the work of the last.
func (l *lane) axiomsTerminate(m *work.Meter) bool {
	if l.written == termination.Maybe && l.stats.Work >= 2*l.writtenBudget {
		var rules []term.Equation
		for _, axiom := range l.search.axioms {
			rules = append(rules, axiom.Equation)
		}
		l.writtenBudget = max(l.stats.Work, 10*firstHeat)
		part := m.Sub(l.writtenBudget)
		l.written = termination.Prove(part, l.search.signature, rules, termination.Options{}).Answer
		part.Settle()
		l.stats.Work += part.Used()
		work.Check(m.Stopped())
	}
	return l.written == termination.Yes
}

// runHeat advances the current run, and reports whether it has succeeded.
func (l *lane) runHeat(m *work.Meter) bool {
	r, target := l.current, int64(firstHeat)<<l.level
	advance(m, r, min(target-r.spent, max(l.credit, r.spent/4, firstHeat)), 1, &l.stats)
	if r.concluding() {
		advance(m, r, max(20*firstHeat, r.spent, l.stats.Work/4), 1, &l.stats)
	}
	if r.outcome == running && r.spent < target {
		return false
	}
	if l.level == 0 {
		l.attempts = append(l.attempts, r.attempt())
	}
	if r.decided() {
		return true
	}
	l.recent, l.current = l.learnt.learn(r), nil
	if r.outcome == stuck {
		l.stuckInRow++
		if l.leastStuck == nil || len(r.postponed) < len(l.leastStuck.postponed) {
			l.leastStuck = r
		}
		return false
	}
	l.stuckInRow = 0
	if l.level == len(l.waiting) {
		l.waiting = append(l.waiting, nil)
	}
	rival := l.waiting[l.level]
	if rival == nil {
		l.waiting[l.level] = r
		return false
	}
	if rival.burden() < r.burden() {
		r = rival
	}
	l.waiting[l.level], l.current = nil, r
	l.level++
	return false
}

// burden is large for a run that is unlikely to succeed: one whose rules have
// grown large or many, that has equations that it cannot orient, or that is
// caught in one huge step.
func (r *run) burden() float64 {
	total, largest := 0, 0
	for _, rule := range r.rules {
		total, largest = total+rule.Size(), max(largest, rule.Size())
	}
	stalled := float64(1+r.spent) / float64(1+r.useful)
	return float64(total) * float64(largest) * float64(1+4*len(r.postponed)) * stalled * stalled
}

// Bounds on what is kept from one order for the next.
const (
	maxSmall     = 40
	maxObstacles = 8
	maxRecent    = 40
	maxKeptSize  = 60
)

// knowledge is what runs have found out about the theory. Its slices are never
// changed in place, so copies of it are independent.
type knowledge struct {
	small     []*proof.Lemma // the smallest consequences
	obstacles []*proof.Lemma // the smallest that some order could not orient
}

// learn takes in r's small rules, and returns them.
func (k *knowledge) learn(r *run) []*proof.Lemma {
	var obstacles []*proof.Lemma
	for _, p := range r.postponed {
		obstacles = append(obstacles, p.Lemma)
	}
	rules := smallest(maxRecent, r.lemmas(), nil)
	k.merge(knowledge{rules, smallest(2, obstacles, nil)})
	return rules
}

func (k *knowledge) merge(other knowledge) {
	k.small = smallest(maxSmall, k.small, other.small)
	k.obstacles = smallest(maxObstacles, k.obstacles, other.obstacles)
}

// smallest returns the n smallest of the lemmas, without repetitions.
func smallest(n int, old, more []*proof.Lemma) []*proof.Lemma {
	all := slices.Concat(old, more)
	slices.SortStableFunc(all, func(a, b *proof.Lemma) int { return a.Size() - b.Size() })
	var kept []*proof.Lemma
	seen := map[uint64]bool{}
	for _, lemma := range all {
		if len(kept) == n || lemma.Size() > maxKeptSize {
			break
		}
		if key := fingerprint(lemma.Equation); !seen[key] {
			seen[key], kept = true, append(kept, lemma)
		}
	}
	return kept
}
