package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// conversionKernels emits those that backend/internal/ntt/digits_amd64.go documents.
func conversionKernels() {
	toResiduesKernel()
	toNumbersKernel()
	toWordsKernel()
}

// byIndex returns the vector whose lane i is that of the table.
func (l *lanes) byIndex(table [8]uint64) reg.VecVirtual {
	packed, scalar, bytes, v := uint64(0), GP64(), XMM(), l.vector()
	for i, entry := range table {
		packed |= entry << (8 * i)
	}
	MOVQ(U64(packed), scalar)
	VPBROADCASTQ(scalar, bytes)
	VPMOVZXBQ(bytes, v)
	return v
}

// timesRows returns the low and the high halves of that many interleaved rows of a matrix times count vectors. It moves past the rows.
func (l digitLanes) timesRows(label string, matrix, vectors Mem, count reg.Register, rows int) (low, high []reg.VecVirtual) {
	low, high = l.fresh(rows), l.fresh(rows)
	repeat(label, count, func() int {
		x := l.copyOf(vectors)
		for i := range rows {
			entry := l.broadcast(matrix.Offset(8 * i))
			VPMADD52LUQ(entry, x, low[i])
			VPMADD52HUQ(entry, x, high[i])
		}
		advance(8*rows, matrix)
		advance(64, vectors)
		return 1
	})
	return low, high
}

func toResiduesKernel() {
	function("toResiduesIFMA", "(out, x, matrix, scratch *uint64, count, width, digits, primes, stride int)")
	l := newDigitLanes()
	l.gatherDigits()
	out, matrix, primes, stride := pointer("out"), pointer("matrix"), integer("primes"), byteCount("stride")
	Label("block")
	low, high := l.timesRows("column", matrix, pointer("scratch"), integer("digits"), 4)
	for i := range low {
		// One digit of Montgomery's reduction.
		p, multiple := l.broadcast(matrix.Offset(16*i)), l.fresh(1)[0]
		VPMADD52LUQ_BCST(matrix.Offset(16*i+8), low[i], multiple)
		VPMADD52LUQ(p, multiple, low[i])
		VPMADD52HUQ(p, multiple, high[i])
		VPADDQ(l.above(low[i]), high[i], high[i])
		VMOVDQU64(high[i], out)
		ADDQ(stride, out.Base)
		DECQ(primes)
		JZ(LabelRef("done"))
	}
	advance(64, matrix)
	JMP(LabelRef("block"))
	Label("done")
	leaveVectorCode()
}

// gatherDigits reads each digit from the word that starts at its first byte, or else from the number's last word.
func (l digitLanes) gatherDigits() {
	last := byteCount("width")
	offsets := l.spread(last)
	VPMULLQ(l.byIndex([8]uint64{0, 1, 2, 3, 4, 5, 6, 7}), offsets, offsets)
	SUBQ(U8(8), last)
	firstLanes(integer("count"), reg.K1)
	x, scratch, bit := pointer("x"), pointer("scratch"), GP64()
	XORQ(bit, bit)
	repeat("digit", integer("digits"), func() int {
		at, shift, digit := GP64(), GP64(), l.fresh(1)[0]
		MOVQ(bit, at)
		SHRQ(U8(3), at)
		CMPQ(at, last)
		CMOVQGT(last, at)
		IMUL3Q(I32(-8), at, shift)
		ADDQ(bit, shift)
		ADDQ(x.Base, at)
		KMOVW(reg.K1, reg.K2)
		VPGATHERQQ(Mem{Base: at, Index: offsets, Scale: 1}, reg.K2, digit)
		VPSRLVQ(l.spread(shift), digit, digit)
		VMOVDQU64(digit, scratch)
		advance(64, scratch)
		ADDQ(U8(digitBits), bit)
		return 1
	})
}

func toNumbersKernel() {
	function("toNumbersIFMA", "(words, residues, matrix, scratch *uint64, primes, blocks, stride int)")
	l := newDigitLanes()
	residues, scratch, stride, total := pointer("residues"), pointer("scratch"), byteCount("stride"), l.splat(1<<49)
	repeat("prime", integer("primes"), func() int {
		y := l.copyOf(residues)
		VPADDQ(y, total, total)
		VMOVDQU64(y, scratch)
		ADDQ(stride, residues.Base)
		advance(64, scratch)
		return 1
	})
	VPSRLQ(U8(50), total, total)
	VMOVDQU64(total, scratch)
	columns := func(extra uint8) reg.Register {
		count := integer("primes")
		ADDQ(U8(extra), count)
		return count
	}
	matrix := pointer("matrix")
	low, high := l.timesRows("ratio", matrix, pointer("scratch"), columns(1), 2)
	VPADDQ(high[0], low[1], low[1])
	VPADDQ(l.above(low[1]), high[1], high[1])
	VMOVDQU64(high[1], scratch.Offset(64))
	VMOVDQU64(l.above(high[1]), scratch.Offset(128))

	p := packer{l, pointer("words"), l.fresh(1)[0], GP64()}
	XORQ(p.filled, p.filled)
	carry := l.fresh(1)[0]
	repeat("block", integer("blocks"), func() int {
		low, high := l.timesRows("column", matrix, pointer("scratch"), columns(3), 4)
		for i, digit := range low {
			VPADDQ(carry, digit, digit)
			VPADDQ(l.above(digit), high[i], carry)
			VPANDQ(l.mask, digit, digit)
			p.put(fmt.Sprint("packed", i), digit)
		}
		return 1
	})
	VMOVDQU64(p.word, p.out)
	leaveVectorCode()
}

// A packer joins digits into words, of which the current one has that many bits filled.
type packer struct {
	digitLanes
	out    Mem
	word   reg.VecVirtual
	filled reg.Register
}

func (p packer) put(label string, digit reg.VecVirtual) {
	moved, used := p.spread(p.filled), GP64()
	VPSLLVQ(moved, digit, moved)
	VPORQ(moved, p.word, p.word)
	MOVQ(U32(64), used)
	SUBQ(p.filled, used)
	ADDQ(U8(digitBits), p.filled)
	CMPQ(p.filled, U8(64))
	JL(LabelRef(label))
	VMOVDQU64(p.word, p.out)
	advance(64, p.out)
	SUBQ(U8(64), p.filled)
	VPSRLVQ(p.spread(used), digit, p.word)
	Label(label)
}

func toWordsKernel() {
	function("toWordsIFMA", "(z, last, weights *uint64, n, rounding uint64, length, primes, stride int)")
	l := newDigitLanes()
	z, last, stride, length := pointer("z"), pointer("last"), byteCount("stride"), integer("length")
	n, rounding, quarter := l.spread(integer("n")), l.spread(integer("rounding")), l.splat(1<<(digitBits-2))
	reversal := l.byIndex([8]uint64{7, 6, 5, 4, 3, 2, 1, 0})
	repeat("vector", length, func() int {
		sum, total, weights, row := l.newWeightedSum(quarter), l.copyOf(rounding), pointer("weights"), Mem{Base: GP64()}
		MOVQ(last.Base, row.Base)
		repeat("prime", integer("primes"), func() int {
			y := l.vector()
			VPERMQ(row, reversal, y)
			VPADDQ(y, total, total)
			sum.add(y, weights)
			ADDQ(stride, row.Base)
			advance(weightBytes, weights)
			return 1
		})
		VPSRLQ(U8(50), total, total)
		sum.add(total, weights)
		VMOVDQU64(sum.residue(n), z)
		advance(64, z)
		advance(-64, last)
		return 8
	})
	leaveVectorCode()
}
