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

// Degree returns the higher of those of f's numerator and denominator.
func (f Function) Degree() (degree int) {
	for _, factor := range f.factors {
		degree += factor.N
	}
	return max(degree, len(f.num)-1)
}

// A Quotient is a function written out. Coefficients are lowest first.
type Quotient struct {
	// The function is Num/Den, and Den[0] is 1.
	Num, Den []*big.Rat
	// It is also Above/Below, where Below is the product of 1 - each ratio, and a multiple of Den. The ratios rise.
	Above, Below []*big.Rat
	Ratios       []Ratio
	// Orders has that of each positive pole, under the ratio of coprime exponents that is 1 there.
	Orders map[Ratio]int
}

// Written returns a nonzero f as it stands, for a caller who knows that nothing cancels.
func (r *Ring) Written(f Function) (z Quotient, err error) {
	den, err := r.timesFactors([]*big.Int{big.NewInt(1)}, f.factors)
	if err != nil {
		return z, err
	}
	z.Ratios, z.Orders = slices.Clone(f.factors), map[Ratio]int{}
	for _, factor := range f.factors {
		root, _ := factor.root()
		z.Orders[root]++
	}
	z.Num, z.Den, err = r.normalised(f.num, f.scale, den)
	z.Above, z.Below = z.Num, z.Den
	return z, err
}

// normalised returns num/(scale·den) with 1 for the lowest coefficient of the denominator.
func (r *Ring) normalised(num []*big.Int, scale *big.Int, den []*big.Int) (top, bottom []*big.Rat, err error) {
	if top, err = r.fractions(num, times(scale, den[0])); err == nil {
		bottom, err = r.fractions(den, den[0])
	}
	return top, bottom, err
}

func (r *Ring) fractions(num []*big.Int, scale *big.Int) ([]*big.Rat, error) {
	if err := r.pay(num, 8*len(num), float64(scale.BitLen())); err != nil {
		return nil, err
	}
	values := make([]*big.Rat, len(num))
	for i, c := range num {
		if values[i] = new(big.Rat); c != nil {
			if err := r.budget.Context().Err(); err != nil {
				return nil, err
			}
			values[i].SetFrac(c, scale)
		}
	}
	return values, nil
}
