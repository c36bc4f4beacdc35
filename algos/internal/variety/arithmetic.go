package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

type poly[W comparable] = sparse.Poly[W]

// termCost is that of one term in a product of polynomials, or in a pass that makes a new polynomial.
const termCost = 250

func terms[W comparable](g poly[W]) float64 { return float64(len(g.Monomials)) }

func constant[W comparable](c []W) poly[W] { return sparse.Term(monomial.One, c) }

func (f *Field[W]) variable(x int) poly[W] { return sparse.Term(monomial.Of(x, 1), f.One()) }

func (f *Field[W]) lead(g poly[W]) []W { return f.Coeff(g.Coefficients, 0) }

func (f *Field[W]) scaled(g poly[W], c []W) poly[W] {
	if core.IsZero(c) || g.IsZero() {
		return poly[W]{}
	}
	f.spend(50 + f.step*terms(g))
	return poly[W]{Monomials: g.Monomials, Coefficients: f.Times(g.Coefficients, c)}
}

func (f *Field[W]) monic(g poly[W]) poly[W] {
	if slices.Equal(f.lead(g), f.One()) {
		return g
	}
	return f.scaled(g, f.inverse(f.lead(g)))
}

// plus returns g + k·h.
func (f *Field[W]) plus(g poly[W], k int64, h poly[W]) poly[W] {
	sum := f.NewSum(len(g.Monomials) + len(h.Monomials))
	sum.AddPoly(g)
	sum.AddPoly(f.scaled(h, f.Element(k)))
	return must(sum.Poly())
}

// times returns g·h, or gives up the step if that is far too large to lead anywhere.
func (f *Field[W]) times(g, h poly[W]) poly[W] {
	if len(g.Monomials) > len(h.Monomials) {
		g, h = h, g
	}
	if g.Degree() == 0 {
		return f.scaled(h, g.Coefficients)
	}
	if !f.isModest(terms(g) * terms(h)) {
		giveUp("eliminating unknowns from polynomials that grow too long")
	}
	return must(f.Product(g, h))
}

// A coefficient is that of one power of a variable.
type coefficient[W comparable] struct {
	poly[W]
	exponent int
}

// coefficientsIn returns those that are not zero, the highest first.
func (f *Field[W]) coefficientsIn(g poly[W], x int) (all []coefficient[W]) {
	f.spend(200 + 100*terms(g))
	for i, m := range g.Monomials {
		e := m.Exponent(x)
		place, found := slices.BinarySearchFunc(all, e, func(c coefficient[W], e int) int { return e - c.exponent })
		if !found {
			all = slices.Insert(all, place, coefficient[W]{exponent: e})
		}
		if e > 0 {
			m = m.Without(x)
		}
		all[place].poly = withTerm(all[place].poly, m, f.Coeff(g.Coefficients, i)...)
	}
	return all
}

// columnsIn returns the polynomial in x that goes with each monomial in the other variables.
func (f *Field[W]) columnsIn(g poly[W], x int) map[monomial.M]poly[W] {
	f.spend(2 * termCost * terms(g))
	columns := map[monomial.M]poly[W]{}
	for i, m := range g.Monomials {
		others := m.Without(x)
		columns[others] = withTerm(columns[others], monomial.Of(x, m.Exponent(x)), f.Coeff(g.Coefficients, i)...)
	}
	return columns
}

// quadraticIn writes g, which has at most that degree in x, as a·x² + b·x + c.
func (f *Field[W]) quadraticIn(g poly[W], x int) (a, b, c poly[W]) {
	var all [3]poly[W]
	for _, c := range f.coefficientsIn(g, x) {
		all[c.exponent] = c.poly
	}
	return all[2], all[1], all[0]
}

func (f *Field[W]) discriminant(a, b, c poly[W]) poly[W] {
	return f.plus(f.times(b, b), -4, f.times(a, c))
}

// withExponents returns g with each exponent of x mapped.
func (f *Field[W]) withExponents(g poly[W], x int, image func(exponent int) int) poly[W] {
	sum := f.NewSum(len(g.Monomials))
	for i, m := range g.Monomials {
		sum.Add(m.Without(x).Times(monomial.Of(x, image(m.Exponent(x)))), f.Coeff(g.Coefficients, i))
	}
	return must(sum.Poly())
}

// dense returns a polynomial in one variable as such.
func (f *Field[W]) dense(g poly[W]) core.Poly[W] {
	length := g.Degree() + 1
	f.afford(f.productCost(length), "working on a polynomial of so high a degree")
	z := f.Vector(length)
	for i, m := range g.Monomials {
		copy(f.Coeff(z, m.Degree()), f.Coeff(g.Coefficients, i))
	}
	return z
}

// inVariable returns g(x).
func (f *Field[W]) inVariable(g core.Poly[W], x int) (z poly[W]) {
	for e := f.Degree(g); e >= 0; e-- {
		if c := f.Coeff(g, e); !core.IsZero(c) {
			z = withTerm(z, monomial.Of(x, e), c...)
		}
	}
	return z
}

func (f *Field[W]) inverse(c []W) []W {
	f.spend(f.inverseCost())
	return must(f.Inverse(c))
}

func (f *Field[W]) inverseCost() float64 { return 200 + 30*f.step }

// added returns the sum of some elements.
func (f *Field[W]) added(elements ...[]W) []W {
	sum := f.Vector(1)
	for _, c := range elements {
		f.Polys.Ring().Add(sum, sum, c)
	}
	return sum
}

// multiplied returns k times the product of some elements.
func (f *Field[W]) multiplied(k int64, elements ...[]W) []W {
	product := f.Element(k)
	for _, c := range elements {
		product = f.Times(product, c)
	}
	return product
}

// raised returns the element c^e.
func (f *Field[W]) raised(c []W, e *big.Int) []W {
	f.spend(float64(e.BitLen()+1) * (100 + 2*f.step))
	return f.Padded(must(f.Pow(f.budget.Context(), f.Trim(c), e)), 1)
}

// character returns χ(c), in an odd field.
func (f *Field[W]) character(c []W) int64 {
	switch {
	case core.IsZero(c):
		return 0
	case f.isPrime():
		f.spend(100 * float64(f.Size.BitLen()))
		return int64(big.Jacobi(f.Ints(c)[0], f.Size))
	case slices.Equal(f.raised(c, new(big.Int).Rsh(f.Size, 1)), f.One()):
		return 1
	}
	return -1
}

// traceSign returns -1 to the power of c's trace, in characteristic 2.
func (f *Field[W]) traceSign(c []W) int64 {
	f.spend(float64(f.Size.BitLen()) * (50 + f.step))
	trace := f.Vector(1)
	for range f.Size.BitLen() - 1 {
		trace, c = f.added(trace, c), f.Times(c, c)
	}
	if core.IsZero(trace) {
		return 1
	}
	return -1
}

// radical returns an x with x^n = c, for a small n, or nil.
func (f *Field[W]) radical(c []W, n int) []W {
	if slices.Equal(c, f.One()) {
		return c
	}
	if roots := f.roots(f.Sub(f.MulX(f.One(), n), f.Trim(c))); len(roots) > 0 {
		return roots[0]
	}
	return nil
}

// units returns q - 1.
func (f *Field[W]) units() *big.Int { return new(big.Int).Sub(f.Size, big.NewInt(1)) }

// inUnits returns gcd(d, q - 1), for a positive d.
func (f *Field[W]) inUnits(d int) int {
	return int(new(big.Int).GCD(nil, nil, big.NewInt(int64(d)), f.units()).Int64())
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Sums are shared through the memo, so the arithmetic on them makes new numbers.

func add(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }

func sub(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

func mul(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
