package term

// A Substitution maps the variable with index i to its i-th element. Variables
// whose element is nil or missing stay as they are.
type Substitution []*Term

// Apply replaces all variables of t at once. Subterms that do not change are
// shared with t.
func (s Substitution) Apply(t *Term) *Term {
	if t.Ground() {
		return t
	}
	if t.IsVar() {
		if i := t.Index(); i < len(s) && s[i] != nil {
			return s[i]
		}
		return t
	}
	var scratch [6]Arg
	args, changed := scratch[:0], false
	for _, a := range t.args {
		u := s.Apply(a.Term)
		changed = changed || u != a.Term
		args = append(args, Arg{u, a.Count})
	}
	if !changed {
		return t
	}
	return build(t.symbol, args)
}

// Shift adds n to the index of each variable, to rename t apart from others.
func (t *Term) Shift(n int) *Term {
	if t.Ground() || n == 0 {
		return t
	}
	if t.IsVar() {
		return Var(t.Index() + n)
	}
	// Shifting keeps the order of any two terms, so nothing is sorted again.
	u := allocate(t.symbol, t.args)
	for i, a := range u.args {
		u.args[i].Term = a.Term.Shift(n)
	}
	return seal(u)
}
