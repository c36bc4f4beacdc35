// Package sparse has polynomials in several variables over any ring, as lists of terms.
package sparse

import (
	"cmp"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
)

// A Poly has a nonzero coefficient for each monomial, the highest first. It never changes.
type Poly[W comparable] struct {
	Monomials    []monomial.M
	Coefficients []W
}

// Degree returns the total degree, and -1 for zero.
func (f Poly[W]) Degree() int {
	if f.IsZero() {
		return -1
	}
	return f.Monomials[0].Degree()
}

// IsZero reports whether f has no terms.
func (f Poly[W]) IsZero() bool { return len(f.Monomials) == 0 }

// A Ring is the polynomials in any number of variables. It is safe for concurrent use if its meter is.
type Ring[W comparable] struct {
	// Polys has the arithmetic of the coefficients.
	*core.Polys[W]
	Meter Meter[W]
}

// A Meter is told of work and memory, and ends an operation by returning an error.
// That is also how a context ends one. Any of its functions may be nil.
type Meter[W comparable] struct {
	// Work hears of steps of about a nanosecond, and of operations on coefficients.
	Work func(steps, operations float64) error
	// Product hears of the coefficients of two terms before they are multiplied, for rings in which their size varies.
	Product func(a, b []W) error
	// Memory hears that a sum of that many terms gets one more, with the coefficient c.
	Memory func(terms int, c []W) error
}

func (r *Ring[W]) spend(steps, operations float64) error {
	if r.Meter.Work == nil {
		return nil
	}
	return r.Meter.Work(steps, operations)
}

// Term returns c·m. It keeps c.
func Term[W comparable](m monomial.M, c []W) Poly[W] {
	if core.IsZero(c) {
		return Poly[W]{}
	}
	return Poly[W]{[]monomial.M{m}, c}
}

// selected returns the terms at those places.
func (r *Ring[W]) selected(f Poly[W], places []int) (Poly[W], error) {
	z := r.withRoom(len(places))
	for _, i := range places {
		z.push(f.Monomials[i], r.Coeff(f.Coefficients, i))
	}
	return z, r.spend(200+100*float64(len(places)), 0)
}

func (r *Ring[W]) withRoom(terms int) Poly[W] {
	return Poly[W]{make([]monomial.M, 0, terms), make([]W, 0, terms*r.Width())}
}

func (f *Poly[W]) push(m monomial.M, c []W) {
	f.Monomials = append(f.Monomials, m)
	f.Coefficients = append(f.Coefficients, c...)
}

// Where returns the terms whose monomials are wanted.
func (r *Ring[W]) Where(f Poly[W], wanted func(monomial.M) bool) (Poly[W], error) {
	var places []int
	for i, m := range f.Monomials {
		if wanted(m) && !core.IsZero(r.Coeff(f.Coefficients, i)) {
			places = append(places, i)
		}
	}
	return r.selected(f, places)
}

// Scaled returns c·f.
func (r *Ring[W]) Scaled(f Poly[W], c []W) (Poly[W], error) {
	if err := r.spend(0, float64(len(f.Monomials))); err != nil {
		return Poly[W]{}, err
	}
	f.Coefficients = r.Times(f.Coefficients, c)
	return r.Where(f, func(monomial.M) bool { return true })
}

// Coefficient returns that of a monomial.
func (r *Ring[W]) Coefficient(f Poly[W], m monomial.M) []W {
	i, found := slices.BinarySearchFunc(f.Monomials, m, func(a, b monomial.M) int { return cmp.Compare(b, a) })
	if !found {
		return r.Vector(1)
	}
	return r.Coeff(f.Coefficients, i)
}

// CoefficientsIn returns f's at each power of a variable, the lowest first. The caller bounds the degree.
func CoefficientsIn[W comparable](f Poly[W], variable int) (coefficients []Poly[W]) {
	for i, m := range f.Monomials {
		e, width := m.Exponent(variable), len(f.Coefficients)/len(f.Monomials)
		for len(coefficients) <= e {
			coefficients = append(coefficients, Poly[W]{})
		}
		coefficients[e].push(m.Without(variable), f.Coefficients[i*width:][:width])
	}
	return coefficients
}
