package completion

import (
	"container/heap"
	"encoding/binary"

	"example.org/ackb/critpair"
	"example.org/ackb/proof"
	"example.org/ackb/term"
)

// A task is something that waits for its turn: an equation, a critical pair, or
// a rule whose overlaps are still to be computed.
type task struct {
	score  int
	serial int // breaks ties by age, which keeps selection fair and repeatable

	lemma *proof.Lemma // an equation, or nil
	// optional marks an equation that follows from the others.
	optional bool

	outer, inner *rule // the parents of a pair; only outer for a rule
	pair         packedPair

	// checked is the version of the rules under which the sides were last seen
	// to have different normal forms.
	checked int
}

func (t *task) isRule() bool { return t.lemma == nil && t.inner == nil }

// orphaned reports whether a rule that the task came from has been collapsed.
// Only the overlaps of the rules that persist need to be joinable.
func (t *task) orphaned() bool {
	return t.outer != nil && t.outer.collapsed || t.inner != nil && t.inner.collapsed
}

// score estimates how useful an equation is; smaller is better. Only finitely
// many equations have a given score, so every task gets its turn.
func score(e term.Equation) int {
	left, right := e.Left.Size(), e.Right.Size()
	return 4*max(left, right) + min(left, right)
}

// A queue holds tasks, the one with the smallest score first.
type queue struct {
	tasks  taskHeap
	serial int
}

func (q *queue) push(t *task) {
	if t.serial == 0 {
		q.serial++
		t.serial = q.serial
	}
	heap.Push(&q.tasks, t)
}

// peek returns the next task that is not orphaned, or nil.
func (q *queue) peek() *task {
	for len(q.tasks) > 0 {
		if !q.tasks[0].orphaned() {
			return q.tasks[0]
		}
		q.pop()
	}
	return nil
}

func (q *queue) pop() *task { return heap.Pop(&q.tasks).(*task) }

type taskHeap []*task

func (h taskHeap) Len() int      { return len(h) }
func (h taskHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *taskHeap) Push(t any)   { *h = append(*h, t.(*task)) }

func (h taskHeap) Less(i, j int) bool {
	return h[i].score < h[j].score || h[i].score == h[j].score && h[i].serial < h[j].serial
}

func (h *taskHeap) Pop() any {
	last := len(*h) - 1
	t := (*h)[last]
	(*h)[last], *h = nil, (*h)[:last]
	return t
}

// A packedPair holds the terms of a pair in a byte or two a node. Most pairs
// wait for ever, and in this form the collector need not look at them.
type packedPair struct {
	terms        string
	outer, inner *proof.Lemma // the parents as they were
}

func pack(p critpair.Pair, outer, inner *rule) packedPair {
	var scratch [256]byte
	return packedPair{string(appendTerm(appendTerm(appendTerm(scratch[:0], p.Left), p.Right), p.Peak)), outer.Lemma, inner.Lemma}
}

func appendTerm(buf []byte, t *term.Term) []byte {
	if t.IsVar() {
		return binary.AppendUvarint(buf, uint64(2*t.Index()+1))
	}
	buf = binary.AppendUvarint(buf, uint64(2*t.Symbol().ID()))
	isAC := t.Symbol().IsAC()
	if isAC {
		buf = binary.AppendUvarint(buf, uint64(len(t.Args())))
	}
	for _, a := range t.Args() {
		if isAC {
			buf = binary.AppendUvarint(buf, uint64(a.Count))
		}
		buf = appendTerm(buf, a.Term)
	}
	return buf
}

// An unpacker reads back what pack wrote: the left side, the right side, the peak.
type unpacker struct {
	symbols []*term.Symbol
	packed  string
}

func (u *unpacker) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := u.packed[0]
		u.packed, n = u.packed[1:], n|int(b&0x7f)<<shift
		if b < 0x80 {
			return n
		}
	}
}

func (u *unpacker) term() *term.Term {
	code := u.number()
	if code%2 == 1 {
		return term.Var(code / 2)
	}
	f := u.symbols[code/2]
	if f.IsAC() {
		var scratch [8]term.Arg
		summands := scratch[:0]
		for range u.number() {
			count := u.number()
			summands = append(summands, term.Arg{Term: u.term(), Count: count})
		}
		return term.Sum(f, summands)
	}
	var scratch [4]*term.Term
	args := scratch[:0]
	for range f.Arity() {
		args = append(args, u.term())
	}
	return term.App(f, args...)
}
