//go:build !purego

package ntt

import (
	"math/big"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

// The converters here take eight numbers at a time, one in each lane, in digits of 52 bits.
const (
	lanes     = 8
	digitMask = 1<<limbs.DigitBits - 1
)

// vectorConverter returns nil for a level that has none.
func vectorConverter(b *basis, scale *big.Int) converter {
	switch {
	case b.level != isa.IFMA:
		return nil
	case b.Characteristic().IsUint64():
		return newByWeights(b, scale)
	}
	return newByDigits(b, scale)
}

// byWeights is the converter for a modulus of one word.
type byWeights struct {
	n, rounding uint64
	weights     []limbs.Weight
}

func newByWeights(b *basis, scale *big.Int) *byWeights {
	c := &byWeights{n: b.N[0], rounding: 1 << 49}
	if len(b.primes) == 1 { // its sums reach p/2
		c.rounding = 1<<50 - (b.primes[0].N+1)/2
	}
	for _, cofactor := range b.cofactors(scale) {
		c.weights = append(c.weights, limbs.NewWeight(cofactor.Uint64(), c.n))
	}
	return c
}

func (*byWeights) toResidues([]uint64, int, []uint64, span) { panic("a word needs no conversion") }

func (c *byWeights) fromResidues(z, residues []uint64, at, stride int) {
	primes, whole := len(c.weights)-1, len(z)&^(lanes-1)
	_ = residues[(primes-1)*stride+max(at, lanes-1)]
	if whole > 0 {
		_ = residues[at+1-whole]
		toWordsIFMA(&z[0], &residues[at+1-lanes], &c.weights[0][0], c.n, c.rounding, whole, primes, stride)
	}
	if z, at = z[whole:], at-whole; len(z) > 0 {
		var last [lanes]uint64
		first := max(0, at+1-lanes)
		toWordsIFMA(&last[0], &residues[first], &c.weights[0][0], c.n, c.rounding, lanes, primes, stride)
		copy(z, last[first+lanes-1-at:])
	}
}

// byDigits is the converter for a wider modulus.
//
// Going back, it first estimates the quotient q of Σ y_i·C_i by n, from two digits of each C_i/n, where the C_i are the cofactors. That is
// at most 1 too small. Then q's two digits are two more entries of the vector, so that one product with a matrix leaves a number below 2n.
type byDigits struct {
	*basis
	digits, blocks int
	// matrix has the two digits of each C_i/n, and then for each four digits those of the C_i, of -n and of -n·2^52.
	matrix []uint64
}

func newByDigits(b *basis, scale *big.Int) *byDigits {
	n, count := b.Characteristic(), len(b.primes)
	c := &byDigits{basis: b, digits: (n.BitLen() + limbs.DigitBits - 1) / limbs.DigitBits, blocks: n.BitLen()/(4*limbs.DigitBits) + 1}
	columns := count + 3
	c.matrix = make([]uint64, 2*(count+1)+4*c.blocks*columns)
	words := make([]uint64, 4*c.blocks*limbs.DigitBits/64+2)
	setColumn := func(i int, v *big.Int) {
		limbs.Put(words, v)
		for j := range 4 * c.blocks {
			c.matrix[2*(count+1)+limbs.MatrixIndex(j, i, columns)] = digit(words, j)
		}
	}
	// Three words of n and of a cofactor give their ratio to within 2^-126. Rounding n up keeps it too small.
	var ratio, top big.Int
	dropped := uint(max(0, n.BitLen()-192))
	if top.Rsh(n, dropped); dropped > 0 {
		top.Add(&top, big.NewInt(1))
	}
	for i, cofactor := range b.cofactors(scale) {
		setColumn(i, cofactor)
		ratio.Rsh(cofactor, dropped)
		limbs.Put(words, ratio.Quo(ratio.Lsh(&ratio, 2*limbs.DigitBits), &top))
		c.matrix[2*i], c.matrix[2*i+1] = digit(words, 0), digit(words, 1)
	}
	negative := new(big.Int).Lsh(big.NewInt(1), uint(4*c.blocks*limbs.DigitBits))
	setColumn(count+1, negative.Sub(negative, n))
	setColumn(count+2, negative.Lsh(negative, limbs.DigitBits))
	return c
}

// digit returns one of a number that has a word to spare.
func digit(words []uint64, j int) uint64 {
	at, shift := j*limbs.DigitBits/64, uint(j*limbs.DigitBits%64)
	return (words[at]>>shift | words[at+1]<<1<<(63-shift)) & digitMask
}

// digitPowers has, for each four primes, 2^(52(j+1)) mod p_i for each digit j, and then each p_i with -1/p_i.
func digitPowers(digits int, primes []*prime) []uint64 {
	columns := digits + 2
	matrix := make([]uint64, paddedRows(len(primes))*columns)
	for i, p := range primes {
		block, power := matrix[i/4*4*columns:], uint64(1)
		for j := range digits {
			power = p.Mul(power, 1<<limbs.DigitBits)
			block[4*j+i%4] = power
		}
		block[4*digits+2*(i%4)], block[4*digits+2*(i%4)+1] = p.N, -limbs.Inverse(p.N)&digitMask
	}
	return matrix
}

// A workspace is for one group of numbers. All its parts start at a cache line.
type workspace struct {
	*spectrum
	// words has a vector for each word of the numbers, and zeros past them. group is room for a last, short group.
	words, group, digits []uint64
}

func (c *byDigits) newWorkspace() workspace {
	// The blocks of digits may fill four words more than a number has, and a transposition takes whole squares.
	words, group, digits := lanes*(c.Width()+lanes), lanes*c.Width(), lanes*max(c.digits, len(c.primes)+3)
	s := newSpectrum(words + group + digits)
	clear(s.words[:words])
	return workspace{s, s.words[:words], s.words[words:][:group], s.words[words+group:][:digits]}
}

func (c *byDigits) toResidues(out []uint64, stride int, x []uint64, some span) {
	width, primes, powers := c.Width(), some.end-some.first, c.powersFor(c.digits, some, digitPowers)
	w := c.newWorkspace()
	for at := 0; len(x) > 0; at, x = at+lanes, x[len(w.group):] {
		if len(x) < len(w.group) {
			clear(w.group[copy(w.group, x):])
			x = w.group
		}
		_ = out[(primes-1)*stride+at+lanes-1]
		toVectorsIFMA(&w.words[0], &x[0], width, width)
		toResiduesIFMA(&out[at], &w.words[0], &powers[0], &w.digits[0], c.digits, primes, stride)
	}
	w.Release()
}

func (c *byDigits) fromResidues(z, residues []uint64, at, stride int) {
	width, primes := c.Width(), len(c.primes)
	w := c.newWorkspace()
	tops, overflows := (*[lanes]uint64)(w.words[lanes*(width-1):]), (*[lanes]uint64)(w.words[lanes*width:])
	for ; len(z) > 0; at, z = at-lanes, z[min(len(z), len(w.group)):] {
		first, group := max(0, at+1-lanes), w.group
		if len(z) >= len(group) {
			group = z[:len(group)]
		}
		_ = residues[(primes-1)*stride+first+lanes-1]
		toNumbersIFMA(&w.words[0], &residues[first], &c.matrix[0], &w.digits[0], primes, c.blocks, stride)
		fromVectorsIFMA(&w.words[0], &group[(lanes-1)*width], width, -width)
		for lane, top := range tops {
			if overflows[lane] != 0 || top >= c.N[width-1] {
				c.Settle(group[(lanes-1-lane)*width:][:width], overflows[lane])
			}
		}
		if len(z) < len(group) {
			copy(z, group[(first+lanes-1-at)*width:])
		}
	}
	w.Release()
}
