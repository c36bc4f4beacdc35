package intfactor

import (
	"math/big"
	"slices"
)

// wheel is the giant step of the second stage.
const wheel = 2 * 3 * 5 * 7 * 11

// A point on a Montgomery curve is (x : z); y is never needed.
type point struct{ x, z []uint64 }

type curve struct {
	residues
	a24        []uint64 // (A+2)/4
	s, t, u, v []uint64
}

func (c *curve) newPoint() point { return point{c.Vector(1), c.Vector(1)} }

func (p point) clone() point { return point{slices.Clone(p.x), slices.Clone(p.z)} }

// double sets r = 2p.
func (c *curve) double(r, p point) {
	c.Modular.Add(c.u, p.x, p.z)
	c.mul(c.s, c.u, c.u)
	c.Modular.Sub(c.u, p.x, p.z)
	c.mul(c.t, c.u, c.u)
	c.mul(r.x, c.s, c.t)
	c.Modular.Sub(c.s, c.s, c.t)
	c.mul(c.u, c.s, c.a24)
	c.Modular.Add(c.u, c.u, c.t)
	c.mul(r.z, c.u, c.s)
}

// add sets r = p + q, given their difference, which is apart from r.
func (c *curve) add(r, p, q, difference point) {
	c.Modular.Sub(c.s, p.x, p.z)
	c.Modular.Add(c.u, q.x, q.z)
	c.mul(c.s, c.s, c.u)
	c.Modular.Add(c.t, p.x, p.z)
	c.Modular.Sub(c.u, q.x, q.z)
	c.mul(c.t, c.t, c.u)
	c.Modular.Add(c.u, c.s, c.t)
	c.Modular.Sub(c.v, c.s, c.t)
	c.mul(r.x, c.u, c.u)
	c.mul(r.z, c.v, c.v)
	if !slices.Equal(difference.z, c.One()) {
		c.mul(r.x, r.x, difference.z)
	}
	c.mul(r.z, r.z, difference.x)
}

// times returns k·p by Montgomery's ladder, for k ≥ 1.
func (c *curve) times(p point, k *big.Int) point {
	low, high := p.clone(), c.newPoint()
	c.double(high, p)
	for i := k.BitLen() - 2; i >= 0; i-- {
		if k.Bit(i) == 1 {
			c.add(low, low, high, p)
			c.double(high, high)
		} else {
			c.add(high, low, high, p)
			c.double(low, low)
		}
	}
	return low
}

// affine scales the points to z = 1, with one inversion. If it cannot, it returns an element that shares a factor with n.
func (c *curve) affine(points ...point) (nonUnit []uint64) {
	// Each x is multiplied by the z before it, and then divided by those up to its own.
	product := c.Element(1)
	for _, p := range points {
		c.mul(p.x, p.x, product)
		c.mul(product, product, p.z)
	}
	if c.Inv(c.s, product) != nil {
		return product
	}
	for _, p := range slices.Backward(points) {
		c.mul(p.x, p.x, c.s)
		c.mul(c.s, c.s, p.z)
		copy(p.z, c.One())
	}
	return nil
}

// tryCurve returns a proper factor of n, or nil, from Suyama's curve with that parameter.
func (r residues) tryCurve(sigma int64, s *stage) *big.Int {
	c := &curve{residues: r, s: r.Vector(1), t: r.Vector(1), u: r.Vector(1), v: r.Vector(1)}
	u, v := sigma*sigma-5, 4*sigma
	cube := func(a int64) []uint64 { return r.Times(r.Times(r.Element(a), r.Element(a)), r.Element(a)) }
	p := point{cube(u), cube(v)}
	a24 := point{r.Times(cube(v-u), r.Element(3*u+v)), r.Times(cube(u), r.Element(16*v))}
	if c.affine(a24) != nil {
		return nil
	}
	c.a24 = a24.x
	// A gcd after each part of the multiplier keeps small factors from all appearing at once.
	multiplier := big.NewInt(1)
	for q := 2; q <= s.first; q++ {
		for power := q; power <= s.first && isPrimeWord(uint64(q)); power *= q {
			multiplier.Mul(multiplier, big.NewInt(int64(q)))
		}
		if multiplier.BitLen() > s.first/8 || q == s.first {
			if c.affine(p) != nil {
				break
			}
			p, multiplier = c.times(p, multiplier), big.NewInt(1)
		}
	}
	if d, nonUnit := r.factorOf(p.z); nonUnit {
		return d
	}
	d, _ := r.factorOf(c.secondStage(p, s))
	return d
}

// secondStage returns a multiple of each prime modulo which p has a prime order
// m·wheel ± j up to the second bound: there, m·wheel·p and j·p have the same x.
func (c *curve) secondStage(p point, s *stage) []uint64 {
	twice := c.newPoint()
	c.double(twice, p)
	babies := c.progression(p.clone(), p, twice, wheel/4+1) // the odd multiples
	step := c.times(p, big.NewInt(wheel))
	c.double(twice, step)
	giants := append([]point{step.clone()}, c.progression(twice, step, step, len(s.pairs())-1)...)
	if nonUnit := c.affine(slices.Concat(babies, giants)...); nonUnit != nil {
		return nonUnit
	}
	product := c.Element(1)
	for m, pairs := range s.pairs() {
		for _, j := range pairs {
			c.Modular.Sub(c.v, giants[m].x, babies[j/2].x)
			c.mul(product, product, c.v)
		}
	}
	return product
}

// progression returns first, first + step, ..., given first - step or its negative.
func (c *curve) progression(first, before, step point, count int) []point {
	points := []point{before, first}
	for i := 1; i < count; i++ {
		points = append(points, c.newPoint())
		c.add(points[i+1], points[i], step, points[i-1])
	}
	return points[1:]
}
