package ideal

import (
	"context"

	"github.com/cas/cas/core"
)

// A chain is a stretch of the tree on which m roots share their digits, so that
// each digit adds m to the valuation. One digit at a time would be quadratic in k.
//
// As Berthomieu, Lecerf and Quintin do, we follow the chain at half the precision
// and shift once by all the digits found. By then the other roots are so far away
// that the mean of the m, read from two coefficients, gives as many digits again.
// The mean is only a guess, which the valuations confirm or cut short. Where m is
// zero in the ring there is no mean, and halving does all the work.
type chain[W comparable] struct {
	tower *Tower[W]
	m     int
	// g is carried at precision n. Its residual has degree m until the chain is broken.
	g      core.Poly[W]
	n      int
	broken bool

	strides []stride[W]
	length  int
}

// A stride is the substitution x → c + π^digits·x.
type stride[W comparable] struct {
	c                 []W
	precision, digits int
}

// followChain returns the branch at the end of the chain that starts at b.
func (s *searcher[W]) followChain(ctx context.Context, b *branch[W], m int) (*branch[W], error) {
	c := &chain[W]{tower: s.working(b), m: m, g: b.g, n: s.precisionOf(b)}
	if err := c.follow(ctx, true); err != nil {
		return nil, err
	}
	end := &branch[W]{tower: c.tower, g: c.g, length: b.length, valuation: s.Precision - c.n, slope: m, offset: b.offset}
	for _, step := range c.strides {
		end.offset = s.advanced(c.tower, end.offset, end.length, step.c, step.precision)
		end.length += step.digits
	}
	return end, nil
}

// follow goes on until the precision ends or the chain breaks. Without needEnd
// only the strides matter, and g may be left behind at a break.
func (c *chain[W]) follow(ctx context.Context, needEnd bool) error {
	for c.n > 0 && !c.broken {
		residue := c.tower.At(1)
		residual, err := residue.Monic(c.tower.convert(c.g, c.n, 1, 0))
		if err != nil {
			return err
		}
		digit, err := commonRoot(ctx, residue, residual)
		if c.broken = digit == nil; c.broken {
			return err
		}
		if moved, err := c.moveToMean(ctx); err != nil {
			return err
		} else if moved {
			continue
		}
		step := stride[W]{digit, 1, 1}
		if half := (c.n + 1) / 2; half > c.m {
			inner := &chain[W]{tower: c.tower, m: c.m, g: c.tower.convert(c.g, c.n, half, 0), n: half}
			if err := inner.follow(ctx, false); err != nil {
				return err
			}
			if step = inner.joined(); inner.broken && !needEnd {
				c.strides, c.length, c.broken = append(c.strides, step), c.length+step.digits, true
				return nil
			}
		}
		terms := (c.n + step.digits - 1) / step.digits
		shifted, err := c.tower.At(c.n).TaylorShift(ctx, c.g, c.tower.Shift(step.c, step.precision, c.n, 0), terms)
		if err != nil {
			return err
		}
		c.take(step, shifted)
	}
	return nil
}

// take completes a stride, given g(x + step.c).
func (c *chain[W]) take(step stride[W], shifted core.Poly[W]) {
	g, v := zoom(c.tower, shifted, c.n, step.digits, c.m)
	c.broken = v < min(c.n, c.m*step.digits)
	c.g, c.n, c.strides, c.length = g, c.n-v, append(c.strides, step), c.length+step.digits
}

// joined returns all the strides as one.
func (c *chain[W]) joined() stride[W] {
	px := c.tower.At(c.length)
	sum, done := px.Vector(1), 0
	for _, step := range c.strides {
		px.Ring().Add(sum, sum, c.tower.Shift(step.c, step.precision, c.length, done))
		done += step.digits
	}
	return stride[W]{sum, c.length, c.length}
}

// moveToMean tries the stride to -g[m-1]/(m·g[m]).
func (c *chain[W]) moveToMean(ctx context.Context) (moved bool, err error) {
	// Only a whole step of m in valuation proves that all m roots share a digit. With less
	// precision left, g may vanish on the mean's class and on others too.
	digits := c.n / c.m
	if 2*c.length < digits || digits < 2 {
		return false, nil
	}
	px := c.tower.At(c.n)
	numerator, denominator := px.Coeff(c.g, c.m-1), px.Times(px.Coeff(c.g, c.m), px.Element(int64(-c.m)))
	lost := c.tower.Valuation(denominator, c.n, c.n)
	precision := min(digits, c.length-lost, c.n-lost)
	if precision < 2 || c.tower.Valuation(numerator, c.n, lost) < lost {
		return false, nil
	}
	inverse, err := core.LocalInverse(c.tower, c.tower.Shift(denominator, c.n, precision, -lost), precision)
	if err != nil {
		return false, err
	}
	mean := c.tower.At(precision).Times(c.tower.Shift(numerator, c.n, precision, -lost), inverse)
	shifted, err := px.TaylorShift(ctx, c.g, c.tower.Shift(mean, precision, c.n, 0), px.Len(c.g))
	if err != nil {
		return false, err
	}
	// Newton's polygon tells how many of the digits all m roots share.
	digits = precision
	for i := 0; i < c.m && digits > 0; i++ {
		needed := (c.m - i) * digits
		if v := c.tower.Valuation(px.Coeff(shifted, i), c.n, needed); v < needed {
			digits = v / (c.m - i)
		}
	}
	if digits > 0 {
		c.take(stride[W]{mean, precision, digits}, shifted)
	}
	return digits > 0, nil
}
