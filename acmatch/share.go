package acmatch

import (
	"example.org/ackb/internal/summands"
	"example.org/ackb/term"
)

// guessShare tries each value for the first open variable of a sum, at a point
// where all open goals are sums of unbound variables. Large values come first.
func (m *Matcher) guessShare(g goal, visit func() bool) bool {
	if !g.extended && !m.isDivisible(g) {
		return false
	}
	var v share
	for _, v = range g.variables {
		if !m.isBound(v.variable) {
			break
		}
	}
	for _, other := range m.goals {
		if other.symbol != g.symbol && m.multiplicity(other, v.variable) > 0 {
			// The value is a single summand of g or a sum under g's symbol, and
			// then a single summand of the other goal.
			return m.guessSummand(g, v, 0, len(g.args), visit) || m.guessForeign(other, g.symbol, v, visit)
		}
	}
	return m.guessPart(g, v, visit)
}

// isDivisible reports whether each summand left can be dealt out, judging by
// the least multiplicity of the open variables and by their common divisor.
func (m *Matcher) isDivisible(g goal) bool {
	divisor, least := 0, 0
	for _, v := range g.variables {
		if m.isBound(v.variable) {
			continue
		}
		if v.count == 1 {
			return true
		}
		if least == 0 || v.count < least {
			least = v.count
		}
		for a := v.count; a != 0; {
			divisor, a = a, divisor%a
		}
	}
	for _, count := range m.counts(g) {
		if count%divisor != 0 || 0 < count && count < least {
			return false
		}
	}
	return true
}

// multiplicity returns how often an unbound variable is a summand of g.
func (m *Matcher) multiplicity(g goal, variable int) int {
	if m.cells[g.state+neededCell] > 0 {
		for _, v := range g.variables {
			if v.variable == variable {
				return v.count
			}
		}
	}
	return 0
}

// guessSummand binds v to each of a range of g's summands in turn.
func (m *Matcher) guessSummand(g goal, v share, from, to int, visit func() bool) bool {
	start := m.mark()
	for i := from; i < to; i++ {
		m.meter.Spend(1)
		if m.counts(g)[i] < v.count {
			continue
		}
		m.bind(v.variable, g.args[i].Term)
		if m.solve(visit) {
			return true
		}
		m.undo(start)
	}
	return false
}

// guessForeign binds v to each summand of g that has the given symbol.
func (m *Matcher) guessForeign(g goal, symbol *term.Symbol, v share, visit func() bool) bool {
	from, to := withSymbol(g.args, symbol)
	return m.guessSummand(g, share{v.variable, m.multiplicity(g, v.variable)}, from, to, visit)
}

// guessPart binds v to each part of g that fits into every sum that holds v.
// The parts are vectors of counts, visited in descending lexicographic order.
func (m *Matcher) guessPart(g goal, v share, visit func() bool) bool {
	n := len(g.args)
	limits := len(m.cells)
	taken := limits + n
	m.cells = append(m.cells, make([]int, 2*n)...)
	room := m.limitPart(g, v, m.cells[limits:taken])
	start := m.mark()
	for fill := 0; ; fill++ {
		m.meter.Spend(1 + n/2)
		for i := fill; i < n; i++ {
			m.cells[taken+i] = min(m.cells[limits+i], room)
			room -= m.cells[taken+i]
		}
		fill = -1
		for i, count := range m.cells[taken : taken+n] {
			if count > 0 {
				m.parts = append(m.parts, term.Arg{Term: g.args[i].Term, Count: count})
				fill = i
			}
		}
		if fill < 0 {
			return false
		}
		m.bindParts(v.variable, g.symbol, start.parts)
		if m.solve(visit) {
			return true
		}
		m.undo(start)
		m.cells[taken+fill]--
		room++
	}
}

// limitPart stores the most copies of each summand of g that v can take, and
// returns the most it can take in all.
func (m *Matcher) limitPart(g goal, v share, limits []int) (room int) {
	for i, count := range m.counts(g) {
		limits[i] = count / v.count
	}
	room = m.spare(g)/v.count + 1
	for _, other := range m.goals {
		times := m.multiplicity(other, v.variable)
		if times == 0 || other.state == g.state {
			continue
		}
		m.meter.Spend(len(limits))
		room = min(room, m.spare(other)/times+1)
		for i, limit := range limits {
			if limit == 0 {
				continue
			}
			if j := summands.Index(other.args, g.args[i].Term); j >= 0 {
				limits[i] = min(limit, m.counts(other)[j]/times)
			} else {
				limits[i] = 0
			}
		}
	}
	return room
}
