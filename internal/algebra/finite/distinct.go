package finite

import (
	"context"
	"math"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/progress"
)

// A Group is a product of distinct irreducible polynomials of one degree.
type Group[W comparable] struct {
	Poly   core.Poly[W]
	Degree int
}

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
	babies, products, err := f.babySteps(ctx, f.NewModulus(g), stride)
	if err != nil {
		return nil, err
	}
	small, err := f.GCD(ctx, g, products[len(products)-1])
	if err != nil {
		return nil, err
	}
	groups, err := appendByDegree(ctx, f, nil, small, products, 0)
	if g = f.Quo(g, small); err != nil || 2*(stride+1) > f.Degree(g) {
		return f.appendIrreducible(groups, g), err
	}
	steps := &giantSteps[W]{field: f, babies: babies, last: babies[stride]}
	// No factor of degree up to covered is left in g.
	for covered := stride; 2*(covered+1) <= f.Degree(g); {
		if err := progress.Step(ctx, "separating degrees", covered, f.Degree(g)/2); err != nil {
			return nil, err
		}
		left := (f.Degree(g)/2 - covered + stride - 1) / stride
		if steps.m == nil || 5*len(g) < 4*len(steps.m.Poly()) { // worth new tables
			if err := steps.prepare(ctx, f.NewModulus(g), left); err != nil {
				return nil, err
			}
		}
		found, err := steps.nextFactors(ctx, g, covered, left)
		if err != nil {
			return nil, err
		}
		for _, group := range found {
			g = f.Quo(g, group.Poly)
		}
		groups, covered = append(groups, found...), covered+stride*min(giantsPerGCD, left)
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
