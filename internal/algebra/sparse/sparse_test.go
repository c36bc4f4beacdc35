package sparse_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/fractions"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	. "github.com/cas/cas/testdata/testkit"
)

func TestArithmeticOverEachKindOfRing(t *testing.T) {
	for name, n := range map[string]int64{"GF(9)": 3, "GR(27, 2)": 27} {
		base := Polys(backend.Auto, big.NewInt(n))
		t.Run(name, func(t *testing.T) { checkArithmetic(t, core.NewQuotient(base, Small(base, 1, 0, 1))) })
	}
	t.Run("Z/8", func(t *testing.T) { checkArithmetic(t, Must(backend.Auto(big.NewInt(8)))) })
	t.Run("Q", func(t *testing.T) { checkArithmetic(t, fractions.Field{}) })
}

// line returns x + 2y + c, whose terms it adds out of order.
func line[W comparable](r *sparse.Ring[W], c int64) sparse.Poly[W] {
	sum := r.NewSum(0)
	sum.Add(monomial.Of(1, 1), r.Element(2))
	sum.Add(monomial.One, r.Element(c))
	sum.Add(monomial.Of(0, 1), r.One())
	return Must(sum.Poly())
}

func checkArithmetic[W comparable](t *testing.T, ring core.Ring[W]) {
	r := &sparse.Ring[W]{Polys: core.NewPolys(ring)}
	same := func(what string, f, g sparse.Poly[W]) {
		if !slices.Equal(f.Monomials, g.Monomials) || !r.Equal(f.Coefficients, g.Coefficients) {
			t.Errorf("%s: got %v, want %v", what, f, g)
		}
	}
	f := line(r, 1)
	cube, fourth := Must(r.Power(f, big.NewInt(3))), Must(r.Power(f, big.NewInt(4)))
	same("product", Must(r.Product(f, cube)), fourth)
	same("quotient", Must(r.Quotient(fourth, f)), cube)
	same("derivative", Must(r.Derivative(fourth, 1)), Must(r.Scaled(cube, r.Element(8))))
	same("coefficient", sparse.CoefficientsIn(cube, 0)[3], sparse.Term(monomial.One, r.One()))

	s := r.NewSubstitution()
	s.Set(0, Must(r.Where(f, func(m monomial.M) bool { return m.Exponent(1) == 0 })))
	same("substitution", Must(s.Apply(cube)), Must(r.Power(line(r, 2), big.NewInt(3))))

	if got := Must(r.Value(t.Context(), cube, slices.Concat(r.Element(4), r.Element(1)))); !r.Equal(got, r.Element(343)) {
		t.Errorf("got the value %v, want 343", got)
	}
	if _, err := r.Quotient(cube, line(r, 2)); !errors.Is(err, sparse.ErrInexact) {
		t.Errorf("an inexact division gave %v", err)
	}
}

func TestEachMeterEndsAProduct(t *testing.T) {
	spent := errors.New("spent")
	for i, meter := range []sparse.Meter[uint64]{
		{Work: func(_, _ float64) error { return spent }},
		{Product: func(_, _ []uint64) error { return spent }},
		{Memory: func(int, []uint64) error { return spent }},
	} {
		r := &sparse.Ring[uint64]{Polys: Polys(backend.Auto, big.NewInt(7))}
		f := line(r, 1)
		r.Meter = meter
		if _, err := r.Product(f, f); !errors.Is(err, spent) {
			t.Errorf("meter %d: got %v", i, err)
		}
	}
}
