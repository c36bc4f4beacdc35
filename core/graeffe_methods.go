package core

import (
	"slices"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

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
		if c := px.convolution(degree+1, max(degree/2+1, 4*tuning.ConvolveWord, 3*tuning.ConvolveRows)); c != nil {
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
	px   *Polys[W]
	room []W
}

func (g graeffeByParts[W]) square(q []W, l *graeffeLevel[W], _ int) {
	even, odd := l.halves[0], l.halves[1]
	oddSquare := g.room[:2*len(odd)-g.px.width]
	clear(g.px.Lead(q))
	g.px.parts.MulPart(q[:2*len(even)-g.px.width], even, even, 0)
	g.px.parts.MulPart(oddSquare, odd, odd, 0)
	shifted := q[g.px.width:][:len(oddSquare)]
	g.px.ring.Sub(shifted, shifted, oddSquare)
}

func (g graeffeByParts[W]) middles(l *graeffeLevel[W], window []W, parts [2][]W, firsts [2]int) {
	for odd, half := range l.halves {
		g.px.parts.MulPart(parts[odd], window, half, firsts[odd])
	}
	zeros := g.room[:len(parts[1])]
	clear(zeros)
	g.px.ring.Sub(parts[1], zeros, parts[1])
}

// graeffeByDots takes each coefficient as one inner product, and so reduces once for it.
type graeffeByDots[W comparable] struct {
	px *Polys[W]
	Dotter[W]
}

// square uses that V_k is (-1)^k·q_k² + 2·Σ (-1)^i·q_i·q_(2k-i), over i < k.
func (g graeffeByDots[W]) square(q []W, _ *graeffeLevel[W], _ int) {
	n, w := g.px.Len(q)-1, g.px.width
	reversed, signed, zero := g.px.reversed(q, n+1), slices.Clone(q), g.px.Vector(1)
	for i := 1; i <= n; i += 2 {
		g.px.ring.Sub(g.px.at(signed, i), zero, g.px.at(signed, i))
	}
	for k := range n + 1 {
		first := max(0, 2*k-n)
		g.Dot(g.px.at(q, k), signed[first*w:(k+1)*w], reversed[(n-2*k+first)*w:][:(k+1-first)*w])
		g.px.ring.Add(g.px.at(signed, k), g.px.at(signed, k), g.px.at(signed, k))
	}
}

func (g graeffeByDots[W]) middles(l *graeffeLevel[W], window []W, parts [2][]W, firsts [2]int) {
	n, w := g.px.Len(window), g.px.width
	reversed := g.px.reversed(window, n)
	for odd, half := range l.halves {
		for j := range g.px.Len(parts[odd]) {
			k := firsts[odd] + j
			first, last := max(0, k-n+1), min(k, g.px.Len(half)-1)
			g.Dot(g.px.at(parts[odd], j), half[first*w:(last+1)*w], reversed[(n-1-k+first)*w:][:(last+1-first)*w])
		}
	}
	g.px.ring.Sub(parts[1], make([]W, len(parts[1])), parts[1])
}
