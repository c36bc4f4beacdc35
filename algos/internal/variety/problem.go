package variety

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// An atom is a polynomial with what is known of it. Problems share those that a step leaves alone.
type atom[W comparable] struct {
	poly[W]
	// variables has those that occur, rising, and degrees the degree in each.
	variables, degrees []int
	// key and factors are found when they are first needed.
	key     string
	factors []factor[W]
}

func (f *Field[W]) atomOf(g poly[W]) *atom[W] {
	f.spend(300 + 40*terms(g))
	a := &atom[W]{poly: g}
	for _, m := range g.Monomials {
		for x, e := range m.Powers {
			if i, found := slices.BinarySearch(a.variables, x); found {
				a.degrees[i] = max(a.degrees[i], e)
			} else {
				a.variables, a.degrees = slices.Insert(a.variables, i, x), slices.Insert(a.degrees, i, e)
			}
		}
	}
	return a
}

func (a *atom[W]) degreeIn(x int) int {
	if i, found := slices.BinarySearch(a.variables, x); found {
		return a.degrees[i]
	}
	return 0
}

func (f *Field[W]) keyOf(a *atom[W]) string {
	if a.key == "" {
		f.spend(100 + (40+f.step/4)*terms(a.poly))
		a.key = string(f.Key(nil, a.poly))
	}
	return a.key
}

// compare orders atoms, the short ones first, and nearly as it would with their variables renumbered.
func (f *Field[W]) compare(a, b *atom[W]) int {
	if order := cmp.Or(len(a.Monomials)-len(b.Monomials), slices.Compare(a.Monomials, b.Monomials)); order != 0 || a == b {
		return order
	}
	return cmp.Compare(f.keyOf(a), f.keyOf(b))
}

// has reports whether a list has an equal of a.
func (f *Field[W]) has(list []*atom[W], a *atom[W]) bool {
	return slices.ContainsFunc(list, func(b *atom[W]) bool { return f.compare(a, b) == 0 })
}

// A role says what a polynomial g does in a problem. Each stands for a weight at each point.
type role int

const (
	vanishing  role = iota // 1 where g = 0, and 0 elsewhere
	invertible             // 0 where g = 0, and 1 elsewhere
	signed                 // χ(g), in an odd field
	roles
)

// A problem is the sum, over a space, of the product of some polynomials' weights. It is a value: its lists never change.
type problem[W comparable] struct {
	atoms [roles][]*atom[W]
	// dimension is that of the space, which has all the variables that occur.
	dimension int
	advice
}

// The advice of a step to those that follow it does not change the sum.
type advice struct {
	// held is 1 plus a variable that no step should solve for, or 0.
	held int
	// projected is the dimension in which the variables already are those of the lines through a point, or 0.
	projected int
}

// all yields the atoms.
func (p problem[W]) all(yield func(role, *atom[W]) bool) {
	for r, list := range p.atoms {
		for _, a := range list {
			if !yield(role(r), a) {
				return
			}
		}
	}
}

// size returns the number of polynomials.
func (p problem[W]) size() int {
	return len(p.atoms[vanishing]) + len(p.atoms[invertible]) + len(p.atoms[signed])
}

// isPlain reports whether p has only equations.
func (p problem[W]) isPlain() bool { return p.size() == len(p.atoms[vanishing]) }

// variables returns those that occur, rising.
func (p problem[W]) variables() (variables []int) {
	for _, a := range p.all {
		variables = append(variables, a.variables...)
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// holding returns the atoms of each role in which x occurs.
func (f *Field[W]) holding(p problem[W], x int) (atoms [roles][]*atom[W]) {
	f.spend(100 + 10*float64(p.size()))
	for r, a := range p.all {
		if a.degreeIn(x) > 0 {
			atoms[r] = append(atoms[r], a)
		}
	}
	return atoms
}

func (p problem[W]) with(r role, atoms ...*atom[W]) problem[W] {
	p.atoms[r] = slices.Concat(p.atoms[r], atoms)
	return p
}

func (p problem[W]) without(r role, atoms ...*atom[W]) problem[W] {
	p.atoms[r] = slices.DeleteFunc(slices.Clone(p.atoms[r]), func(a *atom[W]) bool { return slices.Contains(atoms, a) })
	return p
}

// lowered takes a variable that no longer occurs out of the space.
func (p problem[W]) lowered() problem[W] {
	p.dimension--
	return p
}

// where returns p with more polynomials in a role.
func (f *Field[W]) where(p problem[W], r role, polys ...poly[W]) problem[W] {
	p.atoms[r] = slices.Clip(p.atoms[r])
	for _, g := range polys {
		p.atoms[r] = append(p.atoms[r], f.atomOf(g))
	}
	return p
}

// mapped returns p with the image of each polynomial in which one of the variables occurs.
func (f *Field[W]) mapped(p problem[W], variables []int, image func(role, *atom[W]) poly[W]) problem[W] {
	z := problem[W]{dimension: p.dimension, advice: p.advice}
	for r, a := range p.all {
		if slices.ContainsFunc(variables, func(x int) bool { return a.degreeIn(x) > 0 }) {
			a = f.atomOf(image(r, a))
		}
		z.atoms[r] = append(z.atoms[r], a)
	}
	return z
}

// substituted returns p with each of the variables replaced by its image, all at once.
func (f *Field[W]) substituted(p problem[W], variables []int, images ...poly[W]) problem[W] {
	s := f.NewSubstitution()
	for i, x := range variables {
		s.Set(x, images[i])
	}
	return f.mapped(p, variables, func(_ role, a *atom[W]) poly[W] {
		f.foreseeImage(a, variables, images)
		return must(s.Apply(a.poly))
	})
}

// foreseeImage gives up a substitution that would raise sums to too high a power.
func (f *Field[W]) foreseeImage(a *atom[W], variables []int, images []sparse.Poly[W]) {
	if a.Degree() <= 2 {
		return
	}
	total := 0.0
	for _, m := range a.Monomials {
		size := 1.0
		for x, e := range m.Powers {
			if i := slices.Index(variables, x); i >= 0 {
				size *= termsOfPower(terms(images[i]), e)
			}
		}
		total += size
	}
	if total > terms(a.poly) && !f.isModest(total/4) {
		giveUp("eliminating unknowns from polynomials that grow too long")
	}
}

// termsOfPower bounds those of the e-th power of a polynomial with n terms, by a binomial coefficient.
func termsOfPower(n float64, e int) float64 {
	bound, high := 1.0, max(n-1, float64(e))
	for i := 1.0; i <= min(n-1, float64(e)); i++ {
		bound *= (high + i) / i
	}
	return bound
}

// fixed returns p on the hyperplane x = value.
func (f *Field[W]) fixed(p problem[W], x int, value []W) problem[W] {
	return f.substituted(p, []int{x}, constant(value)).lowered()
}

// problemKey tells p from every problem that has another sum. The variables, which are those that occur, are renumbered.
func (f *Field[W]) problemKey(p problem[W], variables []int) string {
	var key []byte
	for r, a := range p.all {
		f.spend((50 + f.step/4) * terms(a.poly))
		key = binary.AppendUvarint(append(key, byte(r)), uint64(len(a.Monomials)))
		for _, m := range a.Monomials {
			key = binary.AppendUvarint(key, uint64(m.Len()))
			for x, e := range m.Powers {
				place, _ := slices.BinarySearch(variables, x)
				key = binary.AppendUvarint(key, uint64(place))
				key = binary.AppendUvarint(key, uint64(e))
			}
		}
		key = f.appendElements(key, a.Coefficients)
	}
	return string(key)
}

// independentParts returns p as problems that share no variable, each in the space of its own. No polynomial of p is constant.
func (p problem[W]) independentParts() (parts []problem[W]) {
	var atoms []*atom[W]
	var atomRoles []role
	for r, a := range p.all {
		atoms, atomRoles = append(atoms, a), append(atomRoles, r)
	}
	for _, group := range monomial.GroupsOf(len(atoms), func(i int) []int { return atoms[i].variables }) {
		part := problem[W]{advice: p.advice}
		for _, i := range group {
			part.atoms[atomRoles[i]] = append(part.atoms[atomRoles[i]], atoms[i])
		}
		part.dimension = len(part.variables())
		parts = append(parts, part)
	}
	return parts
}
