package geometric

import (
	"cmp"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/internal/machine/footprint"
)

// A Multiplier returns a new product of two integers.
type Multiplier func(a, b *big.Int) *big.Int

// ErrNotWhole says that what should be a count is not, so that the function was not a zeta function.
var ErrNotWhole = errors.New("a zeta function gave a count that is no whole number")

// Tail returns q^e times what f's first k coefficients lack of 1, which must be an integer.
// It takes a number of products that is logarithmic in k.
func (r *Ring) Tail(f Function, k, e int, multiply Multiplier) (*big.Int, error) {
	if err := footprint.Need(r.budget.Context(), r.bitsOf(e)); err != nil {
		return nil, err
	}
	long := &longNumbers{Ring: r, multiply: multiply}
	tail := long.power(e)
	if k == 0 || f.IsZero() {
		return tail, long.err
	}
	// To divide by 1 - t sums the coefficients.
	sum, below := long.coefficient(f.num, append(slices.Clip(f.factors), Ratio{1, 0}), k-1)
	if sum != nil {
		sum = long.quotient(long.times(sum, long.power(max(0, e-below))), long.times(f.scale, long.power(max(0, below-e))))
		tail.Sub(tail, sum)
	}
	return tail, long.err
}

// longNumbers is arithmetic with a fast product. After an error its results mean nothing, and are cheap.
type longNumbers struct {
	*Ring
	multiply Multiplier
	err      error
}

func (l *longNumbers) times(a, b *big.Int) *big.Int {
	if a == nil {
		return nil
	}
	if l.err = cmp.Or(l.err, l.budget.Context().Err()); l.err != nil {
		return big.NewInt(1)
	}
	// The powers of an even q are shifts.
	aTwos, bTwos := a.TrailingZeroBits(), b.TrailingZeroBits()
	if aTwos+bTwos < 1<<10 {
		return l.multiply(a, b)
	}
	return new(big.Int).Lsh(l.multiply(new(big.Int).Rsh(a, aTwos), new(big.Int).Rsh(b, bTwos)), aTwos+bTwos)
}

func (l *longNumbers) power(e int) *big.Int {
	power := big.NewInt(1)
	for bit := bits.Len(uint(e)) - 1; bit >= 0; bit-- {
		if power = l.times(power, power); e>>bit&1 == 1 {
			power = l.times(power, l.q)
		}
	}
	return power
}

// coefficient returns that of t^k in num/∏(q^Nu - t^N), as c/q^below. This is Bostan and Mori's halving: q^Nu + t^N
// makes a factor with an odd N even, and over an even denominator only the terms of k's parity matter.
func (l *longNumbers) coefficient(num []*big.Int, ratios []Ratio, k int) (c *big.Int, below int) {
	type binomial struct {
		Ratio
		// power is q^Nu, or nil until that is needed.
		power *big.Int
	}
	var factors []binomial
	for _, ratio := range ratios {
		factors = append(factors, binomial{Ratio: ratio})
	}
	for ; l.err == nil; k /= 2 {
		num = trimmed(num[:min(len(num), k+1)])
		var halved []binomial
		for _, f := range factors {
			switch {
			case f.N > k:
				below += f.Nu
			case f.N%2 == 0:
				halved = append(halved, binomial{Ratio{f.N / 2, f.Nu}, f.power})
			default:
				if f.power == nil {
					f.power = l.power(f.Nu)
				}
				num = l.timesConjugate(num, f.power, f.N, k+1)
				next := binomial{Ratio: Ratio{f.N, 2 * f.Nu}}
				if f.N <= k/2 {
					next.power = l.times(f.power, f.power)
				}
				halved = append(halved, next)
			}
		}
		if len(num) == 0 {
			break
		}
		if k == 0 {
			return num[0], below
		}
		var half []*big.Int
		for i := k % 2; i < len(num); i += 2 {
			half = append(half, num[i])
		}
		num, factors = half, halved
	}
	return nil, 0
}

// timesConjugate returns num·(power + t^n), to that many terms at most.
func (l *longNumbers) timesConjugate(num []*big.Int, power *big.Int, n, terms int) []*big.Int {
	l.err = cmp.Or(l.err, l.pay(num, len(num)+n, float64(power.BitLen())))
	product := make([]*big.Int, min(len(num)+n, terms))
	for i := 0; i < len(product) && l.err == nil; i++ {
		if i < len(num) {
			product[i] = l.times(num[i], power)
		}
		if i >= n {
			product[i] = plus(product[i], num[i-n])
		}
	}
	return product
}

// quotient returns a/d for a positive d. It multiplies by d's inverse modulo a power of two, since math/big divides by its own slow products.
func (l *longNumbers) quotient(a, d *big.Int) *big.Int {
	twos, size := d.TrailingZeroBits(), max(1, a.BitLen()-d.BitLen()+1)
	odd, z := new(big.Int).Rsh(d, twos), new(big.Int).Abs(a)
	if z.Rsh(z, twos); odd.BitLen() < 1<<15 {
		z.Quo(z, odd)
	} else {
		z = low(l.times(low(z, size), l.inverse(odd, size)), size)
	}
	if l.times(z, d).CmpAbs(a) != 0 {
		l.err = cmp.Or(l.err, ErrNotWhole)
	}
	if a.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// inverse returns that of an odd number modulo 2^size, by Newton's method.
func (l *longNumbers) inverse(odd *big.Int, size int) *big.Int {
	if size == 1 {
		return big.NewInt(1)
	}
	half := (size + 1) / 2
	x := l.inverse(odd, half)
	excess := low(l.times(low(odd, size), x), size)
	step := l.times(x, excess.Rsh(excess, uint(half)))
	return low(step.Sub(x, step.Lsh(step, uint(half))), size)
}

// low returns the least residue of v modulo 2^size.
func low(v *big.Int, size int) *big.Int {
	mask := new(big.Int).Lsh(big.NewInt(1), uint(size))
	return mask.And(v, mask.Sub(mask, big.NewInt(1)))
}
