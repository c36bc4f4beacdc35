//go:build !purego

package limbs

import (
	"math/bits"

	"github.com/cas/cas/internal/machine/isa"
)

// MulAdd sets t += x·y, for factors of the same width, at most MaxWidth.
func MulAdd(t *Wide, x, y []uint64) {
	if isa.Active() == isa.Go || len(x) == 1 {
		mulAddGo(t, x, y)
		return
	}
	mulAddADX(&t[0], &x[0], &y[:len(x)][0], len(x))
}

// Redc adds to t the multiple of the odd n that clears its low len(n)+1 words.
// negInverse is -1/n mod 2^64.
func Redc(t *Wide, n []uint64, negInverse uint64) {
	if isa.Active() == isa.Go {
		redcGo(t, n, negInverse)
		return
	}
	redcADX(&t[0], &n[0], len(n), negInverse)
}

// MulLazy sets z to a number congruent to x·y/2^(64·width) modulo the odd n, and below
// n + x·y/2^(64·width). The width is 2 to MaxLazyWidth, and x + n must fit it. z may be x or y.
func MulLazy(z, x, y, n []uint64, negInverse uint64) {
	if isa.Active() == isa.Go {
		mulLazyGo(z, x, y, n, negInverse)
		return
	}
	mulLazyADX(&z[:len(n)][0], &x[:len(n)][0], &y[:len(n)][0], &n[0], len(n), negInverse)
}

// MatVec sets sums to matrix·x, two words a row. The rows are a multiple of
// four, laid out by MatrixIndex, and no sum may pass 2^128.
func MatVec(sums, matrix, x []uint64) {
	if isa.Active() == isa.Go {
		matVecGo(sums, matrix, x)
		return
	}
	matVecADX(&sums[0], &matrix[0], &x[0], len(sums)/2, len(x))
}

// AddColumns adds Σ x[j]·matrix[first + j·stride + i] to each sums[i], of which there are a
// multiple of 8. All factors are below 2^32, and no sum may pass a word.
func AddColumns(sums, matrix []uint64, first, stride int, x []uint64) {
	if isa.Active() == isa.Go {
		addColumnsGo(sums, matrix, first, stride, x)
		return
	}
	_ = matrix[first+(len(x)-1)*stride:][len(sums)-1]
	addColumnsAVX2(&sums[0], &matrix[first:][:len(sums)][0], &x[0], len(sums), len(x), stride)
}

// Dot returns Σ x[i]·y[i], for words of at most size bits.
func Dot(x, y []uint64, size int) Sum { return dot(dotCheck.Level(), x, y, size) }

var dotCheck = isa.Check{Agrees: func() bool {
	var x [72]uint64
	for i := range x {
		x[i] = ^(uint64(i) * 0x9e3779b97f4a7c15) >> 12
	}
	return dot(isa.IFMA, x[1:], x[:], 52) == dotGo(Sum{}, x[1:], x[:])
}}

func dot(level isa.Level, x, y []uint64, size int) (s Sum) {
	const (
		shortest = 24
		longest  = 4096 // keeps the sum of all lanes' 52-bit halves within a word
	)
	for len(x) >= shortest && (level == isa.IFMA && size <= 52 || level == isa.AVX2 && size <= 32) {
		n := min(len(x), longest) &^ 7
		var lanes [16]uint64
		if level == isa.IFMA {
			dotIFMA(&lanes, &x[0], &y[:n][0], n)
		} else {
			dotAVX2(&lanes, &x[0], &y[:n][0], n)
		}
		var low, high uint64
		for i := range 8 {
			low, high = low+lanes[i], high+lanes[8+i]
		}
		if level == isa.IFMA {
			s = s.Plus(high>>12, high<<52).Plus(0, low)
		} else { // low is the whole sum mod 2^64, high the sum of the products' top halves
			s = s.Plus(high>>32, high<<32).Plus(0, low-high<<32)
		}
		x, y = x[n:], y[n:]
	}
	return dotGo(s, x, y)
}

// AddMulLong is AddMulWord for many words.
func AddMulLong(z, x []uint64, c uint64) (carry uint64) {
	whole := len(x) &^ 7
	if isa.Active() == isa.Go || whole == 0 {
		return AddMulWord(z, x, c)
	}
	carry = addMulADX(&z[:len(x)][0], &x[0], whole, c)
	for i := whole; i < len(x); i++ {
		high, low := MulAddWord(0, z[i], x[i], c)
		z[i], carry = bits.Add64(low, carry, 0)
		carry += high
	}
	return carry
}

func (c *Combiner) combineVectors(z []uint64, keep uint64, rows []uint64, first, stride int, scalars []uint64) {
	_ = rows[first+(len(scalars)-1)*stride:][len(z)-1]
	row := &rows[first:][:len(z)][0]
	switch {
	case c.n <= 1<<(DigitBits/2):
		shortRowsIFMA(&z[0], row, &scalars[0], &c.n, keep, len(z), len(scalars), stride)
	case c.n <= 1<<DigitBits:
		narrowRowsIFMA(&z[0], row, &scalars[0], &c.n, keep, len(z), len(scalars), stride)
	default:
		wideRowsIFMA(&z[0], row, &scalars[0], &c.n, keep, len(z), len(scalars), stride)
	}
}
