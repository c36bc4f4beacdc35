package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A direction is the forward transform or its transpose.
type direction string

const (
	forward  direction = "forward"
	backward direction = "backward"
)

func (d direction) bound(f family) float64 {
	if d == forward {
		return f.forwardBound
	}
	return f.backwardBound
}

// transformKernels emits one family. backend/internal/ntt/kernels.go says what each kernel does.
func transformKernels(f family) {
	widest := 4
	if !f.float {
		widest = 8
	}
	for _, d := range []direction{forward, backward} {
		if radix4Pass(f, d, "Wide", widest, 2); f.float {
			radix4Pass(f, d, "", 4, 1)
			tailPass(f, d)
		} else {
			lastPasses(d)
		}
		for _, radix := range []int{3, 5} {
			oddPass(f, d, radix, widest)
		}
	}
	radix2Pass(f, widest)
	loadKernel(f, widest)
	finishKernel(f, widest)
	pointwise(f, widest, "mul", nil)
	pointwise(f, widest, "mulAdd", (*lanes).add)
	pointwise(f, widest, "mulSub", (*lanes).sub)
}

func (l *lanes) butterflies(d direction, x [4]*value, t [3]twiddle) [4]*value {
	if d == forward {
		l.reduce(x[0])
		t3, t2 := l.scale(x[3], t[0]), l.scale(x[2], t[0])
		y1, y3 := l.add(x[1], t3), l.sub(x[1], t3)
		y0, y2 := l.add(x[0], t2), l.sub(x[0], t2)
		y1, y3 = l.scale(y1, t[1]), l.scale(y3, t[2])
		return [4]*value{l.add(y0, y1), l.sub(y0, y1), l.add(y2, y3), l.sub(y2, y3)}
	}
	d0, y0 := l.sub(x[0], x[1]), l.add(x[0], x[1])
	d1, y2 := l.sub(x[2], x[3]), l.add(x[2], x[3])
	y1, y3 := l.scale(d0, t[1]), l.scale(d1, t[2])
	d0, z0 := l.sub(y0, y2), l.add(y0, y2)
	z2 := l.scale(d0, t[0])
	d1, z1 := l.sub(y1, y3), l.add(y1, y3)
	return [4]*value{z0, z1, z2, l.scale(d1, t[0])}
}

// rows addresses count rows that lie stride bytes apart.
func rows(x Mem, stride reg.Register, count int) []Mem {
	addresses := []Mem{x}
	for i := 1; i < count; i++ {
		if i == 1 || i == 2 || i == 4 {
			addresses = append(addresses, x.Idx(stride, uint8(i)))
			continue
		}
		offset := GP64()
		IMUL3Q(U32(i), stride, offset)
		addresses = append(addresses, x.Idx(offset, 1))
	}
	return addresses
}

func byteCount(name string) reg.Register {
	n := integer(name)
	SHLQ(U8(3), n)
	return n
}

func radix4Pass(f family, d direction, suffix string, count, ways int) {
	function(string(d)+"4"+suffix+f.name, "(x *uint64, quarter, blocks int, twiddles, c *uint64)")
	l := newLanes(f, count)
	x, stride, twiddles := pointer("x"), byteCount("quarter"), pointer("twiddles")
	at := rows(x, stride, 4)
	twiddleOf := func(i int) twiddle { return l.twiddleAt(twiddles.Offset(16 * i)) }
	if f.float { // the interleaved chains need the registers
		frame := Mem{Base: GP64()}
		LEAQ(AllocLocal(7*32).Offset(31), frame.Base)
		ANDQ(I8(-32), frame.Base)
		twiddleOf = func(i int) twiddle {
			for j := range 2 {
				VMOVUPD(l.broadcast(twiddles.Offset(16*i+8*j)), frame.Offset(64*i+32*j))
			}
			return twiddle{frame.Offset(64 * i), frame.Offset(64*i + 32)}
		}
	}
	repeat("block", integer("blocks"), func() int {
		t, remaining := [3]twiddle{twiddleOf(0), twiddleOf(1), twiddleOf(2)}, integer("quarter")
		repeat("column", remaining, func() int {
			words := l.unrolled(ways, func(offset int) {
				var in [4]*value
				for i := range in {
					in[i] = l.load(at[i].Offset(offset), d.bound(f))
				}
				for i, v := range l.butterflies(d, in, t) {
					l.store(v, at[i].Offset(offset), d.bound(f))
				}
			})
			advance(8*words, x)
			return words
		})
		ADDQ(at[3].Index, x.Base)
		advance(48, twiddles)
		return 1
	})
	leaveVectorCode()
}

func (l *lanes) transpose(x [4]*value) [4]*value {
	var pairs [4]reg.VecVirtual
	var out [4]*value
	bound := max(x[0].bound, x[1].bound, x[2].bound, x[3].bound)
	for i := range out {
		pairs[i], out[i] = YMM(), &value{YMM(), bound}
	}
	for i := 0; i < 4; i += 2 {
		VUNPCKLPD(x[i+1].VecVirtual, x[i].VecVirtual, pairs[i])
		VUNPCKHPD(x[i+1].VecVirtual, x[i].VecVirtual, pairs[i+1])
	}
	for i := range 2 {
		VPERM2F128(U8(0x20), pairs[i+2], pairs[i], out[i].VecVirtual)
		VPERM2F128(U8(0x31), pairs[i+2], pairs[i], out[i+2].VecVirtual)
	}
	return out
}

func tailPass(f family, d direction) {
	function(string(d)+"Tail"+f.name, "(x *uint64, groups int, twiddles, c *uint64)")
	l := newLanes(f, 4)
	x, twiddles := pointer("x"), pointer("twiddles")
	repeat("group", integer("groups"), func() int {
		groups := l.unrolled(2, func(offset int) { l.tailGroup(d, x.Offset(4*offset), twiddles.Offset(6*offset)) }) / 4
		advance(128*groups, x)
		advance(192*groups, twiddles)
		return groups
	})
	leaveVectorCode()
}

// entry returns a twiddle from a table of whole vectors.
func (l *lanes) entry(table Mem, i int) twiddle {
	return twiddle{table.Offset(2 * i * l.bytes()), table.Offset((2*i + 1) * l.bytes())}
}

func (l *lanes) tailGroup(d direction, x, twiddles Mem) {
	t, bound := [3]twiddle{l.entry(twiddles, 0), l.entry(twiddles, 1), l.entry(twiddles, 2)}, d.bound(l.family)
	var v [4]*value
	for i := range v {
		v[i] = l.load(x.Offset(32*i), bound)
	}
	if d == forward {
		v = l.butterflies(d, l.transpose(v), t)
	} else {
		v = l.transpose(l.bounded(l.butterflies(d, v, t), bound))
	}
	for i := range v {
		l.store(v[i], x.Offset(32*i), bound)
	}
}

func radix2Pass(f family, count int) {
	function("radix2"+f.name, "(x *uint64, half int, c *uint64)")
	l := newLanes(f, count)
	at := rows(pointer("x"), byteCount("half"), 2)
	repeat("column", integer("half"), func() int {
		words := l.unrolled(4, func(offset int) {
			a, b := l.load(at[0].Offset(offset), f.forwardBound), l.load(at[1].Offset(offset), f.forwardBound)
			sum, difference := l.add(a, b), l.sub(a, b)
			l.store(sum, at[0].Offset(offset), f.backwardBound)
			l.store(difference, at[1].Offset(offset), f.backwardBound)
		})
		advance(8*words, at[0])
		return words
	})
	leaveVectorCode()
}

// oddPass pairs rows i and radix-i, which halves the products of a plain DFT.
func oddPass(f family, d direction, radix, count int) {
	function(fmt.Sprint(d, radix, f.name), "(x *uint64, length int, matrix, twists, c *uint64)")
	l := newLanes(f, count)
	at := rows(pointer("x"), byteCount("length"), radix)
	matrix, first, twists, last := pointer("matrix"), pointer("twists"), pointer("twists"), pointer("twists")
	// The twists repeat every radix vectors, and the table holds two rounds.
	advance(4*l.bytes()*(radix-1)*radix, last)
	repeat("column", integer("length"), func() int {
		words := l.unrolled(2, func(offset int) { l.oddColumn(d, at, offset, matrix, twists.Offset(2*offset*(radix-1))) })
		advance(8*words, at[0])
		advance(16*words*(radix-1), twists)
		CMPQ(twists.Base, last.Base)
		CMOVQEQ(first.Base, twists.Base)
		return words
	})
	leaveVectorCode()
}

func (l *lanes) oddColumn(d direction, at []Mem, offset int, matrix, twists Mem) {
	radix, half := len(at), len(at)/2
	read := func(row int) *value {
		if d == forward {
			return l.load(at[row].Offset(offset), l.loadedBound)
		}
		v := l.load(at[row].Offset(offset), l.backwardBound)
		if row > 0 {
			v = l.scale(v, l.entry(twists, row-1))
		}
		return v
	}
	write := func(row int, v *value) {
		if d == forward && row > 0 {
			v = l.scale(v, l.entry(twists, row-1))
		}
		l.store(v, at[row].Offset(offset), d.oddBound(l.family))
	}
	x0 := read(0)
	total := x0
	var pairs [2][]*value // sums and differences
	for i := 1; i <= half; i++ {
		a, b := read(i), read(radix-i)
		pairs = [2][]*value{append(pairs[0], l.add(a, b)), append(pairs[1], l.sub(a, b))}
		total = l.add(total, pairs[0][i-1])
	}
	write(0, total)
	for j := range half {
		term := func(kind, i int) *value {
			v := pairs[kind][i]
			if l.float && j < half-1 {
				v = l.clone(v)
			}
			return l.scale(v, l.entry(matrix, 2*(j*half+i)+kind))
		}
		even, odd := l.add(x0, term(0, 0)), term(1, 0)
		for i := 1; i < half; i++ {
			even, odd = l.add(even, term(0, i)), l.add(odd, term(1, i))
		}
		sum, difference := l.add(even, odd), l.sub(even, odd)
		write(j+1, sum)
		write(radix-1-j, difference)
	}
}

// oddBound is what an odd pass may leave: only finish follows the backward one.
func (d direction) oddBound(f family) float64 {
	if d == forward {
		return f.forwardBound
	}
	return headroom
}
