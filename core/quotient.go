package core

import (
	"context"
	"math/big"
)

// A Quotient is the ring R[y]/(f) for a monic f. An element is its deg f
// coefficients in a row, so a tower of quotients is still one flat vector over R.
type Quotient[W comparable] struct {
	base  *Polys[W]
	m     *Modulus[W]
	width int
	// foot is the ring at the bottom of the tower, if it is one such.
	foot towerFoot[W]
}

// A towerFoot is a ring, such as Q, in whose towers Euclid's algorithm makes numbers swell. Its methods may give up.
type towerFoot[W comparable] interface {
	GCDAbove(ctx context.Context, px *Polys[W], f, g Poly[W]) (gcd Poly[W], ok bool)
	InverseAbove(q *Quotient[W], x []W) (inverse []W, ok bool)
}

// NewQuotient returns R[y]/(f). It panics unless f has a positive degree and an invertible leading coefficient.
func NewQuotient[W comparable](base *Polys[W], f Poly[W]) *Quotient[W] {
	f, err := base.Monic(f)
	if err != nil || base.Degree(f) < 1 {
		panic(&Refusal{Kind: Undefined, Message: ErrRefused.Error() + ": a defining polynomial is constant, or cannot be made monic"})
	}
	foot, _ := base.ring.(towerFoot[W])
	if below, isTower := base.ring.(*Quotient[W]); isTower {
		foot = below.foot
	}
	return &Quotient[W]{base, base.NewModulus(f), base.Degree(f) * base.width, foot}
}

// Base returns R[y].
func (q *Quotient[W]) Base() *Polys[W] { return q.base }

// Modulus returns f, made monic.
func (q *Quotient[W]) Modulus() *Modulus[W] { return q.m }

// Element returns the class of a.
func (q *Quotient[W]) Element(a Poly[W]) []W { return q.base.Padded(q.m.Rem(a), q.m.degree) }

// Map returns the classes of a vector's runs of terms coefficients over R. With
// terms = 1 it embeds a vector over R; with the degree of a multiple of f, it
// projects a vector over that multiple's quotient.
func (q *Quotient[W]) Map(x []W, terms int) []W {
	size := terms * q.base.width
	z := make([]W, len(x)/size*q.width)
	for i := range len(x) / size {
		copy(z[i*q.width:], q.m.Rem(q.base.Trim(x[i*size:][:size])))
	}
	return z
}

// Width implements [Ring].
func (q *Quotient[W]) Width() int { return q.width }

// Characteristic implements [Ring].
func (q *Quotient[W]) Characteristic() *big.Int { return q.base.ring.Characteristic() }

// SetInt implements [Ring].
func (q *Quotient[W]) SetInt(z []W, v *big.Int) {
	clear(z)
	q.base.ring.SetInt(z[:q.base.width], v)
}

// Add implements [Ring].
func (q *Quotient[W]) Add(z, x, y []W) { q.base.ring.Add(z, x, y) }

// Sub implements [Ring].
func (q *Quotient[W]) Sub(z, x, y []W) { q.base.ring.Sub(z, x, y) }

// Inv implements [Ring] by Euclid's algorithm. The error is a [ZeroDivisorError]
// of this ring, or that of an inversion in R which failed on the way. So if R
// is no field, a unit may fail too; [LocalInverse] serves for Galois rings.
func (q *Quotient[W]) Inv(z, x []W) error {
	if q.foot != nil && !IsZero(x[q.base.width:]) {
		if inverse, ok := q.foot.InverseAbove(q, x); ok {
			copy(z, inverse)
			return nil
		}
	}
	inverse, gcd, err := q.base.InvMod(context.Background(), q.base.Trim(x), q.m.f)
	if err != nil {
		return err
	}
	if q.base.Degree(gcd) > 0 {
		return &ZeroDivisorError[W]{q, gcd}
	}
	clear(z[copy(z, inverse):])
	return nil
}
