package factors

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/core"
)

// This file lets a complete factorisation start from the factors that the polynomial was typed with.

// typedFactors returns the blocks of each factor of the formula. They are only candidates for divisors.
func typedFactors[W comparable](ctx context.Context, s algos.Settings[W], found *ExtensionFactorisation) (typed []Power[Poly], _ error) {
	if found.typed == nil {
		return nil, nil
	}
	product := found.typed.AsProduct()
	if len(product) == 1 && product[0].Exponent.Cmp(big.NewInt(1)) == 0 {
		return nil, nil
	}
	for _, factor := range product {
		if len(factor.Base.Variables()) == 0 || factor.Exponent.Cmp(big.NewInt(math.MaxInt32)) > 0 {
			continue
		}
		own, err := FindIn(ctx, s, factor.Base, algos.ModPrimePowers(found.Modulus), algos.Extension{})
		if errors.Is(err, core.ErrRefused) { // as x/2 is, in 2*(x/2)
			continue
		} else if err != nil {
			return nil, err
		}
		for _, block := range own.Coprime {
			typed = append(typed, Power[Poly]{Base: flat(block), Exponent: int(factor.Exponent.Int64())})
		}
	}
	return typed, nil
}

// splitBlock makes attempts until one proves all its factors, and otherwise keeps the finest.
func (r *refiner[W]) splitBlock(ctx context.Context, block Power[Poly], typed func() ([]Power[Poly], error)) error {
	attempts := []struct {
		share     int64
		fromTyped bool
	}{
		{16, false}, // first, so that an easy polynomial has one answer however it is typed
		{2, true},
		{128, false}, // a search that gives up counting sooner takes another path, and may find a divisor on it
		{1, false},
	}
	var best *refiner[W]
	for _, a := range attempts {
		parts := []Power[Poly]{block}
		if a.fromTyped {
			candidates, err := typed()
			if err == nil {
				parts, err = divide(ctx, r.ring.At(r.modulus.K), block, candidates)
			}
			if err != nil {
				return err
			}
			if len(parts) == 1 && parts[0].Exponent == block.Exponent {
				continue
			}
		}
		own, err := r.attempt(ctx, parts, a.share)
		if err != nil {
			return err
		}
		if best == nil || !own.isOpen() || own.length() > best.length() {
			best = own
		}
		if !own.isOpen() {
			break
		}
		if a.share == 1 { // what failed here is not there for the next block
			r.Limits.Work = own.Limits.Work
		}
	}
	r.factors = append(r.factors, best.factors...)
	return nil
}

// attempt splits the parts within a share of the work.
func (r *refiner[W]) attempt(ctx context.Context, parts []Power[Poly], share int64) (*refiner[W], error) {
	own := &refiner[W]{Settings: r.Settings, modulus: r.modulus, ring: r.ring}
	own.Limits.Work = max(1, r.Limits.Work/share)
	for _, part := range parts {
		if err := own.split(ctx, part.Base, part.Exponent); err != nil {
			return nil, err
		}
	}
	return own, nil
}

func (r *refiner[W]) isOpen() bool {
	return slices.ContainsFunc(r.factors, func(factor Irreducible) bool { return !factor.Proved })
}

// length counts the factors with their multiplicities.
func (r *refiner[W]) length() (n int) {
	for _, factor := range r.factors {
		n += factor.Multiplicity
	}
	return n
}

// divide writes a block as a product of the candidates that divide it, and what is left.
func divide[W comparable](ctx context.Context, px *core.Polys[W], block Power[Poly], candidates []Power[Poly]) (parts []Power[Poly], _ error) {
	rest := px.FromInts(block.Base...)
	for _, candidate := range candidates {
		g, times := px.FromInts(candidate.Base...), 0
		for ; times < candidate.Exponent && ctx.Err() == nil && len(px.Rem(rest, g)) == 0; times++ {
			rest = px.Quo(rest, g)
		}
		if times > 0 {
			parts = append(parts, Power[Poly]{Base: candidate.Base, Exponent: times * block.Exponent})
		}
	}
	if px.Degree(rest) > 0 {
		parts = append(parts, Power[Poly]{Base: px.Ints(rest), Exponent: block.Exponent})
	}
	return parts, ctx.Err()
}
