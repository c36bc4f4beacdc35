package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	digitBits  = 52
	mostDigits = 11
)

// combineKernels emits the kernels that internal/machine/lanes documents.
func combineKernels() {
	for _, isShort := range []bool{true, false} {
		halvesKernel(avx2, 4, isShort)
		halvesKernel(ifma, 8, isShort)
	}
	digitsKernel()
}

const combineParameters = "z, vectors, scalars, c *uint64, terms, runs *int32, count, stride int"

// eachTerm emits body for every term of the runs, with the addresses of its vector and of its scalar, which has that many words.
func eachTerm(label string, words int, body func(vector, scalar Mem)) {
	vectors, scalars, terms, runs := pointer("vectors"), pointer("scalars"), pointer("terms"), pointer("runs")
	count, stride := integer("count"), integer("stride")
	term, left, offset, vector, scalar := GP64(), GP64(), GP64(), GP64(), GP64()
	Label("run" + label)
	MOVLQSX(runs, term)
	MOVLQSX(runs.Offset(4), left)
	MOVLQSX(runs.Offset(8), offset)
	LEAQ(terms.Idx(term, 8), term)
	IMUL3Q(U32(8*words), offset, offset)
	ADDQ(scalars.Base, offset)
	Label("term" + label)
	MOVLQSX(Mem{Base: term}, vector)
	MOVLQSX(Mem{Base: term, Disp: 4}, scalar)
	IMULQ(stride, vector)
	ADDQ(vectors.Base, vector)
	if words > 1 {
		IMUL3Q(U32(words), scalar, scalar)
	}
	body(Mem{Base: vector}, Mem{Base: offset, Index: scalar, Scale: 8})
	ADDQ(U8(8), term)
	DECQ(left)
	JNZ(LabelRef("term" + label))
	ADDQ(U8(12), runs.Base)
	DECQ(count)
	JNZ(LabelRef("run" + label))
}

// cleared returns that many vectors of zeros.
func (l *lanes) cleared(count int) []reg.VecVirtual {
	// avo takes VPXORQ to read its operands, which would hold them from the function's start.
	z, zero := make([]reg.VecVirtual, count), GP64()
	if l.count == 8 && count > 0 {
		XORQ(zero, zero)
	}
	for i := range z {
		z[i] = l.vector()
		if l.count == 8 {
			VPBROADCASTQ(zero, z[i])
		} else {
			VPXOR(z[i], z[i], z[i])
		}
	}
	return z
}

// halvesKernel treats two registers of 32-bit residues. It keeps each sum modulo 2^64 and, unless the
// residues are so short that this is exact, the sum of its products' top halves too.
func halvesKernel(f family, count int, isShort bool) {
	name := map[bool]string{true: "short", false: "halves"}[isShort]
	TEXT(name+map[int]string{4: "YMM", 8: "ZMM"}[count], NOSPLIT, "func("+combineParameters+")")
	Pragma("noescape")
	l := &lanes{family: f, count: count}
	sums, tops := l.cleared(4), l.cleared(4)
	eachTerm("", 1, func(vector, scalar Mem) {
		c := l.broadcast(scalar)
		for i := range sums {
			x := l.vector()
			if i%2 == 0 {
				VPMULUDQ(vector.Offset(i/2*l.bytes()), c, x)
			} else {
				VMOVSHDUP(vector.Offset(i/2*l.bytes()), x)
				VPMULUDQ(x, c, x)
			}
			VPADDQ(x, sums[i], sums[i])
			if !isShort {
				VPSRLQ(U8(32), x, x)
				VPADDQ(x, tops[i], tops[i])
			}
		}
	})
	l.constants = pointer("c")
	l.p = l.constant(0)
	z := pointer("z")
	for i := 0; i < len(sums); i += 2 {
		even, odd := l.copyOf(z.Offset(i/2*l.bytes())), l.vector()
		VPSRLQ(U8(32), even, odd)
		VPSLLQ(U8(32), even, even)
		VPSRLQ(U8(32), even, even)
		l.addHalves(even, sums[i], tops[i], isShort)
		l.addHalves(odd, sums[i+1], tops[i+1], isShort)
		VPSLLQ(U8(32), odd, odd)
		VPADDQ(odd, even, even)
		VMOVUPD(even, z.Offset(i/2*l.bytes()))
	}
	VZEROUPPER()
	RET()
}

// addHalves adds to the residues z the sums that halvesKernel has kept, modulo p.
func (l *lanes) addHalves(z, sum, top reg.VecVirtual, isShort bool) {
	// The sum of the low halves is sum - top·2^32, and its own top half is carried.
	t := l.vector()
	VPSLLQ(U8(32), top, t)
	VPSUBQ(t, sum, sum)
	VPSRLQ(U8(32), sum, t)
	VPADDQ(t, top, top)
	pieces := []reg.VecVirtual{sum, top}
	if !isShort {
		VPSRLQ(U8(32), top, t)
		pieces = append(pieces, t)
	}
	// Shoup's product of each piece's low half by its weight is below 2p, so z ends below 7p.
	for i, piece := range pieces {
		q := l.constant(16 + 16*i)
		VPMULUDQ(piece, q, q)
		VPSRLQ(U8(32), q, q)
		VPMULUDQ(l.p, q, q)
		VPSUBQ(q, z, z)
		weight := l.constant(8 + 16*i)
		VPMULUDQ(piece, weight, weight)
		VPADDQ(weight, z, z)
	}
	for shift := 2; shift >= 0; shift-- {
		less := l.vector()
		VPSLLQ(U8(shift), l.p, less)
		VPSUBQ(less, z, less)
		if l.count == 8 {
			VPMINUQ(less, z, z)
		} else {
			VBLENDVPD(less, z, less, z)
		}
	}
}

// Offsets into the constants of digitsKernel.
const (
	digitMaskAt = 8 * iota
	negInverseAt
	modulusAt
)

// digitsKernel treats residues of several 52-bit digits, in Montgomery's form.
func digitsKernel() {
	TEXT("digitsIFMA", NOSPLIT, "func("+combineParameters+", digits int)")
	Pragma("noescape")
	digits := integer("digits")
	for k := 1; k < mostDigits; k++ {
		CMPQ(digits, U8(k))
		JEQ(LabelRef(fmt.Sprint("digits", k)))
	}
	for k := mostDigits; k >= 1; k-- {
		if k < mostDigits {
			Label(fmt.Sprint("digits", k))
		}
		combineDigits(k)
		VZEROUPPER()
		RET()
	}
}

// A digitSum is eight sums of products of k digits. Its value is that of low and high together, digit by digit.
type digitSum struct {
	*lanes
	k int
	// low has 2k + 1 digits. Where there are registers enough, the products' high halves have their own, which shortens the chains.
	low, high []reg.VecVirtual
}

func newDigitSum(l *lanes, k int) digitSum {
	s := digitSum{lanes: l, k: k, low: l.cleared(2*k + 1)}
	s.high = append(s.high, s.low...)
	if k <= 5 {
		copy(s.high[1:], l.cleared(2*k-2))
	}
	return s
}

func combineDigits(k int) {
	l := &lanes{family: ifma, count: 8, constants: pointer("c")}
	sums := make([]digitSum, max(1, 4/k)) // as many as hide the latency of a product
	for i := range sums {
		sums[i] = newDigitSum(l, k)
	}
	// A term adds less than 2k·2^52 to a digit, which starts below 2^52. The reduction adds as much as two terms.
	period := U32((1<<(64-digitBits)-1)/(2*k) - 3)
	room := GP64()
	MOVQ(period, room)
	eachTerm(fmt.Sprint(k), k, func(vector, scalar Mem) {
		for i, s := range sums {
			s.addProduct(vector.Offset(64*k*i), scalar)
		}
		DECQ(room)
		JNZ(LabelRef(fmt.Sprint("roomy", k)))
		MOVQ(period, room)
		for _, s := range sums {
			s.gather()
			s.carry(s.low)
		}
		Label(fmt.Sprint("roomy", k))
	})
	z := pointer("z")
	for i, s := range sums {
		s.gather()
		s.addTo(z.Offset(64 * k * i))
	}
}

func (s digitSum) addProduct(vector, scalar Mem) {
	x := make([]Op, s.k)
	for i := range x {
		if x[i] = vector.Offset(64 * i); s.k <= 9 {
			x[i] = s.copyOf(x[i])
		}
	}
	for j := range s.k {
		c := s.broadcast(scalar.Offset(8 * j))
		for i := range x {
			VPMADD52LUQ(x[i], c, s.low[i+j])
			VPMADD52HUQ(x[i], c, s.high[i+j+1])
		}
	}
}

// gather moves high into low.
func (s digitSum) gather() {
	for i, high := range s.high {
		if high != s.low[i] {
			VPADDQ(high, s.low[i], s.low[i])
			VPXORQ(high, high, high)
		}
	}
}

// carry leaves all the digits but the last below 2^52.
func (s digitSum) carry(digits []reg.VecVirtual) {
	for i := range len(digits) - 1 {
		s.carryFrom(digits[i], digits[i+1])
		VPANDQ_BCST(s.constants.Offset(digitMaskAt), digits[i], digits[i])
	}
}

func (s digitSum) carryFrom(from, to reg.VecVirtual) {
	t := s.vector()
	VPSRLQ(U8(digitBits), from, t)
	VPADDQ(t, to, to)
}

// addTo adds the sum, over 2^(52·(k+1)), to the residues at z. That quotient is below 2p for up to 2^52 terms.
func (s digitSum) addTo(z Mem) {
	modulus := func(i int) Mem { return s.constants.Offset(modulusAt + 8*i) }
	for i := range s.k + 1 {
		q := s.cleared(1)[0]
		VPMADD52LUQ_BCST(s.constants.Offset(negInverseAt), s.low[i], q)
		for j := range s.k {
			VPMADD52LUQ_BCST(modulus(j), q, s.low[i+j])
			VPMADD52HUQ_BCST(modulus(j), q, s.low[i+j+1])
		}
		s.carryFrom(s.low[i], s.low[i+1])
	}
	sum := s.low[s.k+1:]
	for i := range sum {
		VPADDQ(z.Offset(64*i), sum[i], sum[i])
	}
	s.carry(sum)
	for range 2 { // from below 3p
		less, borrow := make([]reg.VecVirtual, s.k), s.vector()
		for i := range less {
			less[i] = s.vector()
			VPSUBQ_BCST(modulus(i), sum[i], less[i])
			if i > 0 {
				VPSRAQ(U8(digitBits), less[i-1], borrow)
				VPADDQ(borrow, less[i], less[i])
				VPANDQ_BCST(s.constants.Offset(digitMaskAt), less[i-1], less[i-1])
			}
		}
		VPSRAQ(U8(63), less[s.k-1], borrow)
		for i := range sum {
			VPTERNLOGQ(U8(0xe4), borrow, less[i], sum[i]) // sum where borrow is set, and less elsewhere
		}
	}
	for i := range sum {
		VMOVUPD(sum[i], z.Offset(64*i))
	}
}
