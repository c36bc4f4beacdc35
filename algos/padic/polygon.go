package padic

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/core"
)

// This file proves how a family factors from its first Newton polygon, where each coefficient counts with its own precision.

// polygonTypes returns the types of the factors of every lift, without x^zeros, and a number of digits that those factors share.
// It returns none unless all lifts have one squarefree residual polynomial on each side. The leading coefficient is nonzero.
func (f *family[W]) polygonTypes(ctx context.Context) (types []Type, digits int, err error) {
	residues, err := f.ring(ctx, 1)
	if err != nil {
		return nil, 0, err
	}
	vertices, digits := f.vertices(), endless
	for i := range len(vertices) - 1 {
		ofSide, proved, err := f.sideTypes(ctx, residues, vertices[i], vertices[i+1])
		if err != nil || ofSide == nil {
			return nil, 0, err
		}
		types, digits = append(types, ofSide...), min(digits, proved)
	}
	return types, digits, ctx.Err()
}

// vertices returns the exponents on the lower hull of the least valuations that the coefficients may have.
func (f *family[W]) vertices() (hull []int) {
	for i, c := range f.coefficients {
		if c.valuation == endless {
			continue
		}
		for len(hull) > 1 {
			a, b := hull[len(hull)-2], hull[len(hull)-1]
			if base := f.coefficients[a].valuation; (f.coefficients[b].valuation-base)*(i-a) < (c.valuation-base)*(b-a) {
				break
			}
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, i)
	}
	return hull
}

// sideTypes is polygonTypes for the side between two exponents, whose roots have the valuation h/e.
//
// By Ore's theorem each simple factor of the residual polynomial gives an irreducible one with that e. If all errors are δ above
// the side, Hensel's lemma for the valuation that gives x the value h/e moves such a factor by δ above its own polygon.
func (f *family[W]) sideTypes(ctx context.Context, residues galois.Ring[W], first, last int) (types []Type, digits int, err error) {
	drop := f.coefficients[first].valuation - f.coefficients[last].valuation
	if last == 1 && !f.coefficients[0].isNonzero() && f.coefficients[1].isNonzero() {
		return []Type{{1, 1, 1}}, drop, nil // a lone small root, whatever its valuation
	}
	steps := int(new(big.Int).GCD(nil, nil, big.NewInt(int64(drop)), big.NewInt(int64(last-first))).Int64())
	h, e := drop/steps, (last-first)/steps
	above := func(i, v int) int { return e*(v-f.coefficients[first].valuation) + h*(i-first) } // in units of 1/e
	margin := endless
	for i, c := range f.coefficients {
		if c.digits < endless {
			margin = min(margin, above(i, c.digits))
		}
	}
	if margin <= 0 || ctx.Err() != nil {
		return nil, 0, ctx.Err()
	}
	var residual core.Poly[W]
	for i := first; i <= last; i += e {
		c, height := f.coefficients[i], 1
		if c.isNonzero() {
			height = above(i, c.valuation)
		}
		residual = append(residual, unitTimes(residues, c, height)...)
	}
	if residual, err = residues.Local.At(1).Monic(residual); err != nil {
		return nil, 0, err
	}
	if types, err = typesOf(ctx, residues, residual); err != nil {
		return nil, 0, err
	}
	lowest := h // the least height of a factor's polygon, apart from its leading term
	for i := range types {
		types[i].E, lowest = e, min(lowest, h*e*types[i].F)
	}
	return types, -floorQuotient(-lowest-margin, e), nil
}
