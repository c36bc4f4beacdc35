// Package newton lifts a root of one function of one variable over a local ring.
package newton

import "github.com/cas/cas/core"

// A Root is X over R/π^Precision, of which Digits are right.
type Root[W comparable] struct {
	X                 []W
	Precision, Digits int
}

// A Function is an f whose derivative has one valuation v near the root. Both its parts return elements of R/π^gain.
type Function[W comparable] struct {
	Ring core.Local[W]
	// Shortfall says that a step takes d digits to 2d - Shortfall. A start has more digits than that.
	Shortfall int
	// Value returns f(x)/π^(v + x.Digits), or nil to end the lift at x.
	Value func(x Root[W], gain int) ([]W, error)
	// Slope returns the unit f'(x)/π^v.
	Slope func(x Root[W], gain int) []W
}

// Lift returns the root to at least that many digits, unless Value ends it sooner.
func (f Function[W]) Lift(x Root[W], digits int) (Root[W], error) {
	var inverse Root[W]
	for x.Digits < digits {
		// Aim so that the last steps, which cost the most, are whole.
		next := digits
		for next > 2*x.Digits-f.Shortfall {
			next = (next + f.Shortfall + 1) / 2
		}
		gain := next - x.Digits
		value, err := f.Value(x, gain)
		if value == nil || err != nil {
			return x, err
		}
		if inverse, err = f.inverted(f.Slope(x, gain), gain, inverse); err != nil {
			return x, err
		}
		change := f.Ring.At(gain).Times(value, inverse.X)
		px := f.Ring.At(next)
		moved := px.Padded(f.Ring.Shift(x.X, x.Precision, next, 0), 1)
		px.Ring().Sub(moved, moved, f.Ring.Shift(change, gain, next, x.Digits))
		x = Root[W]{moved, next, next}
	}
	return x, nil
}

// inverted returns the inverse of a slope of n digits. That of the step before, if there is one, is still
// right to all its own digits, since the root has moved by a multiple of as high a power of π.
func (f Function[W]) inverted(slope []W, n int, before Root[W]) (_ Root[W], err error) {
	if before.X == nil {
		inverse, err := core.LocalInverse(f.Ring, slope, n)
		return Root[W]{inverse, n, n}, err
	}
	if half := (n + 1) / 2; before.Digits < half {
		if before, err = f.inverted(f.Ring.Shift(slope, n, half, 0), half, before); err != nil {
			return before, err
		}
	}
	px, inverse := f.Ring.At(n), f.Ring.Shift(before.X, before.Precision, n, 0)
	factor := px.Element(2)
	px.Ring().Sub(factor, factor, px.Times(slope, inverse))
	return Root[W]{px.Times(factor, inverse), n, n}, nil
}
