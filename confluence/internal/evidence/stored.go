package evidence

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.org/ackb/confluence/internal/automaton"
	"example.org/ackb/confluence/internal/trs"
	"example.org/ackb/proof"
	"example.org/ackb/term"
	"example.org/ackb/termination"
)

// Bounds on what a certificate may ask the checker to build. They are far above
// anything that the search produces.
const (
	maxVariable = 1 << 20
	maxTermSize = 1 << 22
)

// Stored is the evidence section of a certificate. Terms are indexes into
// Terms, whose variables are called x0, x1 and so on. Rules count from 1.
type Stored struct {
	Answer         string                `json:"answer"` // "yes" or "no"
	Terms          []proof.Node          `json:"terms"`
	Laws           []storedLaw           `json:"laws,omitempty"`
	Counterexample *storedCounterexample `json:"counterexample,omitempty"`
	Convergence    *storedConvergence    `json:"convergence,omitempty"`
}

type storedSequence struct {
	From  int          `json:"from"`
	Steps []storedStep `json:"steps"`
}

type storedStep struct {
	Rule int `json:"rule"`
	To   int `json:"to"`
}

type storedLaw struct {
	Symbol        string          `json:"symbol"`
	Commutativity storedSequence  `json:"commutativity"`
	Associativity *storedSequence `json:"associativity,omitempty"`
}

type storedCounterexample struct {
	Left     storedSequence    `json:"left"`
	Right    storedSequence    `json:"right"`
	Argument Argument          `json:"argument"`
	Reducts  [2]int            `json:"reducts,omitzero"`
	Automata []storedAutomaton `json:"automata,omitempty"`
}

type storedAutomaton struct {
	Final       automaton.State    `json:"final"`
	Transitions []storedTransition `json:"transitions"`
}

// A storedTransition reads a node whose arguments are states.
type storedTransition struct {
	From proof.Node      `json:"from"`
	To   automaton.State `json:"to"`
}

type storedConvergence struct {
	Rules       []storedSequence   `json:"rules"`
	Termination *termination.Proof `json:"termination"`
}

// Store returns the stored form of e.
func (e *Evidence) Store() *Stored {
	w := &writer{Stored: Stored{Answer: "yes", Terms: []proof.Node{}}}
	for _, law := range e.Laws {
		stored := storedLaw{Symbol: law.Symbol.Name(), Commutativity: w.sequence(law.Commutativity)}
		if law.Associativity != nil {
			stored.Associativity = new(w.sequence(*law.Associativity))
		}
		w.Laws = append(w.Laws, stored)
	}
	w.table, w.first = trs.Table{}, len(w.Terms) // the other terms are over another signature
	if c := e.Counterexample; c != nil {
		w.Answer = "no"
		w.Counterexample = &storedCounterexample{Left: w.sequence(c.Left), Right: w.sequence(c.Right), Argument: c.Argument, Reducts: c.Reducts}
		for _, a := range c.Automata {
			if a != nil {
				w.Counterexample.Automata = append(w.Counterexample.Automata, storeAutomaton(e.Signature, a))
			}
		}
	}
	if c := e.Convergence; c != nil {
		w.Convergence = &storedConvergence{Rules: []storedSequence{}, Termination: c.Termination}
		for _, rule := range c.Rules {
			w.Convergence.Rules = append(w.Convergence.Rules, w.sequence(rule))
		}
	}
	return &w.Stored
}

type writer struct {
	Stored
	table trs.Table
	first int // the index in Terms of the table's node 0
}

func variableNode(index int) proof.Node {
	return proof.Node{Name: "x" + strconv.Itoa(index), Variable: true}
}

func (w *writer) term(t *term.Term) int {
	var node proof.Node
	if t.IsVar() {
		node = variableNode(t.Index())
	} else {
		node = proof.Node{Name: t.Symbol().Name(), Args: trs.MapArgs(t, w.term)}
	}
	n, added := w.table.Add(t)
	if added {
		w.Terms = append(w.Terms, node)
	}
	return w.first + int(n)
}

func (w *writer) sequence(s trs.Sequence) storedSequence {
	stored := storedSequence{From: w.term(s.From), Steps: []storedStep{}}
	for _, step := range s.Steps {
		stored.Steps = append(stored.Steps, storedStep{step.Rule + 1, w.term(step.Result)})
	}
	return stored
}

func storeAutomaton(sig *term.Signature, a *automaton.Automaton) storedAutomaton {
	stored := storedAutomaton{Final: a.Final}
	for _, t := range a.Transitions() {
		node := variableNode(-1 - int(t.Label))
		if t.Label >= 0 {
			node = proof.Node{Name: sig.Symbols()[t.Label].Name()}
		}
		for _, q := range t.Args {
			node.Args = append(node.Args, int(q))
		}
		stored.Transitions = append(stored.Transitions, storedTransition{node, t.To})
	}
	return stored
}

// Load returns the evidence that stored holds about s. It does not check it.
func (stored *Stored) Load(s trs.System) (*Evidence, error) {
	e, r := new(Evidence), &reader{nodes: stored.Terms}
	r.use(s.Signature)
	for _, law := range stored.Laws {
		loaded := Law{Symbol: s.Signature.Lookup(law.Symbol, 2), Commutativity: r.sequence(law.Commutativity)}
		if loaded.Symbol == nil {
			return nil, fmt.Errorf("the problem has no binary symbol %s", law.Symbol)
		}
		if law.Associativity != nil {
			loaded.Associativity = new(r.sequence(*law.Associativity))
		}
		e.Laws = append(e.Laws, loaded)
	}
	e.View = Modulo(s, e.Laws)
	r.use(e.Signature)
	switch c := stored.Counterexample; {
	case stored.Answer == "no" && c != nil && stored.Convergence == nil:
		e.Counterexample = &Counterexample{Fork: trs.Fork{Left: r.sequence(c.Left), Right: r.sequence(c.Right)}, Argument: c.Argument, Reducts: c.Reducts}
		for i, a := range c.Automata[:min(2, len(c.Automata))] {
			e.Counterexample.Automata[i] = r.automaton(a)
		}
	case stored.Answer == "yes" && c == nil && stored.Convergence != nil:
		e.Convergence = &Convergence{Termination: stored.Convergence.Termination}
		for _, rule := range stored.Convergence.Rules {
			e.Convergence.Rules = append(e.Convergence.Rules, r.sequence(rule))
		}
	default:
		return nil, errors.New(`the answer must be "no" with a counterexample, or "yes" with a convergent system`)
	}
	return e, r.err
}

// A reader builds terms from a table. After an error it returns placeholders.
type reader struct {
	nodes     []proof.Node
	signature *term.Signature
	terms     []*term.Term
	err       error
}

func (r *reader) use(sig *term.Signature) {
	r.signature, r.terms = sig, make([]*term.Term, len(r.nodes))
}

func (r *reader) fail(err error) *term.Term {
	if r.err == nil {
		r.err = err
	}
	return term.Var(0)
}

// head returns the symbol of a node, or else the variable that it stands for.
func (r *reader) head(node proof.Node) (*term.Symbol, *term.Term) {
	if node.Variable {
		digits, ok := strings.CutPrefix(node.Name, "x")
		index, err := strconv.Atoi(digits)
		if !ok || err != nil || index < 0 || index > maxVariable {
			return nil, r.fail(fmt.Errorf("the variable %q is not x and a number", node.Name))
		}
		return nil, term.Var(index)
	}
	if f := r.signature.Lookup(node.Name, len(node.Args)); f != nil {
		return f, nil
	}
	if f := r.signature.Lookup(node.Name, 2); f.IsAC() && len(node.Args) > 2 {
		return f, nil
	}
	return nil, r.fail(fmt.Errorf("the problem has no symbol %s with %d arguments", node.Name, len(node.Args)))
}

// term returns the term with an index, which must be below bound.
func (r *reader) term(index, bound int) *term.Term {
	if index < 0 || index >= bound {
		return r.fail(fmt.Errorf("term %d is not in the table, or is used before its place", index))
	}
	if r.terms[index] != nil {
		return r.terms[index]
	}
	f, t := r.head(r.nodes[index])
	if f != nil {
		args, size := make([]*term.Term, len(r.nodes[index].Args)), 0
		for i, arg := range r.nodes[index].Args {
			args[i] = r.term(arg, index)
			size += args[i].Size()
		}
		if size > maxTermSize {
			t = r.fail(fmt.Errorf("term %d has more than %d symbols", index, maxTermSize))
		} else {
			t = term.App(f, args...)
		}
	}
	r.terms[index] = t
	return t
}

func (r *reader) sequence(stored storedSequence) trs.Sequence {
	s := trs.Sequence{From: r.term(stored.From, len(r.nodes))}
	for _, step := range stored.Steps {
		s.Steps = append(s.Steps, trs.Step{Rule: step.Rule - 1, Result: r.term(step.To, len(r.nodes))})
	}
	return s
}

func (r *reader) automaton(stored storedAutomaton) *automaton.Automaton {
	a := &automaton.Automaton{Final: stored.Final}
	for _, t := range stored.Transitions {
		transition := automaton.Transition{To: t.To}
		switch f, variable := r.head(t.From); {
		case f == nil:
			transition.Label = automaton.LabelOf(variable)
		case f.Arity() != len(t.From.Args):
			r.fail(fmt.Errorf("a transition gives %s %d arguments", f.Name(), len(t.From.Args)))
			continue
		default:
			transition.Label = automaton.Label(f.ID())
			for _, q := range t.From.Args {
				transition.Args = append(transition.Args, automaton.State(q))
			}
		}
		a.Add(transition)
	}
	return a
}
