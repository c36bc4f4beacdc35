package ntt

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/spectral"
)

func newConvolution(b *basis, s shape) *convolution {
	// The spare words hold a copy of x[0] and keep the rows out of one cache set.
	v := &convolution{basis: b, shape: s, stride: s.length() + 24}
	v.factors = make([][2]uint64, len(b.primes))
	for i, p := range b.primes {
		rowInverse := p.N - (p.N-1)>>bits.TrailingZeros(uint(s.row))
		v.factors[i] = p.twiddle(p.Mul(p.Mul(b.weights[i], b.radixInverses[i][s.radix/2]), rowInverse), p.N)
	}
	return v
}

type convolution struct {
	*basis
	shape
	stride int
	// factors has each prime's weight over the length.
	factors [][2]uint64

	rooms sync.Pool
	xOnce sync.Once
	x     *spectrum
}

func (v *convolution) Len() int { return v.length() }

func (v *convolution) Words() int { return len(v.primes) * v.stride }

func (v *convolution) row(s spectral.Spectrum, i int) []uint64 {
	return s.(*spectrum).words[i*v.stride:][:v.stride]
}

func (v *convolution) Forward(x []uint64) spectral.Spectrum {
	s := newSpectrum(v.Words())
	if cores := v.cores(1); cores == 1 {
		v.forward(s, x, span{0, len(v.primes)})
	} else {
		v.forwardShared(cores, []spectral.Spectrum{s}, [][]uint64{x})
	}
	return s
}

func (v *convolution) forward(s *spectrum, x []uint64, primes span) {
	if v.Width() > 1 {
		v.toResidues(s.words[primes.first*v.stride:], v.stride, x, primes)
	}
	for i := primes.first; i < primes.end; i++ {
		if row := v.row(s, i); v.Width() > 1 {
			v.transform(v.primes[i], row, row[:len(x)/v.Width()])
		} else {
			v.transform(v.primes[i], row, x)
		}
	}
}

// transform sets row to the transform of the words x, which may be its own start.
func (v *convolution) transform(p *prime, row, x []uint64) {
	whole := len(x) &^ 15
	if whole > 0 {
		p.load(&row[0], &x[0], whole, &p.c[0])
	}
	copy(row[whole:], x[whole:])
	clear(row[len(x):max(whole+16, v.length())])
	p.load(&row[whole], &row[whole], 16, &p.c[0])
	p.transformForward(row, v.shape)
}

// transformOfX is scaled so that a product with it loses no power of two.
func (v *convolution) transformOfX() *spectrum {
	v.xOnce.Do(func() {
		v.x = newSpectrum(v.Words())
		for i, p := range v.primes {
			v.transform(p, v.row(v.x, i), []uint64{0, p.Pow(2, p.productShift)})
		}
	})
	return v.x
}

func (v *convolution) Combine(z []uint64, from int, terms ...spectral.Product) {
	if v.cores(1) > 1 {
		v.CombineAll([]spectral.Sum[uint64]{{Z: z, From: from, Terms: slices.Clone(terms)}})
	} else {
		v.combineAlone(z, from, terms)
	}
}

func (v *convolution) combineAlone(z []uint64, from int, terms []spectral.Product) {
	s, isNew := v.roomFor(terms)
	for i := range v.primes {
		v.weightedRow(s, i, from, len(z)/v.Width(), terms)
	}
	if v.fromResidues(z, s.words, v.length()-from, v.stride); isNew {
		s.Release()
	}
}

// roomFor returns a spectrum in which to sum the terms.
func (v *convolution) roomFor(terms []spectral.Product) (s *spectrum, isNew bool) {
	if first := terms[0]; len(terms) == 1 && first.SpendB && !first.TimesX && !first.Negate {
		return first.B.(*spectrum), false
	}
	return newSpectrum(v.Words()), true
}

// weightedResidues sets s to the y_i of count coefficients of a sum of products. Coefficient j comes out at Len - j.
func (v *convolution) weightedResidues(s *spectrum, from, count int, terms []spectral.Product) {
	parallel.For(len(v.primes), v.cores(1) > 1, func(i int) { v.weightedRow(s, i, from, count, terms) })
}

// weightedRow does that for one prime.
func (v *convolution) weightedRow(s *spectrum, i, from, count int, terms []spectral.Product) {
	p, row, n := v.primes[i], v.row(s, i), v.length()
	first, last := (n-from-count+1)&^15, (n-from+16)&^15
	v.sumProducts(i, row, terms)
	p.transformBackward(row, v.shape)
	*(*[16]uint64)(row[n:]) = [16]uint64{row[0]}
	p.finish(&row[first], last-first, &v.factors[i][0], &p.c[0])
}

func (v *convolution) sumProducts(i int, row []uint64, terms []spectral.Product) {
	p, n := v.primes[i], v.length()
	for j, term := range terms {
		kernel, a := p.mulAdd, v.row(term.A, i)
		switch {
		case term.Negate && j == 0:
			clear(row)
			fallthrough
		case term.Negate:
			kernel = p.mulSub
		case j == 0:
			kernel = p.mul
		}
		if !term.TimesX {
			kernel(&row[0], &a[0], &v.row(term.B, i)[0], n, &p.c[0])
			continue
		}
		shifted := newSpectrum(n + 2*sizes)
		p.mul(&shifted.words[0], &a[0], &v.row(v.transformOfX(), i)[0], n, &p.c[0])
		kernel(&row[0], &shifted.words[0], &v.row(term.B, i)[0], n, &p.c[0])
		shifted.Release()
	}
}
