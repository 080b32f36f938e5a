package dag

import (
	"example.org/ackb/internal/work"
	"example.org/ackb/term"
)

// A frame is a class on the path of the search, and its next argument.
type frame struct{ class, next int32 }

// below returns the arguments of a class's schema, unless they hold no variable.
func (u *Unifier) below(class int32) []int32 {
	schema := u.nodes[class].schema
	if schema == none || u.nodes[schema].term.Ground() {
		return nil
	}
	return u.arguments(schema)
}

// sort adds to u.order the classes from start down, and fails on a cycle. It
// keeps its own stack, because a chain of bindings can be millions long.
func (u *Unifier) sort(m *work.Meter, start int32) bool {
	if u.nodes[start].visit == finished {
		return true
	}
	u.nodes[start].visit = onPath
	u.path = append(u.path, frame{class: start})
	for len(u.path) > 0 {
		m.Spend(1)
		top := &u.path[len(u.path)-1]
		args := u.below(top.class)
		if int(top.next) == len(args) {
			u.nodes[top.class].visit = finished
			u.order = append(u.order, top.class)
			u.path = u.path[:len(u.path)-1]
			continue
		}
		child := u.find(args[top.next])
		top.next++
		switch u.nodes[child].visit {
		case onPath:
			return false
		case unvisited:
			u.nodes[child].visit = onPath
			u.path = append(u.path, frame{class: child})
		}
	}
	return true
}

// rebuild returns the schema of a class over the values of the classes below.
func (u *Unifier) rebuild(m *work.Meter, class int32) *term.Term {
	t := u.nodes[u.nodes[class].schema].term
	changed := false
	u.args = u.args[:0]
	for i, child := range u.below(class) {
		arg := t.Args()[i]
		value := u.nodes[u.find(child)].value
		changed = changed || value != arg.Term
		u.args = append(u.args, term.Arg{Term: value, Count: arg.Count})
	}
	if !changed {
		return t
	}
	t = t.WithArgs(u.args)
	m.Spend(2 + len(t.Args()))
	return t
}

// Idempotent calls bind for each bound variable of a solved system. No value
// holds a bound variable; the values share their subterms.
func (u *Unifier) Idempotent(m *work.Meter, bind func(variable int, value *term.Term)) {
	for _, class := range u.order {
		if n := &u.nodes[class]; n.schema == none {
			n.value = term.Var(int(n.variable))
		} else {
			n.value = u.rebuild(m, class)
		}
	}
	for _, v := range u.variables {
		index, root := u.nodes[v].term.Index(), &u.nodes[u.find(v)]
		if root.schema != none || int(root.variable) != index {
			bind(index, root.value)
		}
	}
}

// Triangular calls bind for each bound variable of a solved system. A value
// holds only variables that are unbound or were bound before it, and names a
// class by its variable where it has one, which keeps the whole linear in size.
func (u *Unifier) Triangular(m *work.Meter, bind func(variable int, value *term.Term)) {
	for _, class := range u.order {
		n := &u.nodes[class]
		if n.schema != none {
			n.value = u.rebuild(m, class)
		}
		if n.variable != none {
			if n.schema != none {
				bind(int(n.variable), n.value)
			}
			n.value = term.Var(int(n.variable))
		}
	}
	for _, v := range u.variables {
		if index, root := u.nodes[v].term.Index(), &u.nodes[u.find(v)]; int(root.variable) != index {
			bind(index, root.value)
		}
	}
}
