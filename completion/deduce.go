package completion

import (
	"iter"

	"example.org/ackb/critpair"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

const (
	// maxBatch bounds the pairs that are simplified in one parallel step.
	maxBatch = 1024
	// maxOverlapped bounds the postponed equations that a stuck run overlaps.
	maxOverlapped = 8
)

// deduce computes the overlaps of the next rule with itself and the marked
// rules, and queues those that are not joinable.
func (r *run) deduce(m *work.Meter) {
	selected := r.queue.peek().outer
	partners := []*rule{selected}
	for _, old := range r.rules {
		if old.marked {
			partners = append(partners, old)
		}
	}
	found := r.inParallel(m, len(partners), func(w *worker, i int) {
		options := critpair.Options{Reducible: w.normalizer.Reducible, Stats: &w.stats.Unification}
		r.keep(w, critpair.Between(w.meter, selected.Equation, partners[i].Equation, options), selected, partners[i])
		if i > 0 {
			r.keep(w, critpair.Below(w.meter, partners[i].Equation, selected.Equation, options), partners[i], selected)
		}
	})
	r.queue.pop()
	selected.marked = true
	r.enqueueAll(found)
}

func (r *run) enqueueAll(tasks []*task) {
	for _, t := range tasks {
		t.checked = r.version
		r.queue.push(t)
	}
}

// keep records the pairs that are not joinable.
func (r *run) keep(w *worker, pairs iter.Seq2[critpair.Pair, error], outer, inner *rule) {
	for p, err := range pairs {
		work.Check(err)
		w.stats.Pairs++
		r.checkSize(p.Peak, p.Left, p.Right)
		if e := w.normalize(p.Left, p.Right); !e.Trivial() {
			w.meter.Spend(p.Peak.Size() + p.Left.Size() + p.Right.Size())
			w.found = append(w.found, &task{score: score(e), outer: outer, inner: inner, pair: pack(p, outer, inner)})
		}
	}
}

func (w *worker) normalize(left, right *term.Term) term.Equation {
	return term.Equation{
		Left:  work.Must(w.normalizer.Normalize(w.meter, left)),
		Right: work.Must(w.normalizer.Normalize(w.meter, right)),
	}
}

// simplifyBatch normalises the next pairs again, under the rules made since
// they were queued, and drops those that have become joinable. That is most of
// them, so the batch grows while few survive.
func (r *run) simplifyBatch(m *work.Meter) {
	var batch []*task
	for len(batch) < r.batchSize {
		if next := r.queue.peek(); next == nil || next.inner == nil || next.checked == r.version {
			break
		}
		batch = append(batch, r.queue.pop())
	}
	defer func() {
		for _, t := range batch {
			r.queue.push(t)
		}
	}()
	survivors := r.inParallel(m, len(batch), func(w *worker, i int) {
		t := *batch[i]
		w.meter.Spend(len(t.pair.terms))
		u := unpacker{r.signature.Symbols(), t.pair.terms}
		if e := w.normalize(u.term(), u.term()); !e.Trivial() {
			t.score = score(e)
			w.found = append(w.found, &t)
		}
	})
	if 8*len(survivors) > len(batch) {
		r.batchSize = max(1, r.batchSize/2)
	} else if len(batch) == r.batchSize {
		r.batchSize = min(maxBatch, 2*r.batchSize)
	}
	batch = nil
	r.enqueueAll(survivors)
}

// overlapPostponed queues the overlaps of an equation that cannot be oriented
// with the rules. One of them may give the rule that simplifies it.
func (r *run) overlapPostponed(m *work.Meter, p *postponed) {
	directions := []*rule{{Lemma: p.Lemma}, {Lemma: chainOf(p.Lemma).reversed().lemma(m)}}
	found := r.inParallel(m, len(r.rules), func(w *worker, i int) {
		options := critpair.Options{Stats: &w.stats.Unification}
		for _, e := range directions {
			if !e.Left.IsVar() {
				r.keep(w, critpair.Between(w.meter, e.Equation, r.rules[i].Equation, options), e, r.rules[i])
				r.keep(w, critpair.Below(w.meter, r.rules[i].Equation, e.Equation, options), r.rules[i], e)
			}
		}
	})
	p.overlapped = true
	for _, t := range found {
		t.optional = true
	}
	r.enqueueAll(found)
}

// recheck reports whether the rules join every axiom and every critical pair,
// computed afresh and without redundancy criteria. It queues what they do not.
// So the answer rests on this function, not on the bookkeeping of the loop.
func (r *run) recheck(m *work.Meter) bool {
	found := r.inParallel(m, len(r.axioms)+len(r.rules), func(w *worker, i int) {
		if i < len(r.axioms) {
			if axiom := r.axioms[i]; !w.normalize(axiom.Left, axiom.Right).Trivial() {
				w.found = append(w.found, &task{score: score(axiom.Equation), lemma: axiom})
			}
			return
		}
		i -= len(r.axioms)
		outer, options := r.rules[i], critpair.Options{Stats: &w.stats.Unification}
		for j, inner := range r.rules {
			if j <= i {
				r.keep(w, critpair.Between(w.meter, outer.Equation, inner.Equation, options), outer, inner)
			} else {
				r.keep(w, critpair.Below(w.meter, outer.Equation, inner.Equation, options), outer, inner)
			}
		}
	})
	r.enqueueAll(found)
	return len(found) == 0
}
