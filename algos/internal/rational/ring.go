// Package rational is the field Q as a core.Ring.
package rational

import (
	"math/big"

	"github.com/cas/cas/core"
)

// A Number is an element of Q that never changes. Zero is nil.
type Number = *big.Rat

// A Poly is a polynomial over Q, or a vector of its elements.
type Poly = core.Poly[Number]

var (
	zero, one      = new(big.Rat), big.NewRat(1, 1)
	characteristic = new(big.Int)
)

// field does its gcds modulo primes, on a backend.
type field[W comparable] struct{ backend core.Backend[W] }

// NewPolys returns Q[x].
func NewPolys[W comparable](backend core.Backend[W]) *core.Polys[Number] {
	return core.NewPolys[Number](field[W]{backend})
}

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

func (field[W]) Width() int                    { return 1 }
func (field[W]) Characteristic() *big.Int      { return characteristic }
func (field[W]) SetInt(z []Number, v *big.Int) { z[0] = Of(new(big.Rat).SetInt(v)) }

func (field[W]) Add(z, x, y []Number) {
	for i := range z {
		switch {
		case x[i] == nil:
			z[i] = y[i]
		case y[i] == nil:
			z[i] = x[i]
		default:
			z[i] = Of(new(big.Rat).Add(x[i], y[i]))
		}
	}
}

func (field[W]) Sub(z, x, y []Number) {
	for i := range z {
		if y[i] == nil {
			z[i] = x[i]
		} else {
			z[i] = Of(new(big.Rat).Sub(Value(x[i]), y[i]))
		}
	}
}

func (field[W]) Scale(z, x, c []Number) {
	for i := range z {
		switch {
		case x[i] == nil || c[0] == nil:
			z[i] = nil
		case c[0] == one:
			z[i] = x[i]
		default:
			z[i] = Of(new(big.Rat).Mul(x[i], c[0]))
		}
	}
}

func (field[W]) Inv(z, x []Number) error {
	if x[0] == nil {
		return core.ErrNotInvertible
	}
	z[0] = Of(new(big.Rat).Inv(x[0]))
	return nil
}

// Primitive returns coprime integers and a positive content whose products are x. For zero the content is 1.
func Primitive(x []Number) (integers []*big.Int, content *big.Rat) {
	integers, denominator := overOneDenominator(x)
	gcd := new(big.Int)
	for _, v := range integers {
		if gcd.BitLen() != 1 {
			gcd.GCD(nil, nil, gcd, v)
		}
	}
	if gcd.Sign() == 0 {
		return integers, big.NewRat(1, 1)
	}
	for _, v := range integers {
		v.Quo(v, gcd)
	}
	return integers, new(big.Rat).SetFrac(gcd, denominator)
}

func overOneDenominator(x []Number) (numerators []*big.Int, denominator *big.Int) {
	denominator = big.NewInt(1)
	var t big.Int
	for _, v := range x {
		if v != nil && !v.IsInt() && t.Rem(denominator, v.Denom()).Sign() != 0 {
			denominator.Mul(denominator, t.Quo(v.Denom(), t.GCD(nil, nil, &t, v.Denom())))
		}
	}
	numerators = make([]*big.Int, len(x))
	for i, v := range x {
		numerators[i] = new(big.Int)
		if v != nil {
			numerators[i].Mul(v.Num(), t.Quo(denominator, v.Denom()))
		}
	}
	return numerators, denominator
}

// OverPower returns numerator/p^e.
func OverPower(numerator, p *big.Int, e int) *big.Rat {
	z := new(big.Rat).SetInt(numerator)
	if e == 0 || numerator.Sign() == 0 {
		return z
	}
	return z.SetFrac(numerator, new(big.Int).Exp(p, big.NewInt(int64(e)), nil))
}
