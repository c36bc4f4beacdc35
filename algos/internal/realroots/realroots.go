// Package realroots counts the real zeros of triangular ideals over Q, exactly.
package realroots

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/ideal"
)

// An Ideal is a radical triangular ideal over Q.
type Ideal = ideal.Triangular[rational.Number]

// signSum returns the sum of the signs of the element a over the real zeros of t.
//
// By Sturm and Tarski, the sum over the roots of the last generator h is read off the
// remainder sequence of h and h'·a: each odd fall in degree adds the sign of the
// product of the two leading coefficients. Those are signs one level down.
func signSum(ctx context.Context, t *Ideal, a []rational.Number) (int, error) {
	if t.Len() == 0 {
		return rational.Value(a[0]).Sign(), nil
	}
	total, err := sturm(ctx, t, a)
	split := t.SplitOf(err)
	if split == nil {
		return total, err
	}
	total = 0
	for _, piece := range t.Split(split) {
		part, err := signSum(ctx, piece.Triangular, piece.Project(a))
		if err != nil {
			return 0, err
		}
		total += part
	}
	return total, nil
}

func sturm(ctx context.Context, t *Ideal, a []rational.Number) (total int, err error) {
	below, h := t.Prefix(t.Len()-1), t.Generator(t.Len()-1)
	px := below.Polys()
	if px.Width() == 1 && len(px.Trim(a)) == 1 {
		integers, _ := rational.Primitive(h)
		return a[0].Sign() * byDescartes(ctx, integers), ctx.Err()
	}
	// The remainders are kept monic; leads has the sign of the product of two true leading coefficients.
	leads := px.Element(-1)
	for r := px.Rem(px.Mul(px.Derivative(h), px.Trim(a)), h); len(r) > 0; h, r = r, px.Rem(h, r) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		leads = px.Neg(px.Times(leads, px.Lead(r)))
		integers, _ := rational.Primitive(leads)
		for i, v := range integers {
			leads[i] = rational.Of(new(big.Rat).SetInt(v))
		}
		if r, err = px.Monic(r); err != nil {
			return 0, err
		}
		if (px.Degree(h)-px.Degree(r))%2 == 1 {
			signs, err := signSum(ctx, below, leads)
			if err != nil {
				return 0, err
			}
			total += signs
		}
	}
	return total, nil
}

// signsAbove returns the sum of the signs of y_0 - c over the real zeros of t.
func signsAbove(ctx context.Context, t *Ideal, c *big.Rat) (int, error) {
	a := t.Variable(0)
	a[0] = rational.Of(new(big.Rat).Sub(rational.Value(a[0]), c))
	return signSum(ctx, t, a)
}

// Separators returns rationals c_0 < c_1 < ..., none a root, with one real
// root of t's only generator between each two, and no root elsewhere.
func Separators(ctx context.Context, t *Ideal) ([]*big.Rat, error) {
	px, h := t.Prefix(0).Polys(), t.Generator(0)
	bound := new(big.Rat) // Cauchy's
	for _, c := range h {
		bound.Add(bound, new(big.Rat).Abs(rational.Value(c)))
	}
	bound.Add(bound, big.NewRat(1, 1))
	separators := []*big.Rat{new(big.Rat).Neg(bound)}
	var bisect func(low, high *big.Rat, atLow, atHigh int) error
	bisect = func(low, high *big.Rat, atLow, atHigh int) error {
		if atLow-atHigh <= 2 { // each root passed takes 2 from the sum
			if atLow > atHigh {
				separators = append(separators, high)
			}
			return nil
		}
		middle := high
		for middle == high || px.Eval(h, []rational.Number{rational.Of(middle)})[0] == nil {
			middle = new(big.Rat).Add(low, middle)
			middle.Mul(middle, big.NewRat(1, 2))
		}
		atMiddle, err := signsAbove(ctx, t, middle)
		if err == nil {
			err = bisect(low, middle, atLow, atMiddle)
		}
		if err != nil {
			return err
		}
		return bisect(middle, high, atMiddle, atHigh)
	}
	count, err := signSum(ctx, t, t.Polys().One())
	if err == nil {
		err = bisect(separators[0], bound, count, -count)
	}
	return separators, err
}

// Count returns how many real zeros of t have y_0 between each two of the separators of its first generator.
func Count(ctx context.Context, t *Ideal, separators []*big.Rat) ([]int, error) {
	counts := make([]int, len(separators)-1)
	before, err := signSum(ctx, t, t.Polys().One())
	all := before
	for i := 0; i < len(counts) && err == nil; i++ {
		after := -all
		if i < len(counts)-1 {
			after, err = signsAbove(ctx, t, separators[i+1])
		}
		counts[i], before = (before-after)/2, after
	}
	return counts, err
}
