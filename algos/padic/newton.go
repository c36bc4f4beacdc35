package padic

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/newton"
	"github.com/cas/cas/internal/machine/tuning"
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
	// Over Z_p, integers may have both exactly instead. None has more than integerBits.
	integers    [2][]*big.Int
	integerBits int
}

func newLifter[W comparable](ring core.Local[W], g core.Poly[W], n int) *lifter[W] {
	return &lifter[W]{ring: ring, top: n, polys: map[int][2]core.Poly[W]{n: {g, ring.At(n).Derivative(g)}}}
}

// newIntegerLifter is newLifter for Z_p and a polynomial over Z.
func newIntegerLifter[W comparable](ring core.Local[W], g []*big.Int, n int) *lifter[W] {
	l := &lifter[W]{ring: ring, top: n, polys: map[int][2]core.Poly[W]{}, integerBits: slices.MaxFunc(g, (*big.Int).CmpAbs).BitLen() + bits.Len(uint(len(g)))}
	l.integers[0] = g
	for i, c := range g[1:] {
		l.integers[1] = append(l.integers[1], new(big.Int).Mul(c, big.NewInt(int64(i+1))))
	}
	return l
}

// value returns that of the polynomial or its derivative at a point near a, divided by π^(a.lost + zeros), to that many digits.
func (l *lifter[W]) value(derivative int, a approximation[W], near newton.Root[W], zeros, digits int) []W {
	shift := a.lost + zeros
	n := shift + digits
	if a.lost > 0 {
		// Close roots each have their own steps. Rounding up by at most an eighth lets them share precisions.
		grain := 1 << max(0, bits.Len(uint(n))-4)
		n = (n + grain - 1) / grain * grain
	}
	n = min(n, l.top)
	px, x := l.ring.At(n), l.ring.Shift(near.X, near.Precision, n, 0)
	if l.integers[0] != nil && l.integerBits <= px.Ring().Characteristic().BitLen()/tuning.ShortCoefficients {
		return l.ring.Shift(evaluateIntegers(px, l.integers[derivative], x), n, digits, -shift)
	}
	return l.ring.Shift(evaluate(px, l.polysAt(n)[derivative], x), n, digits, -shift)
}

func (l *lifter[W]) polysAt(n int) [2]core.Poly[W] {
	if _, known := l.polys[n]; known {
		return l.polys[n]
	}
	if px := l.ring.At(n); l.integers[0] != nil {
		l.polys[n] = [2]core.Poly[W]{px.FromInts(l.integers[0]...), px.FromInts(l.integers[1]...)}
	} else {
		g := px.Trim(l.ring.Shift(l.polys[l.top][0], l.top, n, 0))
		l.polys[n] = [2]core.Poly[W]{g, px.Derivative(g)}
	}
	return l.polys[n]
}

// lift returns the root to that many digits.
func (l *lifter[W]) lift(ctx context.Context, a approximation[W], digits int) ([]W, error) {
	var exact []W
	f := newton.Function[W]{
		Ring:      l.ring,
		Shortfall: a.simple,
		Value: func(x newton.Root[W], gain int) (_ []W, err error) {
			if l.integers[0] != nil && 4*x.Digits <= digits {
				if exact, err = rationalRoot(l.ring, l.integers[0], x, digits); exact != nil || err != nil {
					return nil, err
				}
			}
			return l.value(0, a, x, x.Digits, gain), ctx.Err()
		},
		Slope: func(x newton.Root[W], gain int) []W { return l.value(1, a, x, 0, gain) },
	}
	root, err := f.Lift(newton.Root[W]{X: a.x, Precision: a.length, Digits: a.length}, digits)
	if exact != nil || err != nil {
		return exact, err
	}
	return l.ring.Shift(root.X, root.Precision, digits, 0), nil
}
