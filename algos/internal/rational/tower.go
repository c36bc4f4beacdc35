package rational

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// An image is a tower over Q, taken modulo a prime.
type image[W comparable] struct {
	prime, top *core.Polys[W]
	// isBad says that the prime divides a denominator.
	isBad bool
}

func (m *image[W]) of(x []Number) []W {
	numerators, denominator := overOneDenominator(x)
	inverse, err := m.prime.Inverse(m.prime.Padded(m.prime.FromInts(denominator), 1))
	m.isBad = m.isBad || err != nil
	return m.prime.Times(m.prime.Padded(m.prime.FromInts(numerators...), len(x)), inverse)
}

func (m *image[W]) build(ring core.Ring[Number]) {
	m.top = m.prime
	if level, isTower := ring.(*core.Quotient[Number]); isTower {
		m.build(level.Base().Ring())
		if generator := m.of(level.Modulus().Poly()); !m.isBad {
			m.top = core.NewPolys[W](core.NewQuotient(m.top, generator))
		}
	}
}

// fromImages joins a vector's images modulo primes until the fractions that they stand for pass a check. A longer
// image than another comes from an unlucky prime. It gives up where compute fails at several, as it does at a zero divisor.
func (f field[W]) fromImages(ctx context.Context, ring core.Ring[Number], compute func(*image[W]) ([]W, error), check func([]Number) bool) (_ []Number, ok bool) {
	const mostFailures = 3
	var known []*big.Int
	var modulus *big.Int
	primes, failures, nextTry := intfactor.PrimesFrom(big.NewInt(1<<61)), 0, 0
	for failures < mostFailures {
		p, err := primes.Next(ctx)
		if err != nil {
			return nil, false
		}
		words, err := f.backend(p)
		if err != nil {
			return nil, false
		}
		m := &image[W]{prime: core.NewPolys[W](words)}
		if m.build(ring); m.isBad {
			continue
		}
		x, err := compute(m)
		switch length := m.prime.Len(x); {
		case m.isBad || err == nil && known != nil && length > len(known):
			continue
		case err != nil:
			failures++
			continue
		case length != len(known):
			known, modulus, nextTry = make([]*big.Int, length), big.NewInt(1), 0
			for i := range known {
				known[i] = new(big.Int)
			}
		}
		if join(known, modulus, m.prime.Ints(x), p); modulus.BitLen() >= nextTry {
			if fractions := reconstructed(known, modulus); fractions != nil && check(fractions) {
				return fractions, true
			}
			nextTry = modulus.BitLen() * 3 / 2
		}
	}
	return nil, false
}

// reconstructed returns the fractions with those residues, or nil if they are too large to be likely. They share most of their denominator.
func reconstructed(residues []*big.Int, modulus *big.Int) []Number {
	const margin = 24 // bits
	fractions, denominator := make([]Number, len(residues)), big.NewInt(1)
	for i, c := range residues {
		v := new(big.Rat).SetInt(Centre(new(big.Int).Mul(c, denominator), modulus))
		if v.Num().BitLen()+denominator.BitLen()+margin > modulus.BitLen() {
			v = Reconstruct(v.Num(), modulus)
		}
		if denominator.Mul(denominator, v.Denom()); v.Num().BitLen()+denominator.BitLen()+margin > modulus.BitLen() {
			return nil
		}
		fractions[i] = Of(v.SetFrac(v.Num(), denominator))
	}
	return fractions
}

// GCDAbove returns the monic gcd over a tower on Q. A common divisor is the gcd if it has the degree of the gcd modulo a prime.
func (f field[W]) GCDAbove(ctx context.Context, px *core.Polys[Number], a, b Poly) (Poly, bool) {
	return f.fromImages(ctx, px.Ring(), func(m *image[W]) ([]W, error) {
		left, right := m.of(a), m.of(b)
		if _, err := m.top.Inverse(m.top.Times(m.top.Lead(left), m.top.Lead(right))); err != nil {
			return nil, err
		}
		return m.top.GCD(ctx, left, right)
	}, func(gcd []Number) bool {
		return px.Degree(gcd) == 0 || len(px.Rem(b, gcd)) == 0 && len(px.Rem(a, gcd)) == 0
	})
}

// InverseAbove returns the inverse of an element of a tower on Q.
func (f field[W]) InverseAbove(q *core.Quotient[Number], x []Number) ([]Number, bool) {
	if q.Width() < tuning.ModularInverseWidth {
		return nil, false
	}
	px := core.NewPolys[Number](q)
	return f.fromImages(context.Background(), q, func(m *image[W]) ([]W, error) { return m.top.Inverse(m.of(x)) },
		func(inverse []Number) bool { return px.Equal(px.Times(inverse, x), px.One()) })
}
