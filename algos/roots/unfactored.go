package roots

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/newton"
)

// This file finds the roots modulo the parts of the modulus whose primes are not known.

// A piece is such a part with its classes, of which there is at most one, or else a prime power.
type piece = unfactored.Part[[]Class]

// countIn counts a piece that was refused as 1, so that a product is zero only if another has no roots.
func countIn(hard piece) *big.Int {
	switch {
	case hard.Err != nil:
		return big.NewInt(1)
	case len(hard.Solutions) == 0:
		return new(big.Int)
	}
	return new(big.Int).Quo(hard.Int(), hard.Solutions[0].Modulus)
}

// piecesOf factors the modulus as far as the question needs. To be shown, roots are better off with the primes.
func piecesOf[W comparable](ctx context.Context, q galois.Question[W], m unfactored.Modulus, toShow bool) (unfactored.Parts[[]Class], error) {
	pieces, err := unfactored.Solve(ctx, m, func(power algos.PrimePower) ([]Class, error) { return linearRoots(ctx, q, power) })
	if err == nil {
		pieces, err = pieces.Searched(ctx, func(p piece) bool { return p.Err != nil || toShow && p.IsSmall() })
	}
	if stated, _ := q.F.Modulus(); stated == nil || err != nil {
		return pieces, err
	}
	var powers []algos.PrimePower
	for _, p := range pieces {
		powers = append(powers, p.PrimePower)
	}
	return pieces, formula.CheckModulus(q.F, algos.ModPrimePowers(powers...), q.Limits)
}

// mostTriedBits bounds the expansion that is spent on the chance that a polynomial's high terms vanish.
const mostTriedBits = 1 << 26

// linearRoots returns the roots modulo b^k of a polynomial b^v·g, where g has at most degree 1 modulo b.
func linearRoots[W comparable](ctx context.Context, q galois.Question[W], power algos.PrimePower) ([]Class, error) {
	if (q.F.DegreeBound(q.Unknown)-1)*power.Bits() > mostTriedBits {
		return nil, unfactored.ErrNeedsPrimes
	}
	r, err := q.Ring(ctx, power)
	if err != nil {
		return nil, err
	}
	f, err := q.Expand(ctx, r, q.F)
	if err != nil {
		return nil, err
	}
	ring, v := r.Local, r.Local.Valuation(f, r.K, r.K)
	if v == r.K {
		return []Class{{new(big.Int), big.NewInt(1)}}, nil
	}
	digits, px := r.K-v, ring.At(1)
	g := ring.Shift(f, r.K, digits, -v)
	line, err := px.Monic(px.Trim(ring.Shift(g, digits, 1, 0)))
	switch {
	case err != nil || px.Degree(line) == 0:
		return nil, err
	case px.Degree(line) > 1:
		return nil, unfactored.ErrNeedsPrimes
	}
	root, err := lifted(ctx, ring, g, px.Neg(px.Coeff(line, 0)), digits)
	if err != nil {
		return nil, err
	}
	return []Class{{ring.At(digits).Ints(root)[0], algos.PrimePower{P: r.P, K: digits}.Int()}}, nil
}

// lifted returns the root of g, which has that many digits, above a root modulo the base at which its slope is a unit.
func lifted[W comparable](ctx context.Context, ring core.Local[W], g core.Poly[W], residue []W, digits int) ([]W, error) {
	at := func(g core.Poly[W], x newton.Root[W], n int) []W {
		return ring.At(n).Eval(ring.Shift(g, digits, n, 0), ring.Shift(x.X, x.Precision, n, 0))
	}
	slope := ring.At(digits).Derivative(g)
	root, err := newton.Function[W]{
		Ring: ring,
		Value: func(x newton.Root[W], gain int) ([]W, error) {
			return ring.Shift(at(g, x, x.Digits+gain), x.Digits+gain, gain, -x.Digits), ctx.Err()
		},
		Slope: func(x newton.Root[W], gain int) []W { return at(slope, x, gain) },
	}.Lift(newton.Root[W]{X: residue, Precision: 1, Digits: 1}, digits)
	return root.X, err
}
