package lattice

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/parallel"
)

// times returns a·b.
func (a matrix) times(ctx context.Context, b matrix) (matrix, error) {
	sizeOfA, sizeOfB := a.size(), b.size()
	product := newMatrix(a.rows, b.columns, sizeOfA+sizeOfB+bits.Len(uint(a.columns))+1)
	if min(sizeOfA, sizeOfB) >= longBits {
		product.setByEntries(ctx, a, b)
	} else {
		product.setByRows(ctx, a, b)
	}
	return product, ctx.Err()
}

// longBits is the size from which entries are worth multiplying one by one.
const longBits = 1280

// setByEntries pays only for the words that each entry has, and those differ widely where the rows lie in levels.
func (m matrix) setByEntries(ctx context.Context, a, b matrix) {
	right := make([][]*big.Int, b.rows)
	for j := range right {
		right[j] = b.ints(j)
	}
	parallel.For(a.rows, true, func(i int) {
		sums, term := make([]big.Int, b.columns), new(big.Int)
		for j, factor := range a.ints(i) {
			for k := 0; k < len(sums) && factor.Sign() != 0 && ctx.Err() == nil; k++ {
				sums[k].Add(&sums[k], term.Mul(factor, right[j][k]))
			}
		}
		for k := range sums {
			m.put(i, k, &sums[k])
		}
	})
}

// setByRows is for short entries. A row of b is packed into one long integer, Σ b_j·2^(64·width·j), with room in each place for an entry
// of the product. A word of a then takes one pass over that row, however short the entries are.
func (m matrix) setByRows(ctx context.Context, a, b matrix) {
	length := (b.columns*m.width + 7) &^ 7 // the kernel's stride
	packed := make([]uint64, b.rows*length)
	for i := range b.rows {
		b.pack(packed[i*length:], i, m.width)
	}
	const worthSharing, tasks = 1 << 16, 16
	parts := 1
	if a.rows*a.columns*a.width*length > worthSharing {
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
			m.unpack(i, added)
		}
	})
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
