package variety

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/notation"
)

// Count returns the number of points of F_q^variables at which each of zero vanishes and none of nonzero does.
// variables holds all that occur. If no step reaches the question, the error is the budget's, most of which is then left.
func (f *Field[W]) Count(zero, nonzero []sparse.Poly[W], variables []int) (_ *big.Int, err error) {
	defer f.leave(&err)
	defer catch(&err)
	p := problem[W]{dimension: len(variables)}
	p = f.where(p, vanishing, zero...)
	p = f.where(p, invertible, nonzero...)
	// To try many points where one choice of steps ends would hide a better choice, so at first only few are tried.
	var sum *big.Int
	f.effort = f.newEffort(float64(tuning.FirstTriedWork))
	if failed := f.attempt(math.Inf(1), func() { sum = f.total(p) }); failed != nil {
		if !f.hasHeldBack {
			return nil, failed
		}
		f.effort = f.newEffort(math.Inf(1))
		sum = f.total(p)
	}
	return new(big.Int).Set(sum), nil
}

// total returns the sum of any problem.
func (f *Field[W]) total(p problem[W]) *big.Int {
	f.spend(2000)
	p = f.withoutLinear(p)
	if sum := f.byQuadric(p); sum != nil {
		return sum
	}
	p, sign := f.normalised(p)
	if sign == 0 {
		return new(big.Int)
	}
	if slices.ContainsFunc(p.atoms[vanishing], isLinear) {
		return mul(big.NewInt(sign), f.total(p))
	}
	// A part that is empty makes up for another that is out of reach.
	product, free := big.NewInt(sign), p.dimension
	parts := p.independentParts()
	if len(parts) == 1 {
		return mul(mul(product, f.power(free-parts[0].dimension)), f.remembered(parts[0]))
	}
	var failed *failure
	for _, part := range parts {
		free -= part.dimension
		failed = cmp.Or(f.attempt(math.Inf(1), func() { product.Mul(product, f.remembered(part)) }), failed)
		if product.Sign() == 0 {
			return product
		}
	}
	if failed != nil {
		check(failed)
	}
	return product.Mul(product, f.power(free))
}

// remembered returns the sum of a normal problem that has no independent parts, and no variable that does not occur.
// Every step is given such a one.
func (f *Field[W]) remembered(p problem[W]) *big.Int {
	key := f.problemKey(p, p.variables())
	if sum, known := f.sums[key]; known {
		return sum
	}
	allowance := f.allowance()
	if failed, known := f.failures[key]; known && allowance <= failed.allowance {
		giveUp(failed.task)
	}
	f.failures[key] = failure{f.describe(p), math.Inf(1)}
	var sum *big.Int
	if failed := f.attempt(allowance, func() { sum = f.solve(p) }); failed != nil {
		f.failures[key] = failure{failed.task, 2 * allowance}
		check(failed)
	}
	delete(f.failures, key)
	f.makeRoom(len(key) + sum.BitLen()/8)
	f.sums[key] = sum
	return sum
}

// A step returns the sum of a problem, or nil if it does not apply.
type step[W comparable] func(*Field[W], problem[W]) *big.Int

// sureSteps make any problem easier, so no other is tried in their place.
func sureSteps[W comparable]() []step[W] {
	return []step[W]{
		(*Field[W]).byQuadric,
		(*Field[W]).byPowers,
		(*Field[W]).inOneVariable,
		(*Field[W]).byRoots,
		(*Field[W]).byFactors,
		(*Field[W]).byLoneInequation,
		(*Field[W]).byUnitScaling,
	}
}

// likelySteps may lead to a harder problem, and are tried in turn.
func likelySteps[W comparable]() []step[W] {
	return []step[W]{
		(*Field[W]).byFiniteBasis,
		(*Field[W]).byPencil,
		(*Field[W]).byLinearUnknown,
		(*Field[W]).byQuadraticUnknown,
		(*Field[W]).byCharacterSum,
		(*Field[W]).byInequation,
		(*Field[W]).byScaling,
		(*Field[W]).byBinaryCurve,
		(*Field[W]).byCompletedPower,
		(*Field[W]).byLeadingForm,
		(*Field[W]).bySquares,
		(*Field[W]).byBasis,
		(*Field[W]).byRemainders,
		(*Field[W]).byLines,
	}
}

// solve tries algebra, and then each value of one unknown. Where all the points can be tried, each gets a share of that cost.
func (f *Field[W]) solve(p problem[W]) (sum *big.Int) {
	cost, tryAll := f.enumeration(p)
	if cost <= float64(tuning.TriedWork) {
		return tryAll()
	}
	share := math.Inf(1)
	if f.affords(cost) {
		share = cost / 4
	}
	failed := f.attempt(share, func() { sum = f.byAlgebra(p) })
	if failed == nil || f.attempt(min(share, f.mostTried), func() { sum = f.byValues(p) }) == nil {
		return sum
	}
	if !f.affords(cost) || cost > f.mostTried {
		f.hasHeldBack = f.hasHeldBack || f.affords(f.size(1))
		check(failed)
	}
	return tryAll()
}

func (f *Field[W]) byAlgebra(p problem[W]) (sum *big.Int) {
	for _, step := range sureSteps[W]() {
		if sum = step(f, p); sum != nil {
			return sum
		}
	}
	// The first choices matter most, so the deeper ones run out of patience sooner.
	const deepest = 6
	patience := float64(tuning.Patience >> min(f.depth, deepest))
	var first *failure
	for _, step := range likelySteps[W]() {
		failed := f.attempt(math.Inf(1), func() {
			f.depth++
			sum = step(f, p)
		})
		if sum != nil {
			return sum
		}
		first = cmp.Or(first, failed)
		if failed != nil && (f.depth > 0 && f.wasted > patience || f.allowance() < 0) {
			break
		}
	}
	check(cmp.Or(first, &failure{task: f.describe(p)}))
	return nil
}

// describe words the task of summing p.
func (f *Field[W]) describe(p problem[W]) string {
	degree := 0
	for _, a := range p.atoms[vanishing] {
		degree = max(degree, a.Degree())
	}
	unknowns := notation.CountedInt(p.dimension, "unknown", "unknowns")
	if n := len(p.atoms[vanishing]); n > 0 {
		equations := notation.CountedInt(n, "equation", "equations")
		return fmt.Sprintf("counting the points of %s of degree %d in %s%s", equations, degree, unknowns, f.over())
	}
	for _, a := range p.atoms[signed] {
		degree += a.Degree()
	}
	if degree == 0 {
		return "counting the points of inequations in " + unknowns + f.over()
	}
	return fmt.Sprintf("summing the quadratic character of a polynomial of degree %d in %s%s", degree, unknowns, f.over())
}

// byFactors splits an equation g·h = 0 into g = 0, and h = 0 with g ≠ 0.
func (f *Field[W]) byFactors(p problem[W]) *big.Int {
	for _, a := range p.atoms[vanishing] {
		if len(a.factors) > 1 {
			rest, g := p.without(vanishing, a), a.factors[0].atom
			others := f.total(rest.with(invertible, g).with(vanishing, f.productOf(a.factors[1:])))
			return add(others, f.total(rest.with(vanishing, g)))
		}
	}
	return nil
}

// byValues tries each value of the unknown that is most in the way.
func (f *Field[W]) byValues(p problem[W]) *big.Int {
	const leastCost = 1e4
	if tuning.TriedWork == 0 || p.dimension == 1 || !f.affords(leastCost*f.size(1)) {
		giveUp(f.describe(p))
	}
	burden := map[int]int{}
	for _, a := range p.all {
		for _, m := range a.Monomials {
			for x := range m.Powers {
				burden[x] += m.Degree() - 1
			}
		}
	}
	x := slices.MaxFunc(p.variables(), func(x, y int) int { return burden[x] - burden[y] })
	defer func(was bool) { f.isRepeated = was }(f.isRepeated)
	f.isRepeated = true
	sum, q, start, each := new(big.Int), f.Size.Uint64(), f.spent, f.allowance()/f.size(1)
	for done := range q {
		// The first k values get the share of k + √k, so a run that cannot end is seen early.
		// 0 and 1 are often easier than the others, and come last.
		k, value := float64(done+1), f.Nth(q-1-done)
		allowance := start + each*(k+math.Sqrt(k)) - f.spent
		if failed := f.attempt(allowance, func() { sum.Add(sum, f.total(f.fixed(p, x, value))) }); failed != nil {
			check(failed)
		}
	}
	return sum
}
