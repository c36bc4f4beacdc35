package core

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Modulus is a polynomial prepared for many divisions. It is safe for concurrent use.
//
// A quotient of m terms is the top of (the dividend's top m terms) × floor(x^(n+m-1)/f).
// The remainder has fewer than n terms, so its product may wrap round at x^n.
type Modulus[W comparable] struct {
	px          *Polys[W]
	f           Poly[W]
	leadInverse []W
	degree      int
	monomial    bool

	terms int // m; 0 for long division
	// The rest is made at the first division that needs it.
	making     sync.Mutex
	made       atomic.Bool
	reciprocal []W

	forQuotient, forRemainder     spectral.Convolution[W]
	reciprocalSpectrum, fSpectrum spectral.Spectrum
}

// NewModulus prepares f. It panics if f's leading coefficient is not invertible.
func (px *Polys[W]) NewModulus(f Poly[W]) *Modulus[W] {
	m := px.prepare(f, px.divisorInverse(f), 0)
	if !m.monomial && (px.newtonPays(m.degree) || m.degree >= tuning.ReciprocalRows && px.rows() != nil) {
		m.terms = m.degree
	}
	return m
}

func (px *Polys[W]) prepare(f Poly[W], leadInverse []W, terms int) *Modulus[W] {
	n := px.Degree(f)
	return &Modulus[W]{px: px, f: f, leadInverse: leadInverse, degree: n, terms: terms, monomial: IsZero(f[:n*px.width])}
}

// precompute does its work once. If ctx ends first, the next caller starts again.
func (m *Modulus[W]) precompute(ctx context.Context) error {
	if m.terms == 0 || m.made.Load() {
		return nil
	}
	m.making.Lock()
	defer m.making.Unlock()
	if m.made.Load() {
		return nil
	}
	px, terms := m.px, m.terms
	reversal := px.Reverse(px.MulX(m.f, terms-1-m.degree), terms)
	inverse, err := px.seriesInverse(ctx, reversal, m.leadInverse, terms)
	if err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	m.reciprocal = px.reversed(inverse, terms)
	forQuotient := px.convolution(2*terms-1, terms)
	forRemainder := px.convolution(m.degree, terms)
	if forQuotient != nil && forRemainder != nil {
		m.forQuotient, m.reciprocalSpectrum = forQuotient, forQuotient.Forward(m.reciprocal)
		m.forRemainder, m.fSpectrum = forRemainder, forRemainder.Forward(px.fold(m.f, forRemainder.Len()))
	}
	m.made.Store(true)
	return nil
}

// Poly returns the polynomial that m was made from.
func (m *Modulus[W]) Poly() Poly[W] { return m.f }

// Rem returns a mod m.
func (m *Modulus[W]) Rem(a Poly[W]) Poly[W] {
	if m.monomial {
		return m.px.Truncate(a, m.degree)
	}
	_, r := m.divRem(a, false)
	return r
}

// DivRem returns the quotient and the remainder of a by m.
func (m *Modulus[W]) DivRem(a Poly[W]) (q, r Poly[W]) { return m.divRem(a, true) }

func (m *Modulus[W]) divRem(a Poly[W], wantQuotient bool) (q, r Poly[W]) {
	if len(a) < len(m.f) {
		return nil, a
	}
	q, r = m.px.Vector(m.px.Len(a)-m.degree), slices.Clone(a)
	_ = m.divideInPlace(context.Background(), q, r)
	r = m.px.Truncate(r, m.degree)
	if !wantQuotient && len(a) > 4*len(m.f) {
		r = slices.Clone(r) // lets the long dividend go
	}
	return m.px.Trim(q), r
}

// divideInPlace sets q to the quotient, and the start of the vector a to the remainder.
// It fails only if ctx ends.
func (m *Modulus[W]) divideInPlace(ctx context.Context, q, a []W) error {
	px, w := m.px, m.px.width
	for left := px.Len(q); left > 0; {
		// A few terms are not worth the transforms.
		if left <= 4 || m.terms == 0 {
			px.longDivide(q[:left*w], a[:(left+m.degree)*w], m.f, m.leadInverse)
			return nil
		}
		if err := m.precompute(ctx); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		terms := min(left, m.terms)
		left -= terms
		m.divideBlock(q[left*w:][:terms*w], a[left*w:][:(terms+m.degree)*w])
	}
	return nil
}

func (m *Modulus[W]) divideBlock(q, a []W) {
	px := m.px
	low, top := a[:m.degree*px.width], a[m.degree*px.width:]
	if m.forQuotient == nil {
		multiple := px.Vector(m.degree)
		px.mulPart(q, top, m.reciprocal[len(m.reciprocal)-len(q):], px.Len(q)-1)
		px.mulPart(multiple, q[:min(len(q), len(low))], m.f[:len(low)], 0)
		px.ring.Sub(low, low, multiple)
		return
	}
	convolveWith(m.forQuotient, q, m.terms-1, m.reciprocalSpectrum, top)
	size, multiple := m.forRemainder.Len(), px.Vector(m.degree)
	convolveWith(m.forRemainder, multiple, 0, m.fSpectrum, q)
	if wrapped := a[min(len(a), size*px.width):]; len(wrapped) > 0 {
		px.ring.Add(low[:len(wrapped)], low[:len(wrapped)], wrapped)
	}
	px.ring.Sub(low, low, multiple)
}

// reduceInPlace returns a mod m in a's own storage, or nil if ctx ends first.
func (m *Modulus[W]) reduceInPlace(ctx context.Context, a Poly[W]) Poly[W] {
	if len(a) >= len(m.f) && !m.monomial {
		q := m.px.Vector(m.px.Len(a) - m.degree)
		if m.divideInPlace(ctx, q, a) != nil {
			return nil
		}
	}
	return m.px.Truncate(a, m.degree)
}

// Mul returns a·b mod m.
func (m *Modulus[W]) Mul(a, b Poly[W]) Poly[W] { return m.mul(context.Background(), a, b) }

// mul returns nil if ctx ends first.
func (m *Modulus[W]) mul(ctx context.Context, a, b Poly[W]) Poly[W] {
	if m.terms > 0 && ctx.Err() != nil { // a short product is not worth a poll
		return nil
	}
	if m.monomial {
		return m.px.MulLow(a, b, m.degree)
	}
	return m.reduceInPlace(ctx, m.px.Mul(a, b))
}

// Pow returns a^e mod m, for e ≥ 0.
func (m *Modulus[W]) Pow(ctx context.Context, a Poly[W], e *big.Int) (Poly[W], error) {
	if err := m.px.need(ctx, float64(len(m.f)), modulusCopies); err != nil {
		return nil, err
	}
	mul := func(a, b Poly[W]) Poly[W] { return m.mul(ctx, a, b) }
	z, err := power(ctx, m.Rem(m.px.One()), m.Rem(a), e, mul)
	if err == nil && len(z) == 0 {
		err = ctx.Err() // mul may have given up
	}
	return z, err
}
