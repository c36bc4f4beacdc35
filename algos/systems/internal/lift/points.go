package lift

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Poly has its coefficients as least residues, which the tables of words and the keys are made from.
type Poly = sparse.Poly[*big.Int]

// withTerm appends a term that is lower than all of f's.
func withTerm(f Poly, m monomial.M, c *big.Int) Poly {
	return Poly{Monomials: append(f.Monomials, m), Coefficients: append(f.Coefficients, c)}
}

// An Equation says that a polynomial is zero.
type Equation struct {
	Poly
	// Deep says that its solutions must be lifted further. A point is smooth if the gradients of the deep equations are independent there.
	Deep bool
}

// A Digit says that a variable is congruent to Value plus a linear form in variables that have no digit.
type Digit struct {
	Variable int
	Value    *big.Int
	Form     Poly
}

// A Cell is the points at which some variables have given digits: an affine subspace.
type Cell []Digit

// A Survey is the solutions in the variables that occur: Smooth of them are smooth, and the others make up the disjoint cells.
type Survey struct {
	Variables []int
	Smooth    *big.Int
	Singular  []Cell
}

// A Field is the integers modulo a prime.
type Field[W comparable] struct {
	finite.Field[W]
	backend core.Backend[W]
	budget  *work.Budget
	// step is the cost of one product.
	step float64
}

// newField returns the residue field of r, whose budget pays for its work.
func newField[W comparable](r *modular.Ring[W]) *Field[W] {
	px := r.Local.At(1)
	p := px.Ring().Characteristic()
	words := float64(len(p.Bits()))
	return &Field[W]{finite.NewField(px, p), r.Backend, r.Budget, 10 + 3*words*words}
}

// variablesOf returns those that occur.
func variablesOf(equations []Equation) []int {
	lists := make([][]monomial.M, len(equations))
	for i, e := range equations {
		lists[i] = e.Monomials
	}
	return monomial.Variables(lists...)
}

// size returns p^n, for comparing costs.
func (f *Field[W]) size(n int) float64 {
	p, _ := f.Size.Float64()
	return math.Pow(p, float64(n))
}

// Survey returns that of nonconstant equations. It returns false if none of its methods fits, or is worth its cost;
// it is then better to fix the digit of one variable.
func (f *Field[W]) Survey(equations []Equation) (s Survey, ok bool) {
	s = Survey{Variables: variablesOf(equations), Smooth: new(big.Int)}
	n := len(s.Variables)
	const few = tuning.TriedPoints
	switch {
	case len(equations) == 1 && equations[0].Degree() <= 2:
		return f.quadric(equations[0], s.Variables), true
	case n == 1 && f.size(1) > few:
		return f.inspect(equations, s.Variables, f.fibre(equations, s.Variables[0], nil)), true
	case len(equations) == 1 && n > 2 && f.size(n) > few:
		if s, ok := f.sum(equations[0], s.Variables); ok || f.size(1) < 8 && len(parts(equations[0].Poly)) > 2 {
			return s, ok
		}
	case n == 2 && len(equations) > 1 && f.size(1) > few:
		if values, ok := f.Projection(equations, s.Variables[0], s.Variables[1]); ok {
			var found []Cell
			for _, value := range values {
				found = append(found, f.fibre(equations, s.Variables[1], Cell{{Variable: s.Variables[0], Value: value}})...)
			}
			return f.inspect(equations, s.Variables, found), true
		}
	}
	return f.enumerate(equations, s.Variables)
}

// at returns f with the digits put in, as a dense polynomial in one more variable, which is the only other.
func (f *Field[W]) at(g Poly, variable int, digits Cell) core.Poly[W] {
	degree := 0
	for _, m := range g.Monomials {
		degree = max(degree, m.Exponent(variable))
	}
	check(f.budget.Keep(max(0, 8*f.Width()*degree-1<<16)))
	z := f.Vector(degree + 1)
	for i, m := range g.Monomials {
		term := new(big.Int).Set(g.Coefficients[i])
		for _, digit := range digits {
			if e := m.Exponent(digit.Variable); e > 0 {
				check(f.budget.Spend(float64(bits.Len(uint(e))) * (200 + 4*f.step)))
				term.Mul(term, new(big.Int).Exp(digit.Value, big.NewInt(int64(e)), f.Size))
			}
		}
		sum := f.Coeff(z, m.Exponent(variable))
		f.Ring().Add(sum, sum, f.Padded(f.FromInts(term), 1))
	}
	return f.Trim(z)
}

// Roots returns the common ones of some polynomials in the variable alone, rising.
func (f *Field[W]) Roots(equations []Equation, variable int) (roots []*big.Int) {
	if f.size(1) < tuning.TriedPoints {
		grid := newGrid(f.Size.Uint64(), equations, []int{variable}, false)
		check(f.budget.Spend(grid.cost()))
		grid.scan(0, grid.fibres(), func(point []uint64) { roots = append(roots, new(big.Int).SetUint64(point[0])) })
		return roots
	}
	for _, cell := range f.fibre(equations, variable, nil) {
		roots = append(roots, cell[0].Value)
	}
	return roots
}

// fibre returns the solutions that have those digits, as cells with one more. They must be finitely many.
func (f *Field[W]) fibre(equations []Equation, variable int, digits Cell) (cells []Cell) {
	var common core.Poly[W]
	for _, e := range equations {
		g := f.at(e.Poly, variable, digits)
		check(f.budget.Spend(f.productCost(f.Len(g)) * 20))
		common = must(f.GCD(f.budget.Context(), common, g))
	}
	if len(common) == 0 {
		check(f.budget.Foresee(math.Inf(1), "counting along a whole line of solutions modulo so large a prime"))
	}
	for _, root := range f.rootsOf(common) {
		cells = append(cells, append(slices.Clip(digits), Digit{Variable: variable, Value: root}))
	}
	return cells
}

// productCost is that of a product modulo a polynomial of that length.
func (f *Field[W]) productCost(length int) float64 {
	n := float64(length)
	return 100 + f.step*n*min(n/2, 8*math.Log2(n+1))
}

// rootsOf returns those of a monic polynomial over an odd field, rising. It uses no randomness.
func (f *Field[W]) rootsOf(g core.Poly[W]) (roots []*big.Int) {
	ctx, powering := f.budget.Context(), func(g core.Poly[W]) float64 { return float64(f.Size.BitLen()) * f.productCost(f.Len(g)) }
	if f.Degree(g) > 1 {
		check(f.budget.Foresee(powering(g), "finding the roots of a polynomial of degree "+strconv.Itoa(f.Degree(g))))
		check(f.budget.Spend(powering(g)))
		g = must(f.RootsIn(ctx, g, 1))
	}
	if f.Degree(g) < 1 {
		return nil
	}
	splitter := f.ByShifts(func() { check(f.budget.Spend(powering(g) * math.Log2(float64(f.Len(g))) / float64(f.Degree(g)))) })
	for _, factor := range must(splitter.Irreducibles(ctx, finite.Group[W]{Poly: g, Degree: 1})) {
		roots = append(roots, f.Ints(f.Neg(f.Coeff(factor, 0)))[0])
	}
	slices.SortFunc(roots, (*big.Int).Cmp)
	return roots
}

// inspect sorts all the solutions, which have a digit for each variable, into the smooth and the others.
func (f *Field[W]) inspect(equations []Equation, variables []int, solutions []Cell) Survey {
	s := Survey{Variables: variables, Smooth: new(big.Int)}
	for _, cell := range solutions {
		var gradients intMatrix
		for _, e := range equations {
			if e.Deep {
				gradients = append(gradients, f.gradient(e.Poly, cell))
			}
		}
		if len(f.echelon(gradients, len(variables))) == len(gradients) {
			s.Smooth.Add(s.Smooth, big.NewInt(1))
		} else {
			s.Singular = append(s.Singular, cell)
		}
	}
	return s
}

func (f *Field[W]) gradient(g Poly, point Cell) (gradient []*big.Int) {
	for _, digit := range point {
		value := f.at(derivative(g, digit.Variable), -1, point)
		gradient = append(gradient, f.Ints(f.Padded(value, 1))[0])
	}
	return gradient
}

// derivative leaves its coefficients unreduced.
func derivative(g Poly, variable int) (z Poly) {
	for i, m := range g.Monomials {
		if lower, occurs := m.Over(monomial.Of(variable, 1)); occurs {
			z.Monomials = append(z.Monomials, lower)
			z.Coefficients = append(z.Coefficients, new(big.Int).Mul(g.Coefficients[i], big.NewInt(int64(m.Exponent(variable)))))
		}
	}
	return z
}
