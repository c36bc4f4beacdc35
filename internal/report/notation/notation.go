// Package notation writes polynomials as text that package expr reads back.
package notation

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cas/cas/internal/machine/decimal"
)

// A Variable of a flat vector has that many exponents.
type Variable struct {
	Name  string
	Terms int
}

// A Style is a way to write a polynomial.
type Style struct {
	Ascending bool
	// Juxtaposed leaves out the * after an integer: 3t.
	Juxtaposed bool
	LaTeX      bool
}

// Strings returns the numbers in decimal.
func Strings[T interface{ *big.Int | *big.Rat }](numbers []T) []string {
	texts := make([]string, len(numbers))
	for i, number := range numbers {
		switch v := any(number).(type) {
		case *big.Int:
			texts[i] = decimal.String(v)
		case *big.Rat:
			texts[i] = "0"
			if v != nil {
				texts[i] = v.RatString()
			}
		}
	}
	return texts
}

// Poly writes a polynomial in one variable, highest term first.
func Poly(coefficients []*big.Int, name string) string {
	return Style{}.Write(Strings(coefficients), Variable{name, len(coefficients)})
}

// Write writes a flat vector of integers or fractions. The first variable's exponent runs fastest.
func (s Style) Write(coefficients []string, variables ...Variable) string {
	var b strings.Builder
	order := slices.Backward(coefficients)
	if s.Ascending {
		order = slices.All(coefficients)
	}
	for index, c := range order {
		if c == "0" {
			continue
		}
		c, negative := strings.CutPrefix(c, "-")
		switch {
		case b.Len() == 0 && negative:
			b.WriteString("-")
		case negative:
			b.WriteString(" - ")
		case b.Len() > 0:
			b.WriteString(" + ")
		}
		b.WriteString(s.term(c, index, variables))
	}
	if b.Len() == 0 {
		return "0"
	}
	return b.String()
}

func (s Style) term(c string, index int, variables []Variable) string {
	var powers []string
	for _, v := range variables {
		if e := index % v.Terms; e > 0 {
			powers = append(powers, s.Power(v.Name, e))
		}
		index /= v.Terms
	}
	numerator, denominator, isFraction := strings.Cut(c, "/")
	times, monomial := "*", strings.Join(powers, "*")
	switch {
	case s.LaTeX && isFraction:
		return `\frac{` + numerator + "}{" + denominator + "}" + strings.Join(powers, " ")
	case s.LaTeX:
		times, monomial = "", strings.Join(powers, " ")
	case s.Juxtaposed && !isFraction && startsSafely(monomial):
		times = ""
	}
	switch {
	case monomial == "":
		return c
	case c == "1":
		return monomial
	}
	return c + times + monomial
}

// startsSafely reports whether a name after digits cannot be read as part of the number, as in 2e3.
func startsSafely(monomial string) bool { return !strings.HasPrefix(strings.ToLower(monomial), "e") }

// Power writes base^e, in brackets if the base is a sum or a product.
func (s Style) Power(base string, e int) string {
	switch {
	case e == 0:
		return "1"
	case e == 1:
		return base
	case strings.ContainsAny(base, " *^"):
		base = "(" + base + ")"
	}
	if s.LaTeX {
		return base + "^{" + strconv.Itoa(e) + "}"
	}
	return base + "^" + strconv.Itoa(e)
}

// Counted writes a number with its noun. nil is infinitely many.
func Counted(n *big.Int, singular, plural string) string {
	switch {
	case n == nil:
		return "infinitely many " + plural
	case n.IsInt64() && n.Int64() == 1:
		return "1 " + singular
	}
	return n.String() + " " + plural
}

// CountedInt is Counted for an int.
func CountedInt(n int, singular, plural string) string {
	return Counted(big.NewInt(int64(n)), singular, plural)
}

// A Product is a number that prints as its prime powers.
type Product interface {
	Int() *big.Int
	String() string
}

// Modulus writes one of that many bits: as a number if it has up to six digits, and otherwise as it prints itself.
func Modulus(m Product, bits float64) string {
	if bits < math.Log2(1e6) {
		return m.Int().String()
	}
	return m.String()
}

// Nested writes a polynomial whose coefficients are polynomials in a generator, highest term first.
func Nested(coefficients [][]string, generator, name string) string {
	var terms []string
	for i, c := range slices.Backward(coefficients) {
		if text := (Style{}).Write(c, Variable{generator, len(c)}); text != "0" {
			terms = append(terms, Times(text, Style{}.Power(name, i)))
		}
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}

// Times writes a product, with brackets round a sum and without a factor 1.
func Times(coefficient, monomial string) string {
	switch {
	case monomial == "1":
		return coefficient
	case coefficient == "1":
		return monomial
	case strings.Contains(coefficient, " "):
		return "(" + coefficient + ")*" + monomial
	}
	return coefficient + "*" + monomial
}

// Factor writes a power as part of a product, with brackets round a sum.
func Factor(base string, e int) string {
	if e == 1 && strings.Contains(base, " ") {
		return "(" + base + ")"
	}
	return Style{}.Power(base, e)
}
