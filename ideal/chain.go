package ideal

import (
	"context"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// A chain is a stretch of the tree on which m roots share their digits, so that
// each digit adds m to the valuation. One digit at a time would be quadratic in k.
//
// As Berthomieu, Lecerf and Quintin do, we follow the chain at a lower precision and
// shift once by all the digits found. If it is still unbroken there, the m roots lie
// round one simple root of the (m-1)-th derivative, which Newton's method finds to all
// the digits that matter. That is only a guess, which the valuations confirm or cut short.
// Where m is zero in the ring there is no such root, and halving does all the work.
type chain[W comparable] struct {
	tower *Tower[W]
	m     int
	// g is carried at precision n. Its residual has degree m until the chain is broken.
	g      core.Poly[W]
	n      int
	broken bool
	// leadInverse is that of the residual's leading coefficient, which no whole step changes.
	leadInverse []W
	// mValuation is that of m, or at least n if m is zero.
	mValuation int

	strides []stride[W]
	length  int
	// start is the depth at which it begins, and deepest the searcher's. They are only reported.
	start, deepest int
}

// A stride is the substitution x → c + π^digits·x.
type stride[W comparable] struct {
	c                 []W
	precision, digits int
}

// newChain returns the chain of a g at precision n, whose residual has degree m, from that depth on.
func (s *searcher[W]) newChain(tower *Tower[W], g core.Poly[W], n, m, start int) *chain[W] {
	return &chain[W]{tower: tower, m: m, g: g, n: n, start: start, deepest: s.deepest}
}

// followFrom is follow for a new chain.
func (c *chain[W]) followFrom(ctx context.Context, digit []W, needEnd bool) (err error) {
	if core.IsZero(c.tower.At(1).Element(int64(c.m))) {
		c.mValuation = c.tower.Valuation(c.tower.At(c.n).Element(int64(c.m)), c.n, c.n)
	}
	if c.leadInverse, err = core.LocalInverse(c.tower, c.tower.Shift(c.tower.At(c.n).Coeff(c.g, c.m), c.n, 1, 0), 1); err != nil {
		return err
	}
	return c.follow(ctx, digit, needEnd)
}

// follow goes on from a shared digit until the precision ends or the chain breaks.
// Without needEnd only the strides matter, and g may be left behind at a break.
func (c *chain[W]) follow(ctx context.Context, digit []W, needEnd bool) (err error) {
	for residue := c.tower.At(1); digit != nil; {
		if err := c.advance(ctx, digit, needEnd); err != nil || c.n == 0 || c.broken {
			return err
		}
		digit, err = commonRoot(ctx, residue, residue.Scale(c.tower.convert(c.g, c.n, 1, 0), c.leadInverse))
	}
	c.broken = true
	return err
}

// advance takes one stride that starts with digit, as long a one as a look ahead can find.
func (c *chain[W]) advance(ctx context.Context, digit []W, needEnd bool) error {
	if err := c.report(ctx, 0); err != nil {
		return err
	}
	if c.hasMean() { // which costs less than a look ahead
		first := stride[W]{digit, 1, 1}
		if moved, err := c.leap(ctx, first); moved || err != nil {
			return err
		}
		return c.walk(ctx, first)
	}
	lower := c.lowerPrecision()
	if lower <= c.m {
		return c.walk(ctx, stride[W]{digit, 1, 1})
	}
	ahead := &chain[W]{tower: c.tower, m: c.m, mValuation: c.mValuation, leadInverse: c.leadInverse, start: c.start + c.length, deepest: c.deepest}
	ahead.g, ahead.n = c.tower.convert(c.g, c.n, lower, 0), lower
	if err := ahead.follow(ctx, digit, false); err != nil {
		return err
	}
	step := ahead.joined()
	switch {
	case !ahead.broken:
		if step.digits <= 2*c.lost()+1 { // too few for Newton's method to gain on
			break
		}
		if moved, err := c.leap(ctx, step); moved || err != nil {
			return err
		}
	case !needEnd:
		c.note(step)
		c.broken = true
		return nil
	}
	return c.walk(ctx, step)
}

// report says how deep the chain is with that many more digits, and returns the context's error.
func (c *chain[W]) report(ctx context.Context, digits int) error {
	return progress.Step(ctx, progress.Depth, c.start+c.length+digits, c.deepest)
}

// lost returns the valuation of m, by which Newton's method falls short, or n if m is zero.
func (c *chain[W]) lost() int { return min(c.mValuation, c.n) }

// lowerPrecision is that of the look ahead, which only has to give Newton's method its start.
func (c *chain[W]) lowerPrecision() int {
	if eighth := c.n / 8; eighth > 2*c.m && eighth/c.m > 2*c.lost()+2 {
		return eighth
	}
	return (c.n + 1) / 2
}

// shift returns g(x + step.c), as far as the stride needs it.
func (c *chain[W]) shift(ctx context.Context, step stride[W]) (core.Poly[W], error) {
	px, terms := c.tower.At(c.n), ceiling(c.n, step.digits)
	if px.Width() >= tuning.GradedWords && px.Len(c.g) <= tuning.TaylorSplit {
		return gradedShift(ctx, c.tower, c.g, c.n, step)
	}
	return taylorShift(ctx, px, c.g, c.tower.Shift(step.c, step.precision, c.n, 0), terms)
}

// walk takes a stride that is known to be right.
func (c *chain[W]) walk(ctx context.Context, step stride[W]) error {
	shifted, err := c.shift(ctx, step)
	if err == nil {
		c.take(step, shifted)
	}
	return err
}

// take completes a stride, given g(x + step.c).
func (c *chain[W]) take(step stride[W], shifted core.Poly[W]) {
	g, v := zoom(c.tower, shifted, c.n, step.digits, c.m)
	c.broken = v < min(c.n, c.m*step.digits)
	c.g, c.n = g, c.n-v
	c.note(step)
}

func (c *chain[W]) note(step stride[W]) {
	c.strides = append(c.strides, step)
	c.length += step.digits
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
