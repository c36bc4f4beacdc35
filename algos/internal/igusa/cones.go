package igusa

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/igusa/internal/fan"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// badOrigin reports whether the factors are bad, exactly, all along the space where some variables are zero.
// Those are all but the ones in a guard that keeps the origin out.
func (in *integrator[W]) badOrigin(n node[W]) (variables []int, isBad bool) {
	variables = n.variables()
	for _, guard := range n.guards {
		if guard.Monomials[len(guard.Monomials)-1] != monomial.One {
			kept := variablesOf(guard)
			variables = slices.DeleteFunc(variables, func(variable int) bool { return slices.Contains(kept, variable) })
		}
	}
	// Only their linear parts matter.
	var vanishing []poly
	for _, f := range n.factors {
		if atZero(n.field.Ring, f.poly, variables).IsZero() {
			vanishing = append(vanishing, must(n.field.Where(f.poly, func(m monomial.M) bool { return degreeIn(m, variables) == 1 })))
		}
	}
	for _, equation := range dependence(n.field.Ring, vanishing) {
		if !atZero(n.field.Ring, equation, variables).IsZero() {
			return nil, false
		}
	}
	return variables, true
}

func exponentsOf(m monomial.M, variables []int) []int {
	exponents := make([]int, len(variables))
	for i, variable := range variables {
		exponents[i] = m.Exponent(variable)
	}
	return exponents
}

func (n node[W]) supports(variables []int) [][][]int {
	supports := make([][][]int, len(n.factors))
	for i, f := range n.factors {
		for _, m := range f.Monomials {
			supports[i] = append(supports[i], exponentsOf(m, variables))
		}
	}
	return supports
}

// centre returns the supports by which to cut. Forms need only the blow-up of the origin, after which one variable splits off.
func (n node[W]) centre(variables []int) [][][]int {
	for _, f := range n.factors {
		if slices.ContainsFunc(f.Monomials, func(m monomial.M) bool { return degreeIn(m, variables) != degreeIn(f.Monomials[0], variables) }) {
			return n.supports(variables)
		}
	}
	var origin [][]int
	for _, variable := range variables {
		origin = append(origin, exponentsOf(monomial.Of(variable, 1), variables))
	}
	return [][][]int{origin}
}

// overCones cuts the orthant of some variables' valuations into cones on which one exponent of each support is the least.
func (in *integrator[W]) overCones(n node[W], variables []int, supports [][][]int) function {
	return cutter[W]{in, n, variables}.over(must(fan.Normal(in.budget, len(variables), supports)))
}

type cutter[W comparable] struct {
	*integrator[W]
	n         node[W]
	variables []int
}

func (c cutter[W]) over(cones []fan.Cone) function {
	parts := make([]function, len(cones))
	for i, cone := range cones {
		var isClosed bool
		if cone.Index() == 1 {
			parts[i] = c.chart(cone)
		} else if parts[i], isClosed = c.closedForm(cone); !isClosed {
			parts[i] = c.over(must(cone.Split(c.budget)))
		}
	}
	return must(c.functions.Sum(parts...))
}

// order returns the valuation of a monomial where the variables have those of a point.
func (c cutter[W]) order(m monomial.M, point []int) int {
	order := 0.0
	for variable, exponent := range m.Powers {
		if i, isCut := slices.BinarySearch(c.variables, variable); isCut {
			order += float64(exponent) * float64(point[i])
		}
	}
	if order*float64(len(point)+1) > monomial.MostDegree {
		check(c.budget.Foresee(math.Inf(1), c.budget.Doing))
	}
	return int(order)
}

// chart substitutes x_j = ∏ y_i^(ray i at j). On a unimodular cone that is one to one, with the Jacobian ∏ y_i^(|ray i| - 1).
// An open ray has p·y_i in the place of y_i.
func (c cutter[W]) chart(cone fan.Cone) function {
	n := c.n
	image := func(m monomial.M) (z monomial.M, digits int) {
		check(c.budget.Spend(200 * float64(len(c.variables))))
		z = m
		for _, variable := range c.variables {
			z = z.Without(variable)
		}
		for i, ray := range cone.Rays {
			if order := c.order(m, ray); order > 0 {
				if z = z.Times(monomial.Of(c.variables[i], order)); cone.Open[i] {
					digits += order
				}
			}
		}
		return z, digits
	}
	child := node[W]{field: n.field}
	for _, f := range n.factors {
		sum := n.field.NewSum(len(f.Monomials))
		for i, m := range f.Monomials {
			m, digits := image(m)
			sum.Add(m, n.field.overP(n.field.Coeff(f.Coefficients, i), -digits))
		}
		child.factors = append(child.factors, factor{must(sum.Poly()), f.weight})
	}
	for _, g := range n.guards {
		sum := c.residues.NewSum(len(g.Monomials))
		for i, m := range g.Monomials {
			if m, digits := image(m); digits == 0 {
				sum.Add(m, c.residues.Coeff(g.Coefficients, i))
			}
		}
		child.guards = append(child.guards, must(sum.Poly()))
	}
	var scale ratio
	for i, ray := range cone.Rays {
		if sizeOf(ray) > 1 {
			child.factors = append(child.factors, factor{axis(n.field.Ring, c.variables[i]), ratio{Nu: sizeOf(ray) - 1}})
		}
		if cone.Open[i] {
			scale.Nu += sizeOf(ray)
		}
	}
	return c.times(scale, c.integral(child))
}

func sizeOf(point []int) (size int) {
	for _, v := range point {
		size += v
	}
	return size
}

// closedForm is Denef and Hoornaert's sum over the faces of a cone, which holds unless some face has a bad point.
//
// For valuations k inside a face, x = p^k·u with units u, and each factor is a power of p times its initial
// form at u, modulo p. The integral over u is then the same for all k, and what is left is a geometric series.
func (c cutter[W]) closedForm(cone fan.Cone) (_ function, isClosed bool) {
	var closed []int
	for i, isOpen := range cone.Open {
		if !isOpen {
			closed = append(closed, i)
		}
	}
	// Charts part only the rays that have a weight, so they are fewer where the index is small.
	if math.Exp2(float64(len(closed))) > 64*float64(cone.Index()) {
		return function{}, false
	}
	faces, overUnits := make([][]bool, 1<<len(closed)), make([]function, 1<<len(closed))
	for mask := range faces {
		faces[mask] = slices.Clone(cone.Open)
		for bit, i := range closed {
			faces[mask][i] = mask>>bit&1 == 1
		}
		if overUnits[mask], isClosed = c.overUnits(cone, faces[mask]); !isClosed {
			return function{}, false
		}
	}
	points := must(cone.Points(c.budget))
	atPoints, atRays := make([]ratio, len(points)), make([]ratio, len(cone.Rays))
	for i, point := range points {
		atPoints[i] = c.weightAt(point.At)
	}
	for i, ray := range cone.Rays {
		atRays[i] = c.weightAt(ray)
	}
	parts := make([]function, len(faces))
	for mask, face := range faces {
		check(c.budget.Spend(5 * float64(len(points)*len(face))))
		parts[mask] = must(c.functions.Product(overUnits[mask], c.overFace(face, points, atPoints, atRays)))
	}
	return must(c.functions.Sum(parts...)), true
}

// overFace sums the weights of the valuations inside a face. Each is a point of the cone's parallelepiped plus
// whole multiples of the face's rays, at least one of each ray that the point has no part of.
func (c cutter[W]) overFace(face []bool, points []fan.Point, atPoints, atRays []ratio) function {
	var terms []geometric.Term
	for k, point := range points {
		term, isInFace := geometric.Term{Count: big.NewInt(1), Ratio: atPoints[k]}, true
		for i, isInside := range point.Inside {
			if isInFace = isInFace && (face[i] || !isInside); face[i] && !isInside {
				term.Ratio = term.Times(atRays[i])
			}
		}
		if isInFace {
			terms = append(terms, term)
		}
	}
	var series []ratio
	for i, isUsed := range face {
		if isUsed {
			series = append(series, atRays[i])
		}
	}
	return must(c.functions.Over(must(c.functions.Polynomial(terms...)), series...))
}

func (c cutter[W]) leastOrder(monomials []monomial.M, point []int) int {
	check(c.budget.Spend(30 * float64(len(monomials)*len(point))))
	least := math.MaxInt
	for _, m := range monomials {
		least = min(least, c.order(m, point))
	}
	return least
}

// weightAt returns what the measure and the factors' least terms give at some valuations.
func (c cutter[W]) weightAt(point []int) ratio {
	weight := ratio{Nu: sizeOf(point)}
	for _, f := range c.n.factors {
		weight = c.bounded(weight, f.weight, c.leastOrder(f.Monomials, point))
	}
	return weight
}

func (c cutter[W]) overUnits(cone fan.Cone, face []bool) (_ function, isGood bool) {
	r, inside := c.residues, make([]int, len(c.variables))
	for i, ray := range cone.Rays {
		for j := 0; j < len(ray) && face[i]; j++ {
			inside[j] += ray[j]
		}
	}
	ofOrder := func(f sparse.Poly[W], order int) sparse.Poly[W] {
		return must(r.Where(f, func(m monomial.M) bool { return c.order(m, inside) == order }))
	}
	var forms, guards []sparse.Poly[W]
	for i, f := range c.reductions(c.n) {
		form := ofOrder(f, c.leastOrder(c.n.factors[i].Monomials, inside))
		if !form.IsZero() {
			unit := monomial.One
			for variable, exponent := range sharedMonomial(form).Powers {
				if slices.Contains(c.variables, variable) {
					unit = unit.Times(monomial.Of(variable, exponent))
				}
			}
			form = overMonomial(form, unit)
		}
		forms = append(forms, form)
	}
	for _, g := range c.n.guards {
		guards = append(guards, ofOrder(g, 0))
	}
	for _, variable := range c.variables {
		guards = append(guards, axis(r.Ring, variable))
	}
	variables := c.n.variables()
	strata := c.stratify(forms, guards, variables, false)
	if slices.ContainsFunc(strata, func(s stratum[W]) bool { return len(s.bad) > 0 }) {
		return function{}, false
	}
	return c.overGoodPoints(c.n.weights(), strata, len(variables)), true
}
