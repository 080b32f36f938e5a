package saturate

import "math/bits"

// symbolCost is what an ordinary symbol adds to a score. Other costs are
// relative to it.
const symbolCost = 14

// score rates a waiting equation; the lowest is taken first. It is at least 1,
// so that the inputs come first.
func (e *engine) score(left, right ref, depth int32) int32 {
	s := &e.strategy
	percent := int64(100)
	if e.isGoal(right) {
		left = right
	}
	if e.isGoal(left) {
		if left, right = e.arguments(left); e.unifier.unify(left, right) {
			return 1
		}
		percent = int64(s.goalPercent)
	}
	variables := int64(bits.OnesCount64(e.nodes[left].variables | e.nodes[right].variables))
	if s.unorientedPercent > 0 && e.nodes[left].weight == e.nodes[right].weight {
		percent = int64(s.unorientedPercent)
	}
	a, b := int64(e.cost(left)), int64(e.cost(right))
	score := (int64(s.largerSide)*max(a, b)+int64(s.smallerSide)*min(a, b))*percent/100 + int64(s.depthCost)*int64(depth)
	return int32(max(2, min(score+variables*int64(s.distinctCost), ceiling)))
}

func (e *engine) cost(t ref) int32 {
	if !e.strategy.shared {
		return e.nodes[t].cost
	}
	e.marks++
	return e.sharedCost(t)
}

// sharedCost counts a repeated subterm as one symbol: an equation in which a
// large term recurs is a small equation about that term.
func (e *engine) sharedCost(t ref) int32 {
	n := &e.nodes[t]
	if n.left == 0 {
		return n.cost
	}
	if n.mark == e.marks {
		return symbolCost
	}
	n.mark = e.marks
	return e.symbols[n.symbol].cost + e.sharedCost(n.left) + e.sharedCost(n.right)
}
