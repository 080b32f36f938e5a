package model

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// String returns the tables for people: constants on one line, a symbol of one
// or two arguments as a grid, and others with a row for each tuple of all
// arguments but the last.
func (m *Model) String() string {
	var constants, blocks []string
	for _, table := range m.Tables {
		if table.Arity == 0 {
			constants = append(constants, fmt.Sprintf("%s = %d", table.Symbol, table.Values[0]))
		} else {
			blocks = append(blocks, m.grid(table))
		}
	}
	if len(constants) > 0 {
		blocks = append(blocks, strings.Join(constants, ", ")+"\n")
	}
	return strings.Join(blocks, "\n")
}

func (m *Model) grid(table Table) string {
	width := len(strconv.Itoa(m.Size - 1))
	row := func(values []int) string {
		var b strings.Builder
		for _, v := range values {
			fmt.Fprintf(&b, " %*d", width, v)
		}
		return b.String()
	}
	elements := make([]int, m.Size)
	for i := range elements {
		elements[i] = i
	}
	margin := max(utf8.RuneCountInString(table.Symbol), (table.Arity-1)*(width+1)-1)
	var b strings.Builder
	fmt.Fprintf(&b, "%*s |%s\n", margin, table.Symbol, row(elements))
	fmt.Fprintf(&b, "%s-+%s\n", strings.Repeat("-", margin), strings.Repeat("-", m.Size*(width+1)))
	leading := make([]int, table.Arity-1)
	for values := table.Values; len(values) > 0; values = values[m.Size:] {
		fmt.Fprintf(&b, "%*s |%s\n", margin, strings.TrimPrefix(row(leading), " "), row(values[:m.Size]))
		advance(leading, m.Size)
	}
	return b.String()
}
