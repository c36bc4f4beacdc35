package numberfield

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
)

// primesTried is how many primes compete for the fewest modular factors.
const primesTried = 5

// factorOverQ returns the monic irreducible factors of degree up to highest of the
// monic, squarefree g. It factors modulo a small prime, lifts, and tries products.
func factorOverQ[W comparable](ctx context.Context, backend core.Backend[W], g rational.Poly, highest int) ([]rational.Poly, error) {
	if len(g) == 2 {
		return []rational.Poly{g}, nil
	}
	integers, _ := rational.Primitive(g)
	p, residues, err := modularFactors(ctx, backend, integers)
	if err != nil {
		return nil, err
	}
	// Mignotte: a factor of degree d, scaled to g's leading coefficient, is at most 2^d·|g|₂ in size.
	size := slices.MaxFunc(integers, (*big.Int).CmpAbs).BitLen() + bits.Len(uint(len(g))) + min(highest, len(g)) + 2
	const spare = 40 // bits by which a false factor is almost surely too large
	k := (size+spare)/(p.BitLen()-1) + 1
	ring, err := ideal.PAdic(backend, p, k)
	if err != nil {
		return nil, err
	}
	lifted, err := finite.LiftAll(ctx, ring, ring.At(k).FromInts(integers...), residues, k)
	if err != nil {
		return nil, err
	}
	r := &recombiner[W]{px: ring.At(k), q: rational.NewPolys(backend), size: size, rest: g, unused: lifted, lead: ring.At(k).FromInts(integers[len(g)-1])}
	r.constant = new(big.Int).Mul(integers[0], integers[len(g)-1])
	return r.run(ctx, highest)
}

func modularFactors[W comparable](ctx context.Context, backend core.Backend[W], g []*big.Int) (*big.Int, []core.Poly[W], error) {
	var best finite.Field[W]
	var bestGroups []finite.Group[W]
	fewest := len(g)
	for p, tried := big.NewInt(100), 0; tried < primesTried && fewest > 1; {
		p, _ = intfactor.NextPrime(ctx, new(big.Int).Add(p, big.NewInt(1))) // cannot fail for a word
		ring, err := backend(p)
		if err != nil {
			return nil, nil, err
		}
		field := finite.NewField(core.NewPolys[W](ring), p)
		image := field.FromInts(g...)
		parts, err := field.Squarefree(ctx, image)
		if err != nil {
			return nil, nil, err
		}
		if len(parts) != 1 || field.Len(parts[0].Poly) != len(g) {
			continue
		}
		groups, err := field.DistinctDegree(ctx, parts[0].Poly)
		if err != nil {
			return nil, nil, err
		}
		count := 0
		for _, group := range groups {
			count += field.Degree(group.Poly) / group.Degree
		}
		tried++
		if count < fewest {
			best, bestGroups, fewest = field, groups, count
		}
	}
	factors, err := best.InOrder().Irreducibles(ctx, bestGroups...)
	return best.Size, factors, err
}

type recombiner[W comparable] struct {
	px     *core.Polys[W]
	q      *core.Polys[rational.Number]
	rest   rational.Poly
	unused []core.Poly[W]
	lead   core.Poly[W]
	// constant is a multiple of the constant term of each scaled factor.
	constant *big.Int
	found    []rational.Poly
	// size bounds the bits of a scaled factor's coefficients.
	size int
}

func (r *recombiner[W]) run(ctx context.Context, highest int) ([]rational.Poly, error) {
	for size := 1; 2*size <= len(r.unused) && size <= highest; {
		if !r.try(ctx, nil, size, highest, r.lead) {
			size++
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	// With factors above the highest degree left in, what remains may be reducible;
	// then a small one can hide among more than half of the modular factors.
	for size := len(r.unused)/2 + 1; len(r.rest)-1 > highest && size <= min(highest, len(r.unused)); {
		if r.try(ctx, nil, size, highest, r.lead) {
			break
		}
		size++
	}
	if len(r.rest) > 1 && len(r.rest)-1 <= highest {
		r.found = append(r.found, r.rest)
	}
	return r.found, ctx.Err()
}

// try extends chosen by size more modular factors, within a degree, and takes out the first true factor.
func (r *recombiner[W]) try(ctx context.Context, chosen []int, size, degree int, constant []W) bool {
	if size == 0 {
		return r.take(chosen, constant)
	}
	start := 0
	if len(chosen) > 0 {
		start = chosen[len(chosen)-1] + 1
	}
	for i := start; i+size <= len(r.unused) && ctx.Err() == nil; i++ {
		d := r.px.Degree(r.unused[i])
		if d <= degree && r.try(ctx, append(chosen, i), size-1, degree-d, r.px.Times(constant, r.px.Coeff(r.unused[i], 0))) {
			return true
		}
	}
	return false
}

func (r *recombiner[W]) take(chosen []int, constant []W) bool {
	modulus := r.px.Ring().Characteristic()
	if c := rational.Centre(r.px.Ints(constant)[0], modulus); c.Sign() != 0 && c.Rem(r.constant, c).Sign() != 0 {
		return false
	}
	var trace core.Poly[W]
	for _, i := range chosen {
		trace = r.px.Add(trace, r.px.Coeff(r.unused[i], r.px.Degree(r.unused[i])-1))
	}
	isLarge := func(v *big.Int) bool { return rational.Centre(v, modulus).BitLen() > r.size }
	if slices.ContainsFunc(r.px.Ints(r.px.Mul(trace, r.lead)), isLarge) {
		return false
	}
	product := r.lead
	for _, i := range chosen {
		product = r.px.Mul(product, r.unused[i])
	}
	integers := r.px.Ints(product)
	if slices.ContainsFunc(integers, isLarge) { // which centres them
		return false
	}
	factor, _ := r.q.Monic(r.q.FromInts(integers...)) // its lead is not zero
	quotient, remainder, _ := r.q.DivRem(r.rest, factor)
	if len(remainder) > 0 {
		return false
	}
	r.rest, r.found = quotient, append(r.found, factor)
	for _, i := range slices.Backward(chosen) {
		r.unused = slices.Delete(r.unused, i, i+1)
	}
	return true
}
