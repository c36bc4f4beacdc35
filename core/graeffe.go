package core

import (
	"context"
	"math/big"

	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/spectral"
)

// Budgets for what powXByGraeffe keeps between its two passes.
const (
	graeffeWords    = 1 << 24
	graeffeSpectrum = 1 << 17 // more would be slower to read back than to make again
	graeffeSlab     = 1 << 11
)

// A graeffeLevel is Q(x) = even(x²) + x·odd(x²), as coefficients or, while the budget lasts, as spectra.
type graeffeLevel[W comparable] struct {
	halves  [2][]W
	spectra [2]spectral.Spectrum
}

// A graeffeMethod does the two products of a level.
type graeffeMethod[W comparable] interface {
	// square sets q to V = even² - x·odd². That many levels are still to come, this one included.
	square(q []W, l *graeffeLevel[W], left int)
	// middles fills the parts with coefficients of even·window and of -odd·window, from the firsts on.
	middles(l *graeffeLevel[W], window []W, parts [2][]W, firsts [2]int)
}

// powXByGraeffe follows Bostan and Mori, "A simple and fast algorithm for
// computing the N-th term of a linearly recurrent sequence".
//
// With Q the reversal of f, x^e mod f is determined by the n coefficients of 1/Q
// that end at x^e. Since 1/Q(x) = Q(-x)/V(x²) with V(x²) = Q(x)·Q(-x), those follow
// from the window of 1/V that ends at e/2. A bit of e costs six transforms of
// length n, where a modular squaring costs ten, or else 3n²/4 products in place of 3n²/2.
func (px *Polys[W]) powXByGraeffe(ctx context.Context, method graeffeMethod[W], e *big.Int, f Poly[W], steps, start int) (Poly[W], error) {
	n := px.Degree(f)
	reversal := px.reversed(f, n+1)
	q, levels := px.Padded(reversal, n+1), make([]graeffeLevel[W], steps)
	var slab []W // short levels share an allocation
	for i := range levels {
		if err := progress.Step(ctx, powXStage, i, 2*steps); err != nil {
			return nil, err
		}
		if len(slab) == 0 {
			slab = make([]W, len(q)*min(steps-i, 1+graeffeSlab/len(q)))
		}
		l, cut := &levels[i], (n/2+1)*px.width
		l.halves, slab = [2][]W{slab[:cut], slab[cut:len(q)]}, slab[len(q):]
		px.deal(l.halves[0], l.halves[1], q)
		method.square(q, l, steps-i)
	}
	inverse, err := px.seriesInverse(ctx, px.Trim(q), px.one, start+1)
	if err != nil {
		return nil, err
	}
	window := px.Vector(n)
	copy(window[(n-1-start)*px.width:], inverse)
	room := [2][]W{px.Vector(n/2 + 1), px.Vector(n/2 + 1)}
	for i := steps - 1; i >= 0; i-- {
		if err := progress.Step(ctx, powXStage, 2*steps-i, 2*steps); err != nil {
			return nil, err
		}
		// The new window is coefficients n..2n-1 of x^(1-bit)·Q(-x)·window(x²).
		var parts [2][]W
		var firsts, positions [2]int
		for odd := range 2 {
			offset := odd + 1 - int(e.Bit(i))
			firsts[odd] = (n - offset + 1) / 2
			positions[odd] = 2*firsts[odd] + offset - n
			parts[odd] = room[odd][:(n-positions[odd]+1)/2*px.width]
		}
		method.middles(&levels[i], window, parts, firsts)
		px.interleave(window, parts[positions[0]], parts[positions[1]])
	}
	return px.Reverse(px.MulLow(px.Trim(window), px.Trim(reversal), n), n), nil
}

// deal takes the elements of x to even and odd in turn.
func (px *Polys[W]) deal(even, odd, x []W) {
	if px.width > 1 {
		px.copyStrided(even, 1, x, 2)
		px.copyStrided(odd, 1, x[px.width:], 2)
		return
	}
	even[len(even)-1] = x[2*len(even)-2]
	for i := range odd {
		pair := (*[2]W)(x[2*i:])
		even[i], odd[i] = pair[0], pair[1]
	}
}

// interleave undoes deal.
func (px *Polys[W]) interleave(z, even, odd []W) {
	if px.width > 1 {
		px.copyStrided(z, 2, even, 1)
		px.copyStrided(z[px.width:], 2, odd, 1)
		return
	}
	z[2*len(even)-2] = even[len(even)-1]
	for i, c := range odd {
		*(*[2]W)(z[2*i:]) = [2]W{even[i], c}
	}
}
