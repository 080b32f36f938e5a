package narrowing

import (
	"slices"

	"example.org/ackb/term"
)

// A simplified problem has the solutions of the original one, through answer.
type simplified struct {
	state // its images are the variables that are left

	// answer turns images of those variables into images of the problem's.
	answer func(images []*term.Term) []*term.Term
}

// simplify takes the steps that need no search, because they keep the set of
// solutions in any theory: it decomposes constructors, and solves for variables
// where it can. It fails if there is plainly no solution.
func (s *search) simplify(equations []term.Equation) (result simplified, solvable bool) {
	var p state
	for _, v := range s.variables {
		p.images = append(p.images, term.Var(v))
	}
	for _, e := range equations {
		p.sides = append(p.sides, s.normalize(e.Left), s.normalize(e.Right))
	}
	s.solveForVariables(&p)
	for used := make([]bool, s.bound); s.abstractSum(&p, used); {
		s.solveForVariables(&p)
	}
	result.sides = p.sides
	for _, v := range s.variables {
		if occurs := func(t *term.Term) bool { return t.Contains(term.Var(v)) }; slices.ContainsFunc(p.images, occurs) {
			result.images = append(result.images, term.Var(v))
		}
	}
	result.answer = func(images []*term.Term) []*term.Term {
		sigma := make(term.Substitution, s.bound)
		for i, v := range result.images {
			sigma[v.Index()] = images[i]
		}
		return s.normalInstances(sigma, p.images)
	}
	return result, !s.hopeless(p.sides)
}

func (s *search) solveForVariables(p *state) {
	for i := 0; i < len(p.sides); {
		s.meter.Spend(1)
		left, right := p.sides[i], p.sides[i+1]
		switch {
		case term.Equal(left, right):
			p.sides = slices.Delete(p.sides, i, i+2)
		case !left.IsVar() && left.Symbol() == right.Symbol() && left.Symbol().Theory() == term.Free && !s.defined(left):
			p.sides = slices.Delete(p.sides, i, i+2)
			for j, a := range left.Args() {
				p.sides = append(p.sides, a.Term, right.Args()[j].Term)
			}
		case s.eliminate(p, left, right) || s.eliminate(p, right, left), s.eliminateInGroup(p, i),
			s.eliminateByDivision(p, left, right) || s.eliminateByDivision(p, right, left):
			i = 0
		case !s.cancelInGroup(p, i):
			i += 2
		}
	}
}

// eliminate solves variable = value, if it is of that form.
func (s *search) eliminate(p *state, variable, value *term.Term) bool {
	if !variable.IsVar() || value.Contains(variable) {
		return false
	}
	s.substitute(p, variable, value)
	return true
}

func (s *search) substitute(p *state, variable, value *term.Term) {
	sigma := make(term.Substitution, variable.VarBound())
	sigma[variable.Index()] = value
	p.images, p.sides = s.normalInstances(sigma, p.images), s.normalInstances(sigma, p.sides)
}
