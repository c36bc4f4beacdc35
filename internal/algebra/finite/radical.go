package finite

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/algebra/cyclotomy"
)

// Radical returns an x with x^g = c, and a root of unity of order g. g divides the
// order of the field's group, and the nonzero c is a g-th power. After Adleman, Manders
// and Miller: a power of c is right but for a factor in the Sylow subgroups of g's primes.
func (s Splitter[W]) Radical(ctx context.Context, c []W, g int) (x, unity []W, err error) {
	group := &unitGroup[W]{splitter: s, ctx: ctx, order: new(big.Int).Sub(s.Size, big.NewInt(1))}
	var sylows []sylow[W]
	exponent, coprime := big.NewInt(int64(g)), new(big.Int).Set(group.order)
	for _, r := range cyclotomy.Primes(g) {
		sylows = append(sylows, group.sylow(r))
		coprime.Quo(coprime, sylows[len(sylows)-1].order)
	}
	x, unity = group.pow(c, inverseMod(exponent, coprime)), s.One()
	for _, part := range sylows {
		cofactor := new(big.Int).Quo(group.order, part.order)
		excess := s.Times(c, group.pow(x, new(big.Int).Neg(exponent)))
		logarithm := group.logarithm(group.pow(excess, cofactor), part.generator, part.r, part.e)
		// The excess's part here is the generator to the power logarithm/cofactor.
		shared := new(big.Int).GCD(nil, nil, exponent, part.order)
		divisor := cofactor.Mul(cofactor, new(big.Int).Quo(exponent, shared))
		logarithm.Quo(logarithm, shared).Mul(logarithm, inverseMod(divisor, part.order))
		x = s.Times(x, group.pow(part.generator, logarithm))
		unity = s.Times(unity, group.pow(part.generator, shared.Quo(part.order, shared)))
	}
	return x, unity, ctx.Err()
}

func inverseMod(a, n *big.Int) *big.Int {
	inverse := new(big.Int)
	new(big.Int).GCD(inverse, nil, a, n)
	return inverse.Mod(inverse, n)
}

// A unitGroup is that of a field. Once its context has ended, its results mean nothing.
type unitGroup[W comparable] struct {
	splitter Splitter[W]
	ctx      context.Context
	order    *big.Int
}

// A sylow is the subgroup of order r^e.
type sylow[W comparable] struct {
	r, e      int
	order     *big.Int
	generator []W
}

func (u *unitGroup[W]) pow(x []W, e *big.Int) []W {
	power, _ := u.splitter.Pow(u.ctx, x, new(big.Int).Mod(e, u.order))
	return u.splitter.Padded(power, 1)
}

func (u *unitGroup[W]) sylow(r int) sylow[W] {
	s, prime := sylow[W]{r: r, generator: u.splitter.One()}, big.NewInt(int64(r))
	cofactor := new(big.Int).Set(u.order)
	for ; new(big.Int).Rem(cofactor, prime).Sign() == 0; s.e++ {
		cofactor.Quo(cofactor, prime)
	}
	for s.order = Power(prime, s.e); u.ctx.Err() == nil; {
		if trial := u.splitter.trial(1); len(trial) > 0 {
			if s.generator = u.pow(trial, cofactor); !u.splitter.Equal(u.pow(s.generator, Power(prime, s.e-1)), u.splitter.One()) {
				break
			}
		}
	}
	return s
}

// logarithm returns that of x to a generator of order r^e, by Pohlig and Hellman's method in halves.
func (u *unitGroup[W]) logarithm(x, generator []W, r, e int) *big.Int {
	if u.splitter.Equal(x, u.splitter.One()) || u.ctx.Err() != nil {
		return new(big.Int)
	}
	if e == 1 { // no more steps than there are roots to write
		steps := int64(0)
		for power := []W(u.splitter.One()); !slices.Equal(power, x) && u.ctx.Err() == nil; steps++ {
			power = u.splitter.Times(power, generator)
		}
		return big.NewInt(steps)
	}
	low, high := Power(big.NewInt(int64(r)), e/2), Power(big.NewInt(int64(r)), e-e/2)
	digits := u.logarithm(u.pow(x, high), u.pow(generator, high), r, e/2)
	rest := u.splitter.Times(x, u.pow(generator, new(big.Int).Sub(new(big.Int).Mul(low, high), digits)))
	top := u.logarithm(rest, u.pow(generator, low), r, e-e/2)
	return top.Mul(top, low).Add(top, digits)
}
