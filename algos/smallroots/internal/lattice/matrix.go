package lattice

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/parallel"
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
			limbs.Put(m.at(i, j), v)
			if v.Sign() < 0 {
				negate(m.at(i, j))
			}
		}
	}
	return m
}

func (m matrix) at(i, j int) []uint64 { return m.words[(i*m.columns+j)*m.width:][:m.width] }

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

// times returns a·b.
//
// A row of b is packed into one long integer, Σ b_j·2^(64·width·j), with room in each place for an entry
// of the product. A word of a then takes one pass over that row, however short the entries are.
func (a matrix) times(ctx context.Context, b matrix) (matrix, error) {
	sizeOfA := a.size()
	product := newMatrix(a.rows, b.columns, sizeOfA+b.size()+bits.Len(uint(a.columns))+1)
	length := (b.columns*product.width + 7) &^ 7 // the kernel's stride
	packed := make([]uint64, b.rows*length)
	for i := range b.rows {
		b.pack(packed[i*length:], i, product.width)
	}
	const worthSharing, tasks = 1 << 16, 16
	parts := 1
	if a.rows*a.columns*(sizeOfA/64+1)*length > worthSharing {
		parts = min(a.rows, tasks)
	}
	parallel.For(parts, true, func(part int) {
		sums, magnitude := make([]uint64, 2*(length+a.width)), make([]uint64, a.width)
		added, subtracted := sums[:len(sums)/2], sums[len(sums)/2:]
		for i := part; i < a.rows; i += parts {
			clear(sums)
			for j := range a.columns {
				if a.width > 8 && ctx.Err() != nil {
					return
				}
				sum := added
				if absolute(magnitude, a.at(i, j)) {
					sum = subtracted
				}
				for k, word := range magnitude {
					if word != 0 {
						limbs.AddMulLong(sum[k:k+length], packed[j*length:][:length], word)
					}
				}
			}
			limbs.Sub(added, added, subtracted)
			product.unpack(i, added)
		}
	})
	return product, ctx.Err()
}

// pack writes a row as one integer in two's complement: a negative entry borrows from the next.
func (m matrix) pack(packed []uint64, i, width int) {
	var borrow uint64
	for j := range m.columns {
		entry, place := m.at(i, j), packed[j*width:][:width]
		for k := range place {
			word := signOf(entry)
			if k < len(entry) {
				word = entry[k]
			}
			place[k], borrow = bits.Sub64(word, 0, borrow)
		}
		borrow = signOf(place) & 1
	}
}

// unpack undoes pack.
func (m matrix) unpack(i int, packed []uint64) {
	var carry uint64
	for j := range m.columns {
		entry, place := m.at(i, j), packed[j*m.width:][:m.width]
		for k := range entry {
			entry[k], carry = bits.Add64(place[k], 0, carry)
		}
		carry = signOf(place) & 1
	}
}
