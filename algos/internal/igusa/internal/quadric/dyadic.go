package quadric

import (
	"math/big"
	"math/bits"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/work"
)

// A distribution gives each residue modulo 8 the measure counts[residue]/2^nu.
type distribution struct {
	counts [8]big.Int
	nu     int
}

// distributionOf returns that of a function of two residues modulo 8.
func distributionOf(value func(x, y int) int) *distribution {
	var counts [8]int64
	for i := range 64 {
		counts[value(i/8, i%8)&7]++
	}
	d := &distribution{nu: 6}
	for i, count := range counts {
		d.counts[i].SetInt64(count)
	}
	return d
}

func (b block) distribution() *distribution {
	switch {
	case b.unit != nil:
		unit := modEight(b.unit)
		return distributionOf(func(x, _ int) int { return unit * x * x })
	case b.isAnisotropic:
		return distributionOf(func(x, y int) int { return x*x + x*y + y*y })
	}
	return distributionOf(func(x, y int) int { return x * y })
}

func modEight(x *big.Int) int { return int(x.Bit(0) + 2*x.Bit(1) + 4*x.Bit(2)) }

// plus returns the distribution of x + factor·y, for independent x of d and y of e, in lowest terms.
func (d *distribution) plus(factor int, e *distribution) *distribution {
	sum, product := &distribution{nu: d.nu + e.nu}, new(big.Int)
	var scaled [8]big.Int
	for j := range e.counts {
		scaled[factor*j&7].Add(&scaled[factor*j&7], &e.counts[j])
	}
	for i := range d.counts {
		for j := range scaled {
			sum.counts[(i+j)&7].Add(&sum.counts[(i+j)&7], product.Mul(&d.counts[i], &scaled[j]))
		}
	}
	shared := uint(sum.nu)
	for i := range sum.counts {
		if sum.counts[i].Sign() != 0 {
			shared = min(shared, sum.counts[i].TrailingZeroBits())
		}
	}
	for i := range sum.counts {
		sum.counts[i].Rsh(&sum.counts[i], shared)
	}
	sum.nu -= int(shared)
	return sum
}

// A dyadicCensus works modulo 8. The square of a unit is uniform on 1 + 8·Z_2, and a plane is smooth at its primitive
// points. So where an active variable is a unit, f/2^level is uniform within each residue.
type dyadicCensus struct {
	form       normalForm
	byExponent map[int][]block
	budget     *work.Budget
	joined     [2]*distribution
}

func newDyadicCensus(f normalForm, byExponent map[int][]block, budget *work.Budget) census {
	nothing := distributionOf(func(_, _ int) int { return 0 })
	return &dyadicCensus{f, byExponent, budget, [2]*distribution{nothing, nothing}}
}

func (c *dyadicCensus) join(b block) error {
	d := c.joined[b.exponent%2]
	c.joined[b.exponent%2] = d.plus(1, b.distribution())
	return c.budget.Spend(2000 + 64*productCost(d.nu, 0))
}

func (c *dyadicCensus) primitive(level, rank int) (series, error) {
	slope, constant := 0, 0
	if above := c.form.linear - level; above < 3 {
		slope = 1 << above
	}
	if above := c.form.constant - level; above < 3 {
		constant = modEight(c.form.unit) << above
	}
	rest := distributionOf(func(x, _ int) int { return slope*x + constant })
	for _, b := range c.byExponent[level+2] {
		if err := c.budget.Spend(2000 + 64*productCost(rest.nu, 0)); err != nil {
			return series{}, err
		}
		rest = rest.plus(4, b.distribution())
	}
	active, next := c.joined[level%2], c.joined[1-level%2]
	if err := c.budget.Spend(10000 + 64*productCost(rest.nu+next.nu, active.nu+rest.nu)); err != nil {
		return series{}, err
	}
	rest = rest.plus(2, next)
	// The points at which every active variable is even are taken away from all.
	all, even := rest.plus(1, active), rest.plus(4, active)
	even.nu += rank
	nu := max(all.nu, even.nu)
	var counts [4]big.Int // by valuation
	for residue := range all.counts {
		count := &counts[bits.TrailingZeros(uint(residue|8))]
		count.Add(count, new(big.Int).Lsh(&all.counts[residue], uint(nu-all.nu)))
		count.Sub(count, new(big.Int).Lsh(&even.counts[residue], uint(nu-even.nu)))
	}
	plain := []geometric.Term{term(&counts[0], 0, nu), term(&counts[1], 1, nu), term(&counts[2], 2, nu)}
	return series{plain, []geometric.Term{term(&counts[3], 3, nu)}}, nil
}
