package sweep

import (
	"context"
	"math/big"
)

// DerivativeResultant returns the resultant of a squarefree f and f', up to its sign. Its
// primes are those at which f loses its degree or has a repeated root.
func DerivativeResultant(ctx context.Context, f []*big.Int) (*big.Int, error) {
	a, b := make([]big.Int, len(f)), make([]big.Int, len(f)-1)
	for i, c := range f {
		a[i].Set(c)
		if i > 0 {
			b[i-1].Mul(c, big.NewInt(int64(i)))
		}
	}
	// This is the subresultant sequence, in which each division is exact.
	lead, subresultant := big.NewInt(1), big.NewInt(1)
	for ctx.Err() == nil {
		gap := len(a) - len(b)
		divisor := power(subresultant, gap)
		divisor.Mul(divisor, lead)
		lead = new(big.Int).Set(&b[len(b)-1])
		subresultant = new(big.Int).Quo(power(lead, gap), power(subresultant, gap-1))
		if len(b) == 1 {
			return subresultant, nil
		}
		a, b = b, pseudoRemainder(a, b)
		for i := range b {
			b[i].Quo(&b[i], divisor)
		}
	}
	return nil, ctx.Err()
}

func power(base *big.Int, exponent int) *big.Int {
	return new(big.Int).Exp(base, big.NewInt(int64(exponent)), nil)
}

// pseudoRemainder overwrites a.
func pseudoRemainder(a, b []big.Int) []big.Int {
	var product big.Int
	for len(a) >= len(b) {
		top, shift := &a[len(a)-1], len(a)-len(b)
		a = a[:len(a)-1]
		for i := range a {
			a[i].Set(product.Mul(&a[i], &b[len(b)-1]))
			if i >= shift {
				a[i].Sub(&a[i], product.Mul(top, &b[i-shift]))
			}
		}
	}
	for len(a) > 1 && a[len(a)-1].Sign() == 0 {
		a = a[:len(a)-1]
	}
	return a
}
