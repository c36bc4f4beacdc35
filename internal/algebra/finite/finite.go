// Package finite finds roots and factors of polynomials over finite fields.
// All but the equal-degree step is deterministic.
package finite

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Field is the polynomials over a field of Size elements, or over a product of such fields.
type Field[W comparable] struct {
	*core.Polys[W]
	Size *big.Int
}

// NewField returns a Field.
func NewField[W comparable](px *core.Polys[W], size *big.Int) Field[W] { return Field[W]{px, size} }

// Power returns base^e.
func Power(base *big.Int, e int) *big.Int {
	if e == 1 {
		return base
	}
	return new(big.Int).Exp(base, big.NewInt(int64(e)), nil)
}

// PowerOn is Power, with the long squarings done by the backend.
func PowerOn[W comparable](backend core.Backend[W], base *big.Int, e int) *big.Int {
	if e <= 1 || base.BitLen() <= 1 || e/2 < tuning.BackendPowerBits/base.BitLen() {
		return Power(base, e)
	}
	half := PowerOn(backend, base, e/2)
	z := square(backend, half)
	if e%2 == 1 {
		z.Mul(z, base)
	}
	return z
}

// square works modulo a power of two above x², where reducing costs nothing.
func square[W comparable](backend core.Backend[W], x *big.Int) *big.Int {
	ring, err := backend(new(big.Int).Lsh(big.NewInt(1), uint(2*x.BitLen())))
	multiplier, multiplies := ring.(core.PolyMultiplier[W])
	if err != nil || !multiplies {
		return new(big.Int).Mul(x, x)
	}
	v, z := make([]W, ring.Width()), make([]W, ring.Width())
	ring.SetInt(v, x)
	multiplier.MulPoly(z, v, v)
	return ring.Int(z)
}

// RootsIn returns the monic polynomial that has, once each, the roots of the
// monic g in the extension of that degree.
func (f Field[W]) RootsIn(ctx context.Context, g core.Poly[W], degree int) (core.Poly[W], error) {
	degree = reachable(degree, f.Degree(g))
	if h, isBinomial, err := f.binomialRoots(ctx, g, degree); isBinomial {
		return h, err
	}
	if degree == 1 && f.evaluatingPays(g, f.Size, againstGCD) {
		factors, err := f.rootsByEvaluating(ctx, g)
		return f.Product(factors...), err
	}
	g, err := f.withoutRepeats(ctx, g)
	if err != nil {
		return nil, err
	}
	power, err := f.frobenius(ctx, g, degree)
	if err != nil {
		return nil, err
	}
	return f.GCD(ctx, g, f.Sub(power, f.X()))
}

// reachable returns the least divisor of degree whose field has the same elements of degree up to highest.
func reachable(degree, highest int) int {
	least := 1
	for b := 2; b <= min(degree, highest); b++ {
		if degree%b == 0 {
			multiple := least
			for multiple%b != 0 {
				multiple += least
			}
			least = multiple
		}
	}
	return least
}

// withoutRepeats returns a divisor of g with the same roots. It is the squarefree part over a prime
// field so large that the gcd costs little beside a power, and no multiplicity is a multiple of p.
func (f Field[W]) withoutRepeats(ctx context.Context, g core.Poly[W]) (core.Poly[W], error) {
	if _, isPrime := f.Ring().(core.Modular[W]); !isPrime || f.Size.BitLen() < max(tuning.SquarefreeFirstBits, f.Degree(g)) {
		return g, nil
	}
	repeated, err := f.GCD(ctx, g, f.Derivative(g))
	if err != nil {
		return nil, err
	}
	return f.Quo(g, repeated), nil
}

// frobenius returns x^(Size^e) mod g.
func (f Field[W]) frobenius(ctx context.Context, g core.Poly[W], e int) (core.Poly[W], error) {
	// A composition costs about 2·sqrt(deg g) products, and doubles e.
	if float64((e-1)*f.Size.BitLen()) <= 3*math.Sqrt(float64(f.Degree(g)))*float64(bits.Len(uint(e))) {
		return f.PowX(ctx, Power(f.Size, e), g)
	}
	m := f.NewModulus(g)
	compose := func(a, b core.Poly[W]) (core.Poly[W], error) {
		composer, err := m.NewComposer(ctx, b, 1)
		if err != nil {
			return nil, err
		}
		return composer.Compose(ctx, a)
	}
	first, err := f.PowX(ctx, f.Size, g)
	power := first
	for i := bits.Len(uint(e)) - 2; i >= 0 && err == nil; i-- {
		if power, err = compose(power, power); err == nil && e>>i&1 == 1 {
			power, err = compose(power, first)
		}
	}
	return power, err
}

// binomialRoots is RootsIn for x^v·(x^n - c), without any long product. With q
// the field's size and d = gcd(n, q-1) = s·n + t·(q-1), a nonzero root has x^d = c^s.
func (f Field[W]) binomialRoots(ctx context.Context, g core.Poly[W], degree int) (h core.Poly[W], isBinomial bool, err error) {
	if f.Degree(g) < tuning.BinomialRootsDegree {
		return nil, false, nil
	}
	rest := f.Truncate(g, f.Degree(g))
	if len(rest) == 0 || !core.IsZero(rest[:len(rest)-f.Width()]) {
		return nil, false, nil
	}
	v, c := f.Degree(rest), core.Poly[W](f.Neg(f.Lead(rest)))
	if _, err := f.Inverse(c); err != nil {
		return nil, true, err
	}
	// c lies in the base field, so its exponents count modulo Size-1.
	one := big.NewInt(1)
	order := new(big.Int).Sub(Power(f.Size, degree), one)
	baseOrder := new(big.Int).Sub(f.Size, one)
	s := new(big.Int)
	d := new(big.Int).GCD(s, nil, big.NewInt(int64(f.Degree(g)-v)), order)
	symbol, err := f.Pow(ctx, c, order.Quo(order, d).Mod(order, baseOrder))
	if err != nil {
		return nil, true, err
	}
	h = f.One()
	if excess := f.Sub(symbol, f.One()); len(excess) > 0 {
		_, err = f.Inverse(excess) // in a product of fields, no field may have roots
	} else if c, err = f.Pow(ctx, c, s.Mod(s, baseOrder)); err == nil {
		h = f.Sub(f.MulX(f.One(), int(d.Int64())), c)
	}
	return f.MulX(h, min(v, 1)), true, err
}
