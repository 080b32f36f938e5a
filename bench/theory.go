package main

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"example.org/ackb/term"
)

// A theory is written in prefix notation, which ackb and Maude both read.
type theory struct {
	ac         []string
	rules      []string
	equations  []string
	order      string // its kind
	precedence []string
}

// parser returns a parser over a new signature.
func (t theory) parser() *term.Parser {
	p := &term.Parser{Signature: term.NewSignature(), Theories: map[string]term.Theory{}}
	for _, name := range t.ac {
		p.Theories[name] = term.AC
	}
	return p
}

func (t theory) toml() string {
	list := func(key string, values []string) string {
		quoted := make([]string, len(values))
		for i, value := range values {
			quoted[i] = strconv.Quote(value)
		}
		return fmt.Sprintf("%s = [%s]\n", key, strings.Join(quoted, ", "))
	}
	text := list("ac", t.ac) + list("rules", t.rules) + list("equations", t.equations)
	if t.order != "" {
		text += fmt.Sprintf("[order]\nkind = %q\n", t.order) + list("precedence", t.precedence)
	}
	return text
}

// measureMaude runs a command in a module with the rules of t and the symbols
// that the parser has seen.
func (b *bench) measureMaude(ctx context.Context, c command, t theory, p *term.Parser) (measurement, error) {
	if b.maude == "" {
		return notRun, nil
	}
	var equations, module strings.Builder
	for _, rule := range t.rules {
		if _, err := p.Equation(rule); err != nil {
			return notRun, err
		}
		fmt.Fprintf(&equations, "eq %s .\n", strings.Replace(rule, "->", "=", 1))
	}
	module.WriteString("set show timing off .\nset show command off .\nset include BOOL off .\nfmod BENCH is sort S .\n")
	for _, f := range p.Signature.Symbols() {
		attributes := ""
		if f.IsAC() {
			attributes = " [assoc comm]"
		}
		fmt.Fprintf(&module, "op %s :%s -> S%s .\n", f.Name(), strings.Repeat(" S", f.Arity()), attributes)
	}
	for i := range p.Signature.VariableCount() {
		fmt.Fprintf(&module, "var %s : S .\n", p.Signature.VariableName(i))
	}
	path, err := b.write(c.name+".maude", module.String()+equations.String()+"endfm\n"+c.input+" .\nquit\n")
	if err != nil {
		return notRun, err
	}
	c.name, c.input = c.name+"-maude", ""
	c.argv = []string{b.maude, "-no-banner", "-no-advise", "-no-wrap", path}
	if c.memory && runtime.GOOS != "windows" {
		// Maude recurses on the machine's stack, which a deep term overflows.
		c.argv = append([]string{"sh", "-c", `ulimit -s "$(ulimit -H -s)"; exec "$@"`, "sh"}, c.argv...)
	}
	return b.measure(ctx, c)
}

// A jsonTerm is a term of ackb's JSON output, as text.
type jsonTerm string

func (t *jsonTerm) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(t))
	}
	var parts []jsonTerm
	if err := json.Unmarshal(data, &parts); err != nil || len(parts) == 0 {
		return fmt.Errorf("%s is no term", data)
	}
	*t = parts[0]
	if len(parts) > 1 {
		*t = jsonTerm(call(string(parts[0]), parts[1:]...))
	}
	return nil
}

// call returns the text of a symbol applied to arguments.
func call[Text ~string](symbol string, args ...Text) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = string(arg)
	}
	return symbol + "(" + strings.Join(texts, ", ") + ")"
}

// balanced returns a sum bracketed as a shallow tree, which suits Maude's parser best.
func balanced(symbol string, summands []string) string {
	if len(summands) == 1 {
		return summands[0]
	}
	half := len(summands) / 2
	return call(symbol, balanced(symbol, summands[:half]), balanced(symbol, summands[half:]))
}

// tower applies a word of unary symbols, outermost first, n times to a term.
func tower(word []string, n int, inner string) string {
	if len(word) == 0 {
		return inner
	}
	return strings.Repeat(strings.Join(word, "(")+"(", n) + inner + strings.Repeat(")", n*len(word))
}

var abelianGroup = theory{ac: []string{"plus"}, rules: []string{
	"plus(x, 0) -> x",
	"plus(x, minus(x)) -> 0",
	"minus(0) -> 0",
	"minus(minus(x)) -> x",
	"minus(plus(x, y)) -> plus(minus(x), minus(y))",
}}

var commutativeRing = theory{ac: []string{"plus", "times"}, rules: slices.Concat(abelianGroup.rules, []string{
	"times(x, 0) -> 0",
	"times(x, 1) -> x",
	"times(x, minus(y)) -> minus(times(x, y))",
	"times(x, plus(y, z)) -> plus(times(x, y), times(x, z))",
})}
