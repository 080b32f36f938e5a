package saturate

import "math/bits"

// Where the axioms are a program, such as the definitions of combinators, they
// are confluent as they stand even if they do not terminate. Completion would
// turn some of them round; it is better to narrow the goal with them alone.

// programDirection returns the direction in which an equation is a left-linear
// rule whose left side has a symbol that its right side lacks; if both are,
// the one that unfolds the smaller side.
func (e *engine) programDirection(id equationID) (ruleID, bool) {
	forward, backward := id.forward(), id.forward()+1
	if s := e.rules[forward].sides; e.size(s.left) > e.size(s.right) {
		forward, backward = backward, forward
	}
	for _, direction := range []ruleID{forward, backward} {
		s := e.rules[direction].sides
		inLeft, inRight := map[symbol]int{}, map[symbol]int{}
		e.countSymbols(s.left, inLeft)
		e.countSymbols(s.right, inRight)
		variables := e.nodes[s.left].variables
		if inLeft[variableSymbol] != bits.OnesCount64(variables) || e.nodes[s.right].variables&^variables != 0 {
			continue
		}
		for f := range inLeft {
			if f != variableSymbol && inRight[f] == 0 {
				return direction, true
			}
		}
	}
	return noRule, false
}

func (b *bank) countSymbols(t ref, counts map[symbol]int) {
	if t != 0 {
		b.meter.Spend(1)
		counts[b.head(t)]++
		left, right := b.arguments(t)
		b.countSymbols(left, counts)
		b.countSymbols(right, counts)
	}
}

// loadProgram makes the axioms the only rules that narrow, and lets those that
// decrease rewrite as well. If they are no program, nothing is left to do.
func (e *engine) loadProgram() {
	waiting := e.passive.heap
	e.passive = passiveSet{dropped: true}
	e.tick()
	for _, c := range waiting {
		if e.isGoal(e.rules[c.outer].left) {
			e.passive.push(c)
			continue
		}
		id, ok := e.programDirection(c.outer.equation())
		if !ok {
			e.passive.heap = nil
			return
		}
		r := &e.rules[id]
		r.retired, r.oriented, r.time, r.leftVariables = false, true, e.times[byRules], e.nodes[r.left].variables
		if r.rewrites = e.order.greater(r.left, r.right); r.rewrites {
			e.enter(id)
		}
		e.roots = append(e.roots, e.appendSites(nil, r.left, id, 0)[0])
	}
}
