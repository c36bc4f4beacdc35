package intfactor

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/limbs"
	"github.com/cas/cas/internal/refuse"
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
	// budget is the work left for rho and ECM, in products of words.
	budget int64
}

// Factor returns the product of the powers, whose bases are positive, as powers
// of primes, which may repeat. It refuses what it cannot factor in seconds.
func Factor(ctx context.Context, powers ...Power) ([]Power, error) {
	f := &factorer{budget: searchBudget}
	for _, power := range powers {
		if err := f.divideByTrial(ctx, power); err != nil {
			return nil, err
		}
	}
	for len(f.pending) > 0 {
		// The smallest first: its primes may divide the others.
		slices.SortFunc(f.pending, func(a, b Power) int { return b.Base.Cmp(a.Base) })
		next := f.pending[len(f.pending)-1]
		f.pending = f.pending[:len(f.pending)-1]
		if err := f.reduce(ctx, next); err != nil {
			return nil, err
		}
	}
	return f.primes, nil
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
			f.primes, words = append(f.primes, Power{prime, exponent * power.Exponent}), limbs.Of(n, limbs.Width(n)+1)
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
	if q, r = new(big.Int).QuoRem(rest, d, r); r.Sign() == 0 {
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
		return tooHard(n)
	}
	for _, other := range slices.Concat(f.primes, f.pending) {
		if d := new(big.Int).GCD(nil, nil, n, other.Base); d.BitLen() > 1 && d.Cmp(n) < 0 {
			return split(d)
		}
	}
	if root := perfectRoot(ctx, n); root != nil {
		return split(root)
	}
	if n.BitLen() > largestPrime {
		return tooHard(n)
	}
	if prime, err := IsPrime(ctx, n); prime || err != nil {
		f.primes = append(f.primes, power)
		return err
	}
	d, err := f.search(ctx, n)
	if err != nil {
		return err
	}
	return split(d)
}

func tooHard(n *big.Int) error {
	return refuse.Errorf("cannot factor the modulus: no factor of its part %s was found within the limit of the search; "+
		"write the modulus as a product of prime powers, such as 2^5*3^2, or a prime with -p", refuse.Number(n))
}

// perfectRoot returns r if n = r^e for a prime e, or nil. n has no prime factor below trialLimit, or is prime.
func perfectRoot(ctx context.Context, n *big.Int) *big.Int {
	if n.BitLen() <= 32 {
		return nil
	}
	words := limbs.Of(n, limbs.Width(n)+1)
	for _, e := range smallPrimes() {
		if int(16*e) > n.BitLen() || ctx.Err() != nil {
			break
		}
		if mayBePower(words, e) {
			root := integerRoot(n, int(e))
			if new(big.Int).Exp(root, new(big.Int).SetUint64(e), nil).Cmp(n) == 0 {
				return root
			}
		}
	}
	return nil
}

// mayBePower tests modulo a few primes that are 1 mod e, where one residue in e is an e-th power.
func mayBePower(n []uint64, e uint64) bool {
	for p, passed := 2*e+1, 0; passed < 4; p += 2 * e {
		if isPrimeWord(p) {
			if m := limbs.NewWord(p); m.Pow(m.Mod(n), (p-1)/e) > 1 {
				return false
			}
			passed++
		}
	}
	return true
}

// integerRoot returns floor(n^(1/e)), by Newton's method from the root of n's top half.
func integerRoot(n *big.Int, e int) *big.Int {
	exponent, one := big.NewInt(int64(e)), big.NewInt(1)
	size := (n.BitLen() + e - 1) / e
	x := new(big.Int)
	if size <= 40 { // Newton's steps are slow until about log₂ e bits are right
		for bit := size - 1; bit >= 0; bit-- {
			if new(big.Int).Exp(x.SetBit(x, bit, 1), exponent, nil).Cmp(n) > 0 {
				x.SetBit(x, bit, 0)
			}
		}
		return x
	}
	x = integerRoot(x.Rsh(n, uint(size/2*e)), e)
	x.Add(x, one).Lsh(x, uint(size/2))
	for below := new(big.Int).Sub(exponent, one); ; {
		next := new(big.Int).Exp(x, below, nil)
		next.Quo(n, next).Add(next, new(big.Int).Mul(x, below)).Quo(next, exponent)
		if next.Cmp(x) >= 0 {
			return x
		}
		x = next
	}
}
