// Package gf2 is the polynomials modulo 2, with 64 coefficients in a word.
package gf2

import (
	"math/bits"
	"slices"
)

// A Poly has the coefficient of x^i in bit i, and no leading zero word. No function changes one.
type Poly []uint64

// A Packer is Z/2 with each element in one word, which lets this package do its polynomial arithmetic.
type Packer interface{ PacksBits() }

// Pack takes coefficients that are 0 or 1.
func Pack(coefficients []uint64) Poly {
	f := make(Poly, (len(coefficients)+63)/64)
	for i := range f {
		var word uint64
		for j, c := range coefficients[64*i : min(64*i+64, len(coefficients))] {
			word |= c << (j & 63)
		}
		f[i] = word
	}
	return f.trimmed()
}

// UnpackTo fills z with f's first coefficients, and returns it.
func (f Poly) UnpackTo(z []uint64) []uint64 {
	n := min(len(z), 64*len(f))
	for i := range z[:n] {
		z[i] = f[i>>6] >> (i & 63) & 1
	}
	clear(z[n:])
	return z
}

// Unpack returns f's coefficients.
func (f Poly) Unpack() []uint64 { return f.UnpackTo(make([]uint64, f.Degree()+1)) }

// Degree is -1 for zero.
func (f Poly) Degree() int {
	if len(f) == 0 {
		return -1
	}
	return 64*len(f) - 1 - bits.LeadingZeros64(f[len(f)-1])
}

func (f Poly) trimmed() Poly {
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// Add returns f + g.
func Add(f, g Poly) Poly {
	z := make(Poly, max(len(f), len(g)))
	copy(z, f)
	xor(z, g)
	return z.trimmed()
}

// addShifted adds g·x^shift to f, which is long enough.
func addShifted(f, g Poly, shift int) {
	f, up := f[shift/64:], uint(shift%64)
	if up == 0 {
		xor(f, g)
		return
	}
	var carry uint64
	for i, word := range g {
		f[i] ^= word<<(up&63) | carry
		carry = word >> (-up & 63)
	}
	if carry != 0 {
		f[len(g)] ^= carry
	}
}

// Down returns the quotient of f by x^shift.
func (f Poly) Down(shift int) Poly {
	if shift/64 >= len(f) {
		return nil
	}
	z, by := slices.Clone(f[shift/64:]), uint(shift%64)
	for i := 0; by > 0 && i < len(z); i++ {
		if z[i] >>= by; i+1 < len(z) {
			z[i] |= z[i+1] << (64 - by)
		}
	}
	return z.trimmed()
}

// reduce leaves the remainder by g in f's storage, and sets the bits of the quotient unless that is nil.
func reduce(f, g, quotient Poly) Poly {
	for degree := g.Degree(); f.Degree() >= degree; f = f.trimmed() {
		shift := f.Degree() - degree
		if addShifted(f, g, shift); quotient != nil {
			quotient[shift/64] |= 1 << (shift % 64)
		}
	}
	return f
}

// DivRem returns the quotient and the remainder of f by a nonzero g. A long quotient is found by halves, each from the top of f alone.
func DivRem(f, g Poly) (quotient, remainder Poly) {
	const longest = 256 // bits of a quotient that is found one at a time
	terms := f.Degree() - g.Degree() + 1
	switch spare := g.Degree() - terms; {
	case terms <= longest || len(g) <= longest/64:
		quotient = make(Poly, max(0, terms+63)/64)
		remainder = reduce(slices.Clone(f), g, quotient)
		return quotient.trimmed(), remainder
	case spare > 0:
		quotient, _ = DivRem(f.Down(spare), g.Down(spare))
		return quotient, Add(f, Mul(quotient, g))
	}
	cut := terms / 128
	high, rest := DivRem(f[cut:], g)
	low, remainder := DivRem(slices.Concat(f[:cut], rest).trimmed(), g)
	return Add(low, slices.Concat(make(Poly, cut), high)), remainder
}

// A Modulus is a polynomial of positive degree n, prepared for Barrett's reduction.
type Modulus struct {
	poly Poly
	// low is poly - x^n. reciprocal is the quotient of x^2n by poly, or nil if low is so short that a few rounds do without.
	low, reciprocal Poly
}

// NewModulus prepares f.
func NewModulus(f Poly) *Modulus {
	m, n := &Modulus{poly: f}, f.Degree()
	power := func(e int) Poly { return append(make(Poly, e/64), 1<<(e%64)) }
	if m.low = Add(f, power(n)); 4*m.low.Degree() > n {
		m.reciprocal, _ = DivRem(power(2*n), f)
	}
	return m
}

// Rem takes a polynomial of up to twice the degree.
func (m *Modulus) Rem(a Poly) Poly {
	for n := m.poly.Degree(); a.Degree() >= n; {
		quotient := a.Down(n)
		if m.reciprocal != nil {
			quotient = Mul(quotient, m.reciprocal).Down(n)
		}
		multiple := Mul(quotient, m.low)
		a = slices.Clone(a)
		xor(a, multiple)
		addShifted(a, quotient, n)
		a = a.trimmed()
	}
	return a
}
