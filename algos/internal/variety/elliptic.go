package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
)

// A curve is the smooth y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6. In an odd field a1 and a3 are zero.
type curve[W comparable] struct {
	field              *Field[W]
	a1, a2, a3, a4, a6 []W
}

// A point has nil coordinates if it is the one at infinity.
type point[W comparable] struct{ x, y []W }

// sides returns the h and the g for which the points above x have y² + h·y = g.
func (e curve[W]) sides(x []W) (h, g []W) {
	k := e.field
	k.spend(500 + 4*k.step)
	return k.added(k.Times(e.a1, x), e.a3), k.Eval(slices.Concat(e.a6, e.a4, e.a2, k.Element(1)), x)
}

// above returns the y of the points with that x.
func (e curve[W]) above(x []W) [][]W {
	h, g := e.sides(x)
	return e.field.roots(slices.Concat(e.field.Neg(g), h, e.field.Element(1)))
}

// twist returns the curve that has 2 - k points above each x of a class where e has k, and so the opposite trace.
func (e curve[W]) twist() curve[W] {
	k := e.field
	if k.isOdd() {
		d := k.classGenerator(2)
		e.a2, e.a4, e.a6 = k.Times(d, e.a2), k.multiplied(1, d, d, e.a4), k.multiplied(1, d, d, d, e.a6)
		return e
	}
	for place := 0; ; place++ { // g becomes g + d·h², for a d of trace 1
		if d := k.basisElement(place); k.traceSign(d) < 0 {
			e.a2, e.a6 = k.added(e.a2, k.multiplied(1, d, e.a1, e.a1)), k.added(e.a6, k.multiplied(1, d, e.a3, e.a3))
			return e
		}
	}
}

func (e curve[W]) negated(p point[W]) point[W] {
	if p.x == nil {
		return p
	}
	return point[W]{p.x, e.field.Neg(e.field.added(p.y, e.field.Times(e.a1, p.x), e.a3))}
}

// plus returns p + r.
func (e curve[W]) plus(p, r point[W]) point[W] {
	k := e.field
	if p.x == nil {
		return r
	}
	if r.x == nil {
		return p
	}
	k.spend(800 + 8*k.step)
	rise, run := k.added(p.y, k.Neg(r.y)), k.added(p.x, k.Neg(r.x))
	if core.IsZero(run) {
		if run = k.added(p.y, k.Neg(e.negated(r).y)); core.IsZero(run) {
			return point[W]{}
		}
		rise = k.added(k.multiplied(3, p.x, p.x), k.multiplied(2, e.a2, p.x), e.a4, k.multiplied(-1, e.a1, p.y))
	}
	slope := k.Times(rise, k.inverse(run))
	x := k.added(k.Times(slope, k.added(slope, e.a1)), k.Neg(k.added(e.a2, p.x, r.x)))
	return e.negated(point[W]{x, k.added(p.y, k.Times(slope, k.added(x, k.Neg(p.x))))})
}

// multiple returns k·p, for k ≥ 0.
func (e curve[W]) multiple(p point[W], k *big.Int) (z point[W]) {
	for i := k.BitLen() - 1; i >= 0; i-- {
		if z = e.plus(z, z); k.Bit(i) == 1 {
			z = e.plus(z, p)
		}
	}
	return z
}

// walkCost is that of one point of a walk, with its look-up in a table.
func (f *Field[W]) walkCost() float64 { return 150 + 9*f.step }

// walk visits start + i·stride for each i below count, with the x of each, until visit returns false.
// It moves many points at a time, so that they share one inversion, as Montgomery does.
func (e curve[W]) walk(start, stride point[W], count int, visit func(i int, x []W) bool) {
	const most = 128
	lanes := make([]point[W], min(most, 1+count/16))
	for i := range lanes {
		lanes[i], start = point[W]{slices.Clone(start.x), slices.Clone(start.y)}, e.plus(start, stride)
	}
	leap := e.multiple(stride, big.NewInt(int64(len(lanes))))
	scratch := e.field.Vector(2*len(lanes) + 4)
	for first := 0; first < count; first += len(lanes) {
		e.field.spend(e.field.walkCost() * float64(len(lanes)))
		for i, p := range lanes[:min(len(lanes), count-first)] {
			if !visit(first+i, p.x) {
				return
			}
		}
		if slices.ContainsFunc(lanes, func(p point[W]) bool { return p.x == nil || leap.x == nil || slices.Equal(p.x, leap.x) }) {
			for i, p := range lanes {
				p = e.plus(p, leap)
				lanes[i] = point[W]{slices.Clone(p.x), slices.Clone(p.y)}
			}
		} else {
			e.addToAll(lanes, leap, scratch)
		}
	}
}

// addToAll adds r to each of the points in place. All are finite, and none has r's x.
func (e curve[W]) addToAll(points []point[W], r point[W], scratch []W) {
	k := e.field
	ring, n := k.Polys.Ring(), len(points)
	run := func(i int) []W { return k.Coeff(scratch, i) }
	before := func(i int) []W { return k.Coeff(scratch, n+i) } // the product of the runs before the i-th
	slope, t, shift := k.Coeff(scratch, 2*n+1), k.Coeff(scratch, 2*n+2), k.Coeff(scratch, 2*n+3)
	copy(before(0), k.One())
	for i, p := range points {
		ring.Sub(run(i), p.x, r.x)
		ring.Scale(before(i+1), before(i), run(i))
	}
	inverse, isShort := k.inverse(before(n)), k.isOdd()
	ring.Add(shift, e.a2, r.x)
	for i, p := range slices.Backward(points) {
		ring.Scale(t, before(i), inverse)
		ring.Scale(inverse, inverse, run(i))
		ring.Sub(slope, p.y, r.y)
		ring.Scale(slope, slope, t)
		// The sum has x = slope·(slope + a1) - a2 - p.x - r.x and y = slope·(r.x - x) - r.y - a1·x - a3.
		ring.Add(t, slope, e.a1)
		ring.Scale(t, t, slope)
		ring.Sub(t, t, shift)
		ring.Sub(p.x, t, p.x)
		ring.Sub(t, r.x, p.x)
		ring.Scale(t, t, slope)
		ring.Sub(p.y, t, r.y)
		if !isShort {
			ring.Scale(t, p.x, e.a1)
			ring.Sub(p.y, p.y, t)
			ring.Sub(p.y, p.y, e.a3)
		}
	}
}
