package decimal

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/cas/cas/internal/machine/limbs"
)

// A number changes its base by halves, as high·power + low, with the products taken in the new base. That needs no
// long division, and a vector unit multiplies limbs of 52 bits so fast that the schoolbook's product serves.

const (
	limbBits    = limbs.DigitBits
	binaryBase  = 1 << limbBits
	groupDigits = 15
	decimalBase = 1_000_000_000_000_000
	// block is how many limbs the kernel makes at once. A leaf of that many limbs in either base fits a block in the other.
	block, leaf = 32, 30
	// mostTerms is how many halves of products, and one more limb, add up within a word.
	mostTerms = 1<<(64-limbBits) - 1
)

// columnSums are a block of sums of products: the low 52 bits of each are summed apart from the rest.
type columnSums struct{ low, high [block]uint64 }

// A radix converts numbers to one of the two bases from the other. Their limbs are little-endian.
type radix struct {
	base uint64
	// table has a block for each of the other base's powers below the leaf-th.
	table [leaf * block]uint64

	mutex sync.Mutex
	// powers has the other base to the power leaf·2^i, between blocks of zeros.
	powers [][]uint64
}

var (
	toDecimal = sync.OnceValue(func() *radix { return newRadix(binaryBase, decimalBase) })
	toBinary  = sync.OnceValue(func() *radix { return newRadix(decimalBase, binaryBase) })
)

func newRadix(from, to uint64) *radix {
	r := &radix{base: to}
	power := [block]uint64{1}
	for i := range leaf {
		copy(r.table[i*block:], power[:])
		var carry uint64
		for j, limb := range power {
			high, low := limbs.MulAddWord(0, carry, limb, from)
			carry, power[j] = bits.Div64(high, low, to)
		}
	}
	r.powers = [][]uint64{padded(power[:])}
	return r
}

func padded(x []uint64) []uint64 {
	var zeros [block]uint64
	return slices.Concat(zeros[:], limbs.Trim(x), zeros[:])
}

// convert returns x without high zeros. A short result lies in room, which is zeros.
func (r *radix) convert(room *[block]uint64, x []uint64) []uint64 {
	if len(x) <= leaf {
		r.convertLeaf(room[:], x)
		return limbs.Trim(room[:])
	}
	leaves := (len(x) + leaf - 1) / leaf
	z, high := make([]uint64, leaves*block), make([]uint64, leaves*block/2)
	for i := range leaves {
		r.convertLeaf(z[i*block:][:block], x[i*leaf:min(len(x), (i+1)*leaf)])
	}
	for level, half := 0, block; half < len(z); level, half = level+1, 2*half {
		power := r.power(level)
		for at := 0; at+half < len(z); at += 2 * half {
			pair := z[at:min(len(z), at+2*half)]
			high = append(high[:0], limbs.Trim(pair[half:])...)
			clear(pair[half:])
			r.addProduct(pair, high, power)
		}
	}
	return limbs.Trim(z)
}

func (r *radix) convertLeaf(z, x []uint64) {
	var sums columnSums
	sumColumns(&sums, r.table[:], 0, block, x)
	// A limb of one base is less than 1.05 of the other's.
	r.settle(z[:min(block, len(x)+2)], &sums, 0)
}

func (r *radix) power(level int) []uint64 {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for len(r.powers) <= level {
		last := r.powers[len(r.powers)-1]
		square := make([]uint64, block<<len(r.powers))
		r.addProduct(square, last[block:len(last)-block], last)
		r.powers = append(r.powers, padded(square))
	}
	return r.powers[level]
}

// addProduct adds x times the padded y to z, which is whole blocks and has room for the sum.
func (r *radix) addProduct(z, x, y []uint64) {
	length := len(y) - 2*block
	for start := 0; start < len(x); start += mostTerms {
		end := min(len(x), start+mostTerms)
		var sums columnSums
		var carry uint64
		for at := start / block * block; at < len(z) && (at < end+length || carry != 0); at += block {
			// These are the x[j] that meet some limb of y in this block.
			last := min(end, at+block)
			first := min(last, max(start, at-length+1))
			sumColumns(&sums, y, block+at-first, -1, x[first:last])
			carry = r.settle(z[at:at+block], &sums, carry)
		}
	}
}

// settle adds the sums and a carry to the limbs of z, and returns the next carry.
func (r *radix) settle(z []uint64, sums *columnSums, carry uint64) uint64 {
	if r.base == binaryBase {
		for i, limb := range z {
			low := sums.low[i] + limb
			carry += low % binaryBase
			z[i] = carry % binaryBase
			carry = carry/binaryBase + low/binaryBase + sums.high[i]
		}
		return carry
	}
	for i, limb := range z {
		// A sum is below 2^12·10^30, or 2^5·2^52·10^15 in a leaf, so its quotient is below 2^62. That is estimated
		// from its top 64 bits, apart from the chain of carries, and is at most 2 short.
		low := sums.low[i] + limb
		quotient, _ := bits.Mul64(sums.high[i]<<4+low>>48, 1<<112/decimalBase)
		carry += sums.high[i]<<limbBits + low - quotient*decimalBase
		z[i] = carry % decimalBase
		carry = carry/decimalBase + quotient
	}
	return carry
}

// sumColumnsGo is the twin of the kernel: it sets the sums to those of x[j] times the block of the matrix from first + j·stride.
func sumColumnsGo(sums *columnSums, matrix []uint64, first, stride int, x []uint64) {
	*sums = columnSums{}
	for j, limb := range x {
		for i, entry := range matrix[first+j*stride:][:block] {
			high, low := bits.Mul64(limb, entry)
			sums.low[i] += low % binaryBase
			sums.high[i] += high<<(64-limbBits) | low>>limbBits
		}
	}
}
