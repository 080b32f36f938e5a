package problem

import (
	"slices"
	"strings"
	"unicode"

	"example.org/ackb/internal/text"
)

// asRules returns the axioms for a format that has only rules.
func (w *writer) asRules() []Statement {
	equations := w.written()
	if len(equations) > 0 {
		w.lose("%s has only rules, so %s will be directed from left to right", w.notation.format, text.Count(len(equations), "equation"))
	}
	return slices.Concat(equations, w.Rules)
}

// isStable reports whether r is visible and comes through the cleaning of input
// unchanged.
func isStable(r rune) bool {
	return unicode.IsGraphic(r) && (r <= unicode.MaxASCII || text.Line(string(r)) == string(r))
}

func wstName(name string) string {
	if name == "|" || name == "=" || name == "==" || name == "<=" {
		return "op" + name
	}
	return replaceRunes(strings.ReplaceAll(name, "->", "_to_"), '_', func(r rune) bool {
		return isStable(r) && !strings.ContainsRune(`(), "`, r)
	})
}

func (w *writer) writeWST() {
	w.spell(notation{format: "WST", symbol: wstName, variable: wstName, overloads: true})
	variables := slices.DeleteFunc(slices.Clone(w.variables), func(name string) bool { return name == "" })
	w.printf("(%s)\n", strings.Join(append([]string{"VAR"}, variables...), " "))
	if letters := w.theoryLetters(); len(letters) > 0 {
		w.WriteString("(THEORY")
		for _, f := range w.Signature.Symbols() {
			if letters[f] != "" {
				w.printf(" (%s %s)", letters[f], w.symbols[f.ID()])
			}
		}
		w.WriteString(")\n")
	}
	w.WriteString("(RULES\n")
	for _, s := range w.asRules() {
		w.sides("  ", s.Equation, " -> ", "\n")
	}
	w.WriteString(")\n")
	for _, line := range w.remarks("WST", false) {
		w.printf("(COMMENT %s)\n", balanced(line))
	}
}

// balanced makes round brackets square if they would not nest.
func balanced(comment string) string {
	depth := 0
	for i := 0; i < len(comment) && depth >= 0; i++ {
		switch comment[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
	}
	if depth != 0 {
		return strings.NewReplacer("(", "[", ")", "]").Replace(comment)
	}
	return comment
}

var ariKeywords = []string{"format", "fun", "sort", "rule", "theory", "define-fun", "prule", "entrypoint"}

func ariName(name string) string {
	return replaceRunes(name, '_', func(r rune) bool { return isStable(r) && r != '|' })
}

// quoteARI quotes all but the simple symbols of SMT-LIB.
func quoteARI(name string) string {
	isSimple := name == replaceRunes(name, ' ', func(r rune) bool {
		return r <= unicode.MaxASCII && (isNameRune(r) || strings.ContainsRune("~!@$%^&*-+=<>.?/", r))
	})
	if !isSimple || strings.Contains(name, " ") || unicode.IsDigit(rune(name[0])) || slices.Contains(ariKeywords, name) {
		return "|" + name + "|"
	}
	return name
}

func (w *writer) writeARI() {
	w.spell(notation{format: "ARI", symbol: ariName, variable: ariName, quote: quoteARI, lisp: true})
	for v, name := range w.variables {
		if name != "" {
			w.variables[v] = quoteARI(name)
		}
	}
	for _, line := range w.remarks("ARI", false) {
		w.printf("; %s\n", line)
	}
	letters := w.theoryLetters()
	if len(letters) > 0 {
		w.WriteString("(format ETRS)\n")
	} else {
		w.WriteString("(format TRS)\n")
	}
	for _, f := range w.Signature.Symbols() {
		if w.printf("(fun %s %d", w.symbols[f.ID()], f.Arity()); letters[f] != "" {
			w.WriteString(" :theory " + letters[f])
		}
		w.WriteString(")\n")
	}
	for _, s := range w.asRules() {
		w.sides("(rule ", s.Equation, " ", ")\n")
	}
}
