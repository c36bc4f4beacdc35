package sweep

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
)

func integers(values ...int64) (f []*big.Int) {
	for _, v := range values {
		f = append(f, big.NewInt(v))
	}
	return f
}

// enumerate returns the number of roots modulo p, and whether one is repeated.
func enumerate(f []*big.Int, p uint64) (roots int64, isRepeated bool) {
	for x := range p {
		var value, slope uint64
		for i := len(f) - 1; i >= 0; i-- {
			slope = (slope*x + value) % p
			value = (value*x + residue(f[i], p)) % p
		}
		if value == 0 {
			roots++
			isRepeated = isRepeated || slope == 0
		}
	}
	return roots, isRepeated
}

func TestCountsAreThoseOfEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 120 {
		f := make([]*big.Int, 2+trial%40)
		for i := range f {
			f[i] = big.NewInt(random.Int64N(2001) - 1000)
			if trial%3 == 0 && i > 1 && random.IntN(5) > 0 { // a sparse one has gaps in its sequence of remainders
				f[i].SetInt64(0)
			}
		}
		f[0].Lsh(f[0], uint(trial)).Add(f[0], big.NewInt(2001))
		f[len(f)-1].SetInt64([]int64{1, 1, -1, 35, 1 << 40}[random.IntN(5)])
		exceptional, _ := DerivativeResultant(t.Context(), f)
		counter := NewCounter([]Part{{f, 3}}, exceptional)
		var powers []Power
		var want []int64
		for p := uint64(2); p < 400; p++ {
			if big.NewInt(int64(p)).ProbablyPrime(0) && counter.Takes(p) {
				roots, isRepeated := enumerate(f, p)
				if isRepeated {
					t.Fatalf("%v has a repeated root modulo %d", f, p)
				}
				powers, want = append(powers, Power{p, 4}), append(want, roots*int64(p*p))
			}
		}
		if len(powers) < 60 {
			t.Fatalf("%v is taken at only %d primes", f, len(powers))
		}
		isa.Each(func(level isa.Level) {
			counter.Count(powers, func(i int, count *big.Int) {
				if count.Int64() != want[i] {
					t.Fatalf("%v: %v has %d roots modulo %v, not %v", level, f, want[i], powers[i], count)
				}
			})
		})
	}
}

func TestTheLargestPrimesAreCountedRightly(t *testing.T) {
	for _, n := range []int64{2, 3, 4, 12, 30, 60} {
		f := integers(make([]int64, n+1)...)
		f[0], f[n] = big.NewInt(-1), big.NewInt(1)
		counter := NewCounter([]Part{{f, 1}}, big.NewInt(n))
		var powers []Power
		for p := counter.mostPrime; len(powers) < 100; p-- {
			if big.NewInt(int64(p)).ProbablyPrime(0) {
				powers = append(powers, Power{p, 1})
			}
		}
		counter.Count(powers, func(i int, count *big.Int) {
			if want := new(big.Int).GCD(nil, nil, big.NewInt(n), big.NewInt(int64(powers[i].P-1))); count.Cmp(want) != 0 {
				t.Fatalf("x^%d - 1 has %v roots modulo %d, not %v", n, want, powers[i].P, count)
			}
		})
	}
}

func TestResultantsAreExact(t *testing.T) {
	for want, f := range map[int64][]*big.Int{
		7:                   integers(3, 7),
		3 * (25 + 4*3*2):    integers(-2, 5, 3),
		256*243 + 3125*2401: integers(7, 3, 0, 0, 0, 1),
		27*81 - 256:         integers(1, 3, 0, 0, 1),
	} {
		if got, _ := DerivativeResultant(t.Context(), f); got.CmpAbs(big.NewInt(want)) != 0 {
			t.Errorf("%v has %d, not %v", f, want, got)
		}
	}
}
