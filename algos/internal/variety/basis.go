package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/groebner"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// delegate runs work that spends the budget by itself, on at most that share of the allowance.
func (f *Field[W]) delegate(share float64, task string, work func() error) {
	before, isDone := max(1, f.budget.Left()), false
	check(f.budget.Try(share*min(1, f.allowance()/before), func() error {
		err := work()
		isDone = err == nil
		return err
	}))
	f.spent += before - max(1, f.budget.Left())
	if !isDone {
		giveUp(task)
	}
}

// A zeroSet is the basis of some equations, with their points if they are finitely many.
type zeroSet[W comparable] struct {
	*groebner.Basis[W]
	variables []int
	pieces    []groebner.Piece[W]
}

// zerosOf computes it on a share of the allowance.
func (f *Field[W]) zerosOf(p problem[W], share float64) zeroSet[W] {
	var equations []poly[W]
	for _, a := range p.atoms[vanishing] {
		equations = append(equations, a.poly)
	}
	return f.generated(equations, p.variables(), share, f.describe(p))
}

func (f *Field[W]) generated(equations []poly[W], variables []int, share float64, task string) zeroSet[W] {
	z := zeroSet[W]{variables: variables}
	f.delegate(share, task, func() (err error) {
		z.Basis, err = groebner.Compute(f.Polys, equations, z.variables, f.budget)
		if err == nil && z.Dimension() == 0 {
			z.pieces, err = z.Points(f.Size)
		}
		return err
	})
	return z
}

// points returns those of a finite ideal, as vectors with a place for each variable up to the last.
func (f *Field[W]) points(z zeroSet[W]) (points [][]W) {
	for _, piece := range z.pieces {
		for _, root := range f.roots(piece.Poly) {
			point := f.Vector(slices.Max(z.variables) + 1)
			for i, x := range z.variables {
				f.spend(f.step * float64(f.Len(piece.Poly)))
				copy(f.Coeff(point, x), f.Eval(piece.Coordinates[i], root))
			}
			points = append(points, point)
		}
	}
	return points
}

// overPoints returns the sum of p, whose ideal is finite.
func (f *Field[W]) overPoints(p problem[W], z zeroSet[W]) *big.Int {
	sum := int64(0)
	if p.isPlain() {
		for _, piece := range z.pieces {
			sum += int64(f.Degree(piece.Poly))
		}
		return big.NewInt(sum)
	}
	p.atoms[vanishing] = nil
	for _, point := range f.points(z) {
		weight := int64(1)
		for r, a := range p.all {
			if value := must(f.Value(f.budget.Context(), a.poly, point)); core.IsZero(value) {
				weight = 0
			} else if r == signed {
				weight *= f.character(value)
			}
		}
		sum += weight
	}
	return big.NewInt(sum)
}

// The shares of the allowance for a basis that is likely to be finite, for one that may only
// show a way on, and for each of the many that look for a point.
const finiteShare, hopefulShare, searchShare = 0.95, 0.05, 0.005

// byFiniteBasis is for at least as many equations as unknowns, unless a scaling shows a whole curve of points.
// What elimination leaves of a sparse system is better served by more of it.
func (f *Field[W]) byFiniteBasis(p problem[W]) *big.Int {
	const early, short = 2, 4
	if len(p.atoms[vanishing]) < p.dimension {
		return nil
	}
	v, ok := f.bestPivot(p, vanishing, func(_, degree int) bool { return degree == 1 })
	isSparse := ok && len(v.Monomials) <= short
	if isSparse && f.depth > early {
		return nil
	}
	if s, ok := f.bestScaling(p, p.variables()); ok && isSparse {
		return nil
	} else if ok {
		return f.dividedOut(p, s)
	}
	// In a tiny field x^q = x keeps the degrees low, and leaves only the rational points.
	const tiny = 5
	if f.size(1) <= tiny {
		for _, x := range p.variables() {
			power := sparse.Term(monomial.Of(x, int(f.Size.Int64())), f.One())
			p = f.where(p, vanishing, f.plus(power, -1, f.variable(x)))
		}
	}
	if z := f.zerosOf(p, finiteShare); z.Dimension() <= 0 {
		return f.overPoints(p, z)
	}
	return nil
}

// byBasis replaces the equations by a Gröbner basis, if that is finite or shows a factor or a new unknown of degree one.
func (f *Field[W]) byBasis(p problem[W]) *big.Int {
	if len(p.atoms[vanishing]) < 2 {
		return nil
	}
	z := f.zerosOf(p, hopefulShare)
	if z.Dimension() <= 0 {
		return f.overPoints(p, z)
	}
	changed := p
	changed.atoms[vanishing] = nil
	changed = f.where(changed, vanishing, z.Polys()...)
	isBetter := len(changed.atoms[vanishing]) < len(p.atoms[vanishing])
	for _, a := range changed.atoms[vanishing] {
		factors := f.factorsOf(a, nil)
		isNew := !f.has(p.atoms[vanishing], factors[0].atom)
		isBetter = isBetter || len(factors) > 1 || isNew && slices.Contains(factors[0].degrees, 1)
	}
	if !isBetter {
		return nil
	}
	return f.total(changed)
}

// somePoint looks for a common zero of some polynomials. It fixes the variables in turn, to a few
// values each, until the zeros are finitely many. The point has a place for each variable up to the last.
func (f *Field[W]) somePoint(equations []poly[W], variables []int) []W {
	tries := 40
	var search func(equations []poly[W], free []int) []W
	search = func(equations []poly[W], free []int) []W {
		z := f.generated(equations, variables, searchShare, "finding a point to project from")
		if points := f.points(z); len(points) > 0 {
			return points[0]
		}
		const values = 8
		for i := 0; z.Dimension() > 0 && i < values*len(free) && tries > 0; i++ {
			tries--
			x := free[i%len(free)]
			hyperplane := f.plus(f.variable(x), -1, constant(f.trial(uint64(i/len(free)))))
			rest := slices.DeleteFunc(slices.Clone(free), func(y int) bool { return y == x })
			if point := search(append(slices.Clip(z.Polys()), hyperplane), rest); point != nil {
				return point
			}
		}
		return nil
	}
	return search(equations, variables)
}
