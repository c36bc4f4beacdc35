package finite

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// ByResidues returns a product of distinct linear factors over an odd prime field as a product of smaller ones. It sorts the roots by
// whether root + a is a square, for a = 1, 2, 3 and so on, and leaves a piece whole once that many tries in a row have failed on it.
// It uses no randomness, and nearly always gives the linear factors.
func (f Field[W]) ByResidues(ctx context.Context, h core.Poly[W], tries int) (pieces []core.Poly[W], err error) {
	ctx = progress.With(ctx, func(string, int64, int64) {}) // the halves may run at once
	// The roots of g are those of a factor of h, plus a.
	var part func(g core.Poly[W], a int64, left int) ([]core.Poly[W], error)
	part = func(g core.Poly[W], a int64, left int) ([]core.Poly[W], error) {
		if f.Degree(g) == 1 || left == 0 {
			g, err := f.TaylorShift(ctx, g, f.Element(a), f.Len(g))
			return []core.Poly[W]{g}, err
		}
		g, squares, err := f.squaresAfter(ctx, g, f.One())
		if err != nil {
			return nil, err
		}
		if f.Degree(squares) == 0 || len(squares) == len(g) {
			return part(g, a+1, left-1)
		}
		var halves [2][]core.Poly[W]
		var faults [2]error
		parts := [2]core.Poly[W]{squares, f.Quo(g, squares)}
		parallel.For(2, len(g) > tuning.SharePolyWords, func(i int) { halves[i], faults[i] = part(parts[i], a+1, tries) })
		return append(halves[0], halves[1]...), cmp.Or(faults[0], faults[1])
	}
	return part(h, 0, tries)
}

// squaresAfter adds a to the roots of g, and returns that with the factor whose roots are then squares. Powering x is much cheaper than powering x + a.
func (f Field[W]) squaresAfter(ctx context.Context, g core.Poly[W], a []W) (moved, squares core.Poly[W], err error) {
	if moved, err = f.TaylorShift(ctx, g, f.Neg(a), f.Len(g)); err != nil {
		return nil, nil, err
	}
	symbols, err := f.PowX(ctx, new(big.Int).Rsh(f.Size, 1), moved)
	if err != nil {
		return nil, nil, err
	}
	squares, err = f.GCD(ctx, moved, f.Sub(symbols, f.One()))
	return moved, squares, err
}

// splitByShifting is Split for linear factors over an odd prime field.
func (s Splitter[W]) splitByShifting(ctx context.Context, g core.Poly[W]) (core.Poly[W], error) {
	for {
		a := s.Padded(s.trial(1), 1)
		_, squares, err := s.squaresAfter(ctx, g, a)
		if err != nil {
			return nil, err
		}
		if s.Degree(squares) > 0 && len(squares) < len(g) {
			return s.TaylorShift(ctx, squares, a, s.Len(squares))
		}
	}
}
