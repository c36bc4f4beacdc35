package ntt

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/spectral"
)

// Sizes at the ends of words, of digits and of blocks of digits, with moduli that a transform's prime divides among them.
func awkwardModuli() (moduli []*big.Int) {
	one := big.NewInt(1)
	for _, size := range []uint{3, 20, 52, 63, 64, 65, 104, 128, 192, 193, 207, 208, 256, 415, 416, 831, 832, 1279, MaxBits - 1} {
		power := new(big.Int).Lsh(one, size)
		moduli = append(moduli, power, new(big.Int).Sub(power, one), new(big.Int).Add(power, one))
	}
	p := new(big.Int).SetUint64(primeTable[1].p)
	return append(moduli, p, new(big.Int).Mul(p, p), big.NewInt(1_000_000))
}

func TestConversionsAreExactForEveryFormOfModulus(t *testing.T) {
	isa.Each(func(level isa.Level) {
		if kernelCheck.Level() != level {
			t.Fatalf("%v fails its first-use check", level)
		}
		random := rand.New(rand.NewPCG(1, 2))
		for _, n := range awkwardModuli() {
			width, terms := limbs.Width(n), 17+random.IntN(16)
			coefficients, x := make([]*big.Int, terms), []uint64(nil)
			for i := range coefficients {
				words := make([]uint64, width+1)
				for j := range words {
					words[j] = random.Uint64()
				}
				v := []*big.Int{limbs.Int(words), big.NewInt(-1), big.NewInt(int64(i % 2))}[random.IntN(3)]
				coefficients[i] = v.Mod(v, n)
				x = append(x, limbs.Of(v, width)...)
			}
			v := newConvolution(newBasis(level, n, 0, (&Convolver{n: n}).primesFor(terms)), shape{1, 32})
			a, one := v.Forward(x), v.Forward(limbs.Of(big.NewInt(1), width))
			for _, from := range []int{0, 3, 27} {
				// Negated copies of the coefficients give sums that are 0 and -1 modulo n.
				square, negative := make([]uint64, (32-from)*width), make([]uint64, (32-from)*width)
				v.Combine(square, from, spectral.Product{A: a, B: a})
				v.Combine(negative, from, spectral.Product{A: a, B: one, Negate: true})
				for k := from; k < 32; k++ {
					sum, minus := new(big.Int), new(big.Int)
					for i, c := range coefficients {
						if j := (k + 32 - i) % 32; j < terms {
							sum.Add(sum, new(big.Int).Mul(c, coefficients[j]))
						}
					}
					if k < terms {
						minus.Neg(coefficients[k])
					}
					at := (k - from) * width
					if !slices.Equal(square[at:][:width], limbs.Of(sum.Mod(sum, n), width)) || !slices.Equal(negative[at:][:width], limbs.Of(minus.Mod(minus, n), width)) {
						t.Fatalf("%v, modulo %d, coefficient %d from %d", level, n, k, from)
					}
				}
			}
		}
	})
}
