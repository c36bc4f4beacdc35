// Package fractions is the field Q as a bare core.Ring, which needs no backend.
package fractions

import (
	"math/big"

	"github.com/cas/cas/core"
)

// A Number is an element of Q that never changes. Zero is nil.
type Number = *big.Rat

// Field is Q.
type Field struct{}

var (
	zero, one      = new(big.Rat), big.NewRat(1, 1)
	characteristic = new(big.Int)
)

// Of returns v, which it keeps, as a Number.
func Of(v *big.Rat) Number {
	if v.Sign() == 0 {
		return nil
	}
	if v.IsInt() && v.Num().BitLen() == 1 && v.Sign() > 0 {
		return one // the same pointer, which lets callers skip work
	}
	return v
}

// Value returns x as a value that may be read, zero included.
func Value(x Number) *big.Rat {
	if x == nil {
		return zero
	}
	return x
}

// Width is 1.
func (Field) Width() int { return 1 }

// Characteristic is 0.
func (Field) Characteristic() *big.Int { return characteristic }

// SetInt sets z = v.
func (Field) SetInt(z []Number, v *big.Int) { z[0] = Of(new(big.Rat).SetInt(v)) }

// Add sets z = x + y.
func (Field) Add(z, x, y []Number) {
	for i := range z {
		switch {
		case x[i] == nil:
			z[i] = y[i]
		case y[i] == nil:
			z[i] = x[i]
		default:
			z[i] = combine((*big.Int).Add, (*big.Rat).Add, x[i], y[i])
		}
	}
}

// Sub sets z = x - y.
func (Field) Sub(z, x, y []Number) {
	for i := range z {
		if y[i] == nil {
			z[i] = x[i]
		} else {
			z[i] = combine((*big.Int).Sub, (*big.Rat).Sub, Value(x[i]), y[i])
		}
	}
}

// Scale sets z = c·x.
func (Field) Scale(z, x, c []Number) {
	for i := range z {
		switch {
		case x[i] == nil || c[0] == nil:
			z[i] = nil
		case c[0] == one:
			z[i] = x[i]
		case x[i] == one:
			z[i] = c[0]
		default:
			z[i] = combine((*big.Int).Mul, (*big.Rat).Mul, x[i], c[0])
		}
	}
}

// Inv sets z = 1/x.
func (Field) Inv(z, x []Number) error {
	if x[0] == nil {
		return core.ErrNotInvertible
	}
	z[0] = Of(new(big.Rat).Inv(x[0]))
	return nil
}

// combine spares integers the work on their denominators.
func combine(ofInts func(z, x, y *big.Int) *big.Int, ofRats func(z, x, y *big.Rat) *big.Rat, x, y *big.Rat) Number {
	z := new(big.Rat)
	if x.IsInt() && y.IsInt() {
		ofInts(z.Num(), x.Num(), y.Num())
	} else {
		ofRats(z, x, y)
	}
	return Of(z)
}
