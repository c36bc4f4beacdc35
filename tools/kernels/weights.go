package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// weightBytes is the size of a limbs.Weight: w, and two digits of w/n.
const weightBytes = 24

// digitLanes emits arithmetic on eight numbers at a time, in digits of 52 bits.
type digitLanes struct {
	*lanes
	zeros reg.VecVirtual
}

func newDigitLanes() digitLanes {
	l := digitLanes{lanes: &lanes{family: ifma, count: 8}}
	l.zeros, l.mask = l.cleared(1)[0], l.splat(1<<digitBits-1)
	return l
}

func (l digitLanes) splat(word uint64) reg.VecVirtual {
	scalar := GP64()
	MOVQ(U64(word), scalar)
	return l.spread(scalar)
}

func (l digitLanes) spread(scalar reg.Register) reg.VecVirtual {
	v := l.vector()
	VPBROADCASTQ(scalar, v)
	return v
}

func (l digitLanes) fresh(count int) []reg.VecVirtual {
	z := make([]reg.VecVirtual, count)
	for i := range z {
		z[i] = l.copyOf(l.zeros)
	}
	return z
}

// above returns what v has past its first digit.
func (l digitLanes) above(v reg.VecVirtual) reg.VecVirtual {
	z := l.vector()
	VPSRLQ(U8(digitBits), v, z)
	return z
}

// firstLanes sets k to the first lanes, at most eight of them.
func firstLanes(count reg.Register, k reg.Register) {
	mask := GP64()
	MOVQ(U32(0xff), mask)
	BZHIQ(count, mask, mask)
	KMOVW(mask.As32(), k)
}

// A weightedSum is Σ digit·w modulo 2^64, with Σ digit·w/n + 1/4 as a whole part and a digit of fraction.
type weightedSum struct {
	digitLanes
	sum, whole, fraction reg.VecVirtual
}

func (l digitLanes) newWeightedSum(quarter reg.VecVirtual) weightedSum {
	z := l.fresh(2)
	return weightedSum{l, z[0], z[1], l.copyOf(quarter)}
}

func (s weightedSum) add(digit reg.VecVirtual, weight Mem) {
	product, ratio := s.broadcast(weight), s.broadcast(weight.Offset(8))
	VPMULLQ(digit, product, product)
	VPADDQ(product, s.sum, s.sum)
	VPMADD52HUQ(ratio, digit, s.whole)
	VPMADD52LUQ(ratio, digit, s.fraction)
	VPMADD52HUQ_BCST(weight.Offset(16), digit, s.fraction)
}

// residue returns the sum modulo any n below 2^64. With the whole part as the quotient, the remainder lies between -n/4 and
// just past 3n/4. It can be negative only where the fraction is below a half, and there it is small enough to show its sign.
func (s weightedSum) residue(n reg.VecVirtual) reg.VecVirtual {
	VPADDQ(s.above(s.fraction), s.whole, s.whole)
	VPMULLQ(n, s.whole, s.whole)
	VPSUBQ(s.whole, s.sum, s.sum)
	VPSLLQ(U8(64-digitBits), s.fraction, s.fraction)
	VPANDNQ(s.sum, s.fraction, s.fraction)
	VPMOVQ2M(s.fraction, reg.K2)
	VPADDQ(n, s.sum, reg.K2, s.sum)
	return s.sum
}
