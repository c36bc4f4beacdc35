// Package core defines the [Ring] interface and dense polynomials over any ring.
//
// A ring works on vectors: flat slices in which each element takes Width
// entries of type W. Go does not inline calls through an interface, so the
// algorithms cross this one once for a vector, not once for an element.
//
// A ring needs only the methods of [Ring]. The other interfaces here are
// optional ways to be faster, which [NewPolys] looks for. Package
// [github.com/cas/cas/core/ringtest] checks them all.
package core

import (
	"math/big"
)

// A Ring is a commutative ring with 1, safe for concurrent use.
//
// Each element has one representation, and zero's is all zero values of W, so
// vectors are compared and copied as slices. If W is a pointer, what it points to
// never changes, and only nil need compare equal.
//
// The destination z comes first. It may be the same slice as a vector operand,
// but overlaps none in part. The vectors of one call are equally long.
type Ring[W comparable] interface {
	// Width returns the length of one element.
	Width() int
	// Characteristic returns the ring's characteristic, which must not be changed.
	Characteristic() *big.Int
	// SetInt sets the element z to the image of v, which it neither changes nor keeps.
	SetInt(z []W, v *big.Int)
	// Add sets z = x + y.
	Add(z, x, y []W)
	// Sub sets z = x - y.
	Sub(z, x, y []W)
	// Scale sets z = c·x, for an element c that is apart from z.
	Scale(z, x, c []W)
	// Inv sets the element z to 1/x, or returns an error that is [ErrNotInvertible].
	Inv(z, x []W) error
}

// A Modular ring is Z/n, with n its characteristic.
type Modular[W comparable] interface {
	Ring[W]
	// Int returns the element x as a new integer in 0..n-1.
	Int(x []W) *big.Int
}

// A Backend makes the ring Z/n for an n of at least 2, or says why it cannot.
// It may keep n, and does not change it.
type Backend[W comparable] func(n *big.Int) (Modular[W], error)

// A Local ring is a ring R with an element π, seen through its quotients R/π^n.
// R/π is a field or a product of fields. Z_p, Galois rings and F[[t]] are examples.
// A Local need not be safe for concurrent use.
type Local[W comparable] interface {
	// At returns the polynomials over R/π^n, for n ≥ 1: the same value for the same n.
	At(n int) *Polys[W]
	// Shift returns π^e·x over R/π^to, for a vector x over R/π^from. If e is
	// negative, π^-e divides x. Digits that x lacks are those of a fixed lift.
	// The result may share x's storage.
	Shift(x []W, from, to, e int) []W
	// Valuation returns the largest v ≤ limit ≤ n such that π^v divides the vector x over R/π^n.
	Valuation(x []W, n, limit int) int
}
