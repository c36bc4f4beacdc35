package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
)

// A curve is the smooth y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6. In an odd field a1 and a3 are zero.
type curve[W comparable] struct {
	*Field[W]
	a1, a2, a3, a4, a6 []W
}

// A point has nil coordinates if it is the one at infinity.
type point[W comparable] struct{ x, y []W }

// sides returns the h and the g for which the points above x have y² + h·y = g.
func (e curve[W]) sides(x []W) (h, g []W) {
	e.spend(500 + 4*e.step)
	return e.added(e.Times(e.a1, x), e.a3), e.Eval(slices.Concat(e.a6, e.a4, e.a2, e.Element(1)), x)
}

// above returns the y of the points with that x.
func (e curve[W]) above(x []W) [][]W {
	h, g := e.sides(x)
	return e.roots(slices.Concat(e.Neg(g), h, e.Element(1)))
}

// twist returns the curve that has 2 - k points above each x of a class where e has k, and so the opposite trace.
func (e curve[W]) twist() curve[W] {
	if e.isOdd() {
		d := e.classGenerator(2)
		e.a2, e.a4, e.a6 = e.Times(d, e.a2), e.multiplied(1, d, d, e.a4), e.multiplied(1, d, d, d, e.a6)
		return e
	}
	for place := 0; ; place++ { // g becomes g + d·h², for a d of trace 1
		if d := e.basisElement(place); e.traceSign(d) < 0 {
			e.a2, e.a6 = e.added(e.a2, e.multiplied(1, d, e.a1, e.a1)), e.added(e.a6, e.multiplied(1, d, e.a3, e.a3))
			return e
		}
	}
}

func (e curve[W]) negated(p point[W]) point[W] {
	if p.x == nil {
		return p
	}
	return point[W]{p.x, e.Neg(e.added(p.y, e.Times(e.a1, p.x), e.a3))}
}

// plus returns p + r.
func (e curve[W]) plus(p, r point[W]) point[W] {
	if p.x == nil {
		return r
	}
	if r.x == nil {
		return p
	}
	e.spend(800 + 8*e.step)
	rise, run := e.added(p.y, e.Neg(r.y)), e.added(p.x, e.Neg(r.x))
	if core.IsZero(run) {
		if run = e.added(p.y, e.Neg(e.negated(r).y)); core.IsZero(run) {
			return point[W]{}
		}
		rise = e.added(e.multiplied(3, p.x, p.x), e.multiplied(2, e.a2, p.x), e.a4, e.multiplied(-1, e.a1, p.y))
	}
	slope := e.Times(rise, e.inverse(run))
	x := e.added(e.Times(slope, e.added(slope, e.a1)), e.Neg(e.added(e.a2, p.x, r.x)))
	return e.negated(point[W]{x, e.added(p.y, e.Times(slope, e.added(x, e.Neg(p.x))))})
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
	scratch := e.Vector(2*len(lanes) + 4)
	for first := 0; first < count; first += len(lanes) {
		e.spend(e.walkCost() * float64(len(lanes)))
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
	ring, n := e.Polys.Ring(), len(points)
	run := func(i int) []W { return e.Coeff(scratch, i) }
	before := func(i int) []W { return e.Coeff(scratch, n+i) } // the product of the runs before the i-th
	slope, t, shift := e.Coeff(scratch, 2*n+1), e.Coeff(scratch, 2*n+2), e.Coeff(scratch, 2*n+3)
	copy(before(0), e.One())
	for i, p := range points {
		ring.Sub(run(i), p.x, r.x)
		ring.Scale(before(i+1), before(i), run(i))
	}
	inverse, isShort := e.inverse(before(n)), e.isOdd()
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
