// Package automaton shows with tree automata that two terms have no common
// reduct: each is accepted by an automaton whose language is closed under the
// rules, and no term is accepted by both.
//
// This file holds the checks, on which the answer rests. The other files only
// look for automata that pass them. All symbols are taken to be free, and all
// rules must be regular.
package automaton

import (
	"encoding/binary"
	"slices"

	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// A State is a number from 0.
type State int

// A Label is the ID of a symbol, or -1-i for the variable i, which an
// automaton reads like a constant.
type Label int

// LabelOf returns the label at the root of t.
func LabelOf(t *term.Term) Label {
	if t.IsVar() {
		return Label(-1 - t.Index())
	}
	return Label(t.Symbol().ID())
}

// A Transition takes a term to To if its arguments go to Args.
type Transition struct {
	Label Label
	Args  []State
	To    State
}

// An Automaton is bottom-up and not deterministic. The zero value accepts nothing.
type Automaton struct {
	Final       State
	transitions []Transition
	byLabel     map[Label][]Transition
	present     map[string]bool
}

func key(first int, states ...State) string {
	data := binary.AppendVarint(make([]byte, 0, 16), int64(first))
	for _, q := range states {
		data = binary.AppendVarint(data, int64(q))
	}
	return string(data)
}

func (t Transition) key() string { return key(int(t.Label), append(slices.Clip(t.Args), t.To)...) }

// Add adds a transition. It must have as many arguments as its symbol.
func (a *Automaton) Add(t Transition) {
	if a.present == nil {
		a.present, a.byLabel = make(map[string]bool), make(map[Label][]Transition)
	}
	if k := t.key(); !a.present[k] {
		a.present[k] = true
		a.transitions = append(a.transitions, t)
		a.byLabel[t.Label] = append(a.byLabel[t.Label], t)
	}
}

// Transitions returns the transitions. The caller must not change them.
func (a *Automaton) Transitions() []Transition { return a.transitions }

// Accepts reports whether t goes to the final state.
func (a *Automaton) Accepts(m *work.Meter, t *term.Term) bool {
	return slices.Contains(a.states(m, t, nil), a.Final)
}

// An assignment gives states to variables: a term that goes to all of them.
type assignment map[int][]State

// states returns the states to which t goes when its variables go to theirs.
func (a *Automaton) states(m *work.Meter, t *term.Term, variables assignment) []State {
	if t.IsVar() && variables != nil {
		return variables[t.Index()]
	}
	below := trs.MapArgs(t, func(arg *term.Term) []State { return a.states(m, arg, variables) })
	var reached []State
	m.Spend(5 + len(a.byLabel[LabelOf(t)]))
next:
	for _, transition := range a.byLabel[LabelOf(t)] {
		for i, q := range transition.Args {
			if !slices.Contains(below[i], q) {
				continue next
			}
		}
		if !slices.Contains(reached, transition.To) {
			reached = append(reached, transition.To)
		}
	}
	return reached
}

// shared returns the pairs of a state of a and a state of b that some term goes to.
func shared(m *work.Meter, a, b *Automaton) map[[2]State]bool {
	pairs := make(map[[2]State]bool)
	for size := -1; size < len(pairs); {
		size = len(pairs)
		for _, s := range a.transitions {
			m.Spend(1 + len(b.byLabel[s.Label]))
		next:
			for _, t := range b.byLabel[s.Label] {
				for i := range s.Args {
					if !pairs[[2]State{s.Args[i], t.Args[i]}] {
						continue next
					}
				}
				pairs[[2]State{s.To, t.To}] = true
			}
		}
	}
	return pairs
}

// Disjoint reports whether no term is accepted by both automata.
func Disjoint(m *work.Meter, a, b *Automaton) bool {
	return !shared(m, a, b)[[2]State{a.Final, b.Final}]
}

// A run takes a pattern to a state, with a state for each occurrence of a
// variable, from left to right.
type run struct {
	leaves []State
	to     State
}

// runs returns all runs on a pattern that is not a variable.
func (a *Automaton) runs(m *work.Meter, pattern *term.Term) []run {
	below := trs.MapArgs(pattern, func(arg *term.Term) map[State][][]State {
		if arg.IsVar() {
			return nil
		}
		byState := make(map[State][][]State)
		for _, r := range a.runs(m, arg) {
			byState[r.to] = append(byState[r.to], r.leaves)
		}
		return byState
	})
	var found []run
	seen := make(map[string]bool)
	choices := make([][][]State, len(below))
	for _, transition := range a.byLabel[LabelOf(pattern)] {
		m.Spend(4)
		for i, q := range transition.Args {
			if choices[i] = below[i][q]; below[i] == nil {
				choices[i] = [][]State{{q}}
			}
		}
		trs.Tuples(choices, func(parts [][]State) bool {
			m.Spend(10)
			leaves := slices.Concat(parts...)
			if k := key(int(transition.To), leaves...); !seen[k] {
				seen[k] = true
				found = append(found, run{leaves, transition.To})
			}
			return true
		})
	}
	return found
}

// Closed reports whether a is compatible with the rules, so that a term that
// goes to a state has only reducts that go to it.
func (a *Automaton) Closed(m *work.Meter, rules []term.Equation) bool {
	closed := true
	a.violations(m, rules, func(int, assignment, State) bool {
		closed = false
		return false
	})
	return closed
}

// violations reports the runs on a left side that the right side cannot follow.
// The occurrences of a repeated variable may go to different states, but they
// hold one term, so only states that share a term count.
func (a *Automaton) violations(m *work.Meter, rules []term.Equation, report func(rule int, variables assignment, to State) bool) {
	var common map[[2]State]bool
	for i, rule := range rules {
		occurrences := occurrences(rule.Left)
	next:
		for _, r := range a.runs(m, rule.Left) {
			m.Spend(15)
			variables := make(assignment)
			for j, x := range occurrences {
				for _, other := range variables[x] {
					if common == nil {
						common = shared(m, a, a)
					}
					if !common[[2]State{other, r.leaves[j]}] {
						continue next
					}
				}
				variables[x] = append(variables[x], r.leaves[j])
			}
			if !a.follows(m, rule.Right, variables, r.to) && !report(i, variables, r.to) {
				return
			}
		}
	}
}

// follows reports whether every instance of right under variables goes to a state.
func (a *Automaton) follows(m *work.Meter, right *term.Term, variables assignment, to State) bool {
	if !right.IsVar() {
		return slices.Contains(a.states(m, right, variables), to)
	}
	return slices.ContainsFunc(variables[right.Index()], func(from State) bool {
		m.Spend(len(a.transitions))
		return !slices.ContainsFunc(a.transitions, func(t Transition) bool {
			return t.To == from && !a.present[Transition{t.Label, t.Args, to}.key()]
		})
	})
}

// occurrences returns the variables of t from left to right, with repetitions.
func occurrences(t *term.Term) []int {
	if t.IsVar() {
		return []int{t.Index()}
	}
	return slices.Concat(trs.MapArgs(t, occurrences)...)
}
