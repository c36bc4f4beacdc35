package smallroots

import (
	"math"

	"github.com/cas/cas/algos/smallroots/internal/lattice"
)

// A plan says how to search a progression: with a lattice of so many rows, or by trying each point if that is 0.
type plan struct {
	// Each vector vanishes modulo the divisor to this power. The range is halved depth times.
	rows, power, depth int
	// cost is in steps of about a nanosecond.
	cost float64
}

// sizes are a degree, and the logarithms of a modulus, of its least divisor that counts, and of the number of points.
type sizes struct {
	degree                   int
	modulus, divisor, points float64
}

// planningCost is about that of bestPlan.
const planningCost = 3e5

// bestPlan returns the cheapest, given the cost of trying a point.
func bestPlan(s sizes, pointCost float64) plan {
	best := plan{cost: math.Exp2(s.points) * pointCost}
	if s.degree == 0 {
		return best
	}
	for rows := s.degree + 1; rows <= lattice.MostRows && roundCost(rows) < best.cost; rows++ {
		for power := 1; power*s.degree <= rows; power++ {
			reach := s.reach(rows, power)
			if reach < 3 {
				continue
			}
			p := plan{rows: rows, power: power, depth: int(math.Ceil(min(1000, max(0, s.points-1-reach))))}
			if p.cost = s.cost(p); p.cost < best.cost {
				best = p
			}
		}
	}
	return best
}

// reach returns the logarithm of the radius X that one reduced lattice is expected to prove.
//
// Row k has N^(power - ⌊k/d⌋)·X^k on the diagonal, with no negative power. The first vector is about
// 1.02^rows times their geometric mean, and the sum of its entries about 0.8·√rows times its length.
func (s sizes) reach(rows, power int) float64 {
	n, m := float64(rows), float64(power)
	meanOfModuli := float64(s.degree) * m * (m + 1) / 2 * s.modulus / n
	return (m*s.divisor - meanOfModuli - 0.03*n - math.Log2(n)/2) / ((n - 1) / 2)
}

// cost has constants that were fitted to measured times.
func (s sizes) cost(p plan) float64 {
	n, m, d := float64(p.rows), float64(p.power), float64(s.degree)
	radius := s.points - 1
	diagonal := func(k float64) float64 { return max(0, m-math.Floor(k/d))*s.modulus + k*radius }
	highest := max(diagonal(d-1), diagonal(d*m-1), diagonal(n-1))
	spread := highest - min(diagonal(0), diagonal(d*(m-1)), diagonal(min(d*m, n-1)))
	words, spreadWords := highest/64+1, spread/64
	building := n * n * n / 6 * (30 + words*(s.modulus/64+1)/2)
	reducing := (1+spread/lattice.Reach(p.rows))*roundCost(p.rows) + n*n*n*spreadWords*spreadWords/4
	// Coefficients of a divisor's size leave gaps between the rows' lengths, which widen the products.
	if s.divisor < s.modulus-1 {
		reducing *= 2
	}
	proving := 2e4 + n*n*(100+words*(spreadWords+radius/64+1)/3)
	steps := float64(substeps(p.rows))
	changeWords, keptWords := 1+n*math.Log2(2*steps)/64, 1+n*float64(p.depth+spareDepth+1)/64
	halving := steps * (roundCost(p.rows) + 0.6*n*n*n*(changeWords+2)*(changeWords+keptWords))
	slices := math.Exp2(float64(p.depth))
	return building + reducing + 1.5*slices*proving + 2*(slices-1)*halving
}

// roundCost is that of one pass of floats, with its share of the short products.
func roundCost(rows int) float64 {
	n := float64(rows)
	return 3000 + n*n*(300+10*n)
}

// substeps returns in how many steps an interval shrinks to a half. The one from k parts to k - 1
// has the condition number ((k + 1)/(k - 1))^rows, and the last is from substeps + 1 parts.
func substeps(rows int) int {
	return int(math.Ceil(2 / (math.Exp2(lattice.Reach(rows)/float64(rows)) - 1)))
}
