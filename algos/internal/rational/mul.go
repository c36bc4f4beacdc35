package rational

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// MulPoly multiplies over the integers, so that only the results are put in lowest terms.
func (f field[W]) MulPoly(z, x, y []Number) {
	a, aDenominator := overOneDenominator(x)
	b, bDenominator := overOneDenominator(y)
	product := make([]*big.Int, len(z))
	denominator := new(big.Int).Mul(aDenominator, bDenominator)
	aTerms, bTerms := nonzero(a), nonzero(b)
	if min(len(aTerms), len(bTerms)) >= 5*tuning.Kronecker {
		slot := uint(largest(a) + largest(b) + bits.Len(uint(len(a))) + 1)
		unpack(product, Product(f.backend, pack(a, slot), pack(b, slot)), slot)
	} else {
		var t big.Int
		for _, i := range aTerms {
			for _, j := range bTerms {
				if product[i+j] == nil {
					product[i+j] = new(big.Int)
				}
				product[i+j].Add(product[i+j], t.Mul(a[i], b[j]))
			}
		}
	}
	for i, v := range product {
		z[i] = nil
		if v != nil {
			z[i] = Of(new(big.Rat).SetFrac(v, denominator))
		}
	}
}

// Product returns a·b. A huge one goes to the backend: no context can end it, and math/big would take minutes.
// It goes as a product of polynomials in a long digit, since those have transforms even where there is no GMP.
func Product[W comparable](backend core.Backend[W], a, b *big.Int) *big.Int {
	if backend == nil || min(a.BitLen(), b.BitLen()) < tuning.BackendProductBits {
		return new(big.Int).Mul(a, b)
	}
	const digitWords = 2048 / bits.UintSize
	ring, err := backend(new(big.Int).Lsh(one.Num(), (2*digitWords+1)*bits.UintSize))
	if err != nil { // it has a fixed width
		return new(big.Int).Mul(a, b)
	}
	px := core.NewPolys[W](ring)
	digits := func(v *big.Int) core.Poly[W] {
		var digits []*big.Int
		for words := range slices.Chunk(v.Bits(), digitWords) {
			digits = append(digits, new(big.Int).SetBits(words))
		}
		return px.FromInts(digits...)
	}
	coefficients, z := px.Ints(px.Mul(digits(a), digits(b))), new(big.Int)
	// A coefficient is shorter than three digits, so every third can be laid side by side.
	for first := range 3 {
		words := make([]big.Word, (len(coefficients)+2)*digitWords)
		for i := first; i < len(coefficients); i += 3 {
			copy(words[i*digitWords:], coefficients[i].Bits())
		}
		z.Add(z, new(big.Int).SetBits(words))
	}
	if a.Sign() != b.Sign() {
		z.Neg(z)
	}
	return z
}

func nonzero(x []*big.Int) (indices []int) {
	for i, v := range x {
		if v.Sign() != 0 {
			indices = append(indices, i)
		}
	}
	return indices
}

// largest returns the most bits in any of x.
func largest(x []*big.Int) int { return slices.MaxFunc(x, (*big.Int).CmpAbs).BitLen() }

// pack returns Σ x[i]·2^(i·slot).
func pack(x []*big.Int, slot uint) *big.Int {
	if len(x) == 1 {
		return x[0]
	}
	half := len(x) / 2
	z := new(big.Int).Lsh(pack(x[half:], slot), uint(half)*slot)
	return z.Add(z, pack(x[:half], slot))
}

// unpack is the inverse of pack, for entries below 2^(slot-1) in size.
func unpack(z []*big.Int, v *big.Int, slot uint) {
	if len(z) == 1 {
		z[0] = v
		return
	}
	half := len(z) / 2
	cut := uint(half) * slot
	high := new(big.Int).Rsh(v, cut-1)
	high.Add(high, one.Num()).Rsh(high, 1)
	unpack(z[:half], v.Sub(v, new(big.Int).Lsh(high, cut)), slot)
	unpack(z[half:], high, slot)
}
