package core

import (
	"context"

	"github.com/cas/cas/internal/machine/spectral"
)

// A Multiplier is a polynomial b prepared for many products modulo m. It is safe for concurrent use.
//
// As in Shoup's method for integers, the quotient of a·b by m is the top of a·floor(b·x^(n-1)/m), so a·b itself is
// needed only modulo x^n - 1. That takes seven transforms of length n in place of twelve.
type Multiplier[W comparable] struct {
	m *Modulus[W]
	b Poly[W]
	// These are nil where transforms do not pay, or would take too much memory.
	spectrum, scaled spectral.Spectrum
}

// multiplierWords bounds the spectra of a Multiplier, of which callers keep about √n.
const multiplierWords = 1 << 17

// NewMultiplier prepares b.
func (m *Modulus[W]) NewMultiplier(b Poly[W]) *Multiplier[W] {
	by := &Multiplier[W]{m: m, b: m.Rem(b)}
	if m.terms == 0 {
		return by
	}
	_ = m.precompute(context.Background())
	if m.forQuotient != nil && m.forQuotient.Words()+m.forRemainder.Words() <= multiplierWords {
		// reciprocal is floor(x^(2n-1)/m), and the top of its product with b is right.
		scaled := m.px.Vector(m.degree - 1)
		convolveWith(m.forQuotient, scaled, m.degree, m.reciprocalSpectrum, by.b)
		by.spectrum, by.scaled = m.forRemainder.Forward(by.b), m.forQuotient.Forward(scaled)
	}
	return by
}

// Mul returns a·b mod m.
func (by *Multiplier[W]) Mul(a Poly[W]) Poly[W] { return by.MulDifference(a, nil) }

// MulDifference returns a·(b - c) mod m, for a c that was prepared by the same modulus. A nil c is zero.
func (by *Multiplier[W]) MulDifference(a Poly[W], c *Multiplier[W]) Poly[W] {
	m, px := by.m, by.m.px
	if by.spectrum == nil || len(a) == 0 {
		if c == nil {
			return m.Mul(a, by.b)
		}
		return m.Mul(a, px.Sub(by.b, c.b))
	}
	a = m.Rem(a)
	long, short, z := m.forQuotient.Forward(a), m.forRemainder.Forward(a), px.Vector(m.degree)
	defer long.Release()
	defer short.Release()
	quotient := []spectral.Product{{A: by.scaled, B: long, SpendB: true}}
	remainder := []spectral.Product{{A: by.spectrum, B: short}}
	if c != nil {
		quotient = append(quotient, spectral.Product{A: c.scaled, B: long, Negate: true})
		remainder = append(remainder, spectral.Product{A: c.spectrum, B: short, Negate: true})
	}
	m.forQuotient.Combine(z, m.degree-1, quotient...)
	q := m.forRemainder.Forward(z)
	defer q.Release()
	m.forRemainder.Combine(z, 0, append(remainder, spectral.Product{A: m.fSpectrum, B: q, Negate: true})...)
	return px.Trim(z)
}
