package core

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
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

// graeffeMethod returns nil where modular squarings are faster for that degree.
func (px *Polys[W]) graeffeMethod(degree int) graeffeMethod[W] {
	least := tuning.GraeffeWord
	if px.rows() != nil {
		if least = tuning.GraeffeRows; degree < least {
			return graeffeByParts[W]{px, px.Vector(degree + 1)}
		}
	} else if px.width > 1 && limbs.CombinesVectors() {
		least = tuning.GraeffeDigits
	} else if px.width > 1 {
		// A transform's fixed cost for each prime matters less as the conversions grow.
		least = tuning.GraeffeWide / min(2, 1+px.width/32)
	}
	if degree >= least {
		// Here transforms pay sooner than for one product, so the terms are overstated.
		if c := px.convolution(degree+1, max(degree/2+1, max(4*tuning.ConvolveWord, 3*tuning.ConvolveRows))); c != nil {
			return &graeffeByTransforms[W]{Convolution: c}
		}
		return nil
	}
	_, isModular := px.ring.(Modular[W])
	dotter, hasDots := px.ring.(Dotter[W])
	if degree > 2 && isModular && hasDots && px.ring.Characteristic().BitLen() > 2 { // Z/2 packs its products
		return graeffeByDots[W]{px, dotter}
	}
	return nil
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

type graeffeByTransforms[W comparable] struct {
	spectral.Convolution[W]
	// These spare each step its allocations.
	terms [2]spectral.Product
	sums  [2]spectral.Sum[W]
}

func (c *graeffeByTransforms[W]) transform(l *graeffeLevel[W]) {
	spectral.ForwardAll(c.Convolution, l.spectra[:], l.halves[:])
}

func (l *graeffeLevel[W]) release() {
	l.spectra[0].Release()
	l.spectra[1].Release()
	l.spectra = [2]spectral.Spectrum{}
}

func (c *graeffeByTransforms[W]) square(q []W, l *graeffeLevel[W], left int) {
	c.transform(l)
	even, odd := l.spectra[0], l.spectra[1]
	c.terms = [2]spectral.Product{{A: even, B: even}, {A: odd, B: odd, Negate: true, TimesX: true}}
	c.Combine(q, 0, c.terms[:]...)
	if 2*left*c.Words() > graeffeSpectrum {
		l.release()
	} else {
		l.halves = [2][]W{}
	}
}

func (c *graeffeByTransforms[W]) middles(l *graeffeLevel[W], window []W, parts [2][]W, firsts [2]int) {
	if l.spectra[0] == nil {
		c.transform(l)
	}
	w := c.Forward(window)
	for odd := range c.sums {
		c.terms[odd] = spectral.Product{A: w, B: l.spectra[odd], Negate: odd == 1, SpendB: true}
		c.sums[odd] = spectral.Sum[W]{Z: parts[odd], From: firsts[odd], Terms: c.terms[odd : odd+1]}
	}
	spectral.CombineAll(c.Convolution, c.sums[:])
	w.Release()
	l.release()
}

// graeffeByParts has the ring find the coefficients that it needs of each product.
type graeffeByParts[W comparable] struct {
	*Polys[W]
	room []W
}

func (g graeffeByParts[W]) square(q []W, l *graeffeLevel[W], _ int) {
	even, odd := l.halves[0], l.halves[1]
	oddSquare := g.room[:2*len(odd)-g.width]
	clear(g.Lead(q))
	g.parts.MulPart(q[:2*len(even)-g.width], even, even, 0)
	g.parts.MulPart(oddSquare, odd, odd, 0)
	shifted := q[g.width:][:len(oddSquare)]
	g.ring.Sub(shifted, shifted, oddSquare)
}

func (g graeffeByParts[W]) middles(l *graeffeLevel[W], window []W, parts [2][]W, firsts [2]int) {
	for odd, half := range l.halves {
		g.parts.MulPart(parts[odd], window, half, firsts[odd])
	}
	zeros := g.room[:len(parts[1])]
	clear(zeros)
	g.ring.Sub(parts[1], zeros, parts[1])
}

// graeffeByDots takes each coefficient as one inner product, and so reduces once for it.
type graeffeByDots[W comparable] struct {
	*Polys[W]
	Dotter[W]
}

// square uses that V_k is (-1)^k·q_k² + 2·Σ (-1)^i·q_i·q_(2k-i), over i < k.
func (g graeffeByDots[W]) square(q []W, _ *graeffeLevel[W], _ int) {
	n, w := g.Len(q)-1, g.width
	reversed, signed, zero := g.reversed(q, n+1), slices.Clone(q), g.Vector(1)
	for i := 1; i <= n; i += 2 {
		g.ring.Sub(g.at(signed, i), zero, g.at(signed, i))
	}
	for k := range n + 1 {
		first := max(0, 2*k-n)
		g.Dot(g.at(q, k), signed[first*w:(k+1)*w], reversed[(n-2*k+first)*w:][:(k+1-first)*w])
		g.ring.Add(g.at(signed, k), g.at(signed, k), g.at(signed, k))
	}
}

func (g graeffeByDots[W]) middles(l *graeffeLevel[W], window []W, parts [2][]W, firsts [2]int) {
	n, w := g.Len(window), g.width
	reversed := g.reversed(window, n)
	for odd, half := range l.halves {
		for j := range g.Len(parts[odd]) {
			k := firsts[odd] + j
			first, last := max(0, k-n+1), min(k, g.Len(half)-1)
			g.Dot(g.at(parts[odd], j), half[first*w:(last+1)*w], reversed[(n-1-k+first)*w:][:(last+1-first)*w])
		}
	}
	g.ring.Sub(parts[1], make([]W, len(parts[1])), parts[1])
}
