package notation

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A binomial is 1 - t^N/q^Nu.
type binomial = struct{ N, Nu int }

// A pole is a value of s.
type pole = struct {
	S     *big.Rat
	Order int
}

// Zeta writes a zeta function and a Poincaré series in n unknowns, over a residue field of q
// elements, from their numerators and from the former's factors. Equal ones must be neighbours.
func Zeta[F ~binomial](style Style, zeta, poincare []*big.Rat, factors []F, q *big.Int, n int) (z, series string) {
	style.Ascending = true
	var plain, scaled []binomial
	for _, factor := range factors {
		b := binomial(factor)
		plain, scaled = append(plain, b), append(scaled, binomial{b.N, b.Nu - n*b.N})
	}
	return style.quotient(zeta, plain, q), style.quotient(poincare, scaled, q)
}

// Poles writes the real poles of a zeta function.
func Poles[P ~pole](poles []P) string {
	if len(poles) == 0 {
		return "none"
	}
	texts := make([]string, len(poles))
	for i := range poles {
		p := pole(poles[i])
		if texts[i] = p.S.RatString(); p.Order > 1 {
			texts[i] += fmt.Sprintf(" (order %d)", p.Order)
		}
	}
	return "s = " + strings.Join(texts, ", ")
}

// Share writes the quotient whose limit is the density in n unknowns.
func (s Style) Share(q *big.Int, n int) string {
	switch {
	case n == 1:
		return "N_k"
	case n == 2:
		return fmt.Sprintf("N_k/%s^k", q)
	case s.LaTeX:
		return fmt.Sprintf("N_k/%s^{%dk}", q, n-1)
	}
	return fmt.Sprintf("N_k/%s^(%dk)", q, n-1)
}

// Density writes one, or that there is none if it is nil.
func (s Style) Density(density *big.Rat) string {
	if density == nil {
		return "no finite limit"
	}
	return s.Write([]string{density.RatString()})
}

func (s Style) quotient(numerator []*big.Rat, binomials []binomial, q *big.Int) string {
	write := func(numbers []string) string { return s.Write(numbers, Variable{Name: "t", Terms: len(numbers)}) }
	top := write(Strings(numerator))
	open, shut, times, power := "(", ")", " * ", "^%d"
	if s.LaTeX {
		open, shut, times, power = `\left(`, `\right)`, "", "^{%d}"
	}
	var bottom string
	var factors []string
	for rest := binomials; len(rest) > 0; {
		b, repeats := rest[0], 0
		for ; len(rest) > 0 && rest[0] == b; rest = rest[1:] {
			repeats++
		}
		coefficient := new(big.Int).Exp(q, big.NewInt(int64(max(b.Nu, -b.Nu))), nil).String()
		if b.Nu > 0 {
			coefficient = "1/" + coefficient
		}
		numbers := slices.Repeat([]string{"0"}, b.N+1)
		numbers[0], numbers[b.N] = "1", "-"+coefficient
		bottom = write(numbers)
		if factors = append(factors, open+bottom+shut); repeats > 1 {
			factors[len(factors)-1] += fmt.Sprintf(power, repeats)
		}
	}
	if len(binomials) > 1 {
		bottom = strings.Join(factors, times)
	}
	switch {
	case len(binomials) == 0:
		return top
	case s.LaTeX:
		return `\frac{` + top + "}{" + bottom + "}"
	}
	return "(" + top + ") / (" + bottom + ")"
}
