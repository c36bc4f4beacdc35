package finite

import (
	"context"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/gf2"
	"github.com/cas/cas/internal/machine/progress"
)

// packed returns g as bits, if the field is Z/2 on a backend that packs them.
func (f Field[W]) packed(g core.Poly[W]) (_ gf2.Poly, ok bool) {
	if _, ok := f.Ring().(gf2.Packer); !ok {
		return nil, false
	}
	return gf2.Pack(any([]W(g)).([]uint64)), true
}

func unpacked[W comparable](g gf2.Poly) core.Poly[W] { return any(g.Unpack()).([]W) }

// packedRing is the euclidean ring of packed polynomials.
type packedRing[W comparable] struct{}

func (packedRing[W]) Degree(f gf2.Poly) int { return f.Degree() }

func (packedRing[W]) Quo(f, g gf2.Poly) gf2.Poly {
	quotient, _ := gf2.DivRem(f, g)
	return quotient
}

func (packedRing[W]) GCD(ctx context.Context, f, g gf2.Poly) (gf2.Poly, error) {
	gcd := gf2.GCD(ctx, f, g)
	return gcd, ctx.Err()
}

func (packedRing[W]) group(f gf2.Poly, degree int) Group[W] { return Group[W]{unpacked[W](f), degree} }

// binaryGroups is DistinctDegree modulo 2, where Frobenius is so cheap that each degree takes a step of its own.
// With first, it stops at the first group.
func binaryGroups[W comparable](ctx context.Context, g gf2.Poly, first bool) (groups []Group[W], err error) {
	x, ring := gf2.Poly{2}, packedRing[W]{}
	m, power, prepared := gf2.NewModulus(g), x, g.Degree()
	for covered := 0; 2*(covered+1) <= g.Degree() && (!first || groups == nil); {
		if err := progress.Step(ctx, "separating degrees", covered, g.Degree()/2); err != nil {
			return nil, err
		}
		if 16*g.Degree() < 15*prepared {
			m, prepared = gf2.NewModulus(g), g.Degree()
			_, power = gf2.DivRem(power, g)
		}
		// A gcd costs about as much as 30 steps, and the least degrees are the likeliest.
		steps, product := min(g.Degree()/2-covered, 32+covered, 256), gf2.Poly{1}
		if first {
			steps = min(steps, 8+covered)
		}
		var products []gf2.Poly
		for len(products) < steps && len(product) > 0 && ctx.Err() == nil {
			power = m.Rem(gf2.Square(power))
			product = m.Rem(gf2.Mul(product, gf2.Add(power, x)))
			products = append(products, product)
		}
		found, err := ring.GCD(ctx, g, product)
		if err == nil {
			groups, err = appendByDegree(ctx, ring, groups, found, products, covered)
		}
		if err != nil {
			return nil, err
		}
		g, covered = ring.Quo(g, found), covered+len(products)
	}
	if g.Degree() > 0 {
		groups = append(groups, Group[W]{unpacked[W](g), g.Degree()})
	}
	return groups, ctx.Err()
}

// binaryTrace returns a + a² + a⁴ + ... with that many terms, modulo g.
func binaryTrace(ctx context.Context, a, g gf2.Poly, terms int) (trace gf2.Poly) {
	m := gf2.NewModulus(g)
	for i := 0; i < terms && ctx.Err() == nil; i++ {
		trace, a = gf2.Add(trace, a), m.Rem(gf2.Square(a))
	}
	return trace
}
