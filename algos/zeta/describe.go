package zeta

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/footprint"
)

// describe returns all that follows from a zeta function in n unknowns, over a residue field of q elements.
func describe(ctx context.Context, z geometric.Quotient, q *big.Int, n int) (f *Function, err error) {
	if err := footprint.Need(ctx, 2*seriesBytes(max(len(z.Above), len(z.Below)), q, n)); err != nil {
		return nil, err
	}
	f = &Function{Q: new(big.Int).Set(q), Zeta: Fraction{z.Num, z.Den}}
	for root, order := range z.Orders {
		f.Poles = append(f.Poles, Pole{big.NewRat(-int64(root.Nu), int64(root.N)), order})
	}
	slices.SortFunc(f.Poles, func(a, b Pole) int { return a.S.Cmp(b.S) })
	points := finite.Power(q, n)
	if f.Poincare, err = poincare(ctx, f.Zeta, points); err != nil {
		return nil, err
	}
	f.Factored = Factored{Zeta: z.Above, Poincare: f.Poincare.Num}
	for _, ratio := range z.Ratios {
		f.Factored.Factors = append(f.Factored.Factors, Factor(ratio))
	}
	if len(z.Below) > len(z.Den) {
		series, err := poincare(ctx, Fraction{z.Above, z.Below}, points)
		if err != nil {
			return nil, err
		}
		f.Factored.Poincare = series.Num
	}
	f.Density, err = density(ctx, f.Factored, q)
	return f, err
}

// seriesBytes estimates the size of a Poincaré series of that degree. Its numerator is dense even where the zeta function's is not.
func seriesBytes(degree int, q *big.Int, n int) float64 {
	return float64(degree) * float64(degree) * float64(n) * float64(q.BitLen()) / 16
}

// poincare returns the series P for which P(t/points) = (1 - t·Z(t))/(1 - t). Z(1) = 1 makes the division exact.
// Both denominators have the same roots but for their scale, and P's coefficients are integers (Fatou).
func poincare(ctx context.Context, z Fraction, points *big.Int) (series Fraction, _ error) {
	power, sum, isWhole := big.NewInt(1), new(big.Int), true
	scaled := func(c *big.Rat) *big.Int {
		if c.Sign() == 0 {
			return new(big.Int)
		}
		v, rest := new(big.Int).QuoRem(power, c.Denom(), new(big.Int))
		isWhole = isWhole && rest.Sign() == 0
		return v.Mul(v, c.Num())
	}
	for i := 0; i < len(z.Den) || i <= len(z.Num); i++ {
		if err := ctx.Err(); err != nil {
			return series, err
		}
		sum.Mul(sum, points)
		if i < len(z.Den) {
			c := scaled(z.Den[i])
			series.Den = append(series.Den, new(big.Rat).SetInt(c))
			sum.Add(sum, c)
		}
		if 0 < i && i <= len(z.Num) {
			sum.Sub(sum, scaled(z.Num[i-1]))
		}
		series.Num = append(series.Num, new(big.Rat).SetInt(sum))
		power.Mul(power, points)
	}
	if !isWhole || sum.Sign() != 0 {
		return series, geometric.ErrNotWhole
	}
	for series.Num[len(series.Num)-1].Sign() == 0 {
		series.Num = series.Num[:len(series.Num)-1]
	}
	return series, nil
}

// density returns the limit of q^k times the measure of valuation k or more. A pole inside the circle |t| = q makes that
// grow, and one on it makes it grow or oscillate, unless it is a simple one at t = q. Its residue then gives the limit.
func density(ctx context.Context, f Factored, q *big.Int) (*big.Rat, error) {
	near := slices.DeleteFunc(slices.Clone(f.Factors), func(factor Factor) bool { return factor.Nu > factor.N })
	if len(near) == 0 {
		return new(big.Rat), nil
	}
	if !slices.Equal(near, []Factor{{1, 1}}) {
		return nil, nil
	}
	// The coefficients' denominators are powers of one prime, so the largest is a multiple of the others.
	common := slices.MaxFunc(f.Zeta, func(a, b *big.Rat) int { return a.Denom().Cmp(b.Denom()) }).Denom()
	above, below := new(big.Int), new(big.Int).Sub(q, big.NewInt(1))
	for _, c := range slices.Backward(f.Zeta) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if c.Sign() != 0 {
			term := new(big.Int).Quo(common, c.Denom())
			above.Add(above, term.Mul(term, c.Num()))
		}
		above.Mul(above, q)
	}
	for _, factor := range f.Factors[1:] { // 1 - t/q is the lowest
		power := finite.Power(q, factor.Nu-factor.N)
		above.Mul(above, power)
		below.Mul(below, new(big.Int).Sub(power, big.NewInt(1)))
	}
	return new(big.Rat).SetFrac(above, below.Mul(below, common)), nil
}
