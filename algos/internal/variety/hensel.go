package variety

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/monomial"
)

// A fibreFactors is a polynomial on a line along x, as a product of monic, coprime blocks.
type fibreFactors[W comparable] struct {
	// point has the value of each of the other variables.
	point  []poly[W]
	blocks []core.Poly[W]
}

// splitByLifting splits a short polynomial that has no factor without x, by lifting its factors on a line (Hensel).
func (f *Field[W]) splitByLifting(a *atom[W], x int) []Power[W] {
	const mostTerms, mostBlocks, cheap = 1000, 8, 5e6
	d := a.degreeIn(x)
	if termsOfPower(float64(len(a.variables)+1), a.Degree()) > mostTerms || float64(d)*f.poweringCost(d+1) > cheap {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(a.variables), func(y int) bool { return y == x })
	best, degrees := f.bestFibre(a, x, others)
	if len(best.blocks) < 2 || len(best.blocks) > mostBlocks || degrees == 1|1<<d {
		return nil
	}
	move := func(g poly[W], sign int64) poly[W] {
		s := f.NewSubstitution()
		for i, y := range others {
			s.Set(y, f.plus(f.variable(y), sign, best.point[i]))
		}
		return must(s.Apply(g))
	}
	moved := move(a.poly, 1)
	for subset := 1; subset < 1<<(len(best.blocks)-1); subset++ {
		sides := [2]core.Poly[W]{f.One(), f.One()}
		for i, block := range best.blocks {
			sides[subset>>i&1] = f.Mul(sides[subset>>i&1], block)
		}
		if degrees>>f.Degree(sides[0])&1 == 0 {
			continue
		}
		if g, ok := f.lifted(moved, x, sides); ok {
			return f.dividedBy(a, []*atom[W]{f.withoutFactorsOf(move(g, -1), f.coefficientsIn(a.poly, x)[0].poly)})
		}
	}
	return nil
}

// withoutFactorsOf divides g by those of another polynomial, which lacks one of its variables.
func (f *Field[W]) withoutFactorsOf(g, other poly[W]) *atom[W] {
	for _, h := range f.factorsOf(f.atomOf(other), nil) {
		for quotient, ok := f.quotient(g, h.poly); ok; quotient, ok = f.quotient(g, h.poly) {
			g = quotient
		}
	}
	return f.atomOf(g)
}

// bestFibre factors a on a few lines, where it has its whole degree in x, which is below 64. It returns one with the most
// distinct roots and then the fewest blocks, and a bit for each degree that a factor may have on all of them.
func (f *Field[W]) bestFibre(a *atom[W], x int, others []int) (best fibreFactors[W], degrees uint64) {
	const lines = 4
	d, mostRoots := a.degreeIn(x), 0
	degrees = ^uint64(0)
	for try := 0; try < lines && bits.OnesCount64(degrees) > 2; try++ {
		var line fibreFactors[W]
		s := f.NewSubstitution()
		for i, y := range others {
			line.point = append(line.point, constant(f.sample(try, i)))
			s.Set(y, line.point[i])
		}
		g := f.dense(must(s.Apply(a.poly)))
		if f.Degree(g) < d {
			continue
		}
		sums, roots := uint64(1), 0
		f.spend(float64(d) * f.poweringCost(d+1) / 2)
		for _, part := range must(f.Squarefree(f.budget.Context(), g)) {
			roots += f.Degree(part.Poly)
			for _, group := range must(finite.NewField(f.Polys, f.Size).DistinctDegree(f.budget.Context(), part.Poly)) {
				for range part.Multiplicity * f.Degree(group.Poly) / group.Degree {
					sums |= sums << group.Degree
				}
				for _, h := range f.equalFactors(group.Poly, group.Degree, 0) {
					line.blocks = append(line.blocks, f.Polys.Product(slices.Repeat([]core.Poly[W]{h}, part.Multiplicity)...))
				}
			}
		}
		if degrees &= sums; roots > mostRoots || roots == mostRoots && len(line.blocks) < len(best.blocks) {
			best, mostRoots = line, roots
		}
	}
	return best, degrees
}

// lifted looks for G and H with G·H = l·g, each with g's leading coefficient l in x, that are multiples of the sides
// where the other variables are 0. It returns G. Each round corrects the terms of one degree in those variables.
func (f *Field[W]) lifted(g poly[W], x int, sides [2]core.Poly[W]) (_ poly[W], ok bool) {
	lead := f.coefficientsIn(g, x)[0].poly
	target, atOrigin := must(f.Product(lead, g)), f.Coefficient(lead, monomial.One)
	var factors [2]poly[W]
	var inverses [2]core.Poly[W]
	for i, side := range sides {
		sum := f.NewSum(0)
		sum.AddMultiple(lead, monomial.Of(x, f.Degree(side)), f.One())
		sum.AddMultiple(f.inVariable(f.Truncate(side, f.Degree(side)), x), monomial.One, atOrigin)
		factors[i] = must(sum.Poly())
		inverse, _, err := f.InvMod(f.budget.Context(), f.Scale(sides[1-i], atOrigin), side)
		inverses[i] = must(inverse, err)
	}
	for factors[0].Degree()+factors[1].Degree() <= target.Degree() {
		columns := f.columnsIn(f.plus(target, -1, must(f.Product(factors[0], factors[1]))), x)
		if len(columns) == 0 {
			return factors[0], true
		}
		monomials := slices.Sorted(maps.Keys(columns))
		for i, side := range sides {
			sum := f.NewSum(0)
			sum.AddPoly(factors[i])
			for _, m := range monomials {
				if m.Degree() == monomials[0].Degree() {
					f.spend(4 * f.productCost(f.Len(side)+f.Len(inverses[i])))
					sum.AddMultiple(f.inVariable(f.Rem(f.Mul(f.dense(columns[m]), inverses[i]), side), x), m, f.One())
				}
			}
			factors[i] = must(sum.Poly())
		}
	}
	return g, false
}
