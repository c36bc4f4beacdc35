package intfactor

import (
	"context"
	"math/big"
	"runtime"
	"testing"

	"github.com/cas/cas/testdata/testkit"
)

func TestBailliePSWAgreesWithMathBig(t *testing.T) {
	// Strong pseudoprimes to the base 2 with no small factor, two of them squares, and large primes.
	numbers := []*big.Int{big.NewInt(1093 * 1093), big.NewInt(3511 * 3511), big.NewInt(2251 * 11251), testkit.NearPowerOfTwo(67, -1), testkit.NearPowerOfTwo(128, 1), testkit.NearPowerOfTwo(1279, -1)}
	for offset := range int64(3000) {
		numbers = append(numbers, testkit.NearPowerOfTwo(20, offset), testkit.NearPowerOfTwo(70, offset))
	}
	for _, n := range numbers {
		if got := testkit.Must(passesBailliePSW(t.Context(), n)); got != n.ProbablyPrime(10) {
			t.Errorf("%v: got %v", n, got)
		}
	}
}

func TestAnAbandonedPrimalityTestDoesNotComputeOn(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	before := runtime.NumGoroutine()
	if _, err := IsPrime(ctx, testkit.NearPowerOfTwo(86243, -1)); err == nil || runtime.NumGoroutine() > before {
		t.Errorf("got %v, and %d more goroutines", err, runtime.NumGoroutine()-before)
	}
}
