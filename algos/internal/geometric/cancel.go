package geometric

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/footprint"
)

// cancelled takes out each factor that divides the numerator, and replaces 1 - X^k by 1 - X where their quotient does.
// Other common divisors may stay.
func (r *Ring) cancelled(f Function) (Function, error) {
	if f.IsZero() {
		return Function{}, nil
	}
	num, pending := f.num, slices.Clone(f.factors)
	var kept []Ratio
	for len(pending) > 0 {
		factor := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		quotient, err := r.overFactor(num, factor)
		for k, rest := 2, gcd(factor.N, factor.Nu); quotient == nil && err == nil && rest > 1; k++ {
			if rest%k != 0 {
				continue
			}
			for rest%k == 0 {
				rest /= k
			}
			root := Ratio{factor.N / k, factor.Nu / k}
			if quotient, err = r.timesFactor(num, root); err == nil {
				quotient, err = r.overFactor(quotient, factor)
			}
			if quotient != nil {
				pending = append(pending, root)
			}
		}
		switch {
		case err != nil:
			return f, err
		case quotient != nil:
			num = quotient
		default:
			kept = append(kept, factor)
		}
	}
	slices.SortFunc(kept, compare)
	return r.withoutContent(Function{num, f.scale, kept})
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// timesFactor returns num·(q^Nu - t^N).
func (r *Ring) timesFactor(num []*big.Int, factor Ratio) ([]*big.Int, error) {
	if err := r.pay(num, len(num)+factor.N, r.bitsOf(factor.Nu)); err != nil {
		return nil, err
	}
	product := append(scaled(num, r.power(factor.Nu)), make([]*big.Int, factor.N)...)
	for i, c := range num {
		if c != nil {
			product[i+factor.N] = plus(product[i+factor.N], new(big.Int).Neg(c))
		}
	}
	return product, nil
}

func (r *Ring) timesFactors(num []*big.Int, factors []Ratio) (_ []*big.Int, err error) {
	for i := 0; i < len(factors) && err == nil; i++ {
		num, err = r.timesFactor(num, factors[i])
	}
	return num, err
}

// overFactor returns num/(q^Nu - t^N), or nil if that is no polynomial. Each class of
// exponents modulo N is a division of its own, so most that fail do so in the first.
func (r *Ring) overFactor(num []*big.Int, factor Ratio) ([]*big.Int, error) {
	if len(num) <= factor.N {
		return nil, nil
	}
	// A division that fails may first make numbers of this many bits, and as many of them as a class has.
	if bits := float64(len(num)/factor.N) * r.bitsOf(factor.Nu); bits > 1<<12 {
		if err := r.pay(num, len(num), 0); err != nil || !r.mayDivide(num, factor) {
			return nil, err
		}
	}
	quotient, power := make([]*big.Int, len(num)-factor.N), r.power(factor.Nu)
	bytes, asked := 0, 1<<22
	for top := len(num) - 1; top >= len(num)-factor.N; top-- {
		var carry *big.Int
		for i := top; i >= 0; i -= factor.N {
			if carry = plus(num[i], times(carry, power)); carry == nil {
				continue
			}
			if err := r.budget.Spend(150 + productCost(float64(carry.BitLen()/64+1), float64(power.BitLen()/64+1))); i < factor.N || err != nil {
				return nil, err
			}
			if bytes += carry.BitLen() / 8; bytes > asked {
				asked *= 2
				if err := footprint.Need(r.budget.Context(), 2*float64(asked)); err != nil {
					return nil, err
				}
			}
			quotient[i-factor.N] = new(big.Int).Neg(carry)
		}
	}
	return quotient, nil
}

// mayDivide reports whether q^Nu - t^N divides num modulo one small prime.
func (r *Ring) mayDivide(num []*big.Int, factor Ratio) bool {
	const prime = 1<<31 - 19
	modulus, quotient, residue := big.NewInt(prime), new(big.Int), new(big.Int)
	power := new(big.Int).Exp(r.q, big.NewInt(int64(factor.Nu)), modulus).Int64()
	for top := len(num) - 1; top >= len(num)-factor.N; top-- {
		carry := int64(0)
		for i := top; i >= 0; i -= factor.N {
			if carry *= power; num[i] != nil {
				quotient.QuoRem(num[i], modulus, residue)
				carry += residue.Int64()
			}
			carry %= prime
		}
		if carry != 0 {
			return false
		}
	}
	return true
}

func (r *Ring) withoutContent(f Function) (Function, error) {
	if err := r.pay(f.num, len(f.num), 2*float64(f.scale.BitLen())); err != nil {
		return f, err
	}
	content, remainder := new(big.Int).Set(f.scale), new(big.Int)
	for _, c := range slices.Backward(f.num) {
		if c != nil && remainder.Rem(c, content).Sign() != 0 {
			content.GCD(nil, nil, content, remainder)
		}
		if content.BitLen() == 1 {
			return f, nil
		}
	}
	num := make([]*big.Int, len(f.num))
	for i, c := range f.num {
		if c != nil {
			num[i] = new(big.Int).Quo(c, content)
		}
	}
	return Function{num, content.Quo(f.scale, content), f.factors}, nil
}
