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

// binaryGroups is DistinctDegree modulo 2, where Frobenius is so cheap that each degree takes a step of its own.
// With first, it stops at the first group.
func binaryGroups[W comparable](ctx context.Context, g gf2.Poly, first bool) (groups []Group[W], err error) {
	x := gf2.Poly{2}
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
		steps, product := make([]gf2.Poly, min(g.Degree()/2-covered, 8+covered, 256)), gf2.Poly{1}
		for i := 0; i < len(steps) && ctx.Err() == nil; i++ {
			power = m.Rem(gf2.Square(power))
			steps[i] = gf2.Add(power, x)
			product = m.Rem(gf2.Mul(product, steps[i]))
		}
		found := gf2.GCD(ctx, g, product)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g, _ = gf2.DivRem(g, found)
		for i := 0; found.Degree() > 0 && ctx.Err() == nil; i++ {
			degree, part := covered+1+i, found
			if found.Degree() < 2*degree {
				degree = found.Degree()
			} else {
				part = gf2.GCD(ctx, steps[i], found)
			}
			if part.Degree() > 0 {
				groups = append(groups, Group[W]{unpacked[W](part), degree})
				found, _ = gf2.DivRem(found, part)
			}
		}
		covered += len(steps)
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
