package core

import (
	"context"
	"math/big"
)

// A ScaledAdder has a fused multiply and add.
type ScaledAdder[W comparable] interface {
	// AddScaled sets z += c·x. Neither x nor c overlaps z.
	AddScaled(z, x, c []W)
}

// A Dotter has an inner product.
type Dotter[W comparable] interface {
	// Dot sets the element z, which overlaps no operand, to Σ x_i·y_i.
	Dot(z, x, y []W)
}

// A PolyMultiplier multiplies polynomials.
type PolyMultiplier[W comparable] interface {
	// MulPoly sets z, which overlaps no operand, to all the coefficients of x·y. Neither is empty.
	MulPoly(z, x, y []W)
}

// A PolyDivider does long division, for sizes at which that beats a series inverse.
type PolyDivider[W comparable] interface {
	// DivPoly sets q to the quotient of a by b, and the low len(b)-Width entries of a to
	// the remainder. It is given the inverse of b's leading coefficient, and len(a) ≥ len(b).
	DivPoly(q, a, b, leadInverse []W)
}

// An XPowerer has its own way to power x modulo some polynomials, such as small ones.
type XPowerer[W comparable] interface {
	// PowX sets z, of deg f ≥ 2 elements, to x^e mod the monic f, or returns false.
	PowX(z []W, e *big.Int, f []W) bool
}

// A PolyGCDer is a field with a better gcd than Euclid's.
type PolyGCDer[W comparable] interface {
	// GCDPoly returns the monic gcd of two nonzero polynomials.
	GCDPoly(ctx context.Context, a, b []W) ([]W, error)
}

// A Transferrer is a [Modular] ring that exchanges vectors as little-endian 64-bit words.
type Transferrer[W comparable] interface {
	// Export returns the least residues of x, all of one width. The result may share x's storage.
	Export(x []W) []uint64
	// Import sets z to the natural numbers in words, all of one width, each
	// divided by divisor if that is not nil. The division is exact.
	Import(z []W, words []uint64, divisor *big.Int)
}
