package finite

import (
	"context"
	"math"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Group is a product of distinct irreducible polynomials of one degree.
type Group[W comparable] struct {
	Poly   core.Poly[W]
	Degree int
}

// giantsPerGCD trades gcds, which cost about as much as an interval, against stopping late.
const giantsPerGCD = 4

// DistinctDegree groups the factors of the monic, squarefree g by rising degree.
//
// It is the baby-step giant-step method of Kaltofen and Shoup. With l baby steps
// h_i = x^(q^i) and the giant steps H_j = x^(q^(lj)), an irreducible divides
// H_j - h_i exactly if its degree divides lj - i.
func (f Field[W]) DistinctDegree(ctx context.Context, g core.Poly[W]) ([]Group[W], error) {
	if f.Degree(g) <= 1 {
		return f.appendIrreducible(nil, g), nil
	}
	if indices := f.cyclotomicIndices(ctx, g); indices != nil {
		return f.cyclotomicGroups(indices), nil
	}
	if bits, ok := f.packed(g); ok {
		return binaryGroups[W](ctx, bits, false)
	}
	stride := int(math.Ceil(math.Sqrt(float64(f.Degree(g)) / 2)))
	if err := footprint.Keep(ctx, 8*(float64(len(g))*float64(stride+4*giantsPerGCD)+float64(stride*min(16*len(g), 1<<17)))); err != nil {
		return nil, err
	}
	m := f.NewModulus(g)
	babies, err := f.babySteps(ctx, m, stride)
	if err != nil {
		return nil, err
	}
	var groups []Group[W]
	var composer *core.Composer[W]
	var prepared []*core.Multiplier[W]
	giant := babies[stride]
	// No factor of degree up to covered is left in g.
	for covered := 0; 2*(covered+1) <= f.Degree(g); {
		if err := progress.Step(ctx, "separating degrees", covered, f.Degree(g)/2); err != nil {
			return nil, err
		}
		left := (f.Degree(g)/2 - covered + stride - 1) / stride
		if 5*len(g) < 4*len(m.Poly()) { // worth new tables
			m, composer, prepared = f.NewModulus(g), nil, nil
			for i := range babies {
				babies[i] = m.Rem(babies[i])
			}
			giant = m.Rem(giant)
		}
		if prepared == nil {
			prepared = make([]*core.Multiplier[W], stride)
			parallel.For(stride, len(g) > tuning.SharePolyWords, func(i int) { prepared[i] = m.NewMultiplier(babies[i]) })
		}
		giants := make([]core.Poly[W], min(giantsPerGCD, left))
		for j := range giants {
			if covered+j > 0 && composer == nil {
				if composer, err = m.NewComposer(ctx, babies[stride], left); err != nil {
					return nil, err
				}
			}
			if covered+j > 0 {
				if giant, err = composer.Compose(ctx, giant); err != nil {
					return nil, err
				}
			}
			giants[j] = giant
		}
		found, err := f.factorsInIntervals(ctx, m, g, prepared, babies[:stride], giants, covered)
		if err != nil {
			return nil, err
		}
		for _, group := range found {
			g = f.Quo(g, group.Poly)
		}
		groups, covered = append(groups, found...), covered+stride*len(giants)
	}
	return f.appendIrreducible(groups, g), nil
}

func (f Field[W]) appendIrreducible(groups []Group[W], g core.Poly[W]) []Group[W] {
	if f.Degree(g) < 1 {
		return groups
	}
	return append(groups, Group[W]{g, f.Degree(g)})
}

// babySteps returns x^(q^i) mod m for i up to count.
func (f Field[W]) babySteps(ctx context.Context, m *core.Modulus[W], count int) ([]core.Poly[W], error) {
	power, err := f.PowX(ctx, f.Size, m.Poly())
	steps := []core.Poly[W]{f.X(), power}
	next := func(a core.Poly[W]) (core.Poly[W], error) { return m.Pow(ctx, a, f.Size) }
	if err == nil && count > 1 && float64(f.Size.BitLen()) > 2*math.Sqrt(float64(f.Degree(m.Poly())/count)) {
		var composer *core.Composer[W]
		composer, err = m.NewComposer(ctx, power, count)
		next = func(a core.Poly[W]) (core.Poly[W], error) { return composer.Compose(ctx, a) }
	}
	for len(steps) <= count && err == nil {
		power, err = next(power)
		steps = append(steps, power)
	}
	return steps, err
}

// factorsInIntervals returns the groups of g with degrees above covered that the giant steps reach.
func (f Field[W]) factorsInIntervals(ctx context.Context, m *core.Modulus[W], g core.Poly[W],
	prepared []*core.Multiplier[W], babies, giants []core.Poly[W], covered int,
) ([]Group[W], error) {
	intervals := make([]core.Poly[W], len(giants))
	parallel.For(len(giants), len(g) > tuning.SharePolyWords, func(j int) {
		intervals[j] = f.Sub(giants[j], babies[0])
		giant := m.NewMultiplier(giants[j])
		for i := 1; i < len(babies) && ctx.Err() == nil; i++ {
			intervals[j] = giant.MulDifference(intervals[j], prepared[i])
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	all := intervals[0]
	for _, interval := range intervals[1:] {
		all = m.Mul(all, interval)
	}
	found, err := f.GCD(ctx, g, all)
	var groups []Group[W]
	for j := 0; j < len(giants) && err == nil && f.Degree(found) > 0; j++ {
		var part core.Poly[W]
		if part, err = f.GCD(ctx, found, intervals[j]); err == nil {
			found = f.Quo(found, part)
			groups, err = f.appendByDegree(ctx, groups, part, giants[j], babies, covered+j*len(babies))
		}
	}
	return groups, err
}

// appendByDegree separates part, whose factors have degrees in covered+1 .. covered+len(babies).
func (f Field[W]) appendByDegree(ctx context.Context, groups []Group[W], part, giant core.Poly[W], babies []core.Poly[W], covered int) ([]Group[W], error) {
	for i, baby := range slices.Backward(babies) {
		degree := covered + len(babies) - i
		if f.Degree(part) < 2*degree {
			break
		}
		h, err := f.GCD(ctx, part, f.Sub(giant, baby))
		if err != nil {
			return nil, err
		}
		if f.Degree(h) > 0 {
			groups, part = append(groups, Group[W]{h, degree}), f.Quo(part, h)
		}
	}
	return f.appendIrreducible(groups, part), nil
}
