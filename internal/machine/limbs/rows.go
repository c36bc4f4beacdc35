package limbs

import (
	"math/bits"
	"slices"

	"github.com/cas/cas/internal/machine/isa"
)

// DigitBits is the size of a factor of AVX-512 IFMA's products.
const DigitBits = 52

// A Weight is a residue w modulo a word n, and then the first two digits of w/n.
type Weight [3]uint64

// NewWeight takes w < n.
func NewWeight(w, n uint64) Weight {
	const rest = 64 - DigitBits
	first, remainder := bits.Div64(w>>rest, w<<DigitBits, n)
	second, _ := bits.Div64(remainder>>rest, remainder<<DigitBits, n)
	return Weight{w, first, second}
}

// A Combiner takes linear combinations of rows of residues modulo a word, with one reduction for each entry.
// Products of matrices, short products of polynomials and Euclid's steps are all such.
type Combiner struct {
	// n and the weights of a sum's three digits are in the order in which the assembly reads them.
	n       uint64
	weights [3]Weight
}

// NewCombiner takes a modulus of at least 2.
func NewCombiner(m *Word) Combiner {
	digit := m.Reduce(0, 1<<DigitBits)
	return Combiner{m.N, [3]Weight{NewWeight(1, m.N), NewWeight(digit, m.N), NewWeight(m.Mul(digit, digit), m.N)}}
}

// CombinesVectors reports whether a Combiner uses vector instructions. Without them it is no faster than inner products.
func CombinesVectors() bool { return rowsCheck.Level() == isa.IFMA }

// Combine sets z[i] = keep·z[i] + Σ scalars[j]·rows[first + j·stride + i]. All are residues, and there is at least one scalar.
// The rows do not overlap z, except that a single one may be z itself.
func (c *Combiner) Combine(z []uint64, keep uint64, rows []uint64, first, stride int, scalars []uint64) {
	// A row adds at most three digits to one of a sum's words.
	const mostRows = 1 << (64 - DigitBits - 2)
	if len(z) == 0 {
		return
	}
	if !CombinesVectors() {
		c.combineGo(z, keep, rows, first, stride, scalars)
		return
	}
	for ; len(scalars) > mostRows; keep, first, scalars = 1, first+mostRows*stride, scalars[mostRows:] {
		c.combineVectors(z, keep, rows, first, stride, scalars[:mostRows])
	}
	c.combineVectors(z, keep, rows, first, stride, scalars)
}

func (c *Combiner) combineGo(z []uint64, keep uint64, rows []uint64, first, stride int, scalars []uint64) {
	m := NewWord(c.n)
	for i := range z {
		sum := Sum{}.Plus(bits.Mul64(keep, z[i]))
		for j, scalar := range scalars {
			sum = sum.Plus(bits.Mul64(scalar, rows[first+j*stride+i]))
		}
		z[i] = m.Mod([]uint64{sum.Low, sum.High, sum.Top})
	}
}

var rowsCheck = isa.Check{Agrees: func() bool {
	for _, n := range []uint64{1<<26 - 5, 1<<52 - 47, 1<<64 - 59} {
		var rows [40]uint64
		for i := range rows {
			rows[i] = uint64(i) * 0x9e3779b97f4a7c15 % n
		}
		m := NewWord(n)
		c, got, want := NewCombiner(&m), rows, rows
		c.combineVectors(got[:37], n-1, rows[:], 2, -1, rows[1:4])
		c.combineGo(want[:37], n-1, rows[:], 2, -1, rows[1:4])
		if !slices.Equal(got[:], want[:]) {
			return false
		}
	}
	return true
}}
