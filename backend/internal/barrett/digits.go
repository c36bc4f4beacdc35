package barrett

import (
	"slices"

	"github.com/cas/cas/internal/machine/limbs"
)

// This file is arithmetic on natural numbers in the 52-bit digits of AVX-512 IFMA, by three kernels:
//
//   - regroup makes each lane of a vector from three shifted lanes of another, as its table says;
//   - addColumns adds to sums[k], for k < block, the low half of x[i]·y[k-i] and the high half of x[i]·y[k-i-1], for each i < count;
//   - carryOnce moves the excess of each sum to the next, and returns zero if all are then digits.
const (
	digitBits = limbs.DigitBits
	digitMask = 1<<digitBits - 1
	// A group is the digits of one vector, which fill 52 bytes.
	group = 8
	block = 4 * group
	// mostHalves is how many halves of products a word holds, beside a digit and a carry.
	mostHalves = 1<<(64-digitBits) - 2
)

var toDigits, toWords = regrouping(64, digitBits), regrouping(digitBits, 64)

// regrouping returns regroup's table: three pairs of lanes and shifts, the first to the right, and then a mask.
func regrouping(fromBits, toBits int) (table [7 * group]uint64) {
	for lane := range group {
		first, shift := lane*toBits/fromBits, lane*toBits%fromBits
		for i, by := range [...]int{shift, fromBits - shift, 2*fromBits - shift} {
			table[2*i*group+lane], table[(2*i+1)*group+lane] = uint64(first+i), uint64(by)
		}
		table[6*group+lane] = ^uint64(0) >> (64 - toBits)
	}
	return table
}

func digitsIn(words int) int { return (64*words + digitBits - 1) / digitBits }

// resized returns n words of any content, in the storage of x if they fit.
func resized(x []uint64, n int) []uint64 { return slices.Grow(x[:0], n)[:n] }

// A number has a block of zeros on each side of its digits, for addColumns to read.
type number struct{ padded []uint64 }

func (n number) digits() []uint64 { return n.padded[block : len(n.padded)-block] }

// A converter has the slack that whole vectors need.
type converter struct{ words []uint64 }

// read sets z to x.
func (c *converter) read(z *number, x []uint64) {
	x = limbs.Trim(x)
	groups := digitsIn(len(x))/group + 1
	c.words = resized(c.words, len(x)+2*group)
	clear(c.words[copy(c.words, x):])
	z.padded = resized(z.padded, groups*group+2*block)
	clear(z.padded[:block])
	clear(z.padded[block+groups*group:])
	regroup(&z.padded[block], &c.words[0], &toDigits[0], groups, 64, digitBits)
	z.padded = z.padded[:len(limbs.Trim(z.padded[block:block+digitsIn(len(x))]))+2*block]
}

// write returns the low words of the digits, which are whole groups and cover them. The result lasts until the next call.
func (c *converter) write(digits []uint64, words int) []uint64 {
	groups := (digitsIn(words) + group - 1) / group
	c.words = resized(c.words, (groups+1)*group)
	regroup(&c.words[0], &digits[:groups*group][0], &toWords[0], groups, digitBits, 64)
	return c.words[:words]
}

// A sum is some columns of a sum of products, in whole blocks. What carries out of the last is lost.
type sum struct {
	columns []uint64
	// halves bounds how many have been added to a column since it was a digit.
	halves int
}

// reset makes s zero, in at least that many columns.
func (s *sum) reset(columns int) {
	s.columns, s.halves = resized(s.columns, (columns+block-1)/block*block), 0
	clear(s.columns)
}

// add adds x·y.
func (s *sum) add(x, y number) {
	if len(x.padded) > len(y.padded) {
		x, y = y, x
	}
	s.addFrom(0, x.digits(), y)
}

// addFrom adds the columns of x·y from that one on. There are at most mostHalves/2 digits in x.
func (s *sum) addFrom(from int, x []uint64, y number) {
	if s.halves+2*len(x) > mostHalves {
		s.carry()
	}
	s.halves += 2 * len(x)
	size := len(y.digits())
	for at := 0; at < len(s.columns); at += block {
		k := from + at
		if first, end := max(0, k-size), min(len(x), k+block); first < end {
			addColumns(&s.columns[at], &x[first], &y.padded[block+k-first], end-first)
		}
	}
}

// carry makes the columns digits.
func (s *sum) carry() {
	s.halves = 0
	if carryOnce(&s.columns[0], len(s.columns)/group) == 0 {
		return
	}
	var excess uint64
	for i, column := range s.columns {
		column += excess
		s.columns[i], excess = column&digitMask, column>>digitBits
	}
}
