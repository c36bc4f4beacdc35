package padic

import (
	"context"
	"math"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/refuse"
)

// endless is the precision of an exact number and the valuation of zero. Sums with it do not overflow.
const endless = math.MaxInt / 4

// A ball is unit·p^valuation + O(p^digits). If it holds zero, unit is nil and the valuation is digits, the least that it may be.
type ball struct {
	unit              *big.Rat
	valuation, digits int
}

func (b ball) isNonzero() bool { return b.unit != nil }

// A family is the polynomials that an inexact one stands for, which are its lifts: x^zeros times any with these coefficients.
type family[W comparable] struct {
	// settings name no unknown, since they serve for polynomials that are made here.
	settings     algos.Settings[W]
	p            *big.Int
	unknown      string
	zeros        int
	coefficients []ball
}

func familyOf[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (*family[W], error) {
	if !ext.IsTrivial() {
		return nil, refuse.Unsupportedf("coefficients with O() are taken over Q_p only; leave out {--ext}, or give exact ones")
	}
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	if _, isCongruence := q.F.Modulus(); isCongruence {
		return nil, refuse.Errorf("a congruence has no meaning over Q_p; give each coefficient its precision with O()")
	}
	s.Unknown = ""
	lifts := &family[W]{settings: s, p: p, unknown: q.Unknown}
	if _, err := algos.ModPrimePowers(algos.PrimePower{P: p, K: 1}).Factored(ctx, s.Limits); err != nil {
		return nil, err
	}
	numbers, err := q.F.PAdicCoefficients(ctx, q.Unknown, p, s.Limits)
	if err != nil {
		return nil, err
	}
	isNonzero, isExact := false, true
	for _, c := range numbers {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		b := ballOf(c, p)
		isNonzero, isExact = isNonzero || b.isNonzero(), isExact && c.IsExact
		if b.valuation == endless && len(lifts.coefficients) == 0 {
			lifts.zeros++
		} else {
			lifts.coefficients = append(lifts.coefficients, b)
		}
	}
	switch {
	case !isNonzero:
		return nil, refuse.Undefinedf("not enough precision: every coefficient may be zero, and then every number is a root")
	case isExact:
		return nil, refuse.Errorf("no coefficient is inexact once the polynomial is expanded; ask for it as an exact one, without O()")
	}
	return lifts, nil
}

func ballOf(c expr.PAdicNumber, p *big.Int) ball {
	if c.IsExact {
		c.Digits = endless
	}
	if c.Value.Sign() != 0 {
		numerator, up := intfactor.Remove(c.Value.Num(), p)
		denominator, down := intfactor.Remove(c.Value.Denom(), p)
		if up-down < c.Digits {
			return ball{new(big.Rat).SetFrac(numerator, denominator), up - down, c.Digits}
		}
	}
	return ball{nil, c.Digits, c.Digits}
}

func (f *family[W]) degree() int { return len(f.coefficients) - 1 }

// ring returns Z/p^digits, and refuses one that is past the limits.
func (f *family[W]) ring(ctx context.Context, digits int) (galois.Ring[W], error) {
	q, err := galois.ForRings(f.settings, algos.Extension{})
	if err != nil {
		return galois.Ring[W]{}, err
	}
	return q.Ring(ctx, algos.PrimePower{P: f.p, K: digits})
}

// scaled returns f(p^k·x)/p^content modulo p^digits, to which it is known and integral.
func (f *family[W]) scaled(ctx context.Context, k, content, digits int) ([]*big.Int, error) {
	modulus := finite.Power(f.p, digits)
	g := make([]*big.Int, len(f.coefficients))
	for i, c := range f.coefficients {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		g[i] = new(big.Int)
		if v := c.valuation + i*k - content; c.isNonzero() && v < digits {
			g[i].ModInverse(c.unit.Denom(), modulus)
			g[i].Mul(g[i], c.unit.Num()).Mul(g[i], finite.Power(f.p, v)).Mod(g[i], modulus)
		}
	}
	return g, nil
}

// leastValuation bounds that of any lift's roots, also in extensions, by a whole number. The leading coefficient is nonzero.
func (f *family[W]) leastValuation() int {
	n, least := f.degree(), endless
	for i, c := range f.coefficients[:n] {
		if c.valuation < endless {
			least = min(least, floorQuotient(c.valuation-f.coefficients[n].valuation, n-i))
		}
	}
	return least
}

// floorQuotient takes a positive b.
func floorQuotient(a, b int) int {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

// shifted returns v·p^k.
func shifted(v *big.Rat, p *big.Int, k int) *big.Rat {
	if k < 0 {
		return new(big.Rat).Quo(v, new(big.Rat).SetInt(finite.Power(p, -k)))
	}
	return new(big.Rat).Mul(v, new(big.Rat).SetInt(finite.Power(p, k)))
}

// valuationBelow returns that of n, or limit if that is less.
func valuationBelow(n, p *big.Int, limit int) int {
	if n.Sign() == 0 {
		return limit
	}
	_, v := intfactor.Remove(n, p)
	return min(v, limit)
}
