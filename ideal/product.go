package ideal

import (
	"context"
	"math"
	"slices"

	"github.com/cas/cas/core"
)

// A base is one factor g^weight of the product that a branch carries. The product's valuation is the weighted
// sum of its bases', so with N digits left to vanish, g matters only to the precision n = ⌈N/weight⌉.
type base[W comparable] struct {
	g         core.Poly[W]
	n, weight int
}

func ceiling(n, divisor int) int { return (n-1)/divisor + 1 }

// plusTimes returns sum + a·b, or the limit if that is less.
func plusTimes(sum, a, b, limit int) int {
	if a > 0 && b > (limit-sum)/a {
		return limit
	}
	return sum + a*b
}

// gain adds to b's valuation that of a base with that weight.
func (s *searcher[W]) gain(b *branch[W], v, weight int) {
	b.valuation = plusTimes(b.valuation, v, weight, s.Precision)
}

// shorten lowers each base to the precision that b's valuation leaves it. A base that has none left has
// taken the valuation to k, and then no base is needed.
func (s *searcher[W]) shorten(b *branch[W]) {
	left := s.precisionOf(b)
	if left == 0 {
		b.bases = nil
	}
	for i, f := range b.bases {
		if n := ceiling(left, f.weight); n < f.n {
			b.bases[i] = base[W]{b.tower.convert(f.g, f.n, n, 0), n, f.weight}
		}
	}
}

// monicResidual returns the product of t's residuals without their weights, made monic.
// Each is made so on its own, which shows that its degree is the same at all the zeros.
func (t task[W]) monicResidual() (_ core.Poly[W], err error) {
	px := t.residue.Polys()
	if len(t.residuals) == 1 {
		return px.Monic(t.residuals[0])
	}
	monic := make([]core.Poly[W], len(t.residuals))
	for i, residual := range t.residuals {
		if monic[i], err = px.Monic(residual); err != nil {
			return nil, err
		}
	}
	return px.Product(monic...), nil
}

// sharedBy returns, for each of t's residuals, the factor of h with its roots. Each root of h is a root of some of them.
func (t task[W]) sharedBy(ctx context.Context, h core.Poly[W]) (shares []core.Poly[W], err error) {
	if len(t.residuals) == 1 {
		return []core.Poly[W]{h}, nil
	}
	px := t.residue.Polys()
	shares = make([]core.Poly[W], len(t.residuals))
	for i := 0; i < len(shares) && err == nil; i++ {
		shares[i], err = px.GCD(ctx, h, t.residuals[i])
	}
	return shares, err
}

// followChain returns the branch at the end of the chain that starts at b with that digit.
func (s *searcher[W]) followChain(ctx context.Context, b *branch[W], residuals []core.Poly[W], digit []W) (*branch[W], error) {
	tower := s.working(b)
	end := &branch[W]{tower: tower, length: b.length, valuation: b.valuation, offset: b.offset}
	var chains []*chain[W]
	for i, f := range b.bases {
		if m := tower.At(1).Degree(residuals[i]); m > 0 { // any other is a unit
			chains = append(chains, s.newChain(tower, f.g, f.n, m, b.length))
			end.bases = append(end.bases, f)
			end.slope = plusTimes(end.slope, m, f.weight, math.MaxInt)
		}
	}
	var err error
	if len(chains) == 1 {
		err = chains[0].followFrom(ctx, digit, true)
	} else {
		err = s.followTogether(ctx, end, chains, digit)
	}
	if err != nil {
		return nil, err
	}
	s.moveTo(end, chains)
	for _, step := range chains[0].strides {
		end.offset = s.advanced(tower, end.offset, end.length, step.c, step.precision)
		end.length += step.digits
	}
	s.shorten(end)
	return end, nil
}

// moveTo gives b the polynomials and the valuation that its bases' chains have come to.
func (s *searcher[W]) moveTo(b *branch[W], chains []*chain[W]) {
	for i, c := range chains {
		f := &b.bases[i]
		s.gain(b, f.n-c.n, f.weight)
		f.g, f.n = c.g, c.n
	}
}

// followTogether follows the chains of several bases for as long as they share their digits. Those are the digits
// of the chain of their product without the weights, which needs only m digits of precision for each.
func (s *searcher[W]) followTogether(ctx context.Context, b *branch[W], chains []*chain[W], digit []W) error {
	product := func(n int) core.Poly[W] {
		factors := make([]core.Poly[W], len(chains))
		for i, c := range chains {
			factors[i] = b.tower.convert(c.g, c.n, n, 0) // where digits are lacking, any will give the same roots
		}
		return b.tower.At(n).Product(factors...)
	}
	residue := b.tower.At(1)
	for m := residue.Degree(product(1)); digit != nil; {
		step := stride[W]{digit, 1, 1}
		if whole := s.precisionOf(b) / b.slope; whole > 1 {
			ahead := s.newChain(b.tower, product(m*whole), m*whole, m, b.length+chains[0].length)
			if err := ahead.followFrom(ctx, digit, false); err != nil {
				return err
			}
			step = ahead.joined()
		}
		for _, c := range chains {
			if err := c.walk(ctx, step); err != nil {
				return err
			}
		}
		if s.moveTo(b, chains); s.precisionOf(b) == 0 || slices.ContainsFunc(chains, func(c *chain[W]) bool { return c.broken }) {
			return nil
		}
		g := product(1)
		inverse, err := core.LocalInverse(b.tower, residue.Lead(g), 1)
		if err == nil {
			digit, err = commonRoot(ctx, residue, residue.Scale(g, inverse))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
