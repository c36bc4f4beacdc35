package padic_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

func TestFactorsThatAgreeInAllDigitsAreSortedByType(t *testing.T) {
	for _, text := range []string{"(x^2 - 3^7)*(x^2 + 3^6)", "(x^2 - 3^5)*(x^2 + 3^6)"} {
		f := Must(expr.Parse(text, core.Limits{}))
		found := Must(padic.FindFactors(t.Context(), auto, f, big.NewInt(3), 2, algos.Extension{})).Factors
		if len(found) != 2 || found[0].E != 1 || found[1].E != 2 {
			t.Errorf("%s: got %v, want the unramified factor first", text, found)
		}
	}
}

func TestZeroIsRefused(t *testing.T) {
	f := Must(expr.Parse("(x + 1)^2 - x^2 - 2*x - 1", core.Limits{}))
	_, err := padic.CountFactors(t.Context(), auto, f, big.NewInt(3), algos.Extension{})
	if !errors.Is(err, core.ErrRefused) {
		t.Errorf("got %v, want a refusal", err)
	}
}

// Repeated factors are found modulo the primes past 2^61. Each of the first few is made to
// divide the leading coefficient, and then to merge two roots.
func TestUnluckyPrimesHideNoRepeatedFactor(t *testing.T) {
	withRootOfTwo := algos.Extension{Poly: Must(expr.Parse("a^2 - 2", core.Limits{}))}
	for offset := range int64(80) {
		q := NearPowerOfTwo(61, offset)
		if !q.ProbablyPrime(0) {
			continue
		}
		for format, ext := range map[string]algos.Extension{
			"(%s*x - 1)^2*(x - 2)*(x - 3)":   {},
			"(x - 1)^2*(x - 2)*(x - 2 - %s)": {},
			"(%s*x - a)^2*(x - 2)*(x - 3)":   withRootOfTwo,
			"(x - a)^2*(x - 2)*(x - 2 - %s)": withRootOfTwo,
		} {
			f := Must(expr.Parse(fmt.Sprintf(format, q), core.Limits{}))
			got := Must(padic.CountFactors(t.Context(), auto, f, big.NewInt(5), ext))
			if got.Distinct != 3 || got.WithMultiplicity != 4 {
				t.Errorf("%s: got %d factors, and %d with multiplicity", f, got.Distinct, got.WithMultiplicity)
			}
		}
	}
}
