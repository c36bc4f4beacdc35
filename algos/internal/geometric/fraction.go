package geometric

import (
	"math/big"
	"slices"
)

// Fraction returns f as a numerator, lowest coefficient first, over the product of 1 - each ratio. Those rise.
func (r *Ring) Fraction(f Function) (numerator []*big.Rat, ratios []Ratio) {
	if f.IsZero() {
		return nil, nil
	}
	scale := f.scale
	for _, factor := range f.factors {
		scale = times(scale, r.power(factor.Nu))
	}
	numerator = make([]*big.Rat, len(f.num))
	for i, c := range f.num {
		if numerator[i] = new(big.Rat); c != nil {
			numerator[i].SetFrac(c, scale)
		}
	}
	return numerator, slices.Clone(f.factors)
}
