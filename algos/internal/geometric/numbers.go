package geometric

import (
	"math"
	"math/big"
	"slices"
)

// These take nil for zero, and change no number, so that results may share their operands'.

func plus(a, b *big.Int) *big.Int {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	if sum := new(big.Int).Add(a, b); sum.Sign() != 0 {
		return sum
	}
	return nil
}

func times(a, b *big.Int) *big.Int {
	if a == nil || b == nil || a.Sign() == 0 || b.Sign() == 0 {
		return nil
	}
	return new(big.Int).Mul(a, b)
}

func scaled(num []*big.Int, c *big.Int) []*big.Int {
	product := slices.Clone(num)
	for i := 0; i < len(num) && (!c.IsInt64() || c.Int64() != 1); i++ {
		product[i] = times(num[i], c)
	}
	return product
}

func added(a, b []*big.Int) []*big.Int {
	if len(a) < len(b) {
		a, b = b, a
	}
	sum := slices.Clone(a)
	for i, c := range b {
		sum[i] = plus(sum[i], c)
	}
	return trimmed(sum)
}

func trimmed(num []*big.Int) []*big.Int {
	for len(num) > 0 && num[len(num)-1] == nil {
		num = num[:len(num)-1]
	}
	return num
}

// productCost returns the steps of a product of numbers of so many words. Karatsuba's method starts at about 40.
func productCost(a, b float64) float64 {
	if shorter := min(a, b); shorter > 40 {
		return max(a, b) * 40 * math.Pow(shorter/40, 0.585)
	}
	return a * b
}
