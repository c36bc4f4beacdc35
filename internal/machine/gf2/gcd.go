package gf2

import (
	"context"
	"slices"
)

// A matrix takes a pair of polynomials to a later pair of Euclid's algorithm.
type matrix [4]Poly

func (m matrix) apply(f, g Poly) (Poly, Poly) {
	return Add(Mul(m[0], f), Mul(m[1], g)), Add(Mul(m[2], f), Mul(m[3], g))
}

// step takes one of Euclid's.
func (m *matrix) step(f, g Poly) (Poly, Poly) {
	q, r := DivRem(f, g)
	*m = matrix{m[2], m[3], Add(m[0], Mul(q, m[2])), Add(m[1], Mul(q, m[3]))}
	return g, r
}

// halfGCD returns the matrix of the steps whose divisors are within fall of f's degree, which is above g's.
// Only the top 2·fall coefficients decide those.
func halfGCD(f, g Poly, fall int) matrix {
	m := matrix{{1}, nil, nil, {1}}
	if len(g) == 0 || f.Degree()-g.Degree() > fall {
		return m
	}
	if spare := f.Degree() - 2*fall; spare > 0 {
		f, g = f.Down(spare), g.Down(spare)
	}
	least := f.Degree() - fall
	if fall < 512 {
		return bitByBit(slices.Clone(f), slices.Clone(g), least, fall)
	}
	m = halfGCD(f, g, fall/2)
	if f, g = m.apply(f, g); g.Degree() < max(0, least) {
		return m
	}
	f, g = m.step(f, g)
	next := halfGCD(f, g, f.Degree()-least)
	m[0], m[2] = next.apply(m[0], m[2])
	m[1], m[3] = next.apply(m[1], m[3])
	return m
}

// bitByBit is halfGCD in the operands' storage.
func bitByBit(f, g Poly, least, fall int) (m matrix) {
	for i := range m {
		m[i] = make(Poly, fall/64+2)
	}
	m[0][0], m[3][0] = 1, 1
	for ; g.Degree() >= max(0, least); f, g, m = g, f, (matrix{m[2], m[3], m[0], m[1]}) {
		for ; f.Degree() >= g.Degree(); f = f.trimmed() {
			shift := f.Degree() - g.Degree()
			addShifted(f, g, shift)
			addShifted(m[0], m[2].trimmed(), shift)
			addShifted(m[1], m[3].trimmed(), shift)
		}
	}
	return matrix{m[0].trimmed(), m[1].trimmed(), m[2].trimmed(), m[3].trimmed()}
}

// GCD returns the greatest common divisor, or nil if the context ends.
func GCD(ctx context.Context, f, g Poly) Poly {
	for len(g) > 32 {
		if ctx.Err() != nil {
			return nil
		}
		_, r := DivRem(f, g)
		f, g = halfGCD(g, r, min(g.Degree()/3, 1<<18)).apply(g, r)
	}
	for f, g = slices.Clone(f), slices.Clone(g); len(g) > 0; {
		f, g = g, reduce(f, g, nil)
	}
	return f
}

// Recurrence returns the characteristic polynomial of the least that an even count of terms obey, if its degree is at most half that.
// The first term is the highest bit.
func Recurrence(terms Poly, count int) Poly {
	return halfGCD(append(make(Poly, count/64), 1<<(count%64)), terms, count/2)[3]
}
