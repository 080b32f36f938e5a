package term

// An Equation is a pair of terms. As a rewrite rule it is read from left to right.
type Equation struct {
	Left, Right *Term
}

// Flip exchanges the sides.
func (e Equation) Flip() Equation { return Equation{e.Right, e.Left} }

// Trivial reports whether the sides are equal.
func (e Equation) Trivial() bool { return Equal(e.Left, e.Right) }

// Size returns the sum of the sides' sizes.
func (e Equation) Size() int { return e.Left.Size() + e.Right.Size() }

// VarBound returns one more than the largest index of a variable in e, or 0.
func (e Equation) VarBound() int { return max(e.Left.VarBound(), e.Right.VarBound()) }

// Apply applies s to both sides.
func (e Equation) Apply(s Substitution) Equation {
	return Equation{s.Apply(e.Left), s.Apply(e.Right)}
}

// Shift adds n to the index of each variable.
func (e Equation) Shift(n int) Equation { return Equation{e.Left.Shift(n), e.Right.Shift(n)} }

// Vars returns the indexes of e's variables, each once, from left to right.
func (e Equation) Vars() []int {
	seen := make([]bool, e.VarBound())
	return e.Right.appendVars(e.Left.appendVars(nil, seen), seen)
}

// IsRule reports whether the left side is no variable and has every variable
// of the right side.
func (e Equation) IsRule() bool {
	seen := make([]bool, e.VarBound())
	e.Left.appendVars(nil, seen)
	return !e.Left.IsVar() && len(e.Right.appendVars(nil, seen)) == 0
}

// Renaming returns the substitution that numbers e's variables from 0, from
// left to right.
func (e Equation) Renaming() Substitution {
	renaming := make(Substitution, e.VarBound())
	for to, from := range e.Vars() {
		renaming[from] = Var(to)
	}
	return renaming
}

// Canonical applies [Equation.Renaming]. Without AC and commutative symbols,
// equations that differ only in their variables' names get the same result;
// with them they mostly do.
func (e Equation) Canonical() Equation { return e.Apply(e.Renaming()) }
