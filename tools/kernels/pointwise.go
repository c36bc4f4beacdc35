package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func loadKernel(f family, count int) {
	function("load"+f.name, "(z, x *uint64, n int, c *uint64)")
	l := newLanes(f, count)
	z, x := pointer("z"), pointer("x")
	mask, twoTo52 := l.constant(mask32At), l.constant(shiftAt)
	twoTo32 := l.twiddleAt(l.constants.Offset(twoTo32At))
	l.eachVector(func(offset int) {
		low, high := l.load(x.Offset(offset), 0.001), &value{l.vector(), 0.001}
		VPSRLQ(U8(32), low.VecVirtual, high.VecVirtual)
		VANDPD(mask, low.VecVirtual, low.VecVirtual)
		if f.float {
			for _, half := range []*value{low, high} {
				VORPD(twoTo52, half.VecVirtual, half.VecVirtual)
				VSUBPD(twoTo52, half.VecVirtual, half.VecVirtual)
			}
		}
		l.store(l.add(low, l.scale(high, twoTo32)), z.Offset(offset), f.loadedBound)
	}, z, x)
}

func finishKernel(f family, count int) {
	function("finish"+f.name, "(x *uint64, n int, factor, c *uint64)")
	l := newLanes(f, count)
	x, factor, twoTo52 := pointer("x"), l.twiddleAt(pointer("factor")), l.constant(shiftAt)
	l.eachVector(func(offset int) {
		v := l.scale(l.load(x.Offset(offset), headroom), factor).VecVirtual
		if f.float {
			// The sum leaves no negative zero: x + (-x) is +0.
			raised := l.vector()
			VADDPD(l.p, v, raised)
			VBLENDVPD(v, raised, v, v)
			VADDPD(twoTo52, v, v)
			VXORPD(twoTo52, v, v)
		} else {
			l.subtractIfAbove(v, l.p)
		}
		VMOVUPD(v, x.Offset(offset))
	}, x)
}

func pointwise(f family, count int, name string, accumulate func(*lanes, *value, *value) *value) {
	function(name+f.name, "(z, x, y *uint64, n int, c *uint64)")
	l := newLanes(f, count)
	z, x, y := pointer("z"), pointer("x"), pointer("y")
	l.eachVector(func(offset int) {
		v := l.mul(l.load(x.Offset(offset), f.forwardBound), l.load(y.Offset(offset), f.forwardBound))
		if accumulate != nil {
			v = accumulate(l, l.load(z.Offset(offset), f.backwardBound), v)
		}
		l.store(v, z.Offset(offset), f.backwardBound)
	}, z, x, y)
}

// eachVector ends a kernel with a loop over n words, a multiple of 16.
func (l *lanes) eachVector(body func(offset int), pointers ...Mem) {
	repeat("word", integer("n"), func() int {
		words := l.unrolled(4, body)
		advance(8*words, pointers...)
		return words
	})
	leaveVectorCode()
}
