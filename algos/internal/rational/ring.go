// Package rational is the field Q with fast products and gcds of polynomials.
package rational

import (
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/fractions"
)

// A Number is an element of Q that never changes. Zero is nil.
type Number = fractions.Number

// A Poly is a polynomial over Q, or a vector of its elements.
type Poly = core.Poly[Number]

var one = Of(big.NewRat(1, 1))

// field does its gcds modulo primes, on a backend.
type field[W comparable] struct {
	fractions.Field
	backend core.Backend[W]
}

// NewPolys returns Q[x].
func NewPolys[W comparable](backend core.Backend[W]) *core.Polys[Number] {
	return core.NewPolys[Number](field[W]{backend: backend})
}

// Of returns v, which it keeps, as a Number.
func Of(v *big.Rat) Number { return fractions.Of(v) }

// Value returns x as a value that may be read, zero included.
func Value(x Number) *big.Rat { return fractions.Value(x) }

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
