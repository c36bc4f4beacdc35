package finite

import (
	"context"
	"math"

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
	if err := footprint.Keep(ctx, 8*(float64(len(g))*float64(2*stride+4*giantsPerGCD)+float64(stride*min(16*len(g), 1<<17)))); err != nil {
		return nil, err
	}
	m := f.NewModulus(g)
	babies, products, err := f.babySteps(ctx, m, stride)
	if err != nil {
		return nil, err
	}
	small, err := f.GCD(ctx, g, products[len(products)-1])
	if err != nil {
		return nil, err
	}
	groups, err := appendByDegree(ctx, f, nil, small, products, 0)
	if g = f.Quo(g, small); err != nil || f.Degree(g) == 0 {
		return groups, err
	}
	var composer *core.Composer[W]
	var prepared []*core.Multiplier[W]
	giant := babies[stride]
	// No factor of degree up to covered is left in g.
	for covered := stride; 2*(covered+1) <= f.Degree(g); {
		if err := progress.Step(ctx, "separating degrees", covered, f.Degree(g)/2); err != nil {
			return nil, err
		}
		left := (f.Degree(g)/2 - covered + stride - 1) / stride
		if 5*len(g) < 4*len(m.Poly()) { // worth new tables
			m, composer, prepared = f.NewModulus(g), nil, nil
			parallel.For(len(babies), len(g) > tuning.SharePolyWords, func(i int) { babies[i] = m.Rem(babies[i]) })
			giant = m.Rem(giant)
		}
		if prepared == nil {
			prepared = make([]*core.Multiplier[W], stride)
			parallel.For(stride, len(g) > tuning.SharePolyWords, func(i int) { prepared[i] = m.NewMultiplier(babies[i]) })
			// The largest two factors most often end the search by two thirds of the way.
			if composer, err = m.NewComposer(ctx, babies[stride], 1+2*left/3); err != nil {
				return nil, err
			}
		}
		giants := make([]core.Poly[W], min(giantsPerGCD, left))
		for j := range giants {
			if giant, err = composer.Compose(ctx, giant); err != nil {
				return nil, err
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

// babySteps returns h_i = x^(q^i) mod m for i up to count, and the running products of the h_i - x from i = 1 on.
// It ends at a product that is zero, since then no factor has a higher degree.
func (f Field[W]) babySteps(ctx context.Context, m *core.Modulus[W], count int) (steps, products []core.Poly[W], err error) {
	power, err := f.PowX(ctx, f.Size, m.Poly())
	if err != nil {
		return nil, nil, err
	}
	product := f.Sub(power, f.X())
	steps, products = []core.Poly[W]{f.X(), power}, []core.Poly[W]{product}
	if count == 1 || len(product) == 0 {
		return steps, products, nil
	}
	next, err := f.frobeniusMap(ctx, m, power, count)
	for len(steps) <= count && len(product) > 0 && err == nil {
		power, err = next(power)
		product = m.Mul(product, f.Sub(power, f.X()))
		steps, products = append(steps, power), append(products, product)
	}
	return steps, products, err
}

// frobeniusMap returns a function that raises to the power q modulo m, for about that many uses. It is given x^q mod m, or nil.
func (f Field[W]) frobeniusMap(ctx context.Context, m *core.Modulus[W], power core.Poly[W], uses int) (_ func(core.Poly[W]) (core.Poly[W], error), err error) {
	// Over a prime field a^q is a(x^q), which takes q - 1 half products to reduce.
	if _, isPrime := f.Ring().(core.Modular[W]); isPrime && f.Size.BitLen() <= 3 {
		return func(a core.Poly[W]) (core.Poly[W], error) {
			return m.Rem(Inflated(f.Polys, a, int(f.Size.Int64()))), ctx.Err()
		}, nil
	}
	// A composition's products are prepared, and half as dear as a power's.
	if float64(f.Size.BitLen()) <= math.Sqrt(float64(f.Degree(m.Poly())/uses)) {
		return func(a core.Poly[W]) (core.Poly[W], error) { return m.Pow(ctx, a, f.Size) }, nil
	}
	if power == nil {
		if power, err = f.PowX(ctx, f.Size, m.Poly()); err != nil {
			return nil, err
		}
	}
	composer, err := m.NewComposer(ctx, power, uses)
	return func(a core.Poly[W]) (core.Poly[W], error) { return composer.Compose(ctx, a) }, err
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
			groups, err = f.appendInterval(ctx, groups, part, giants[j], babies, covered+j*len(babies))
		}
	}
	return groups, err
}

// appendInterval separates part, whose factors have degrees in covered+1 .. covered+len(babies).
func (f Field[W]) appendInterval(ctx context.Context, groups []Group[W], part, giant core.Poly[W], babies []core.Poly[W], covered int) ([]Group[W], error) {
	if f.Degree(part) < 2*(covered+1) {
		return f.appendIrreducible(groups, part), nil
	}
	m := f.NewModulus(part)
	var products []core.Poly[W]
	for product := f.One(); len(product) > 0 && len(products) < len(babies); products = append(products, product) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		product = m.Mul(product, m.Rem(f.Sub(giant, babies[len(babies)-1-len(products)])))
	}
	return appendByDegree(ctx, f, groups, part, products, covered)
}
