package igusa

import (
	"maps"
	"math"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// This file has what the search does alike with exact polynomials and with those modulo p.

func variablesOf[T comparable](polys ...sparse.Poly[T]) []int {
	lists := make([][]monomial.M, len(polys))
	for i, f := range polys {
		lists[i] = f.Monomials
	}
	return monomial.Variables(lists...)
}

func isUnit[T comparable](f sparse.Poly[T]) bool { return f.Degree() == 0 }

// axisOf returns the variable of which f is a constant multiple.
func axisOf[T comparable](f sparse.Poly[T]) (variable int, isAxis bool) {
	if len(f.Monomials) != 1 || f.Degree() != 1 {
		return 0, false
	}
	variable, _ = f.Monomials[0].Power(0)
	return variable, true
}

func axis[T comparable](r *sparse.Ring[T], variable int) sparse.Poly[T] {
	return sparse.Term(monomial.Of(variable, 1), r.One())
}

func sumOf[T comparable](r *sparse.Ring[T], f, g sparse.Poly[T]) sparse.Poly[T] {
	sum := r.NewSum(len(f.Monomials) + len(g.Monomials))
	sum.AddPoly(f)
	sum.AddPoly(g)
	return must(sum.Poly())
}

// minus returns f - c·g.
func minus[T comparable](r *sparse.Ring[T], f sparse.Poly[T], c []T, g sparse.Poly[T]) sparse.Poly[T] {
	sum := r.NewSum(len(f.Monomials) + len(g.Monomials))
	sum.AddPoly(f)
	sum.AddMultiple(g, monomial.One, r.Neg(c))
	return must(sum.Poly())
}

func constantOf[T comparable](c []T) sparse.Poly[T] {
	if core.IsZero(c) {
		return sparse.Poly[T]{}
	}
	return sparse.Term(monomial.One, c)
}

// substituted returns the polynomials with an image in the place of one variable.
func substituted[T comparable](r *sparse.Ring[T], variable int, image sparse.Poly[T], polys ...sparse.Poly[T]) []sparse.Poly[T] {
	s := r.NewSubstitution()
	s.Set(variable, image)
	images := make([]sparse.Poly[T], len(polys))
	for i, f := range polys {
		images[i] = must(s.Apply(f))
	}
	return images
}

// degreeIn returns that of a monomial in some variables, which rise.
func degreeIn(m monomial.M, variables []int) (degree int) {
	for variable, exponent := range m.Powers {
		if _, isAmong := slices.BinarySearch(variables, variable); isAmong {
			degree += exponent
		}
	}
	return degree
}

// atZero returns f where some variables, which rise, are zero.
func atZero[T comparable](r *sparse.Ring[T], f sparse.Poly[T], variables []int) sparse.Poly[T] {
	return must(r.Where(f, func(m monomial.M) bool { return degreeIn(m, variables) == 0 }))
}

// sharedMonomial returns the largest that divides the nonzero f.
func sharedMonomial[T comparable](f sparse.Poly[T]) monomial.M {
	shared := monomial.One
	for variable := range f.Monomials[len(f.Monomials)-1].Powers {
		least := math.MaxInt
		for _, m := range f.Monomials {
			least = min(least, m.Exponent(variable))
		}
		if least > 0 {
			shared = shared.Times(monomial.Of(variable, least))
		}
	}
	return shared
}

func overMonomial[T comparable](f sparse.Poly[T], divisor monomial.M) sparse.Poly[T] {
	f.Monomials = slices.Clone(f.Monomials)
	for i, m := range f.Monomials {
		f.Monomials[i], _ = m.Over(divisor)
	}
	return f
}

// dense returns a polynomial in at most one variable. The caller bounds its degree.
func dense[T comparable](r *sparse.Ring[T], f sparse.Poly[T]) core.Poly[T] {
	z := r.Vector(f.Degree() + 1)
	for i, m := range f.Monomials {
		copy(r.Coeff(z, m.Degree()), r.Coeff(f.Coefficients, i))
	}
	return z
}

func sparseOf[T comparable](r *sparse.Ring[T], f core.Poly[T], variable int) sparse.Poly[T] {
	sum := r.NewSum(r.Len(f))
	for degree := range r.Len(f) {
		sum.Add(monomial.Of(variable, degree), r.Coeff(f, degree))
	}
	return must(sum.Poly())
}

// solvedFor returns the value of a variable on f = 0, if it occurs only in a term c·variable.
func solvedFor[T comparable](r *sparse.Ring[T], f sparse.Poly[T], variable int) (value sparse.Poly[T], isSolved bool) {
	rest, c := atZero(r, f, []int{variable}), r.Coefficient(f, monomial.Of(variable, 1))
	if len(rest.Monomials) != len(f.Monomials)-1 || core.IsZero(c) {
		return value, false
	}
	return must(r.Scaled(rest, r.Neg(must(r.Inverse(c))))), true
}

// dependence returns equations for the points at which some polynomials vanish, and their gradients are dependent.
func dependence[T comparable](r *sparse.Ring[T], polys []sparse.Poly[T]) (equations []sparse.Poly[T]) {
	var axes []int
	var others []sparse.Poly[T]
	for _, f := range polys {
		if variable, isAxis := axisOf(f); isAxis && !slices.Contains(axes, variable) {
			axes, equations = append(axes, variable), append(equations, f)
		} else {
			others = append(others, f)
		}
	}
	slices.Sort(axes)
	// The minors of the first rows, by their columns, each from those of one row less.
	minors := map[monomial.M]sparse.Poly[T]{monomial.One: constantOf(r.One())}
	for _, f := range others {
		f = atZero(r, f, axes)
		equations = append(equations, f)
		next := map[monomial.M]sparse.Poly[T]{}
		for _, variable := range variablesOf(f) {
			slope := must(r.Derivative(f, variable))
			for _, columns := range sortedKeys(minors) {
				if columns.Exponent(variable) > 0 {
					continue
				}
				sign := int64(1)
				for column := range columns.Powers {
					if column > variable {
						sign = -sign
					}
				}
				wider := columns.Times(monomial.Of(variable, 1))
				next[wider] = minus(r, next[wider], r.Element(sign), must(r.Product(slope, minors[columns])))
			}
		}
		minors = next
	}
	for _, columns := range sortedKeys(minors) {
		equations = append(equations, minors[columns])
	}
	return slices.DeleteFunc(equations, sparse.Poly[T].IsZero)
}

func sortedKeys[V any](m map[monomial.M]V) []monomial.M { return slices.Sorted(maps.Keys(m)) }
