package ntt

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

func TestMulLongAgainstIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// The largest words, the least and any, in coefficients that use that many of their words.
	vector := func(count, width, used, kind int) []uint64 {
		x := make([]uint64, count*width)
		for i := range x {
			if i%width < used {
				x[i] = [...]uint64{^uint64(0), uint64(i % 2), random.Uint64()}[kind]
			}
		}
		return x
	}
	isa.Each(func(level isa.Level) {
		for round := range 30 {
			width := 70 + random.IntN(200)
			x, y := vector(10+random.IntN(9), width, width, round%3), vector(10+random.IntN(9), width, 64+random.IntN(width-63), round/3%3)
			if round%4 == 0 {
				y = x
			}
			product, count := MulLong(x, y, width), (len(x)+len(y))/width-1
			z := make([]uint64, product.Width())
			for k := range count {
				want := new(big.Int)
				for i := max(0, k-len(y)/width+1); i <= min(k, len(x)/width-1); i++ {
					want.Add(want, new(big.Int).Mul(limbs.Int(x[i*width:][:width]), limbs.Int(y[(k-i)*width:][:width])))
				}
				if product.Coefficient(z, k); limbs.Int(z).Cmp(want) != 0 {
					t.Fatalf("%v, round %d: coefficient %d is wrong", level, round, k)
				}
			}
		}
	})
}

// (B^n - 1)² is B^2n - 2·B^n + 1, and has the largest sums that the primes must hold.
func TestMulLongAtItsBound(t *testing.T) {
	x := slices.Repeat([]uint64{^uint64(0)}, mostLongTerms)
	want := slices.Concat([]uint64{1}, make([]uint64, len(x)-1), []uint64{^uint64(1)}, x[1:])
	if !slices.Equal(limbs.Trim(MulWords(nil, x, x)), want) {
		t.Error("wrong square")
	}
}
