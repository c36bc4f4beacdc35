package ntt

import (
	"math/bits"
	"unsafe"

	"github.com/cas/cas/internal/machine/limbs"
)

// goKernels is the twin of the assembly. It keeps integers below 4p. It takes
// pointers, as assembly must, so that one driver serves both.
var goKernels = kernelSet{
	forward:      goPass(true),
	backward:     goPass(false),
	oddLanes:     4,
	radix2:       radix2Go,
	load:         loadGo,
	finish:       finishGo,
	mul:          func(z, x, y *uint64, n int, c *uint64) { mulGo(z, x, y, n, c, 0, false) },
	mulAdd:       func(z, x, y *uint64, n int, c *uint64) { mulGo(z, x, y, n, c, 1, false) },
	mulSub:       func(z, x, y *uint64, n int, c *uint64) { mulGo(z, x, y, n, c, 1, true) },
	productShift: 64,
	twiddle: func(w, p uint64) [2]uint64 {
		quotient, _ := bits.Div64(w, 0, p)
		return [2]uint64{w, quotient}
	},
	constants: func(p uint64) constants { return constants{p, limbs.Inverse(p), ^uint64(0) / p} },
}

func goPass(forward bool) pass {
	kernels := pass{radix4: backward4Go}
	if forward {
		kernels.radix4 = forward4Go
	}
	kernels.last = lastOf(forward, kernels.radix4, func(x *uint64, groups int, twiddles, c *uint64) {
		tailGo(kernels.radix4, forward, unsafe.Slice(x, 16*groups), unsafe.Slice(twiddles, 24*groups), c)
	})
	for _, radix := range oddRadices {
		kernels.odd[radix] = func(x *uint64, length int, matrix, twists, c *uint64) {
			oddGo(forward, radix, unsafe.Slice(x, radix*length), matrix, twists, *c)
		}
	}
	return kernels
}

// scaleTo2p returns x·w mod p in 0..2p-1, for any x.
func scaleTo2p(x, w, quotient, p uint64) uint64 {
	q, _ := bits.Mul64(x, quotient)
	return x*w - q*p
}

// below returns x mod limit, for x < 2·limit.
func below(x, limit uint64) uint64 { return min(x, x-limit) }

func quarters(x []uint64, q int) (x0, x1, x2, x3 []uint64) {
	return x[:q], x[q:][:q], x[2*q:][:q], x[3*q:][:q]
}

func forward4Go(x *uint64, quarter, blocks int, twiddles, c *uint64) {
	words := unsafe.Slice(x, 4*quarter*blocks)
	table := unsafe.Slice(twiddles, 6*blocks)
	p := *c
	for b := range blocks {
		t := (*[6]uint64)(table[6*b:])
		x0, x1, x2, x3 := quarters(words[4*quarter*b:], quarter)
		for i := range x0 {
			a1, t3 := below(x1[i], 2*p), scaleTo2p(x3[i], t[0], t[1], p)
			y1 := scaleTo2p(a1+t3, t[2], t[3], p)
			y3 := scaleTo2p(a1-t3+2*p, t[4], t[5], p)
			a0, t2 := below(x0[i], 2*p), scaleTo2p(x2[i], t[0], t[1], p)
			y0, y2 := below(a0+t2, 2*p), below(a0-t2+2*p, 2*p)
			x0[i], x1[i], x2[i], x3[i] = y0+y1, y0-y1+2*p, y2+y3, y2-y3+2*p
		}
	}
}

// backward4Go takes and leaves values below 2p.
func backward4Go(x *uint64, quarter, blocks int, twiddles, c *uint64) {
	words := unsafe.Slice(x, 4*quarter*blocks)
	table := unsafe.Slice(twiddles, 6*blocks)
	p := *c
	for b := range blocks {
		t := (*[6]uint64)(table[6*b:])
		x0, x1, x2, x3 := quarters(words[4*quarter*b:], quarter)
		for i := range x0 {
			y0, y1 := x0[i]+x1[i], scaleTo2p(x0[i]-x1[i]+2*p, t[2], t[3], p)
			y2, y3 := x2[i]+x3[i], scaleTo2p(x2[i]-x3[i]+2*p, t[4], t[5], p)
			x0[i], x2[i] = below(below(y0+y2, 4*p), 2*p), scaleTo2p(y0-y2+4*p, t[0], t[1], p)
			x1[i], x3[i] = below(y1+y3, 2*p), scaleTo2p(y1-y3+2*p, t[0], t[1], p)
		}
	}
}

func tailGo(radix4 func(*uint64, int, int, *uint64, *uint64), forward bool, x, twiddles []uint64, c *uint64) {
	transpose := func(g *[16]uint64) {
		g[1], g[2], g[3], g[6], g[7], g[11], g[4], g[8], g[12], g[9], g[13], g[14] =
			g[4], g[8], g[12], g[9], g[13], g[14], g[1], g[2], g[3], g[6], g[7], g[11]
	}
	byBlock := new([24]uint64)
	for ; len(x) > 0; x, twiddles = x[16:], twiddles[24:] {
		for i := range 6 {
			lanes := (*[4]uint64)(twiddles[4*i:])
			byBlock[i], byBlock[6+i], byBlock[12+i], byBlock[18+i] = lanes[0], lanes[1], lanes[2], lanes[3]
		}
		if !forward {
			transpose((*[16]uint64)(x))
		}
		radix4(&x[0], 1, 4, &byBlock[0], c)
		if forward {
			transpose((*[16]uint64)(x))
		}
	}
}

func oddGo(forward bool, radix int, x []uint64, matrix, twists *uint64, p uint64) {
	length, half := len(x)/radix, radix/2
	entries := unsafe.Slice(matrix, 16*half*half)
	twist := unsafe.Slice(twists, 8*(radix-1)*radix)
	scale := func(v uint64, table []uint64, at int) uint64 { return scaleTo2p(v, table[at], table[at+4], p) }
	for column := range length {
		row := twist[column/4%radix*8*(radix-1)+column%4:]
		var in, out [5]uint64
		for i := range radix {
			in[i] = x[i*length+column]
			if !forward && i > 0 {
				in[i] = scale(in[i], row, 8*(i-1))
			}
			out[0] += in[i]
		}
		x[column] = below(below(below(out[0], 16*p), 8*p), 4*p)
		for j := 1; j <= half; j++ {
			even, odd := in[0], uint64(0)
			for i := 1; i <= half; i++ {
				at := 16 * ((j-1)*half + i - 1)
				even += scale(in[i]+in[radix-i], entries, at)
				odd += scale(in[i]-in[radix-i]+4*p, entries, at+8)
			}
			out[j], out[radix-j] = even+odd, even-odd+6*p
		}
		for i := 1; i < radix; i++ {
			if forward {
				x[i*length+column] = scale(out[i], row, 8*(i-1))
			} else {
				x[i*length+column] = below(below(out[i], 8*p), 4*p)
			}
		}
	}
}

func radix2Go(x *uint64, half int, c *uint64) {
	words, twoP := unsafe.Slice(x, 2*half), 2**c
	low, high := words[:half], words[half:][:half]
	for i := range low {
		a, b := below(low[i], twoP), below(high[i], twoP)
		low[i], high[i] = below(a+b, twoP), below(a-b+twoP, twoP)
	}
}

func loadGo(z, x *uint64, n int, c *uint64) {
	out, known := unsafe.Slice(z, n), unsafe.Slice(c, 3)
	for i, word := range unsafe.Slice(x, n) {
		out[i] = scaleTo2p(word, 1, known[2], known[0])
	}
}

func finishGo(x *uint64, n int, factor, c *uint64) {
	words, t, p := unsafe.Slice(x, n), unsafe.Slice(factor, 2), *c
	for i, word := range words {
		words[i] = below(scaleTo2p(word, t[0], t[1], p), p)
	}
}

// mulGo sets z = keep·z ± x·y/2^64.
func mulGo(z, x, y *uint64, n int, c *uint64, keep uint64, subtract bool) {
	out := unsafe.Slice(z, n)
	right := unsafe.Slice(y, n)
	known := unsafe.Slice(c, 2)
	p, inverse := known[0], known[1]
	for i, left := range unsafe.Slice(x, n) {
		high, low := bits.Mul64(left, right[i])
		excess, _ := bits.Mul64(low*inverse, p)
		product := high - excess + p
		if subtract {
			product = 2*p - product
		}
		out[i] = below(out[i]&-keep+product, 2*p)
	}
}
