package variety

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
)

// Roots returns the distinct roots of a nonzero g, in the order of Nth. It uses no randomness.
func (f *Field[W]) Roots(g core.Poly[W]) (_ [][]W, err error) {
	defer f.leave(&err)
	defer catch(&err)
	return f.roots(g), nil
}

func (f *Field[W]) roots(g core.Poly[W]) [][]W {
	type root struct {
		element []W
		digits  []*big.Int
	}
	var found []root
	for _, factor := range f.equalFactors(f.rootsPart(g), 1, 0) {
		element := f.Neg(f.Coeff(factor, 0))
		digits := f.prime.Ints(element)
		slices.Reverse(digits)
		found = append(found, root{element, digits})
	}
	slices.SortFunc(found, func(a, b root) int { return slices.CompareFunc(a.digits, b.digits, (*big.Int).Cmp) })
	roots := make([][]W, len(found))
	for i, r := range found {
		roots[i] = r.element
	}
	return roots
}

// productCost is that of a product modulo a polynomial of that length.
func (f *Field[W]) productCost(length int) float64 {
	n := float64(length)
	return 100 + f.step*n*min(n/2, 8*math.Log2(n+1))
}

// poweringCost is that of a q-th power modulo one, and a gcd.
func (f *Field[W]) poweringCost(length int) float64 {
	return float64(f.Size.BitLen()+10) * f.productCost(length)
}

// rootsPart returns the monic polynomial that has each root of a nonzero g once.
func (f *Field[W]) rootsPart(g core.Poly[W]) core.Poly[W] {
	g = must(f.Monic(g))
	if f.Degree(g) <= 1 {
		return g
	}
	f.afford(f.poweringCost(f.Len(g)), "finding the roots of a polynomial of degree "+strconv.Itoa(f.Degree(g)))
	return must(finite.NewField(f.Polys, f.Size).RootsIn(f.budget.Context(), g, 1))
}

// equalFactors splits a monic product of distinct irreducibles of one degree, on which the tests before the first have failed.
// Some test tells any two roots apart. Factors of a higher degree may be left together.
func (f *Field[W]) equalFactors(g core.Poly[W], degree int, first uint64) []core.Poly[W] {
	const mostTests = 32
	if f.Degree(g) == 0 {
		return nil
	}
	for i := first; f.Degree(g) > degree && (degree == 1 || i < mostTests); i++ {
		f.spend(float64(degree) * f.poweringCost(f.Len(g)))
		factor := must(f.GCD(f.budget.Context(), g, f.factorTest(g, degree, i)))
		if f.Degree(factor) > 0 && len(factor) < len(g) {
			return append(f.equalFactors(factor, degree, i+1), f.equalFactors(f.Quo(g, factor), degree, i+1)...)
		}
	}
	return []core.Poly[W]{g}
}

// factorTest returns, modulo g, the i-th of some polynomials that vanish on about half of the field of Q = q^degree elements.
// They are (x + a)^((Q-1)/2) - 1 for each a or, in characteristic 2, the trace of b·x^k for each b of a basis and each odd k.
func (f *Field[W]) factorTest(g core.Poly[W], degree int, i uint64) (test core.Poly[W]) {
	if f.isOdd() {
		ctx, a := f.budget.Context(), f.trial(i)
		moved := must(f.TaylorShift(ctx, g, f.Neg(a), f.Len(g))) // powering x is cheaper than powering x + a
		test = f.Sub(must(f.PowX(ctx, new(big.Int).Rsh(f.power(degree), 1), moved)), f.One())
		return must(f.TaylorShift(ctx, test, a, f.Len(g)))
	}
	m, bits := f.NewModulus(g), f.Size.BitLen()-1
	conjugate := m.Rem(f.MulX(f.basisElement(int(i)%bits), 1+int(i)/bits*2))
	for range degree * bits {
		check(f.budget.Context().Err())
		test, conjugate = f.Add(test, conjugate), m.Mul(conjugate, conjugate)
	}
	return test
}
