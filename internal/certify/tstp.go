package certify

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.org/ackb/proof"
	"example.org/ackb/term"
)

// A tstpWriter prints formulas in TPTP's first-order form.
type tstpWriter struct {
	*bufio.Writer
	prefix string
	sig    *term.Signature
	theory map[string][]string // for a symbol, the formulas that hold its laws
}

// WriteTSTP prints a proof as a TSTP refutation with one inference for each
// step. The parents of an inference include the laws of the AC and commutative
// symbols in it, so that any prover can derive it from them alone. The problem
// is the one that the conclusion was checked against, and file names the file
// of the axiom with an index. Formulas' names start with prefix.
func WriteTSTP(w io.Writer, prefix string, file func(axiom int) string, p *proof.Problem, c *proof.Conclusion) error {
	out := &tstpWriter{Writer: bufio.NewWriter(w), prefix: prefix, sig: c.Signature, theory: map[string][]string{}}
	out.writeTheory(file, p, c)
	names := map[*proof.Lemma]string{}
	for i, lemma := range c.Lemmas {
		if lemma.Axiom != 0 {
			names[lemma] = out.writeAxiom(file, p, lemma.Axiom)
		} else {
			names[lemma] = prefix + "lemma_" + strconv.Itoa(i+1)
			out.writeLemma(lemma, names)
		}
	}
	last := c.Lemmas[len(c.Lemmas)-1]
	goal := out.formula(c.Goal.Equation, c.Goal.Existential)
	fmt.Fprintf(out, "fof(%sgoal, conjecture, %s).\n", prefix, goal)
	fmt.Fprintf(out, "fof(%snegated_goal, negated_conjecture, ~(%s), inference(negate_conjecture, [status(cth)], [%[1]sgoal])).\n", prefix, goal)
	out.infer(prefix+"contradiction", "$false", "resolution", []string{names[last], prefix + "negated_goal"}, last.Left, last.Right)
	return out.Flush()
}

func source(file, name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf(", file(%s, %s)", quote(file), word(name))
}

func (w *tstpWriter) writeAxiom(file func(int) string, p *proof.Problem, place int) string {
	name, axiom := w.prefix+"axiom_"+strconv.Itoa(place), p.Axioms[place-1]
	fmt.Fprintf(w, "fof(%s, axiom, %s%s).\n", name, w.formula(axiom.Equation, nil), source(file(place-1), axiom.Name))
	return name
}

// writeTheory prints the declared laws, and the axioms that became declarations.
func (w *tstpWriter) writeTheory(file func(int) string, p *proof.Problem, c *proof.Conclusion) {
	for _, f := range p.Signature.Symbols() {
		statements := []string{
			term.Commutative - 1: "![X, Y]: %[1]s(X, Y) = %[1]s(Y, X)",
			term.AC - 1:          "![X, Y, Z]: %[1]s(%[1]s(X, Y), Z) = %[1]s(X, %[1]s(Y, Z))",
		}
		for i, statement := range statements[:f.Theory()] {
			name := fmt.Sprintf("%s%s_%d", w.prefix, [...]string{"commutativity", "associativity"}[i], f.ID())
			fmt.Fprintf(w, "fof(%s, axiom, %s).\n", name, fmt.Sprintf(statement, w.symbol(f)))
			w.theory[f.Name()] = append(w.theory[f.Name()], name)
		}
	}
	for i, axiom := range p.Axioms {
		if f := axiom.Left.Symbol(); c.Axioms[i].Trivial() && !axiom.Trivial() {
			w.theory[f.Name()] = append(w.theory[f.Name()], w.writeAxiom(file, p, i+1))
		}
	}
}

// writeLemma derives "left side = the term so far" for each step.
func (w *tstpWriter) writeLemma(lemma *proof.Lemma, names map[*proof.Lemma]string) {
	if len(lemma.Steps) == 0 {
		w.infer(names[lemma], w.formula(lemma.Equation, nil), "reflexivity", nil, lemma.Left)
	}
	var previous []string
	before := lemma.Left
	for i, step := range lemma.Steps {
		name := names[lemma]
		if i < len(lemma.Steps)-1 {
			name += "_" + strconv.Itoa(i+1)
		}
		formula := w.formula(term.Equation{Left: lemma.Left, Right: step.Result}, nil)
		w.infer(name, formula, "rewrite", append(previous, names[step.By]), before, step.Result)
		previous, before = []string{name}, step.Result
	}
}

// infer prints an inference that may use the laws of the symbols in the terms.
func (w *tstpWriter) infer(name, formula, rule string, parents []string, terms ...*term.Term) {
	for _, t := range terms {
		for _, u := range t.Subterms() {
			if f := u.Symbol(); f != nil && f.Theory() != term.Free {
				for _, law := range w.theory[f.Name()] {
					if !slices.Contains(parents, law) {
						parents = append(parents, law)
					}
				}
			}
		}
	}
	if len(parents) == 0 {
		fmt.Fprintf(w, "fof(%s, plain, %s, introduced(tautology)).\n", name, formula)
		return
	}
	fmt.Fprintf(w, "fof(%s, plain, %s, inference(%s, [status(thm)], [%s])).\n", name, formula, rule, strings.Join(parents, ", "))
}

// formula closes e with quantifiers, the universal ones outside.
func (w *tstpWriter) formula(e term.Equation, existential []int) string {
	variables := map[bool][]string{}
	for _, v := range e.Vars() {
		exists := slices.Contains(existential, v)
		variables[exists] = append(variables[exists], variableName(v))
	}
	var b strings.Builder
	if len(variables[false]) > 0 {
		fmt.Fprintf(&b, "![%s]: ", strings.Join(variables[false], ", "))
	}
	if len(variables[true]) > 0 {
		fmt.Fprintf(&b, "?[%s]: ", strings.Join(variables[true], ", "))
	}
	w.term(&b, e.Left)
	b.WriteString(" = ")
	w.term(&b, e.Right)
	return b.String()
}

func variableName(index int) string { return "X" + strconv.Itoa(index) }

// term prints t with its sums nested to the right.
func (w *tstpWriter) term(b *strings.Builder, t *term.Term) {
	if t.IsVar() {
		b.WriteString(variableName(t.Index()))
		return
	}
	var args []*term.Term
	for _, a := range t.Args() {
		args = append(args, slices.Repeat([]*term.Term{a.Term}, a.Count)...)
	}
	name, open := w.symbol(t.Symbol()), 0
	if len(args) == 0 {
		b.WriteString(name)
	}
	for i, arg := range args {
		if i > 0 {
			b.WriteString(", ")
		}
		if i == 0 || t.Symbol().IsAC() && i < len(args)-1 {
			b.WriteString(name + "(")
			open++
		}
		w.term(b, arg)
	}
	b.WriteString(strings.Repeat(")", open))
}

// symbol returns f's name in TPTP, where one name has one arity.
func (w *tstpWriter) symbol(f *term.Symbol) string {
	if f.Arity() == 1 && w.sig.Lookup(f.Name(), 2) != nil {
		return quote(f.Name() + "/1")
	}
	return word(f.Name())
}

// word returns name as a TPTP atomic word.
func word(name string) string {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	if name != "" && strings.Contains(letters, name[:1]) && strings.Trim(name, letters+strings.ToUpper(letters)+"0123456789_") == "" {
		return name
	}
	return quote(name)
}

// quote puts name in single quotes, between which TPTP allows printable ASCII only.
func quote(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case r == '\'' || r == '\\':
			b.WriteString(`\` + string(r))
		case r < ' ' || r > '~':
			fmt.Fprintf(&b, "U+%04X", r)
		default:
			b.WriteRune(r)
		}
	}
	return "'" + b.String() + "'"
}
