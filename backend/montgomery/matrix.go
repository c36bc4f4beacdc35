package montgomery

import (
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/spectral"
)

// A bandedMatrix has outputBlock words for each band and row. Reading it from memory is most of the work,
// so where a whole sum of products is short, a word has slots for several columns, outputBlock apart.
type bandedMatrix struct {
	ring            *wordRing
	words           []uint64
	rows            int
	slots, slotBits int
}

// unreduced sums slots.
var unreduced = limbs.NewCombiner(new(limbs.NewWord(1 << limbs.DigitBits)))

// NewMatrix is a hook of package core.
func (r *wordRing) NewMatrix(rows, columns int) spectral.Matrix[uint64] {
	t := &bandedMatrix{ring: r, rows: rows, slots: 1}
	if r.size <= limbs.DigitBits/4 {
		t.slotBits = bits.Len64((r.m.N - 1) * (r.m.N - 1) * uint64(rows))
		t.slots = max(1, limbs.DigitBits/t.slotBits)
	}
	t.words = make([]uint64, (columns+t.Band()-1)/t.Band()*rows*outputBlock)
	return t
}

func (t *bandedMatrix) Band() int { return outputBlock * t.slots }

func (t *bandedMatrix) SetRow(i int, row []uint64) {
	for run := 0; run*outputBlock < len(row); run++ {
		words, shift := t.words[(run/t.slots*t.rows+i)*outputBlock:], uint(run%t.slots*t.slotBits)&63
		for j, c := range row[run*outputBlock : min(len(row), (run+1)*outputBlock)] {
			words[j] |= c << shift
		}
	}
}

func (t *bandedMatrix) Combine(z []uint64, band int, scalars []uint64) {
	first := band * t.rows * outputBlock
	if t.slots == 1 {
		t.ring.combiner.Combine(z, 0, t.words, first, outputBlock, scalars)
		return
	}
	var sums [outputBlock]uint64
	unreduced.Combine(sums[:], 0, t.words, first, outputBlock, scalars)
	n, reciprocal, mask := t.ring.m.N, t.ring.reciprocal, uint64(1)<<t.slotBits-1
	for j := range z {
		sum := &sums[j%outputBlock]
		z[j] = mod(*sum&mask, n, reciprocal)
		*sum >>= uint(t.slotBits) & 63
	}
}
