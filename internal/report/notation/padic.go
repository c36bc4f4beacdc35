package notation

import (
	"math/big"
	"slices"
	"strings"
)

// PAdic writes a p-adic number as a series that ends in O(p^digits). value has its coefficients
// in the generator: nonnegative, and with powers of p as their denominators.
func PAdic(value []*big.Rat, p *big.Int, digits int, generator string) string {
	denominator := slices.MaxFunc(value, func(a, b *big.Rat) int { return a.Denom().Cmp(b.Denom()) }).Denom()
	shift := len(inBase(denominator, p)) - 1
	columns := make([][]string, len(value))
	for i, v := range value {
		scale := new(big.Int).Quo(denominator, v.Denom())
		columns[i] = inBase(scale.Mul(scale, v.Num()), p)
	}
	base, digit := p.String(), make([]string, len(value))
	var b strings.Builder
	for place := range digits + shift {
		for i, column := range columns {
			if digit[i] = "0"; place < len(column) {
				digit[i] = column[place]
			}
		}
		power := Style{}.Power(base, place-shift)
		if text := (Style{}).Write(digit, Variable{generator, len(digit)}); text != "0" {
			b.WriteString(Times(text, power) + " + ")
		}
	}
	if digits == 0 {
		return b.String() + "O(" + base + "^0)"
	}
	return b.String() + "O(" + Style{}.Power(base, digits) + ")"
}

// inBase returns the digits of n, lowest first and with no leading zero, by halves.
func inBase(n, base *big.Int) (digits []string) {
	powers := []*big.Int{base}
	for last := base; last.Cmp(n) <= 0; last = powers[len(powers)-1] {
		powers = append(powers, new(big.Int).Mul(last, last))
	}
	var write func(n *big.Int, level int)
	write = func(n *big.Int, level int) { // 2^level digits
		if level == 0 {
			digits = append(digits, n.String())
			return
		}
		high, low := new(big.Int).QuoRem(n, powers[level-1], new(big.Int))
		write(low, level-1)
		write(high, level-1)
	}
	write(n, len(powers)-1)
	for len(digits) > 0 && digits[len(digits)-1] == "0" {
		digits = digits[:len(digits)-1]
	}
	return digits
}
