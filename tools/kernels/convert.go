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
	transposeKernel("toVectorsIFMA", true)
	transposeKernel("fromVectorsIFMA", false)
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
	function("toResiduesIFMA", "(out, words, matrix, scratch *uint64, digits, primes, stride int)")
	l := newDigitLanes()
	l.cutDigits()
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

// cutDigits reads each digit from two vectors of words.
func (l digitLanes) cutDigits() {
	words, scratch, bit := pointer("words"), pointer("scratch"), GP64()
	XORQ(bit, bit)
	repeat("digit", integer("digits"), func() int {
		at, down, up := GP64(), GP64(), GP64()
		MOVQ(bit, at)
		ANDQ(I8(-64), at) // a vector has as many bytes as a word has bits
		MOVQ(bit, down)
		SUBQ(at, down)
		MOVQ(U32(64), up)
		SUBQ(down, up)
		low, high := l.copyOf(words.Idx(at, 1)), l.copyOf(words.Idx(at, 1).Offset(64))
		VPSRLVQ(l.spread(down), low, low)
		VPSLLVQ(l.spread(up), high, high)
		VPORQ(high, low, low)
		VMOVDQU64(low, scratch)
		advance(64, scratch)
		ADDQ(U8(digitBits), bit)
		return 1
	})
}

// transposeKernel moves eight numbers, a stride apart, to or from vectors that have one word of each.
func transposeKernel(name string, toVectors bool) {
	function(name, "(vectors, numbers *uint64, width, stride int)")
	l := &lanes{family: ifma, count: 8}
	vectors, numbers, stride, left := pointer("vectors"), pointer("numbers"), byteCount("stride"), integer("width")
	at := rows(numbers, stride, 8)
	repeat("square", left, func() int {
		count, all := GP64(), GP64()
		MOVQ(left, count)
		MOVQ(U32(8), all)
		CMPQ(count, all)
		CMOVQGT(all, count)
		firstLanes(count, reg.K1)
		var v [8]reg.VecVirtual
		for i := range v {
			if v[i] = l.vector(); toVectors {
				VMOVDQU64_Z(at[i], reg.K1, v[i])
			} else {
				VMOVDQU64(vectors.Offset(64*i), v[i])
			}
		}
		for i, row := range l.transposeSquare(v) {
			if toVectors {
				VMOVDQU64(row, vectors.Offset(64*i))
			} else {
				VMOVDQU64(row, reg.K1, at[i])
			}
		}
		advance(512, vectors)
		advance(64, numbers)
		return 8
	})
	leaveVectorCode()
}

// transposeSquare parts the even and the odd words of rows that are 1 apart, and then twice the pairs of words of rows that are 2 and 4 apart.
func (l *lanes) transposeSquare(v [8]reg.VecVirtual) [8]reg.VecVirtual {
	const evenPairs, oddPairs = 0x88, 0xdd
	for apart := 1; apart < len(v); apart *= 2 {
		for i := range v {
			if i&apart != 0 {
				continue
			}
			even, odd := l.vector(), l.vector()
			if apart == 1 {
				VPUNPCKLQDQ(v[i+1], v[i], even)
				VPUNPCKHQDQ(v[i+1], v[i], odd)
			} else {
				VSHUFI64X2(U8(evenPairs), v[i+apart], v[i], even)
				VSHUFI64X2(U8(oddPairs), v[i+apart], v[i], odd)
			}
			v[i], v[i+apart] = even, odd
		}
	}
	return v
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
