package main

import (
	"log"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A family is one way to hold residues modulo a 50-bit prime p in vector lanes.
// Bounds are multiples of p.
type family struct {
	name string
	// Signed doubles, |x| ≤ bound·p, or else integers, 0 ≤ x < bound·p.
	float bool
	// What the forward and the backward passes accept and leave in memory.
	forwardBound, backwardBound float64
	// What a reduction and the load kernel leave.
	reducedBound, loadedBound float64
}

var (
	avx2 = family{name: "AVX2", float: true, forwardBound: 2, backwardBound: 1, reducedBound: 0.501, loadedBound: 0.51}
	ifma = family{name: "IFMA", forwardBound: 4, backwardBound: 2, reducedBound: 2, loadedBound: 2.01}
)

// headroom is the largest bound that fits 52 bits.
const headroom = 4

// Offsets into ntt's constants array.
const (
	primeAt = 8 * iota
	inverseAt
	twicePrimeAt
	shiftAt // doubles: 2^52; integers: 2^52 - p
	mask52At
	mask32At
	twoTo32At // a twiddle, two words
)

// A value is a vector of residues with a proven bound. The operations below
// insert a reduction wherever a bound would be passed, so that no kernel counts by hand.
type value struct {
	reg.VecVirtual
	bound float64
}

// A twiddle is a constant factor w with its quotient by p.
type twiddle struct{ w, quotient Op }

// lanes emits modular arithmetic for one kernel.
type lanes struct {
	family
	count                           int
	constants                       Mem
	p, inverse, twiceP, shift, mask reg.VecVirtual
}

func newLanes(f family, count int) *lanes {
	l := &lanes{family: f, count: count, constants: pointer("c")}
	l.p, l.inverse = l.constant(primeAt), l.constant(inverseAt)
	if !f.float {
		l.twiceP, l.shift, l.mask = l.constant(twicePrimeAt), l.constant(shiftAt), l.constant(mask52At)
	}
	return l
}

func (l *lanes) bytes() int { return 8 * l.count }

func (l *lanes) vector() reg.VecVirtual {
	if l.count == 8 {
		return ZMM()
	}
	return YMM()
}

func (l *lanes) constant(offset int) reg.VecVirtual { return l.broadcast(l.constants.Offset(offset)) }

func (l *lanes) broadcast(m Mem) reg.VecVirtual {
	v := l.vector()
	VBROADCASTSD(m, v)
	return v
}

func (l *lanes) twiddleAt(m Mem) twiddle { return twiddle{l.broadcast(m), l.broadcast(m.Offset(8))} }

func (l *lanes) copyOf(from Op) reg.VecVirtual {
	v := l.vector()
	VMOVUPD(from, v)
	return v
}

func (l *lanes) zero() reg.VecVirtual {
	v := l.vector()
	VPXORQ(l.p, l.p, v)
	return v
}

func (l *lanes) load(m Mem, bound float64) *value { return &value{l.copyOf(m), bound} }

func (l *lanes) store(a *value, m Mem, bound float64) {
	if a.bound > bound {
		l.reduce(a)
	}
	VMOVUPD(a.VecVirtual, m)
}

// nearest returns the integer nearest to the rounded a·b.
func (l *lanes) nearest(a reg.VecVirtual, b Op) reg.VecVirtual {
	const toNearestQuietly = 8
	q := l.vector()
	VMULPD(b, a, q)
	VROUNDPD(U8(toNearestQuietly), q, q)
	return q
}

func (l *lanes) reduce(a *value) {
	l.need(a.bound <= headroom)
	if l.float {
		VFNMADD231PD(l.p, l.nearest(a.VecVirtual, l.inverse), a.VecVirtual)
	} else {
		l.subtractIfAbove(a.VecVirtual, l.twiceP)
	}
	a.bound = l.reducedBound
}

func (l *lanes) subtractIfAbove(a, limit reg.VecVirtual) {
	less := l.vector()
	VPSUBQ(limit, a, less)
	VPMINUQ(less, a, a)
}

func (l *lanes) makeRoom(a, b *value) {
	for a.bound+b.bound > headroom {
		if a.bound > b.bound {
			l.reduce(a)
		} else {
			l.reduce(b)
		}
	}
}

func (l *lanes) add(a, b *value) *value {
	l.makeRoom(a, b)
	z := l.vector()
	if l.float {
		VADDPD(b.VecVirtual, a.VecVirtual, z)
	} else {
		VPADDQ(b.VecVirtual, a.VecVirtual, z)
	}
	return &value{z, a.bound + b.bound}
}

func (l *lanes) sub(a, b *value) *value {
	l.makeRoom(a, b)
	z := l.vector()
	if l.float {
		VSUBPD(b.VecVirtual, a.VecVirtual, z)
		return &value{z, a.bound + b.bound}
	}
	l.need(a.bound <= 2 && b.bound <= 2)
	VPADDQ(l.twiceP, a.VecVirtual, z)
	VPSUBQ(b.VecVirtual, z, z)
	return &value{z, a.bound + 2}
}

// exactRemainder returns a·b - q·p, given high, the rounded a·b. It destroys a.
func (l *lanes) exactRemainder(a reg.VecVirtual, b Op, high, q reg.VecVirtual) reg.VecVirtual {
	VFMSUB132PD(b, high, a)
	VFNMADD231PD(l.p, q, high)
	VADDPD(a, high, high)
	return high
}

func (l *lanes) clone(a *value) *value { return &value{l.copyOf(a.VecVirtual), a.bound} }

// scale multiplies by a twiddle, as Shoup does. It may destroy a.
func (l *lanes) scale(a *value, t twiddle) *value {
	l.need(a.bound <= headroom)
	if l.float {
		q, high := l.nearest(a.VecVirtual, t.quotient), l.vector()
		VMULPD(t.w, a.VecVirtual, high)
		// With p < 2^50, the error of 2^-55 in the quotient adds bound/32, and the product's rounding bound/16.
		return &value{l.exactRemainder(a.VecVirtual, t.w, high, q), 0.501 + 3*a.bound/32}
	}
	q, z := l.zero(), l.zero()
	VPMADD52HUQ(t.quotient, a.VecVirtual, q)
	VPMADD52LUQ(t.w, a.VecVirtual, z)
	VPMADD52LUQ(l.shift, q, z)
	VPANDQ(l.mask, z, z)
	return &value{z, 2}
}

// mul returns a·b for doubles and a·b/2^52 for integers.
func (l *lanes) mul(a, b *value) *value {
	l.reduce(a)
	if l.float {
		l.need(b.bound <= 2)
		high := l.vector()
		VMULPD(b.VecVirtual, a.VecVirtual, high)
		// Three roundings of a quotient near 2^50 add 3/8 to the 1/2.
		return &value{l.exactRemainder(a.VecVirtual, b.VecVirtual, high, l.nearest(high, l.inverse)), 0.88}
	}
	l.reduce(b)
	low, z, multiple, excess := l.zero(), l.copyOf(l.p), l.zero(), l.zero()
	VPMADD52LUQ(b.VecVirtual, a.VecVirtual, low)
	VPMADD52HUQ(b.VecVirtual, a.VecVirtual, z)
	VPMADD52LUQ(l.inverse, low, multiple)
	VPMADD52HUQ(l.p, multiple, excess)
	VPSUBQ(excess, z, z)
	return &value{z, 2}
}

// unrolled runs body for as many vectors as the scheduler needs to interleave, and returns the words covered.
func (l *lanes) unrolled(ways int, body func(offset int)) int {
	if !l.float {
		ways = 1
	}
	for way := range ways {
		body(way * l.bytes())
	}
	return ways * l.count
}

func (l *lanes) need(holds bool) {
	if !holds {
		log.Panicf("%s: a bound does not hold", l.name)
	}
}

func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

func integer(name string) reg.Register { return Load(Param(name), GP64()) }

func advance(bytes int, pointers ...Mem) {
	for _, m := range pointers {
		ADDQ(I32(int32(bytes)), m.Base)
	}
}

// repeat runs body, which returns how far it got, while remaining is positive; at least once.
func repeat(label string, remaining reg.Register, body func() (step int)) {
	Label(label)
	SUBQ(I32(int32(body())), remaining)
	JG(LabelRef(label))
}

func function(name, parameters string) {
	TEXT(name, NOSPLIT, "func"+parameters)
	Pragma("noescape")
}

func leaveVectorCode() {
	VZEROUPPER()
	RET()
}
