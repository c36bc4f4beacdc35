package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	maxWidth     = 16
	maxLazyWidth = 6
)

// limbKernels emits the kernels that internal/machine/limbs documents.
func limbKernels() {
	mulAddKernel()
	addMulKernel()
	redcKernel()
	mulLazyKernel()
	matVecKernel()
	addColumnsKernel()
	dotKernel(avx2, 4)
	dotKernel(ifma, 8)
	for _, size := range []rowSize{shortRows, narrowRows, wideRows} {
		rowsKernel(size)
	}
}

// forEachWidth emits body once for each limb count, behind one entry point:
// a table of functions would make every caller's buffer escape.
func forEachWidth(maxWidth int, body func(width int, label string)) {
	width := integer("width")
	for w := 2; w < maxWidth; w++ {
		CMPQ(width, U8(w))
		JEQ(LabelRef(fmt.Sprint("width", w)))
	}
	for w := maxWidth; w >= 2; w-- {
		if w < maxWidth {
			Label(fmt.Sprint("width", w))
		}
		body(w, fmt.Sprint("row", w))
		RET()
	}
}

// addRow adds DX times width words of x, and any carry, to t. It returns the word that is carried out.
func addRow(t, x Mem, width int, carry, zero reg.Register) reg.Register {
	XORQ(zero, zero) // which clears both flags too
	for j := range width {
		low, high := GP64(), GP64()
		MULXQ(x.Offset(8*j), low, high)
		if carry != nil {
			ADCXQ(carry, low)
		}
		ADOXQ(t.Offset(8*j), low)
		MOVQ(low, t.Offset(8*j))
		carry = high
	}
	ADCXQ(zero, carry)
	ADOXQ(zero, carry)
	return carry
}

// addRows adds x times count successive multipliers, which next puts in DX, to t, one word further each time.
func addRows(t, x Mem, width, count int, label string, next func()) {
	pending, remaining, zero := GP64(), GP64(), GP64()
	XORQ(pending, pending)
	MOVQ(U32(count), remaining)
	repeat(label, remaining, func() int {
		next()
		carry := addRow(t, x, width, nil, zero)
		NEGQ(pending)
		ADCQ(carry, t.Offset(8*width))
		SBBQ(pending, pending)
		advance(8, t)
		return 1
	})
	SUBQ(pending, t.Offset(8*width))
}

func mulAddKernel() {
	function("mulAddADX", "(t, x, y *uint64, width int)")
	t, x, y := pointer("t"), pointer("x"), pointer("y")
	forEachWidth(maxWidth, func(width int, label string) {
		addRows(t, x, width, width, label, func() {
			MOVQ(y, reg.RDX)
			advance(8, y)
		})
	})
}

// addMulKernel takes a multiple of 8 words.
func addMulKernel() {
	function("addMulADX", "(z, x *uint64, n int, c uint64) (carry uint64)")
	z, x, zero := pointer("z"), pointer("x"), GP64()
	Load(Param("c"), reg.RDX)
	carry := GP64()
	XORQ(carry, carry)
	repeat("word", integer("n"), func() int {
		MOVQ(addRow(z, x, 8, carry, zero), carry)
		advance(64, z, x)
		return 8
	})
	Store(carry, Return("carry"))
	RET()
}

func redcKernel() {
	function("redcADX", "(t, n *uint64, width int, inverse uint64)")
	t, n, inverse := pointer("t"), pointer("n"), integer("inverse")
	forEachWidth(maxWidth, func(width int, label string) {
		addRows(t, n, width, width+1, label, func() {
			MOVQ(t, reg.RDX)
			IMULQ(inverse, reg.RDX)
		})
	})
}

// mulLazyKernel keeps the running sum in registers, and shifts it by renaming them.
func mulLazyKernel() {
	function("mulLazyADX", "(z, x, y, n *uint64, width int, inverse uint64)")
	forEachWidth(maxLazyWidth, func(width int, _ string) {
		sum := make([]reg.Register, width+1)
		for i := range sum {
			sum[i] = GP64()
			XORQ(sum[i], sum[i])
		}
		addRow := func(name string) {
			factor, zero := pointer(name), GP64()
			XORQ(zero, zero)
			for j := range width {
				low, high := GP64(), GP64()
				MULXQ(factor.Offset(8*j), low, high)
				ADOXQ(low, sum[j])
				ADCXQ(high, sum[j+1])
			}
			ADOXQ(zero, sum[width])
		}
		for i := range width {
			MOVQ(pointer("y").Offset(8*i), reg.RDX)
			addRow("x")
			Load(Param("inverse"), reg.RDX)
			IMULQ(sum[0], reg.RDX)
			addRow("n")
			sum = append(sum[1:], sum[0]) // it is zero now
		}
		z := pointer("z")
		for j, word := range sum[:width] {
			MOVQ(word, z.Offset(8*j))
		}
	})
}

func matVecKernel() {
	function("matVecADX", "(sums, matrix, x *uint64, rows, columns int)")
	matrix, column := pointer("matrix"), GP64()
	// Eight accumulators leave no registers for the arguments: they stay in the frame.
	argument := func(name string) Mem {
		basic, _ := Param(name).Resolve()
		return basic.Addr
	}
	Label("rows")
	x := pointer("x")
	MOVQ(argument("columns"), column)
	var sums [8]reg.Register
	for i := range sums {
		sums[i] = GP64()
		XORQ(sums[i], sums[i])
	}
	repeat("column", column, func() int {
		MOVQ(x, reg.RDX)
		for i := range 4 {
			low, high := GP64(), GP64()
			MULXQ(matrix.Offset(8*i), low, high)
			ADDQ(low, sums[2*i])
			ADCQ(high, sums[2*i+1])
		}
		advance(32, matrix)
		advance(8, x)
		return 1
	})
	out := pointer("sums")
	for i, sum := range sums {
		MOVQ(sum, out.Offset(8*i))
	}
	ADDQ(U8(64), argument("sums"))
	SUBQ(U8(4), argument("rows"))
	JG(LabelRef("rows"))
	RET()
}

func addColumnsKernel() {
	function("addColumnsAVX2", "(sums, first, x *uint64, rows, columns, stride int)")
	l := &lanes{family: avx2, count: 4}
	sums, first, stride := pointer("sums"), pointer("first"), byteCount("stride")
	repeat("rows", integer("rows"), func() int {
		totals, column, x := []reg.VecVirtual{l.copyOf(sums), l.copyOf(sums.Offset(32))}, Mem{Base: GP64()}, pointer("x")
		MOVQ(first.Base, column.Base)
		repeat("column", integer("columns"), func() int {
			factor := l.broadcast(x)
			for i, total := range totals {
				product := YMM()
				VPMULUDQ(column.Offset(32*i), factor, product)
				VPADDQ(product, total, total)
			}
			ADDQ(stride, column.Base)
			advance(8, x)
			return 1
		})
		VMOVUPD(totals[0], sums)
		VMOVUPD(totals[1], sums.Offset(32))
		advance(64, sums, first)
		return 8
	})
	leaveVectorCode()
}

// dotKernel leaves the lanes of the low sums in sums[:8] and of the high sums in sums[8:].
func dotKernel(f family, count int) {
	function("dot"+f.name, "(sums *[16]uint64, x, y *uint64, n int)")
	l := &lanes{family: f, count: count}
	x, y := pointer("x"), pointer("y")
	low, high := l.vector(), l.vector()
	VXORPD(low, low, low)
	VXORPD(high, high, high)
	repeat("word", integer("n"), func() int {
		for offset := 0; offset < 64; offset += l.bytes() {
			v := l.copyOf(x.Offset(offset))
			if !f.float {
				VPMADD52LUQ(y, v, low)
				VPMADD52HUQ(y, v, high)
				continue
			}
			VPMULUDQ(y.Offset(offset), v, v)
			VPADDQ(v, low, low)
			VPSRLQ(U8(32), v, v)
			VPADDQ(v, high, high)
		}
		advance(64, x, y)
		return 8
	})
	sums := pointer("sums")
	VMOVUPD(low, sums)
	VMOVUPD(high, sums.Offset(64))
	leaveVectorCode()
}
