package intfactor_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/testdata/testkit"
)

// sharesSpent returns what the curves report of the budget, while a prime of that size is found beside a large one.
// The budget counts products and not time, so this is the same on every run.
func sharesSpent(t *testing.T, bits int64) (shares []float64) {
	t.Helper()
	ctx := progress.With(t.Context(), func(_ string, done, total int64) {
		shares = append(shares, float64(done)/float64(total))
	})
	n := new(big.Int).Mul(testkit.PrimeBelow(bits), testkit.PrimeBelow(70))
	primes := testkit.Must(intfactor.Factor(ctx, intfactor.Power{Base: n, Exponent: 1}))
	if len(primes) != 2 {
		t.Fatalf("%s has two primes, not %v", n, primes)
	}
	return shares
}

func TestRhoLeavesNoSmallFactorToTheCurves(t *testing.T) {
	for bits := int64(17); bits <= 24; bits++ {
		if len(sharesSpent(t, bits)) > 0 {
			t.Errorf("at %d bits: the curves ran", bits)
		}
	}
}

// The budget is meant to reach factors of 20 digits.
func TestFactorsOfFourteenDigitsLeaveMostOfTheBudget(t *testing.T) {
	for _, bits := range []int64{44, 45} {
		if share := slices.Max(sharesSpent(t, bits)); share > 0.04 {
			t.Errorf("at %d bits: %.3f of the budget is spent", bits, share)
		}
	}
}
