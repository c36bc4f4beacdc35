package lattice

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
)

// A matrix has integers of one width, in two's complement. It never changes once it is made.
type matrix struct {
	rows, columns, width int
	words                []uint64
}

// newMatrix returns zeros, with room for numbers of that many bits and a sign.
func newMatrix(rows, columns, size int) matrix {
	width := size/64 + 1
	return matrix{rows, columns, width, make([]uint64, rows*columns*width)}
}

// matrixOf takes the entries that a short row lacks for zeros.
func matrixOf(rows [][]*big.Int, columns int) matrix {
	size := 0
	for _, row := range rows {
		for _, v := range row {
			size = max(size, v.BitLen())
		}
	}
	m := newMatrix(len(rows), columns, size)
	for i, row := range rows {
		for j, v := range row {
			m.put(i, j, v)
		}
	}
	return m
}

func (m matrix) at(i, j int) []uint64 { return m.words[(i*m.columns+j)*m.width:][:m.width] }

func (m matrix) put(i, j int, v *big.Int) {
	limbs.Put(m.at(i, j), v)
	if v.Sign() < 0 {
		negate(m.at(i, j))
	}
}

func (m matrix) firstRow() matrix { return matrix{1, m.columns, m.width, m.words[:m.columns*m.width]} }

// ints returns a row as new integers.
func (m matrix) ints(i int) []*big.Int {
	row, magnitude := make([]*big.Int, m.columns), make([]uint64, m.width)
	for j := range row {
		isNegative := absolute(magnitude, m.at(i, j))
		if row[j] = limbs.Int(magnitude); isNegative {
			row[j].Neg(row[j])
		}
	}
	return row
}

// size returns the bits of the longest entry, without its sign.
func (m matrix) size() (size int) {
	for x := m.words; len(x) > 0; x = x[m.width:] {
		size = max(size, sizeOf(x[:m.width]))
	}
	return size
}

// signOf returns the word that extends x.
func signOf(x []uint64) uint64 { return uint64(int64(x[len(x)-1]) >> 63) }

// sizeOf returns the least s with -2^s ≤ x < 2^s.
func sizeOf(x []uint64) int {
	sign := signOf(x)
	for k := len(x) - 1; k >= 0; k-- {
		if x[k] != sign {
			return 64*k + bits.Len64(x[k]^sign)
		}
	}
	return 0
}

func negate(x []uint64) {
	var borrow uint64
	for k := range x {
		x[k], borrow = bits.Sub64(0, x[k], borrow)
	}
}

// absolute sets z to |x|.
func absolute(z, x []uint64) (isNegative bool) {
	sign := signOf(x)
	carry := sign & 1
	for k := range x {
		z[k], carry = bits.Add64(x[k]^sign, 0, carry)
	}
	return sign != 0
}

// wordAt returns the 64 bits of x from a position on, which may lie outside x.
func wordAt(x []uint64, position int) uint64 {
	word := func(k int) uint64 {
		switch {
		case k < 0:
			return 0
		case k >= len(x):
			return signOf(x)
		}
		return x[k]
	}
	k, offset := position>>6, uint(position&63)
	return word(k)>>offset | word(k+1)<<(64-offset)
}

// shiftRight sets z to x/2^by, rounded down. A negative shift is to the left.
func shiftRight(z, x []uint64, by int) {
	for k := range z {
		z[k] = wordAt(x, by+64*k)
	}
}

// approximate returns x/2^exponent to the precision of a float.
func approximate(x []uint64, size, exponent int) float64 {
	dropped := max(0, size-63)
	return math.Ldexp(float64(int64(wordAt(x, dropped))), dropped-exponent)
}

// shifted returns each entry over a power of two, rounded down.
func (m matrix) shifted(by func(i, j int) int) matrix {
	size := 0
	for i := range m.rows {
		for j := range m.columns {
			size = max(size, sizeOf(m.at(i, j))-by(i, j))
		}
	}
	z := newMatrix(m.rows, m.columns, size)
	for i := range m.rows {
		for j := range m.columns {
			shiftRight(z.at(i, j), m.at(i, j), by(i, j))
		}
	}
	return z
}
