package geometric

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/cyclotomy"
)

// A part is the cyclotomic polynomial Φ_index of a ratio with coprime exponents. 1 - u^m is the product of
// the parts of u whose indices divide m, and two parts have no common root. Only the first has a positive one.
//
// For a prime q, a part splits only if ζ·q^Nu is a power in the field of a root of unity ζ of that order (Capelli).
// No root of q but its square root is in a cyclotomic field, and there q must ramify. So a part is irreducible unless
// N is even and q divides the index. Then it may have two Aurifeuillian factors: 1 + t^4/4 = (1 + t + t²/2)(1 - t + t²/2).
type part struct {
	root  Ratio
	index int
}

func partsOf(factor Ratio) (parts []part) {
	root, e := factor.root()
	for index := 1; index <= e; index++ {
		if e%index == 0 {
			parts = append(parts, part{root, index})
		}
	}
	return parts
}

// binomials returns those whose quotient is the part, by Möbius inversion.
func (p part) binomials() (above, below []Ratio) {
	above = []Ratio{p.root.Power(p.index)}
	for _, prime := range cyclotomy.Primes(p.index) {
		roots := func(ratios []Ratio) (roots []Ratio) {
			for _, a := range ratios {
				roots = append(roots, Ratio{a.N / prime, a.Nu / prime})
			}
			return roots
		}
		above, below = slices.Concat(above, roots(below)), slices.Concat(below, roots(above))
	}
	return above, below
}

func (p part) maySplit(q *big.Int) bool {
	return p.root.N%2 == 0 && q.IsInt64() && int64(p.index)%q.Int64() == 0
}

// falling returns the parts, the highest index first.
func falling(counts map[part]int) []part {
	return slices.SortedFunc(maps.Keys(counts), func(a, b part) int { return cmp.Or(b.index-a.index, compare(a.root, b.root)) })
}

// rescaled returns num times some factors and over others, or nil if that is no polynomial.
func (r *Ring) rescaled(num []*big.Int, above, below []Ratio) ([]*big.Int, error) {
	num, err := r.timesFactors(num, above)
	for i := 0; i < len(below) && num != nil && err == nil; i++ {
		num, err = r.overFactor(num, below[i])
	}
	return num, err
}

// Lowest returns a nonzero f in lowest terms, for a prime q. The ratios too depend only on f's values.
func (r *Ring) Lowest(f Function, px *core.Polys[rational.Number]) (z Quotient, err error) {
	num, counts, err := r.withoutParts(f)
	if err != nil {
		return z, err
	}
	factors, above, below := covering(counts)
	covered, err := r.rescaled(num, above, below)
	if err != nil {
		return z, err
	}
	if z, err = r.Written(Function{covered, f.scale, factors}); err != nil {
		return z, err
	}
	if len(above) > 0 {
		den, err := r.rescaled([]*big.Int{big.NewInt(1)}, slices.Concat(factors, below), above)
		if err == nil {
			z.Num, z.Den, err = r.normalised(num, f.scale, den)
		}
		if err != nil {
			return z, err
		}
	}
	z.Orders = map[Ratio]int{}
	maySplit := false
	for p, count := range counts {
		if maySplit = maySplit || p.maySplit(r.q); p.index == 1 {
			z.Orders[p.root] = count
		}
	}
	if maySplit {
		z.Num, z.Den, err = r.withoutGCD(px, z.Num, z.Den)
	}
	return z, err
}

// withoutParts returns f's numerator without the parts that cancel, and how often each other one is in the denominator.
func (r *Ring) withoutParts(f Function) (num []*big.Int, counts map[part]int, err error) {
	num, counts = f.num, map[part]int{}
	for _, factor := range f.factors {
		for _, p := range partsOf(factor) {
			counts[p]++
		}
	}
	for _, p := range falling(counts) {
		above, below := p.binomials()
		for counts[p] > 0 {
			quotient, err := r.rescaled(num, below, above)
			if err != nil {
				return nil, nil, err
			}
			if quotient == nil {
				break
			}
			num = quotient
			counts[p]--
		}
		if counts[p] == 0 {
			delete(counts, p)
		}
	}
	return num, counts, nil
}

// covering returns factors that have all the parts, and the binomials whose quotient is what they have besides.
func covering(counts map[part]int) (factors, above, below []Ratio) {
	missing := maps.Clone(counts)
	for _, highest := range falling(counts) {
		for missing[highest] > 0 {
			factor := highest.root.Power(highest.index)
			factors = append(factors, factor)
			for _, p := range partsOf(factor) {
				if missing[p]--; missing[p] < 0 {
					a, b := p.binomials()
					above, below = append(above, a...), append(below, b...)
				}
			}
		}
	}
	slices.SortFunc(factors, compare)
	return factors, above, below
}

func (r *Ring) withoutGCD(px *core.Polys[rational.Number], num, den []*big.Rat) (_, _ []*big.Rat, err error) {
	top, bottom := polyOf(num), polyOf(den)
	common, err := px.GCD(r.budget.Context(), top, bottom)
	if err != nil || len(common) == 1 {
		return num, den, err
	}
	common = px.Mul(common, rational.Poly{new(big.Rat).Inv(common[0])})
	return valuesOf(px.Quo(top, common)), valuesOf(px.Quo(bottom, common)), r.budget.Context().Err()
}

func polyOf(values []*big.Rat) rational.Poly {
	poly := make(rational.Poly, len(values))
	for i, v := range values {
		poly[i] = rational.Of(v)
	}
	return poly
}

func valuesOf(poly rational.Poly) []*big.Rat {
	values := make([]*big.Rat, len(poly))
	for i, c := range poly {
		values[i] = new(big.Rat).Set(rational.Value(c))
	}
	return values
}
