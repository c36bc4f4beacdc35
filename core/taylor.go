package core

import (
	"cmp"
	"context"
	"slices"

	"github.com/cas/cas/internal/machine/tuning"
)

// TaylorShift returns f(x + c) mod x^terms. It divides by nothing, so any ring will do.
func (px *Polys[W]) TaylorShift(ctx context.Context, f Poly[W], c []W, terms int) (Poly[W], error) {
	if IsZero(c) {
		return px.Truncate(f, terms), nil
	}
	// A backend of plain residues multiplies by one word in linear time, which puts off the crossover.
	if terms < tuning.TaylorSplit || significant(c) == 1 && terms < tuning.TaylorSplit*px.width/8 {
		return px.shiftByHorner(ctx, f, c, terms)
	}
	if err := px.need(ctx, float64(min(len(f), terms*px.width)), 2*productCopies); err != nil {
		return nil, err
	}
	// powers[i] is (x + c)^(2^i).
	powers := []Poly[W]{slices.Concat(c, px.one)}
	var shift func(f Poly[W]) (Poly[W], error)
	shift = func(f Poly[W]) (Poly[W], error) {
		if px.Len(f) <= tuning.TaylorSplit {
			return px.shiftByHorner(ctx, f, c, terms)
		}
		level := 0
		for ; 2<<level < px.Len(f); level++ {
			if level+1 < len(powers) {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			powers = append(powers, px.MulLow(powers[level], powers[level], terms))
		}
		low, err := shift(px.Truncate(f, 1<<level))
		if err != nil {
			return nil, err
		}
		high, err := shift(px.MulX(f, -(1 << level)))
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		return px.Add(low, px.MulLow(high, powers[level], terms)), nil
	}
	return shift(f)
}

func (px *Polys[W]) shiftByHorner(ctx context.Context, f Poly[W], c []W, terms int) (Poly[W], error) {
	z, w, byOne := slices.Clone(f), px.width, slices.Equal(c, px.one)
	previous := px.Vector(min(terms, px.Len(f)))
	// z[i:] is the shift of f's part from x^i up, so times x + c it starts one place lower.
	for i := px.Degree(f) - 1; i >= 0; i-- {
		if i%64 == 0 || w > 64 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		size := copy(previous, z[(i+1)*w:])
		if window := z[i*w:][:size]; byOne {
			px.ring.Add(window, window, previous[:size])
		} else {
			px.addScaled(window, previous[:size], c)
		}
	}
	return px.Truncate(z, terms), nil
}
