// Package unfactored answers a question modulo a number whose primes may be out of reach.
//
// A hard part of the modulus is taken for a prime power. Either every inversion succeeds, and
// the result holds modulo that part, or one fails and hands back a factor, with which the work goes on.
package unfactored

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// ErrNeedsPrimes says that the solutions modulo a hard part depend on its primes.
var ErrNeedsPrimes = errors.New("the solutions depend on the primes of the modulus")

// A Modulus is a product of powers of coprime bases, in two lists that rise. The hard bases are odd.
type Modulus struct {
	Primes, Hard []algos.PrimePower
	// search is the work that is spent on a part before it counts as hard.
	search int64
}

// Of factors m as far as a search of that many products of words does.
func Of(ctx context.Context, m algos.Modulus, limits core.Limits, search int64) (Modulus, error) {
	m, err := m.Checked(ctx, limits)
	if err != nil || m.IsFactored() {
		return Modulus{Primes: m.Powers()}, err
	}
	return briefly(ctx, search, m.Powers()...)
}

func briefly(ctx context.Context, search int64, powers ...algos.PrimePower) (Modulus, error) {
	primes, hard, err := intfactor.Briefly(ctx, search, toFactor(powers)...)
	return Modulus{merged(primes), merged(hard), search}, err
}

func toFactor(powers []algos.PrimePower) []intfactor.Power {
	converted := make([]intfactor.Power, 0, len(powers))
	for _, power := range powers {
		if power.K > 0 {
			converted = append(converted, intfactor.Power{Base: power.P, Exponent: power.K})
		}
	}
	return converted
}

// merged returns the powers by rising base, each base once.
func merged(powers []intfactor.Power) (distinct []algos.PrimePower) {
	slices.SortFunc(powers, func(a, b intfactor.Power) int { return a.Base.Cmp(b.Base) })
	for i, power := range powers {
		if i > 0 && power.Base.Cmp(powers[i-1].Base) == 0 {
			distinct[len(distinct)-1].K += power.Exponent
		} else {
			distinct = append(distinct, algos.PrimePower{P: power.Base, K: power.Exponent})
		}
	}
	return distinct
}

// A Part is a power of a prime, which is left to the caller, or of a hard base, with what was found modulo that.
type Part[S any] struct {
	algos.PrimePower
	IsPrime   bool
	Solutions S
	// Err says why a hard part has no Solutions.
	Err error
}

// smallBits is the size of a hard base up to which a full search has a fair chance.
const smallBits = 192

// IsSmall reports whether the base is worth a full search, for an answer that looks different with its primes.
func (p Part[S]) IsSmall() bool { return p.P.BitLen() <= smallBits }

// Parts have coprime bases, which rise.
type Parts[S any] []Part[S]

// Solve calls solve for each hard part of m. After a [*core.NonUnitError] it splits that part, and goes on with the
// pieces. It keeps a refusal or [ErrNeedsPrimes] in the part, since the primes may yet be found.
func Solve[S any](ctx context.Context, m Modulus, solve func(algos.PrimePower) (S, error)) (Parts[S], error) {
	parts := Parts[S](nil).withPrimes(m.Primes)
	for pending := slices.Clone(m.Hard); len(pending) > 0; pending = pending[1:] {
		power := pending[0]
		solutions, err := solve(power)
		if d := FactorFrom(err, power.P); d != nil {
			pieces, err := briefly(ctx, m.search, algos.PrimePower{P: d, K: power.K}, algos.PrimePower{P: new(big.Int).Quo(power.P, d), K: power.K})
			if err != nil {
				return nil, err
			}
			parts, pending = parts.withPrimes(pieces.Primes), append(pending, pieces.Hard...)
			continue
		}
		if errors.Is(err, core.ErrNotInvertible) {
			err = ErrNeedsPrimes
		}
		if err != nil && !errors.Is(err, ErrNeedsPrimes) && !errors.Is(err, core.ErrRefused) {
			return nil, err
		}
		parts = append(parts, Part[S]{PrimePower: power, Solutions: solutions, Err: err})
	}
	return parts.sorted(), nil
}

// FactorFrom returns the proper factor of base that a failed inversion modulo a power of it shows, or nil.
func FactorFrom(err error, base *big.Int) *big.Int {
	failed, ok := errors.AsType[*core.NonUnitError](err)
	if !ok || failed.Factor == nil || failed.Factor.Sign() == 0 {
		return nil
	}
	rest, _ := intfactor.Remove(failed.Factor, base)
	if d := new(big.Int).GCD(nil, nil, rest, base); d.BitLen() > 1 {
		return d
	}
	return nil
}

func (parts Parts[S]) withPrimes(primes []algos.PrimePower) Parts[S] {
	parts = slices.Grow(parts, len(primes))
	for _, power := range primes {
		parts = append(parts, Part[S]{PrimePower: power, IsPrime: true})
	}
	return parts
}

func (parts Parts[S]) sorted() Parts[S] {
	slices.SortFunc(parts, func(a, b Part[S]) int { return a.P.Cmp(b.P) })
	return parts
}

// HasHard reports whether some base is not known to be prime.
func (parts Parts[S]) HasHard() bool {
	return slices.ContainsFunc(parts, func(p Part[S]) bool { return !p.IsPrime })
}

// Searched spends seconds on the primes of the wanted hard parts. If it does not find them all, the parts
// stay, and each that has no solutions gets a refusal.
func (parts Parts[S]) Searched(ctx context.Context, isWanted func(Part[S]) bool) (Parts[S], error) {
	if !parts.HasHard() {
		return parts, nil
	}
	var kept Parts[S]
	var wanted []algos.PrimePower
	for _, part := range parts {
		if !part.IsPrime && isWanted(part) {
			wanted = append(wanted, part.PrimePower)
		} else {
			kept = append(kept, part)
		}
	}
	primes, failure := intfactor.Factor(ctx, toFactor(wanted)...)
	if failure == nil {
		return kept.withPrimes(merged(primes)).sorted(), nil
	} else if !errors.Is(failure, core.ErrRefused) {
		return nil, failure
	}
	const smallRoots = "the small roots of one polynomial need no factors, with `--bound X`"
	parts = slices.Clone(parts)
	for i, part := range parts {
		if _, isLimit := errors.AsType[*core.LimitError](part.Err); isLimit {
			parts[i].Err = refuse.Limitf("cannot factor the modulus, and without its primes %w; "+smallRoots, part.Err)
		} else if errors.Is(part.Err, ErrNeedsPrimes) {
			parts[i].Err = refuse.Limitf("%w; "+smallRoots, failure)
		}
	}
	return parts, nil
}

// Refusal returns that of the first part that has one.
func (parts Parts[S]) Refusal() error {
	for _, part := range parts {
		if part.Err != nil {
			return part.Err
		}
	}
	return nil
}
