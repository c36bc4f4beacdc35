package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

// Three primes hold a sum of mostLongTerms products of two words, with room for the rounding.
// Past mostLongWords the transforms would hold more memory than a product is expected to.
const longPrimes, mostLongTerms, mostLongWords = 3, 1 << 19, 1 << 22

// A LongProduct is a product of polynomials over Z, whose coefficients are made as they are read. Reading is safe for concurrent use.
type LongProduct struct {
	v        *convolution
	residues *spectrum
	slot     int
}

// Width returns the size in words of a coefficient.
func (p *LongProduct) Width() int { return p.slot + 2 }

// Coefficient sets z, of that size, to coefficient k.
func (p *LongProduct) Coefficient(z []uint64, k int) {
	sharedLongCRT().carry(z, p.residues.words, p.v.length()-k*p.slot, p.v.stride)
}

// Release offers the storage for reuse.
func (p *LongProduct) Release() { p.residues.Release() }

// MulLong multiplies polynomials over Z whose coefficients are natural numbers of width words, however wide.
// It lays their words out as one sequence each, as Kronecker did. It returns nil where it does not pay.
func MulLong(x, y []uint64, width int) *LongProduct {
	xWidth, yWidth, xCount, yCount := UsedWidth(x, width), UsedWidth(y, width), len(x)/width, len(y)/width
	slot, count := xWidth+yWidth-1, xCount+yCount-1
	shorter := min(xCount*xWidth, yCount*yWidth)
	if shorter < tuning.ConvolveLong || shorter > mostLongTerms || min(xCount, yCount)*min(xWidth, yWidth) < tuning.ConvolveLong/2 || count*slot > mostLongWords {
		return nil
	}
	v := longConvolution(count * slot)
	a := v.forwardLong(x, width, xWidth, slot)
	b := a
	if len(x) != len(y) || &x[0] != &y[0] {
		b = v.forwardLong(y, width, yWidth, slot)
		defer a.Release()
	}
	v.weightedResidues(b, 0, count*slot, []spectral.Product{{A: a, B: b}})
	return &LongProduct{v, b, slot}
}

// forwardLong transforms the used words of the numbers of that width in x, laid a slot apart.
func (v *convolution) forwardLong(x []uint64, width, used, slot int) *spectrum {
	// Long products come in all sizes, so they share their storage widely.
	s, count := newLargeSpectrum(v.Words()), len(x)/width
	parallel.For(longPrimes, v.cores(1) > 1, func(prime int) {
		row := v.row(s, prime)
		for i := range count {
			copy(row[i*slot:], x[i*width:][:used])
			clear(row[i*slot+used : (i+1)*slot])
		}
		v.transform(v.primes[prime], row, row[:count*slot])
	})
	return s
}

// longBases are made once for each instruction set. Their modulus says only that a coefficient is one word.
var longBases [len(kernelSets)]struct {
	sync.Once
	basis
}

func longConvolution(length int) *convolution {
	level := kernelCheck.Level()
	b := &longBases[level]
	b.Do(func() { b.Modulus, b.primeSet = limbs.NewModulus(big.NewInt(3)), firstPrimes(level, longPrimes) })
	s, _ := shapeFor(length)
	return newConvolution(&b.basis, s)
}

// UsedWidth returns the size in words of the longest number in x, and at least 1.
func UsedWidth(x []uint64, width int) int {
	used := 1
	for ; len(x) > 0 && used < width; x = x[width:] {
		used = max(used, len(limbs.Trim(x[:width])))
	}
	return used
}

// A longCRT holds the words of P/p_i, and of -k·P modulo 2^192.
type longCRT struct {
	cofactors [longPrimes][2]uint64
	multiples [longPrimes + 1][3]uint64
}

// sharedLongCRT serves every instruction set, since all have the same primes.
var sharedLongCRT = sync.OnceValue(func() *longCRT {
	s, c, v := firstPrimes(isa.Go, longPrimes), &longCRT{}, new(big.Int)
	for i, p := range s.primes {
		limbs.Put(c.cofactors[i][:], v.Quo(s.product, v.SetUint64(p.N)))
		v.Mul(s.product, v.SetInt64(int64(i+1)))
		limbs.Put(c.multiples[i+1][:], v.Sub(new(big.Int).Lsh(big.NewInt(1), 192), v))
	}
	return c
})

// carry sets z to the sum of len(z)-2 coefficients, a word apart, whose y_i are at residues[i·stride + at] and downward.
func (c *longCRT) carry(z, residues []uint64, at, stride int) {
	count := len(z) - 2
	row := func(i int) []uint64 { return residues[i*stride+at+1-count:][:count] }
	first, second, third := row(0), row(1), row(2)
	var low, middle uint64
	for j := range count {
		y0, y1, y2 := first[count-1-j], second[count-1-j], third[count-1-j]
		multiple := &c.multiples[(y0+y1+y2+1<<49)>>50&3]
		// Neither column of products overflows two words.
		lowHigh, lowLow := bits.Mul64(y0, c.cofactors[0][0])
		lowHigh, lowLow = limbs.MulAddWord(lowHigh, lowLow, y1, c.cofactors[1][0])
		lowHigh, lowLow = limbs.MulAddWord(lowHigh, lowLow, y2, c.cofactors[2][0])
		top, high := limbs.MulAddWord(0, lowHigh, y0, c.cofactors[0][1])
		top, high = limbs.MulAddWord(top, high, y1, c.cofactors[1][1])
		top, high = limbs.MulAddWord(top, high, y2, c.cofactors[2][1])
		lowLow, carry := bits.Add64(lowLow, multiple[0], 0)
		high, carry = bits.Add64(high, multiple[1], carry)
		top += multiple[2] + carry
		z[j], carry = bits.Add64(lowLow, low, 0)
		low, carry = bits.Add64(high, middle, carry)
		middle = top + carry
	}
	z[count], z[count+1] = low, middle
}
