package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lastPasses is the radix-4 pass on blocks of 16 words and the tail, in one. A register holds four words of each of two blocks.
func lastPasses(d direction) {
	function(string(d)+"LastIFMA", "(x *uint64, groups int, block, tail, c *uint64)")
	l := newLanes(ifma, 8)
	x, block, tail, bound := pointer("x"), pointer("block"), pointer("tail"), d.bound(ifma)
	pairs := [2]reg.VecVirtual{l.byIndex([8]uint64{0, 1, 8, 9, 4, 5, 12, 13}), l.byIndex([8]uint64{2, 3, 10, 11, 6, 7, 14, 15})}
	upper := GP32()
	MOVL(U32(0xf0), upper)
	KMOVW(upper, reg.K1)
	ofBlocks := func(offset int) reg.VecVirtual {
		v := l.broadcast(block.Offset(offset))
		VBROADCASTSD(block.Offset(48+offset), reg.K1, v)
		return v
	}
	repeat("group", integer("groups"), func() int {
		wide := func(v [4]*value) [4]*value {
			var t [3]twiddle
			for i := range t {
				t[i] = twiddle{ofBlocks(16 * i), ofBlocks(16*i + 8)}
			}
			return l.bounded(l.butterflies(d, v, t), bound)
		}
		narrow := func(v [4]*value) [4]*value {
			var t [3]twiddle
			for i := range t {
				t[i] = twiddle{l.joined(tail.Offset(64*i), 192), l.joined(tail.Offset(64*i+32), 192)}
			}
			return l.bounded(l.butterflies(d, v, t), bound)
		}
		var v [4]*value
		for i := range v {
			v[i] = &value{l.joined(x.Offset(32*i), 128), bound}
		}
		if d == forward {
			v = narrow(l.transposeHalves(wide(v), pairs))
		} else {
			v = wide(l.transposeHalves(narrow(v), pairs))
		}
		for i := range v {
			VMOVDQU64(v[i].AsY(), x.Offset(32*i))
			VEXTRACTI64X4(U8(1), v[i].VecVirtual, x.Offset(128+32*i))
		}
		advance(256, x)
		advance(96, block)
		advance(384, tail)
		return 2
	})
	leaveVectorCode()
}

// joined returns the four words at m, and then the four that lie that many bytes further.
func (l *lanes) joined(m Mem, further int) reg.VecVirtual {
	v := l.vector()
	VBROADCASTI64X4(m, v)
	VINSERTI64X4(U8(1), m.Offset(further), v, v)
	return v
}

func (l *lanes) bounded(x [4]*value, bound float64) [4]*value {
	for _, a := range x {
		if a.bound > bound {
			l.reduce(a)
		}
	}
	return x
}

// transposeHalves transposes the lower and the upper halves of four registers, each as a square.
func (l *lanes) transposeHalves(x [4]*value, pairs [2]reg.VecVirtual) (out [4]*value) {
	bound := max(x[0].bound, x[1].bound, x[2].bound, x[3].bound)
	for i, unpack := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
		first, second := l.vector(), l.vector()
		unpack(x[1].VecVirtual, x[0].VecVirtual, first)
		unpack(x[3].VecVirtual, x[2].VecVirtual, second)
		for j, indices := range pairs {
			out[i+2*j] = &value{l.copyOf(first), bound}
			VPERMT2Q(second, indices, out[i+2*j].VecVirtual)
		}
	}
	return out
}
