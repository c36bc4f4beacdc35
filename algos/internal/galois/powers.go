package galois

import (
	"context"
	"math"
	"math/big"

	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Power is a polynomial over a question's ring, with a positive exponent.
type Power[W comparable] struct {
	Base     core.Poly[W]
	Exponent *big.Int
}

// Whole returns g as a product.
func Whole[W comparable](g core.Poly[W]) []Power[W] { return []Power[W]{{g, big.NewInt(1)}} }

// Parts returns the powers for a search. An exponent past the precision would give the same roots, and is cut down to it.
func (r Ring[W]) Parts(powers []Power[W]) []core.Part[W] {
	parts := make([]core.Part[W], len(powers))
	for i, power := range powers {
		parts[i] = core.Part[W]{Poly: power.Base, Multiplicity: AtMost(power.Exponent, r.Precision)}
	}
	return parts
}

// AtMost returns the lesser of an exponent and a limit.
func AtMost(exponent *big.Int, limit int) int {
	if exponent.IsInt64() {
		return int(min(exponent.Int64(), int64(limit)))
	}
	return limit
}

// ExpandedBytes returns a bound on the size of the question's polynomial over the ring.
func (q Question[W]) ExpandedBytes(r Ring[W]) float64 {
	return (q.F.DegreeBound(q.Unknown) + 1) * r.coefficientBytes()
}

// typedPowers returns the question's polynomial as a product, up to its sign, or nil if that spares little.
func (q Question[W]) typedPowers() []expr.Power {
	typed, spared := q.F.PowersIn(q.Unknown), 0.0
	for _, power := range typed {
		if extra := AtMost(power.Exponent, math.MaxInt32) - 1; extra > 0 {
			spared += power.Base.DegreeBound(q.Unknown) * float64(extra)
		}
	}
	if spared < float64(tuning.SparedDegree) {
		return nil
	}
	return typed
}

// Powers returns the question's polynomial over the ring, up to its sign, with the bases of its powers expanded and the powers not.
// It returns nil if that spares little, or if a base has no value by itself: the whole formula may cancel a denominator, or else says what is wrong.
func (q Question[W]) Powers(ctx context.Context, r Ring[W]) ([]Power[W], error) {
	typed := q.typedPowers()
	if typed == nil {
		return nil, nil
	}
	if err := formula.CheckCoded(q.F, r.P, r.K, r.Dimension, q.GeneratorName()); err != nil {
		return nil, err
	}
	if !q.isMonomial(typed) { // only a power of the unknown itself is free of the limit on the degree
		if err := q.F.CheckSize(q.Limits, q.Unknown, 0); err != nil {
			return nil, err
		}
	}
	powers := make([]Power[W], len(typed))
	for i, power := range typed {
		g, err := q.expand(ctx, r, power.Base)
		if err != nil {
			return nil, ctx.Err()
		}
		powers[i] = Power[W]{g, power.Exponent}
	}
	if modulus := q.ElementModulus(); modulus != nil {
		scale, err := q.congruence(ctx, r, r.Local.At(r.Precision).One(), modulus)
		return append(powers, Whole(scale)...), err
	}
	return powers, nil
}

// Product returns the question's polynomial over the ring as its [Question.Powers], if it may and has them, and otherwise whole. The limit on the degree holds either way.
func (q Question[W]) Product(ctx context.Context, r Ring[W], mayKeepPowers bool) ([]Power[W], error) {
	if mayKeepPowers {
		if err := q.F.CheckSize(q.Limits, q.Unknown, 0); err != nil {
			return nil, err
		}
		if powers, err := q.Powers(ctx, r); powers != nil || err != nil {
			return powers, err
		}
	}
	g, err := q.Expand(ctx, r, q.F)
	return Whole(g), err
}

func (q Question[W]) isMonomial(powers []expr.Power) bool {
	for _, power := range powers {
		for _, factor := range power.Base.AsProduct() {
			if degree := factor.Base.DegreeBound(q.Unknown); degree > 1 || degree == 1 && factor.Base.String() != q.Unknown {
				return false
			}
		}
	}
	return true
}
