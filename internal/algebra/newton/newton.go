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
		inverse, err := core.LocalInverse(f.Ring, f.Slope(x, gain), gain)
		if err != nil {
			return x, err
		}
		change := f.Ring.At(gain).Times(value, inverse)
		px := f.Ring.At(next)
		moved := px.Padded(f.Ring.Shift(x.X, x.Precision, next, 0), 1)
		px.Ring().Sub(moved, moved, f.Ring.Shift(change, gain, next, x.Digits))
		x = Root[W]{moved, next, next}
	}
	return x, nil
}
