package systems_test

import (
	"slices"
	"testing"
)

// Two singular points have the same shape, and p divides the equation once more at one of them.
// At some precision that one needs no more lifting while the other does, so they must not share an answer.
func TestLikeSingularPointsAtDifferentDepths(t *testing.T) {
	x, y := unknown(0), unknown(1)
	for _, p := range []int64{2, 3} {
		shapes := []struct {
			unknowns, mostDigits int
			at                   func(x poly) poly
		}{
			{1, 7, func(x poly) poly { return x.times(x).times(x.plus(constant(p))) }},
			{2, 4, func(x poly) poly { return x.times(x).plus(x.times(y)).plus(constant(p - 1).times(y).times(y)) }},
		}
		centres := []poly{x, x.plus(constant(-1))}
		for _, shape := range shapes {
			for _, deeper := range centres {
				f := shape.at(centres[0]).times(shape.at(centres[1]))
				f = f.times(deeper.squared().plus(constant(p)))
				for k := 1; k <= shape.mostDigits; k++ {
					compare(t, settings, []poly{f}, shape.unknowns, slices.Repeat([]int64{p}, k), false)
				}
			}
		}
	}
}
