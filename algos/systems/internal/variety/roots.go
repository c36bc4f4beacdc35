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
	defer catch(&err)
	return f.roots(g), nil
}

func (f *Field[W]) roots(g core.Poly[W]) [][]W {
	type root struct {
		element []W
		digits  []*big.Int
	}
	var found []root
	for _, factor := range f.linearFactors(f.rootsPart(g), 0) {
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

// productCost is that of a product modulo g.
func (f *Field[W]) productCost(g core.Poly[W]) float64 {
	n := float64(f.Len(g))
	return 100 + f.step*n*min(n/2, 8*math.Log2(n+1))
}

// poweringCost is that of a q-th power modulo g, and a gcd.
func (f *Field[W]) poweringCost(g core.Poly[W]) float64 {
	return float64(f.Size.BitLen()+10) * f.productCost(g)
}

// rootsPart returns the monic polynomial that has each root of a nonzero g once.
func (f *Field[W]) rootsPart(g core.Poly[W]) core.Poly[W] {
	g = must(f.Monic(g))
	if f.Degree(g) <= 1 {
		return g
	}
	check(f.budget.Foresee(f.poweringCost(g), "finding the roots of a polynomial of degree "+strconv.Itoa(f.Degree(g))))
	f.spend(f.poweringCost(g))
	return must(finite.NewField(f.Polys, f.Size).RootsIn(f.budget.Context(), g, 1))
}

// linearFactors splits a monic product of distinct ones, on which the tests before the first have failed.
func (f *Field[W]) linearFactors(g core.Poly[W], first uint64) []core.Poly[W] {
	switch f.Degree(g) {
	case 0:
		return nil
	case 1:
		return []core.Poly[W]{g}
	}
	for i := first; ; i++ {
		f.spend(f.poweringCost(g))
		factor := must(f.GCD(f.budget.Context(), g, f.rootTest(g, i)))
		if f.Degree(factor) > 0 && len(factor) < len(g) {
			return append(f.linearFactors(factor, i+1), f.linearFactors(f.Quo(g, factor), i+1)...)
		}
	}
}

// rootTest returns, modulo g, the i-th of some polynomials whose zeros tell any two elements apart. They are
// (x + a)^((q-1)/2) - 1 for each a or, in characteristic 2, the trace of b·x for each b of a basis.
func (f *Field[W]) rootTest(g core.Poly[W], i uint64) (test core.Poly[W]) {
	if f.isOdd() {
		ctx, a := f.budget.Context(), f.trial(i)
		moved := must(f.TaylorShift(ctx, g, f.Neg(a), f.Len(g))) // powering x is cheaper than powering x + a
		test = f.Sub(must(f.PowX(ctx, new(big.Int).Rsh(f.Size, 1), moved)), f.One())
		return must(f.TaylorShift(ctx, test, a, f.Len(g)))
	}
	b := f.Vector(1)
	copy(f.prime.Coeff(b, int(i)), f.prime.One())
	m, conjugate := f.NewModulus(g), f.MulX(b, 1)
	for range f.Size.BitLen() - 1 {
		check(f.budget.Context().Err())
		test, conjugate = f.Add(test, conjugate), m.Mul(conjugate, conjugate)
	}
	return test
}
