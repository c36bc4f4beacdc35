package ideal

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/newton"
)

// leap tries a longer stride than the one that is known to be right.
func (c *chain[W]) leap(ctx context.Context, known stride[W]) (moved bool, err error) {
	// Only a whole step of m in valuation proves that all m roots share a digit. With less
	// precision left, g may vanish on the guessed class and on others too.
	most, lost := c.n/c.m, c.lost()
	if most-lost <= known.digits {
		return false, nil
	}
	step, err := c.centre(ctx, stride[W]{known.c, known.precision, known.digits - lost}, most-lost, lost)
	if err != nil {
		return false, err
	}
	shifted, err := c.shift(ctx, step)
	if err != nil {
		return false, err
	}
	// Newton's polygon tells how many of the digits all m roots share.
	px, digits := c.tower.At(c.n), step.digits
	for i := 0; i < c.m && digits > known.digits; i++ {
		digits = c.tower.Valuation(px.Coeff(shifted, i), c.n, (c.m-i)*digits) / (c.m - i)
	}
	if digits <= known.digits {
		return false, nil
	}
	if digits < step.digits {
		return true, c.walk(ctx, stride[W]{c.tower.Shift(step.c, step.precision, digits, 0), digits, digits})
	}
	c.take(step, shifted)
	return true, nil
}

// centre refines a stride to that many digits of a root of g's (m-1)-th Hasse derivative,
// whose own derivative there is m times a unit. It stops early where the root is not one of the ring.
func (c *chain[W]) centre(ctx context.Context, step stride[W], digits, lost int) (stride[W], error) {
	top := digits + lost
	px := c.tower.At(top)
	if c.hasMean() {
		return c.mean(digits)
	}
	h := slices.Clone(px.MulX(c.tower.convert(c.g, c.n, top, 0), 1-c.m))
	binomial := big.NewInt(1)
	for i := range px.Len(h) {
		px.Ring().Scale(px.Coeff(h, i), px.Coeff(h, i), px.Coeff(px.FromInts(binomial), 0))
		binomial.Mul(binomial, big.NewInt(int64(i+c.m))).Quo(binomial, big.NewInt(int64(i+1)))
	}
	slope := px.Derivative(h)
	at := func(f core.Poly[W], x newton.Root[W], n int) []W {
		return c.tower.At(n).Eval(c.tower.convert(f, top, n, 0), c.tower.Shift(x.X, x.Precision, n, 0))
	}
	f := newton.Function[W]{
		Ring:      c.tower,
		Shortfall: lost,
		Value: func(x newton.Root[W], gain int) ([]W, error) {
			if err := c.report(ctx, x.Digits); err != nil {
				return nil, err
			}
			zeros := x.Digits + lost
			value := at(h, x, zeros+gain)
			if c.tower.Valuation(value, zeros+gain, zeros) < zeros {
				return nil, nil
			}
			return c.tower.Shift(value, zeros+gain, gain, -zeros), nil
		},
		Slope: func(x newton.Root[W], gain int) []W {
			return c.tower.Shift(at(slope, x, gain+lost), gain+lost, gain, -lost)
		},
	}
	root, err := f.Lift(newton.Root[W]{X: step.c, Precision: step.precision, Digits: step.digits}, digits)
	return stride[W]{root.X, root.Precision, root.Digits}, cmp.Or(err, ctx.Err())
}

// hasMean reports whether g has no roots but the m, and m is a unit. The centre is then their mean.
func (c *chain[W]) hasMean() bool { return c.tower.At(c.n).Degree(c.g) == c.m && c.lost() == 0 }

// mean returns that many digits of it.
func (c *chain[W]) mean(digits int) (stride[W], error) {
	px := c.tower.At(digits)
	top := c.tower.Shift(c.g[(c.m-1)*c.tower.At(c.n).Width():], c.n, digits, 0)
	divisor := px.Times(px.Coeff(top, 1), px.Element(int64(-c.m)))
	inverse, err := core.LocalInverse(c.tower, divisor, digits)
	if err != nil {
		return stride[W]{}, err
	}
	return stride[W]{px.Times(px.Coeff(top, 0), inverse), digits, digits}, nil
}
