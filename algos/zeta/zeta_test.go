package zeta_test

import (
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
	. "github.com/cas/cas/testdata/testkit"
)

func TestCoefficientsAreTheCounts(t *testing.T) {
	s := algos.Settings[uint64]{Backend: backend.Auto}
	random := Random(1)
	px := rational.NewPolys(backend.Auto)
	numbers := func(values []*big.Rat) (poly rational.Poly) {
		for _, v := range values {
			poly = append(poly, rational.Of(v))
		}
		return poly
	}
	for round := range 80 {
		p := big.NewInt([]int64{2, 3, 5, 67}[round%4])
		f := expr.Coefficients(Clustered(random, p, 3, 3)...)
		z := Must(zeta.Compute(t.Context(), s, f, p))
		last := min(60, len(z.Poincare.Num)+2*len(z.Poincare.Den))
		// The measure of valuation k is N_k/p^k - N_(k+1)/p^(k+1).
		var densities rational.Poly
		for term := range z.Terms() {
			power := algos.PrimePower{P: p, K: len(densities)}
			if want := Must(compiled.CountRoots(t.Context(), s, f, algos.ModPrimePowers(power), algos.Extension{})); term.Cmp(want) != 0 {
				t.Fatalf("%v: N_%d at %v is %v, want %v", f, power.K, p, term, want)
			}
			densities = append(densities, rational.Of(new(big.Rat).SetFrac(term, power.Int())))
			if power.K == last {
				break
			}
		}
		num, den := numbers(z.Zeta.Num), numbers(z.Zeta.Den)
		if !px.Equal(px.MulLow(px.Sub(densities, densities[1:]), den, last), px.Truncate(num, last)) || len(Must(px.GCD(t.Context(), num, den))) != 1 {
			t.Fatalf("%v at %v: Z = %v is wrong or not in lowest terms", f, p, z.Zeta)
		}
	}
}

func TestOverExtensions(t *testing.T) {
	s, random := algos.Settings[uint64]{Backend: backend.Auto}, Random(2)
	for round := range 40 {
		r := SmallRing{N: 81, G: []int64{1, 0, 1}}
		text, ext := NestedText(r.Clustered(random, 3)), algos.Extension{Poly: Must(expr.Parse("a^2+1", core.Limits{}))}
		if round%2 == 0 {
			text, ext = expr.Coefficients(Clustered(random, big.NewInt(3), 3, 3)...).String(), algos.Extension{Degree: 2 + round%3}
		}
		f, k := Must(expr.Parse(text, core.Limits{})), int64(0)
		for term := range Must(compiled.Zeta(t.Context(), s, f, big.NewInt(3), ext)).Terms() {
			if want := Must(compiled.CountRoots(t.Context(), s, f, algos.Mod(Power(3, k)), ext)); term.Cmp(want) != 0 {
				t.Fatalf("%s: N_%d is %v, want %v", text, k, term, want)
			}
			if k++; k > 20 {
				break
			}
		}
	}
}
