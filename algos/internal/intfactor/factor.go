package intfactor

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/report/refuse"
)

// A Power is Base^Exponent.
type Power struct {
	Base     *big.Int
	Exponent int
}

// Past these sizes in bits, a single pass takes more than seconds.
const (
	largestTrial = 1 << 22
	largestRoot  = 1 << 20
	largestPrime = 1 << 14
)

type factorer struct {
	primes, pending []Power
	// budget is the work for rho and ECM, in products of words.
	budget, spent int64
	// isPartial says that what resists is kept in hard, and not refused.
	isPartial bool
	hard      []Power
}

// Factor returns the product of the powers, whose bases are positive, as powers
// of primes, which may repeat. It refuses what it cannot factor in seconds.
func Factor(ctx context.Context, powers ...Power) ([]Power, error) {
	f := &factorer{budget: searchBudget}
	err := f.run(ctx, powers)
	return f.primes, err
}

// Briefly is [Factor] with a search of that many products of words, and returns what resists as hard. With none it still
// finds small primes, perfect powers and what the bases have in common. Any two of the bases that it returns are equal or coprime.
func Briefly(ctx context.Context, budget int64, powers ...Power) (primes, hard []Power, err error) {
	f := &factorer{budget: budget, isPartial: true}
	for err = f.run(ctx, powers); err == nil; err = f.run(ctx, nil) {
		if i := slices.IndexFunc(f.hard, func(h Power) bool { return h.Base.BitLen() > largestRoot }); i >= 0 {
			return nil, nil, tooHard(f.hard[i].Base)
		}
		// A factor that came later may divide one that was given up.
		i := slices.IndexFunc(f.hard, func(h Power) bool { return f.sharedFactor(h.Base) != nil })
		if i < 0 {
			break
		}
		f.pending = append(f.pending, f.hard[i])
		f.hard = slices.Delete(f.hard, i, i+1)
	}
	return f.primes, f.hard, err
}

// sharedFactor returns a proper factor of n that it has in common with another base, or nil.
func (f *factorer) sharedFactor(n *big.Int) *big.Int {
	for _, other := range slices.Concat(f.primes, f.hard, f.pending) {
		if d := new(big.Int).GCD(nil, nil, n, other.Base); d.BitLen() > 1 && d.Cmp(n) < 0 {
			return d
		}
	}
	return nil
}

func (f *factorer) run(ctx context.Context, powers []Power) error {
	for _, power := range powers {
		if err := f.divideByTrial(ctx, power); err != nil {
			return err
		}
	}
	for len(f.pending) > 0 {
		// The smallest first: its primes may divide the others.
		slices.SortFunc(f.pending, func(a, b Power) int { return b.Base.Cmp(a.Base) })
		next := f.pending[len(f.pending)-1]
		f.pending = f.pending[:len(f.pending)-1]
		if err := f.reduce(ctx, next); err != nil {
			return err
		}
	}
	return nil
}

func (f *factorer) divideByTrial(ctx context.Context, power Power) error {
	n := power.Base
	if n.IsUint64() && isPrimeWord(n.Uint64()) {
		f.primes = append(f.primes, power)
		return nil
	}
	words := limbs.Of(n, limbs.Width(n)+1)
	for i, p := range smallPrimes() {
		if n.IsUint64() && p*p > n.Uint64() || i > 30 && n.BitLen() > largestTrial {
			break
		}
		if m := limbs.NewWord(p); m.Mod(words) == 0 {
			prime := new(big.Int).SetUint64(p)
			rest, exponent := Remove(n, prime)
			n = rest
			f.primes = append(f.primes, Power{prime, exponent * power.Exponent})
			words = limbs.Of(n, limbs.Width(n)+1)
		}
		if len(words) > 64 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	f.pending = append(f.pending, Power{n, power.Exponent})
	return nil
}

// Remove returns n/d^e and e, for the largest e at which that is an integer. n is not 0, and d > 1.
func Remove(n, d *big.Int) (*big.Int, int) {
	if d.BitLen() == 2 && d.Bit(0) == 0 {
		return new(big.Int).Rsh(n, n.TrailingZeroBits()), int(n.TrailingZeroBits())
	}
	q, r := new(big.Int).QuoRem(n, d, new(big.Int))
	if r.Sign() != 0 {
		return n, 0
	}
	rest, pairs := Remove(q, new(big.Int).Mul(d, d))
	q, r = new(big.Int).QuoRem(rest, d, r)
	if r.Sign() == 0 {
		return q, 2*pairs + 2
	}
	return rest, 2*pairs + 1
}

// reduce finds the power's base prime, or replaces it by smaller ones.
func (f *factorer) reduce(ctx context.Context, power Power) error {
	n := power.Base
	if n.BitLen() == 1 {
		return nil
	}
	split := func(d *big.Int) error {
		rest, exponent := Remove(n, d)
		f.pending = append(f.pending, Power{d, exponent * power.Exponent}, Power{rest, power.Exponent})
		return nil
	}
	if n.BitLen() > largestRoot {
		return f.giveUp(power)
	}
	if d := f.sharedFactor(n); d != nil {
		return split(d)
	}
	if root := perfectRoot(ctx, n); root != nil {
		return split(root)
	}
	if n.BitLen() > largestPrime {
		return f.giveUp(power)
	}
	if prime, err := IsPrime(ctx, n); prime || err != nil {
		f.primes = append(f.primes, power)
		return err
	}
	if f.spent >= f.budget {
		return f.giveUp(power)
	}
	d, err := f.search(ctx, n)
	if err != nil {
		return err
	} else if d == nil {
		return f.giveUp(power)
	}
	return split(d)
}

func (f *factorer) giveUp(power Power) error {
	if !f.isPartial {
		return tooHard(power.Base)
	}
	f.hard = append(f.hard, power)
	return nil
}

func tooHard(n *big.Int) error {
	return refuse.Limitf("cannot factor the modulus: no factor of its part %s was found within the limit of the search; "+
		"write the modulus as a product of prime powers, such as 2^5*3^2, or a prime with `-p`", refuse.Number(n))
}
