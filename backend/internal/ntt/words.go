package ntt

import (
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
)

// byWords is the converter that takes one number at a time.
type byWords struct {
	*basis
	word limbs.Word // if n fits a word
	// matrix has the words of the cofactors, times whatever undoes the reductions.
	matrix     []uint64
	negInverse uint64 // of an odd n
}

func newByWords(basis *basis, scale *big.Int) *byWords {
	b := &byWords{basis: basis}
	n, width, columns := b.Characteristic(), b.Width(), len(b.primes)+1
	if n.IsUint64() {
		b.word = limbs.NewWord(n.Uint64())
	}
	if n.Bit(0) == 1 {
		b.negInverse, scale = -limbs.Inverse(b.N[0]), new(big.Int).Lsh(scale, 64)
	}
	b.matrix = make([]uint64, paddedRows(width)*columns)
	words := make([]uint64, width)
	for i, cofactor := range b.cofactors(scale) {
		limbs.Put(words, cofactor)
		for j, word := range words {
			b.matrix[limbs.MatrixIndex(j, i, columns)] = word
		}
	}
	return b
}

// wordPowers returns the matrix of 2^(64(j+1)) mod p_i.
func wordPowers(width int, primes []*prime) []uint64 {
	matrix := make([]uint64, paddedRows(len(primes))*width)
	for i, p := range primes {
		power := uint64(1)
		for j := range width {
			power = p.Reduce(power, 0)
			matrix[limbs.MatrixIndex(i, j, width)] = power
		}
	}
	return matrix
}

func (b *byWords) toResidues(out []uint64, stride int, x []uint64, primes span) {
	var buffer [2 * mostPrimes]uint64
	sums, width := buffer[:2*paddedRows(primes.end-primes.first)], b.Width()
	powers := b.powersFor(width, primes, wordPowers)
	for at := 0; len(x) > 0; at, x = at+1, x[width:] {
		limbs.MatVec(sums, powers, x[:width])
		for i, inverse := range b.inverses[primes.first:primes.end] {
			p := primeTable[primes.first+i].p
			excess, _ := bits.Mul64(sums[2*i]*inverse, p)
			out[i*stride+at] = sums[2*i+1] + p - excess
		}
	}
}

func (b *byWords) fromResidues(z, residues []uint64, at, stride int) {
	if b.word.N != 0 {
		b.wordsFromResidues(z, residues, at, stride)
		return
	}
	var column [mostPrimes]uint64
	var buffer [2 * MaxBits / 64]uint64
	count, width := len(b.primes), b.Width()
	y, sums := column[:count+1], buffer[:2*paddedRows(width)]
	for ; len(z) > 0; at, z = at-1, z[width:] {
		total := uint64(1) << 49
		for i := range count {
			y[i] = residues[i*stride+at]
			total += y[i]
		}
		y[count] = total >> 50
		limbs.MatVec(sums, b.matrix, y)
		b.settleColumns(z[:width], sums)
	}
}

// settleColumns reduces Σ sums_j·2^(64j), which is below 2^58·n. An odd n takes
// one word of Montgomery's reduction.
func (b *byWords) settleColumns(z, sums []uint64) {
	n, multiple := b.N[:len(z)], sums[0]*b.negInverse
	var carry, overflow uint64
	for j := range z {
		sum := limbs.Sum{Low: sums[2*j], High: sums[2*j+1]}.Plus(overflow, carry).Plus(bits.Mul64(multiple, n[j]))
		z[j], carry, overflow = sum.Low, sum.High, sum.Top
	}
	if b.Mask == 0 {
		copy(z, z[1:])
		z[len(z)-1] = carry
	}
	b.Settle(z, overflow)
}

// wordsFromResidues is fromResidues for an n of one word, with the usual numbers of primes unrolled.
func (b *byWords) wordsFromResidues(z, residues []uint64, at, stride int) {
	row := func(i int) []uint64 { return residues[i*stride+at+1-len(z):][:len(z)] }
	n, inverse, c, last := b.word.N, -b.negInverse, b.matrix, len(z)-1
	switch count := len(b.primes); {
	case count == 1:
		p, reciprocal := primeTable[0].p, ^uint64(0)/n
		minusP := n - p%n
		for i, v := range row(0) {
			negative := -((p/2 - v) >> 63)
			z[last-i] = below(scaleTo2p(v+minusP&negative, 1, reciprocal, n), n)
		}
	case count == 2 && n%2 == 1:
		second, c0, c1, c2 := row(1), c[0], c[4], c[8]
		for i, y := range row(0) {
			high, low := bits.Mul64(y, c0)
			high, low = limbs.MulAddWord(high, low, second[i], c1)
			high, low = limbs.MulAddWord(high, low, (y+second[i]+1<<49)>>50, c2)
			z[last-i] = limbs.RedcWord(high, low, n, inverse)
		}
	case count == 3 && n%2 == 1:
		second, third := row(1), row(2)
		c0, c1, c2, c3 := c[0], c[4], c[8], c[12]
		for i, y := range row(0) {
			high, low := bits.Mul64(y, c0)
			high, low = limbs.MulAddWord(high, low, second[i], c1)
			high, low = limbs.MulAddWord(high, low, third[i], c2)
			high, low = limbs.MulAddWord(high, low, (y+second[i]+third[i]+1<<49)>>50, c3)
			z[last-i] = limbs.RedcWord(high, low, n, inverse)
		}
	default:
		for i := range z {
			high, low, total := uint64(0), uint64(0), uint64(1)<<49
			for j := range count {
				y := residues[j*stride+at-i]
				high, low = limbs.MulAddWord(high, low, y, c[4*j])
				total += y
			}
			high, low = limbs.MulAddWord(high, low, total>>50, c[4*count])
			if n%2 == 1 {
				z[i] = limbs.RedcWord(high, low, n, inverse)
			} else {
				z[i] = b.word.Reduce(high, low)
			}
		}
	}
}
