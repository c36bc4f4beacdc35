package finite

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/cyclotomy"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/tuning"
)

// evaluatingPays reports whether the field is a prime one, and that many points so few beside g that one product of their size beats other work on g:
// that is, within that ratio of its degree.
func (f Field[W]) evaluatingPays(g core.Poly[W], points *big.Int, ratio int) bool {
	const leastDegree, most = tuning.EvaluateDegree, 1 << 22
	_, isPrime := f.Ring().(core.Modular[W])
	return isPrime && f.Degree(g) >= leastDegree && points.Cmp(big.NewInt(int64(min(ratio*f.Degree(g), most)))) < 0 && f.Size.Cmp(big.NewInt(leastDegree)) > 0
}

// The ratios of evaluatingPays: against a power and a gcd, and against those at each halving.
const againstGCD, againstSplitting = 16, 64

// A subgroup of the units is prepared for evaluating at all its elements, by Bluestein's method. For a generator r, and with i·j = C(i+j) - C(i) - C(j)
// for C(t) = t(t-1)/2, g(r^i) is r^-C(i) times Σ g_j·r^-C(j)·r^C(i+j), and those sums are coefficients of one product.
type subgroup[W comparable] struct {
	field Field[W]
	// elements has the powers of r, and chirp the r^C(t).
	elements, chirp []W
	terms           int
}

// newSubgroup prepares the one of that order, for polynomials of at most that many terms.
func (f Field[W]) newSubgroup(ctx context.Context, order, terms int) (*subgroup[W], error) {
	if err := footprint.Need(ctx, 8*40*float64(order*f.Width())); err != nil {
		return nil, err
	}
	s := &subgroup[W]{field: f, elements: f.Padded(f.One(), order), terms: min(terms, order)}
	for done, step := f.Width(), f.FromInts(elementOfOrder(f.Size, order)); done < len(s.elements); done, step = 2*done, f.Times(step, step) {
		next := s.elements[done:min(2*done, len(s.elements))]
		f.Ring().Scale(next, s.elements[:len(next)], step)
	}
	s.chirp = f.Vector(order + s.terms - 1)
	for t, exponent := 0, 0; t < order+s.terms-1; t, exponent = t+1, (exponent+t)%order {
		copy(f.Coeff(s.chirp, t), f.Coeff(s.elements, exponent))
	}
	return s, ctx.Err()
}

// elementOfOrder returns the first one that it finds modulo the prime p, for an order that divides p - 1.
func elementOfOrder(p *big.Int, order int) *big.Int {
	cofactor, primes := new(big.Int).Quo(p, big.NewInt(int64(order))), cyclotomy.Primes(order)
	for base := int64(2); ; base++ {
		r := new(big.Int).Exp(big.NewInt(base), cofactor, p)
		if !slices.ContainsFunc(primes, func(q int) bool { return new(big.Int).Exp(r, big.NewInt(int64(order/q)), p).BitLen() == 1 }) {
			return r
		}
	}
}

// values returns g at each element, times a unit that does not depend on g.
func (s *subgroup[W]) values(g core.Poly[W]) []W {
	order := s.field.Len(s.elements)
	g, weighted := s.field.folded(g, order), s.field.Vector(s.terms)
	for t, exponent := 0, 0; t < s.field.Len(g); t, exponent = t+1, (exponent+t)%order {
		s.field.Ring().Scale(s.field.Coeff(weighted, s.terms-1-t), s.field.Coeff(g, t), s.field.Coeff(s.elements, (order-exponent)%order))
	}
	return s.field.Padded(s.field.MulX(s.field.Mul(s.chirp, s.field.Trim(weighted)), 1-s.terms), order)
}

// rootsByEvaluating returns the distinct linear factors of g, over a small field.
func (f Field[W]) rootsByEvaluating(ctx context.Context, g core.Poly[W]) (roots []core.Poly[W], err error) {
	units, err := f.newSubgroup(ctx, int(f.Size.Int64())-1, f.Len(g))
	if err != nil {
		return nil, err
	}
	if core.IsZero(f.Coeff(g, 0)) {
		roots = append(roots, f.X())
	}
	values := units.values(g)
	for i := range f.Len(values) {
		if core.IsZero(f.Coeff(values, i)) {
			roots = append(roots, f.Linear(f.Coeff(units.elements, i)))
		}
	}
	return roots, ctx.Err()
}
