package core

import "github.com/cas/cas/internal/machine/spectral"

// These interfaces are optional too, but only our own backends have them: they change with the algorithms on both sides.

// A partMultiplier finds some coefficients of a product without the others.
type partMultiplier[W comparable] interface {
	// MulPart fills z, which overlaps no operand, with coefficients of x·y from x^from on. The product has them all.
	MulPart(z, x, y []W, from int)
}

// A rowCombiner has vector instructions for linear combinations, which put off every crossover to a faster algorithm.
type rowCombiner[W comparable] interface {
	// CombinesRows reports whether those instructions are in use. The other methods are slow without them.
	CombinesRows() bool
	NewMatrix(rows, columns int) spectral.Matrix[W]
	// EuclidGCD returns a unit times the gcd of a and a nonzero b that is no longer, or false if it meets a zero divisor.
	EuclidGCD(a, b []W) (gcd []W, ok bool)
	// EuclidMatrix is Polys.euclid but for units, or returns false likewise.
	EuclidMatrix(a, b []W, floor int) (matrix [4][]W, ok bool)
}

// rows returns the ring as a rowCombiner, or nil.
func (px *Polys[W]) rows() rowCombiner[W] {
	if px.combiner != nil && px.combiner.CombinesRows() {
		return px.combiner
	}
	return nil
}
