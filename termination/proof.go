package termination

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.org/ackb/internal/symbolname"
	"example.org/ackb/order"
)

// proofFormat is the version of [Proof] that this package reads and writes.
const proofFormat = 1

// A Proof is evidence of termination, as plain data that can be stored as JSON.
//
// It names symbols, but no rules: [Check] works out what each step removes, and
// applies it to every open subproblem that it fits. So a proof also holds for
// the same rules in another order, and with other variables.
type Proof struct {
	Format int    `json:"format"`
	Steps  []Step `json:"steps"`
}

// A Method is a kind of [Step].
type Method string

// The methods. The last three apply after DependencyPairs, the first before.
const (
	// RemoveRules drops the rules that decrease in a strictly monotone order in
	// which no rule increases.
	RemoveRules Method = "remove-rules"
	// DependencyPairs passes to the cycles of the dependency graph. The marked
	// version of f is called f#. Weak rules count as ordinary ones from here on.
	DependencyPairs Method = "dependency-pairs"
	// Subterm drops the pairs whose projections go to a proper subterm.
	Subterm Method = "subterm"
	// ReductionPair drops the pairs that decrease in a weakly monotone order in
	// which no pair and no usable rule increases.
	ReductionPair Method = "reduction-pair"
	// MonotonePair is ReductionPair with a strictly monotone order. It also
	// drops the rules that decrease or are not usable.
	MonotonePair Method = "monotone-pair"
)

// A Step is a method with its parameters. A method that needs an order has
// either Order or Interpretation. Symbols are named as in [order.Spec].
type Step struct {
	Method Method      `json:"method"`
	Order  *order.Spec `json:"order,omitempty"`
	// Filter prunes terms before Order compares them, in a ReductionPair.
	Filter map[string]Filter `json:"filter,omitempty"`
	// Definitions, in a ReductionPair, replace symbols by terms before all else.
	// A term is in prefix order, with arguments as "x1", "x2", ... and symbols
	// with their number of arguments, as in ["f/2", "x2", "a/0"].
	Definitions map[string][]string `json:"definitions,omitempty"`
	// Interpretation maps terms to vectors of natural numbers, which are
	// compared place by place, and strictly in the first. For each symbol and
	// place it lists polynomials, whose maximum is the value. With d places,
	// x1 to xd are the first argument, the next d the second, and so on.
	Interpretation map[string][][]string `json:"interpretation,omitempty"`
	// Projection, for Subterm, gives arguments of marked symbols, from 1.
	Projection map[string][]int `json:"projection,omitempty"`
}

// A Filter says what is left of a symbol's arguments.
type Filter struct {
	Keep     []int `json:"keep"`               // from 1, rising
	Collapse bool  `json:"collapse,omitempty"` // the one argument that is kept replaces the term
}

// ByOrder returns the proof that says that every rule decreases in an order.
func ByOrder(spec order.Spec) *Proof {
	return &Proof{proofFormat, []Step{{Method: RemoveRules, Order: &spec}}}
}

// String lists the steps. [Explain] also shows what each of them achieves.
func (p *Proof) String() string {
	if len(p.Steps) == 0 {
		return "There are no rules.\n"
	}
	var b strings.Builder
	for i, step := range p.Steps {
		fmt.Fprintf(&b, "%d. %s", i+1, step.describe())
	}
	return b.String()
}

// describe returns a heading, and a line for each parameter.
func (s Step) describe() string {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(s.Definitions)) {
		text, _ := writeTokens(s.Definitions[name])
		lines = append(lines, name+" is read as "+text)
	}
	if s.Order != nil {
		lines = append(lines, s.Order.String())
	}
	for _, name := range slices.Sorted(maps.Keys(s.Filter)) {
		switch filter := s.Filter[name]; {
		case filter.Collapse:
			lines = append(lines, name+" gives way to its "+arguments(filter.Keep))
		default:
			lines = append(lines, name+" keeps "+arguments(filter.Keep))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.Projection)) {
		lines = append(lines, name+" is projected to "+arguments(s.Projection[name]))
	}
	dimension := 1
	for _, name := range slices.Sorted(maps.Keys(s.Interpretation)) {
		var places []string
		for _, members := range s.Interpretation[name] {
			places = append(places, enclose("max(", members, ")"))
		}
		dimension = len(places)
		lines = append(lines, "["+name+"] = "+enclose("(", places, ")"))
	}
	if dimension > 1 {
		lines = append(lines, fmt.Sprintf("values are vectors: x1 to x%d are the first argument, and so on", dimension))
	}
	heading := map[Method]string{
		RemoveRules:     "Rule removal",
		DependencyPairs: "Dependency pairs",
		Subterm:         "Subterm criterion",
		ReductionPair:   "Reduction pair with usable rules",
		MonotonePair:    "Monotone reduction pair with usable rules",
	}[s.Method]
	return strings.Join(append([]string{heading}, lines...), "\n     ") + "\n"
}

// writeTokens writes the term at the start of tokens, and returns those after it.
func writeTokens(tokens []string) (text string, rest []string) {
	if len(tokens) == 0 {
		return "", nil
	}
	name, count, _ := symbolname.SplitToken(tokens[0])
	var args []string
	for rest = tokens[1:]; len(args) < count && len(rest) > 0; {
		text, rest = writeTokens(rest)
		args = append(args, text)
	}
	if count == 0 {
		return name, rest
	}
	return name + "(" + strings.Join(args, ", ") + ")", rest
}

func enclose(open string, parts []string, end string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return open + strings.Join(parts, ", ") + end
}

func arguments(places []int) string {
	numerals := make([]string, len(places))
	for i, place := range places {
		numerals[i] = strconv.Itoa(place)
	}
	switch len(places) {
	case 0:
		return "no argument"
	case 1:
		return "argument " + numerals[0]
	}
	return "arguments " + strings.Join(numerals, ", ")
}
