//go:build !purego

package ntt

import (
	"math"
	"math/bits"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

var kernelSets = [...]*kernelSet{isa.Go: &goKernels, isa.AVX2: &avx2Kernels, isa.IFMA: &ifmaKernels}

type oddKernels = [6]func(x *uint64, length int, matrix, twists, c *uint64)

// avx2Kernels keeps signed doubles: within 2p forward and within p backward.
var avx2Kernels = kernelSet{
	forward: pass{
		forward4WideAVX2, lastOf(true, forward4AVX2, forwardTailAVX2),
		oddKernels{3: forward3AVX2, 5: forward5AVX2},
	},
	backward: pass{
		backward4WideAVX2, lastOf(false, backward4AVX2, backwardTailAVX2),
		oddKernels{3: backward3AVX2, 5: backward5AVX2},
	},
	oddLanes: 4, radix2: radix2AVX2, load: loadAVX2, finish: finishAVX2,
	mul: mulAVX2, mulAdd: mulAddAVX2, mulSub: mulSubAVX2,
	twiddle: floatTwiddle,
	constants: func(p uint64) constants {
		t := floatTwiddle(1<<32, p)
		return constants{
			math.Float64bits(float64(p)), math.Float64bits(1 / float64(p)),
			0, math.Float64bits(1 << 52), 0, 1<<32 - 1, t[0], t[1],
		}
	},
}

func floatTwiddle(w, p uint64) [2]uint64 {
	centred := int64(w)
	if w > p/2 {
		centred -= int64(p)
	}
	return [2]uint64{math.Float64bits(float64(centred)), math.Float64bits(float64(centred) / float64(int64(p)))}
}

// ifmaKernels keeps integers: below 4p forward and below 2p backward.
var ifmaKernels = kernelSet{
	forward: pass{
		forward4WideIFMA, forwardLastIFMA,
		oddKernels{3: forward3IFMA, 5: forward5IFMA},
	},
	backward: pass{
		backward4WideIFMA, backwardLastIFMA,
		oddKernels{3: backward3IFMA, 5: backward5IFMA},
	},
	oddLanes: 8, radix2: radix2IFMA, load: loadIFMA, finish: finishIFMA,
	mul: mulIFMA, mulAdd: mulAddIFMA, mulSub: mulSubIFMA, productShift: 52,
	twiddle: ifmaTwiddle,
	constants: func(p uint64) constants {
		t := ifmaTwiddle(1<<32, p)
		return constants{p, limbs.Inverse(p), 2 * p, 1<<52 - p, 1<<52 - 1, 1<<32 - 1, t[0], t[1]}
	},
}

func ifmaTwiddle(w, p uint64) [2]uint64 {
	quotient, _ := bits.Div64(w>>12, w<<52, p)
	return [2]uint64{w, quotient}
}
