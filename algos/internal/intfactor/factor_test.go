package intfactor

import (
	"context"
	"errors"
	"io"
	"maps"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/cas/cas/core"
	"github.com/cas/cas/testdata/testkit"
)

func TestIsPrime(t *testing.T) {
	for n, want := range sieve(0, 1_400_001) {
		if isPrimeWord(uint64(n)) != want {
			t.Fatalf("%d", n)
		}
	}
	random := testkit.Random(1)
	// Strong pseudoprimes to the first several bases come first.
	numbers := []uint64{25326001, 3215031751, 4759123141, 2152302898747, 341550071728321, 3825123056546413051, 1<<64 - 59, 1<<64 - 1}
	for range 20_000 {
		numbers = append(numbers, random.Uint64()>>random.IntN(40)|1)
	}
	for _, n := range numbers {
		if isPrimeWord(n) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
			t.Fatalf("%d", n)
		}
	}
}

func TestFactor(t *testing.T) {
	for name, powers := range map[string][]Power{
		"one":              nil,
		"small":            {{big.NewInt(2), 70}, {big.NewInt(3), 1001}, {big.NewInt(65521), 2}},
		"just past trial":  {{big.NewInt(65537), 2}, {big.NewInt(65539), 1}, {big.NewInt(65543), 3}},
		"a perfect power":  {{testkit.PrimeBelow(200), 202}},
		"a high root":      {{big.NewInt(1_000_003), 1009}},
		"for rho":          {{testkit.PrimeBelow(24), 1}, {testkit.PrimeBelow(25), 1}, {testkit.PrimeBelow(100), 1}},
		"a word":           {{testkit.PrimeBelow(31), 1}, {testkit.PrimeBelow(32), 1}},
		"for early curves": {{testkit.PrimeBelow(40), 2}, {testkit.PrimeBelow(48), 1}, {testkit.PrimeBelow(90), 1}},
	} {
		n, want := big.NewInt(1), map[string]int{}
		for _, power := range powers {
			n.Mul(n, new(big.Int).Exp(power.Base, big.NewInt(int64(power.Exponent)), nil))
			want[power.Base.String()] = power.Exponent
		}
		got := map[string]int{}
		for _, power := range testkit.Must(Factor(t.Context(), Power{n, 1})) {
			got[power.Base.String()] += power.Exponent
		}
		if !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestATypedProductIsAHeadStart(t *testing.T) {
	p, q := testkit.PrimeBelow(300), testkit.PrimeBelow(301)
	if got, err := Factor(t.Context(), Power{new(big.Int).Mul(p, q), 1}, Power{p, 2}); err != nil || len(got) != 3 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAHardNumberIsRefused(t *testing.T) {
	f := &factorer{budget: searchBudget / 100}
	if err := f.run(t.Context(), []Power{{new(big.Int).Mul(testkit.PrimeBelow(150), testkit.PrimeBelow(160)), 1}}); !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), "product") {
		t.Errorf("got %v", err)
	}
}

func TestALaterFactorSplitsWhatWasGivenUp(t *testing.T) {
	p, q := testkit.PrimeBelow(150), testkit.PrimeBelow(160)
	n := new(big.Int).Mul(p, q)
	if primes, hard, err := Briefly(t.Context(), 0, Power{n, 1}, Power{new(big.Int).Mul(n, p), 1}); err != nil || len(hard) > 0 {
		t.Errorf("got %v, %v, %v", primes, hard, err)
	}
}

// BenchmarkTwentyDigits reports how often the search finds a factor of 20 digits beside one of 35.
func BenchmarkTwentyDigits(b *testing.B) {
	random, found := testkit.Random(1), 0
	for b.Loop() {
		v := testkit.Below(random, testkit.Power(10, 19))
		p := testkit.Must(NextPrime(b.Context(), v.Mul(v, big.NewInt(9)).Add(v, testkit.Power(10, 19))))
		if _, err := Factor(b.Context(), Power{p.Mul(p, testkit.PrimeBelow(116)), 1}); err == nil {
			found++
		}
	}
	b.ReportMetric(float64(found)/float64(b.N), "found/op")
}

func TestPrimesInOrder(t *testing.T) {
	for start, length := range map[*big.Int]int64{
		big.NewInt(-5): 2*segment + 99, big.NewInt(3): 99, big.NewInt(65521): 99,
		big.NewInt(sieved - segment - 99): segment + 999, testkit.NearPowerOfTwo(64, -500): 999,
	} {
		primes := PrimesFrom(start)
		for i := range length {
			n := new(big.Int).Add(start, big.NewInt(i))
			if !n.ProbablyPrime(0) {
				continue
			}
			if got := testkit.Must(primes.Next(t.Context())); got.Cmp(n) != 0 {
				t.Fatalf("from %v: got %v, want %v", start, got, n)
			}
		}
	}
}

func TestJacobi(t *testing.T) {
	random := testkit.Random(4)
	for range 20_000 {
		a := big.NewInt(int64(random.Uint64()) >> random.IntN(64))
		n := new(big.Int).SetUint64(random.Uint64()>>random.IntN(64) | 1)
		if got, want := Jacobi(a, n), big.Jacobi(a, n); got != want {
			t.Fatalf("(%v/%v) = %d, want %d", a, n, got, want)
		}
	}
}

func TestPrimesEndWithTheirRange(t *testing.T) {
	// The next prime after this is minutes away.
	huge := testkit.Power(10, 20000)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for first, want := range map[*big.Int]int{big.NewInt(2): 1, big.NewInt(24): 0, testkit.NearPowerOfTwo(89, -1): 1, huge: 0} {
		primes, found := PrimesIn(first, first), 0
		_, err := primes.Next(ctx)
		for ; err == nil; found++ {
			_, err = primes.Next(ctx)
		}
		if found != want || !errors.Is(err, io.EOF) {
			t.Errorf("at %d bits: got %d primes and %v", first.BitLen(), found, err)
		}
	}
}

func TestTrialDivisionWatchesItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := IsPrime(ctx, testkit.Power(997, 500)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
