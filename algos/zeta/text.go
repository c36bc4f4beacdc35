package zeta

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/cas/cas/internal/report/notation"
)

// String returns both functions, with their denominators factored.
func (f *Function) String() string {
	q, ring := cmp.Or(f.Q, f.P), "Z_"+f.P.String()
	if q.Cmp(f.P) != 0 || f.Ramification > 1 {
		ring = "the extension of " + ring
	}
	modulus := f.P.String() + "^k"
	if f.Ramification > 1 {
		modulus = "π^k, for a uniformiser π"
	}
	n, zeros, density := max(1, len(f.Unknowns)), "roots", ""
	if f.Unknowns != nil {
		ring, zeros = notation.Style{}.Power(ring, n), "zeros"
		density = fmt.Sprintf("\n  density, the limit of %s: %s", notation.Style{}.Share(q, n), notation.Style{}.Density(f.Density))
	}
	z, series := notation.Zeta(notation.Style{}, f.Factored.Zeta, f.Factored.Poincare, f.Factored.Factors, q, n)
	return fmt.Sprintf("Igusa zeta function, the integral of |f(x)|^s over %s, in t = %s^-s:\n  Z = %s\n  real poles: %s\n"+
		"Poincaré series, the sum of N_k*t^k, where f has N_k %s mod %s:\n  P = %s%s", ring, q, z, notation.Poles(f.Poles), zeros, modulus, series, density)
}

// String returns the fraction in t.
func (f Fraction) String() string {
	write := func(coefficients []*big.Rat) string {
		return notation.Style{Ascending: true}.Write(notation.Strings(coefficients), notation.Variable{Name: "t", Terms: len(coefficients)})
	}
	return "(" + write(f.Num) + ") / (" + write(f.Den) + ")"
}
