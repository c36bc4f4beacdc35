package padic

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/newton"
)

// An approximation is the first length digits of a root. From the digit simple on, it is a simple
// root of the zoomed polynomial, so each step of Newton's doubles the digits past that one.
type approximation[W comparable] struct {
	x              []W
	length, simple int
	// lost is the valuation of the derivative there, by which a step's precision must pass its digits.
	lost int
}

// approximations returns one for each root under a settled node.
func approximations[W comparable](ctx context.Context, node *ideal.Node[W], split ideal.Splitter[W]) (all []approximation[W], err error) {
	for _, child := range node.Children {
		if child.Kind != ideal.Simple {
			below, err := approximations(ctx, child, split)
			if err != nil {
				return nil, err
			}
			all = append(all, below...)
			continue
		}
		lifted, err := child.Ideal(ctx)
		if err != nil {
			return nil, err
		}
		residues, err := lifted.Solve(ctx, split)
		if err != nil {
			return nil, err
		}
		for _, x := range residues {
			all = append(all, approximation[W]{x, child.Length, node.Length, node.Valuation - node.Length})
		}
	}
	return all, nil
}

// A lifter keeps a polynomial and its derivative at the few precisions that all its roots use.
type lifter[W comparable] struct {
	ring  core.Local[W]
	top   int
	polys map[int][2]core.Poly[W]
}

func newLifter[W comparable](ring core.Local[W], g core.Poly[W], n int) *lifter[W] {
	return &lifter[W]{ring, n, map[int][2]core.Poly[W]{n: {g, ring.At(n).Derivative(g)}}}
}

// value returns that of the polynomial or its derivative at an x of that length, divided by π^shift, to that many digits.
func (l *lifter[W]) value(derivative int, x []W, length, shift, digits int) []W {
	// Rounding up by at most an eighth lets roots share their precisions.
	grain := 1 << max(0, bits.Len(uint(shift+digits))-4)
	n := min(l.top, (shift+digits+grain-1)/grain*grain)
	px := l.ring.At(n)
	if _, known := l.polys[n]; !known {
		g := px.Trim(l.ring.Shift(l.polys[l.top][0], l.top, n, 0))
		l.polys[n] = [2]core.Poly[W]{g, px.Derivative(g)}
	}
	return l.ring.Shift(evaluate(px, l.polys[n][derivative], l.ring.Shift(x, length, n, 0)), n, digits, -shift)
}

// lift returns the root to that many digits.
func (l *lifter[W]) lift(ctx context.Context, a approximation[W], digits int) ([]W, error) {
	f := newton.Function[W]{
		Ring:      l.ring,
		Shortfall: a.simple,
		Value: func(x newton.Root[W], gain int) ([]W, error) {
			return l.value(0, x.X, x.Precision, a.lost+x.Digits, gain), ctx.Err()
		},
		Slope: func(x newton.Root[W], gain int) []W { return l.value(1, x.X, x.Precision, a.lost, gain) },
	}
	root, err := f.Lift(newton.Root[W]{X: a.x, Precision: a.length, Digits: a.length}, digits)
	if err != nil {
		return nil, err
	}
	return l.ring.Shift(root.X, root.Precision, digits, 0), nil
}

// evaluate returns g(x) by Paterson and Stockmeyer's blocks, where the ring can sum products with one reduction.
func evaluate[W comparable](px *core.Polys[W], g core.Poly[W], x []W) []W {
	dotter, ok := px.Ring().(core.Dotter[W])
	block := int(math.Sqrt(float64(px.Len(g))))
	if !ok || block < 3 {
		return px.Eval(g, x)
	}
	powers := slices.Clone(px.One())
	for range block {
		powers = append(powers, px.Times(px.Lead(powers), x)...)
	}
	var sums []W
	for coefficients := range slices.Chunk(g, block*px.Width()) {
		sums = append(sums, px.Vector(1)...)
		dotter.Dot(px.Lead(sums), coefficients, powers[:len(coefficients)])
	}
	return px.Eval(sums, px.Lead(powers))
}
