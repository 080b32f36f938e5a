package saturate

// A strategy is a choice of order and score.
type strategy struct {
	name  string
	share int64 // of the work

	path       bool // the path order, not Knuth-Bendix
	lightTop   bool // the greatest symbol weighs nothing if it is unary
	unaryLow   bool
	inverseTop bool
	fold       bool
	namesLow   bool

	nameGoal           bool
	splits, splitArity int

	variableCost, nameCost, leastCost int32
	largerSide, smallerSide           int32
	depthCost                         int32
	goalPercent                       int32
	shared                            bool
	scoreAfter                        level

	cases             int // of a test for ground joinability
	allOverlaps       bool
	eagerRequeue      bool
	unorientedPercent int32
	distinctCost      int32
	swapOps           bool
	unaryCost         int32
	constCost         int32
	heavyOps          int32
	rescore           int
	connected         int
	ageEvery          int
	narrow            bool
}

func baseStrategy() strategy {
	return strategy{
		share: 1, variableCost: 12, nameCost: symbolCost, leastCost: symbolCost,
		largerSide: 4, smallerSide: 1, depthCost: 32, goalPercent: 100, shared: true, cases: 200,
	}
}

// schedule returns the strategies for a problem.
func schedule(p *problem) []strategy {
	named, plain, path, shared, narrow := baseStrategy(), baseStrategy(), baseStrategy(), baseStrategy(), baseStrategy()
	named.name, named.nameGoal, named.shared, named.depthCost, named.variableCost = "kbo-goal", true, false, 0, 10
	plain.name, plain.shared = "kbo", false
	path.name, path.path = "lpo", true
	shared.name, shared.nameGoal, shared.depthCost = "kbo-shared", true, 8
	narrow.name, narrow.narrow = "narrowing", true
	return []strategy{named, plain, path, shared, narrow}
}
