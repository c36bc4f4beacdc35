package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// barrettKernels emits the kernels that backend/internal/barrett documents.
func barrettKernels() {
	regroupKernel()
	columnsKernel()
	carryKernel()
}

func loadedZMM(from Mem) reg.VecVirtual {
	v := ZMM()
	VMOVDQU64(from, v)
	return v
}

func regroupKernel() {
	TEXT("regroup", NOSPLIT, "func(z, x, table *uint64, groups, zStep, xStep int)")
	Pragma("noescape")
	z, x, table := pointer("z"), pointer("x"), pointer("table")
	groups, zStep, xStep := integer("groups"), integer("zStep"), integer("xStep")
	var rows [7]reg.VecVirtual
	for i := range rows {
		rows[i] = loadedZMM(table.Offset(64 * i))
	}
	Label("group")
	source, parts := loadedZMM(x), [3]reg.VecVirtual{ZMM(), ZMM(), ZMM()}
	for i, part := range parts {
		VPERMQ(source, rows[2*i], part)
		if i == 0 {
			VPSRLVQ(rows[1], part, part)
		} else {
			VPSLLVQ(rows[2*i+1], part, part)
		}
	}
	VPTERNLOGQ(U8(0xfe), parts[2], parts[1], parts[0]) // the or of all three
	VPANDQ(rows[6], parts[0], parts[0])
	VMOVDQU64(parts[0], z)
	ADDQ(zStep, z.Base)
	ADDQ(xStep, x.Base)
	DECQ(groups)
	JNZ(LabelRef("group"))
	VZEROUPPER()
	RET()
}

// columnsKernel uses each window of y twice: for the high halves of one digit's products, and the low halves of the next one's.
func columnsKernel() {
	TEXT("addColumns", NOSPLIT, "func(sums, x, y *uint64, count int)")
	Pragma("noescape")
	sums, x, y, count := pointer("sums"), pointer("x"), pointer("y"), integer("count")
	var low, high, window [4]reg.VecVirtual
	for i := range window {
		low[i], high[i], window[i] = loadedZMM(sums.Offset(64*i)), ZMM(), loadedZMM(y.Offset(64*i))
		VPXORQ(low[i], low[i], high[i])
	}
	Label("digit")
	digit := ZMM()
	VPBROADCASTQ(x, digit)
	for i := range window {
		VPMADD52LUQ(window[i], digit, low[i])
		VMOVDQU64(y.Offset(64*i-8), window[i])
		VPMADD52HUQ(window[i], digit, high[i])
	}
	ADDQ(U8(8), x.Base)
	SUBQ(U8(8), y.Base)
	DECQ(count)
	JNZ(LabelRef("digit"))
	for i := range window {
		VPADDQ(high[i], low[i], low[i])
		VMOVDQU64(low[i], sums.Offset(64*i))
	}
	VZEROUPPER()
	RET()
}

func carryKernel() {
	TEXT("carryOnce", NOSPLIT, "func(sums *uint64, groups int) (overflows uint64)")
	Pragma("noescape")
	sums, groups := pointer("sums"), integer("groups")
	word, mask, previous, seen := GP64(), ZMM(), ZMM(), ZMM()
	MOVQ(U64(1<<52-1), word)
	VPBROADCASTQ(word, mask)
	VPXORQ(mask, mask, previous)
	VPXORQ(mask, mask, seen)
	Label("group")
	digits, carries, moved := loadedZMM(sums), ZMM(), ZMM()
	VPSRLQ(U8(52), digits, carries)
	VPANDQ(mask, digits, digits)
	VALIGNQ(U8(7), previous, carries, moved)
	VMOVDQA64(carries, previous)
	VPADDQ(moved, digits, digits)
	VPORQ(digits, seen, seen)
	VMOVDQU64(digits, sums)
	ADDQ(U8(64), sums.Base)
	DECQ(groups)
	JNZ(LabelRef("group"))
	lanes := K()
	VPSRLQ(U8(52), seen, seen)
	VPTESTMQ(seen, seen, lanes)
	KMOVW(lanes, word.As32())
	Store(word, Return("overflows"))
	VZEROUPPER()
	RET()
}
