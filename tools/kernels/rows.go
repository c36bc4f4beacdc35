package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A rowSize says how many digits a product of two residues has.
type rowSize int

const (
	shortRows  rowSize = 1 // residues of 26 bits
	narrowRows rowSize = 2 // of 52 bits
	wideRows   rowSize = 3 // of 64 bits
)

// rowsKernel emits limbs.Combiner's kernel. It takes four vectors at a time, and then one with a mask.
func rowsKernel(size rowSize) {
	name := [...]string{shortRows: "short", narrowRows: "narrow", wideRows: "wide"}[size]
	function(name+"RowsIFMA", "(z, rows, scalars *uint64, c *uint64, keep uint64, length, count, stride int)")
	l := newDigitLanes()
	z, rows, c := pointer("z"), pointer("rows"), pointer("c")
	length, stride := integer("length"), byteCount("stride")
	n, quarter, keep := l.broadcast(c), l.splat(1<<(digitBits-2)), l.spread(integer("keep"))
	block := func(label string, vectors int) {
		sums := make([][]reg.VecVirtual, vectors)
		addRow := func(row Mem, scalar reg.VecVirtual) {
			factor := l.digitsOf(scalar, size)
			for i := range sums {
				x := l.vector()
				if vectors > 1 {
					VMOVDQU64(row.Offset(64*i), x)
				} else {
					VMOVDQU64_Z(row, reg.K1, x)
				}
				addProduct(sums[i], l.digitsOf(x, size), factor)
			}
		}
		for i := range sums {
			sums[i] = l.fresh(int(size))
		}
		addRow(z, keep)
		row, scalar := Mem{Base: GP64()}, pointer("scalars")
		MOVQ(rows.Base, row.Base)
		repeat(label, integer("count"), func() int {
			addRow(row, l.broadcast(scalar))
			ADDQ(stride, row.Base)
			advance(8, scalar)
			return 1
		})
		for i, sum := range sums {
			if residue := l.reduced(sum, c.Offset(8), quarter, n); vectors > 1 {
				VMOVDQU64(residue, z.Offset(64*i))
			} else {
				VMOVDQU64(residue, reg.K1, z)
			}
		}
		advance(64*vectors, z, rows)
		SUBQ(U8(8*vectors), length)
	}
	Label("four")
	CMPQ(length, U8(32))
	JL(LabelRef("one"))
	block("fourRows", 4)
	JMP(LabelRef("four"))
	Label("one")
	CMPQ(length, U8(0))
	JLE(LabelRef("done"))
	firstLanes(length, reg.K1)
	block("oneRow", 1)
	JMP(LabelRef("one"))
	Label("done")
	leaveVectorCode()
}

// digitsOf leaves the first digit unmasked, since a product reads only its low bits.
func (l digitLanes) digitsOf(x reg.VecVirtual, size rowSize) []reg.VecVirtual {
	if size == wideRows {
		return []reg.VecVirtual{x, l.above(x)}
	}
	return []reg.VecVirtual{x}
}

// addProduct leaves out the digits that sum has no place for, which are zero.
func addProduct(sum, x, y []reg.VecVirtual) {
	for i := range x {
		for j := range y {
			if VPMADD52LUQ(x[i], y[j], sum[i+j]); i+j+1 < len(sum) {
				VPMADD52HUQ(x[i], y[j], sum[i+j+1])
			}
		}
	}
}

// reduced returns a sum of products modulo n. The top part of a wide one is below a digit.
func (l digitLanes) reduced(sum []reg.VecVirtual, weights Mem, quarter, n reg.VecVirtual) reg.VecVirtual {
	if len(sum) < int(wideRows) {
		sum = append(sum, nil)
	}
	total := l.newWeightedSum(quarter)
	for i := range sum {
		digit := sum[i]
		if i+1 < len(sum) {
			if carry := l.above(digit); sum[i+1] == nil {
				sum[i+1] = carry
			} else {
				VPADDQ(carry, sum[i+1], sum[i+1])
			}
			VPANDQ(l.mask, digit, digit)
		}
		total.add(digit, weights.Offset(weightBytes*i))
	}
	return total.residue(n)
}
