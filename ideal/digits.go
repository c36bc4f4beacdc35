package ideal

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/tuning"
)

// digits is what a residual polynomial allows for the next digit.
type digits[W comparable] struct {
	// common is the only root, if the residual is a power of a linear polynomial.
	common   []W
	final    []finalRoots[W]
	repeated []cluster[W]
}

// finalRoots need no more search: they are simple roots of that base and of no other, or else no base has a second digit.
type finalRoots[W comparable] struct {
	generator core.Poly[W]
	base      int
}

// A cluster is some repeated roots of a residual.
type cluster[W comparable] struct {
	generator core.Poly[W]
	// factors has, for each base, its residual's whole factor with those roots, or nil if nothing needs that.
	factors []core.Poly[W]
}

// nextDigits does all the work that can meet a zero divisor. It is all modulo π.
func (s *searcher[W]) nextDigits(ctx context.Context, t task[W]) (next digits[W], err error) {
	px := t.residue.Polys()
	g, err := t.monicResidual()
	if err != nil || px.Degree(g) == 0 {
		return next, err
	}
	if next.common, err = commonRoot(ctx, px, g); err != nil || next.common != nil {
		return next, err
	}
	isLast := !slices.ContainsFunc(t.shape.bases, func(f base[W]) bool { return f.n > 1 })
	allSimple := false
	var derivative core.Poly[W] // taken only where it is needed
	if t.residue.Degree() > 1 {
		// Zeros that differ in their multiplicities will be split apart; this finds it before the costly step.
		derivative = px.Derivative(g)
		repeated, err := px.GCD(ctx, g, derivative)
		if err != nil {
			return next, err
		}
		allSimple = px.Degree(repeated) == 0
	}
	generators, err := s.rootsOf(ctx, t, g)
	if err != nil || isLast || allSimple || len(generators) == 0 {
		for i := 0; i < len(generators) && err == nil; i++ {
			if isLast {
				next.final = append(next.final, finalRoots[W]{generator: generators[i]})
			} else {
				err = next.addSimple(ctx, t, generators[i])
			}
		}
		return next, err
	}
	if derivative == nil {
		derivative = px.Derivative(g)
	}
	return s.byMultiplicity(ctx, t, g, derivative, generators)
}

// addSimple adds the roots of h, which are simple.
func (next *digits[W]) addSimple(ctx context.Context, t task[W], h core.Poly[W]) error {
	shares, err := t.sharedBy(ctx, h)
	for i, share := range shares {
		if t.residue.Polys().Degree(share) > 0 {
			next.final = append(next.final, finalRoots[W]{share, i})
		}
	}
	return err
}

// byMultiplicity parts the generators' roots into the simple and the repeated ones of g.
func (s *searcher[W]) byMultiplicity(ctx context.Context, t task[W], g, derivative core.Poly[W], generators []core.Poly[W]) (next digits[W], err error) {
	px := t.residue.Polys()
	for _, h := range generators {
		repeated, err := px.GCD(ctx, h, px.Rem(derivative, h))
		if err != nil {
			return next, err
		}
		if len(repeated) < len(h) {
			if err := next.addSimple(ctx, t, px.Quo(h, repeated)); err != nil {
				return next, err
			}
		}
		if px.Degree(repeated) == 0 {
			continue
		}
		pieces, err := s.separate(ctx, t, g, repeated)
		if err != nil {
			return next, err
		}
		for _, generator := range pieces {
			factors, err := t.sharedBy(ctx, generator)
			for i := 0; i < len(factors) && err == nil; i++ {
				isSample := len(next.repeated) == 0 && s.mayProbe(t.shape)
				factors[i], err = t.clusterFactor(ctx, i, factors[i], len(pieces), isSample)
			}
			if err != nil {
				return next, err
			}
			next.repeated = append(next.repeated, cluster[W]{generator, factors})
		}
	}
	return next, nil
}

// separate returns the generator of some repeated roots of g as a product. A tower costs more with each digit that is left and each
// level, and parting the roots costs a few powers in the residue field, so that is tried where much depth is left.
func (s *searcher[W]) separate(ctx context.Context, t task[W], g, h core.Poly[W]) ([]core.Poly[W], error) {
	pieces, px := s.Field.Separate(t.residue, h), t.residue.Polys()
	field, isFinite := s.Field.(Finite[W])
	if _, isPrime := px.Ring().(core.Modular[W]); !isFinite || !isPrime || field.Degree > 1 || field.Size.Bit(0) == 0 || len(pieces) > 1 || px.Degree(h) == 1 {
		return pieces, nil
	}
	d, n := px.Degree(h), s.precisionOf(t.shape)
	// The tower may split at each depth, with products of n digits each time. Parting takes a power at each halving.
	dearer := 1
	if !s.Describe { // a described tree is shown, and keeps its shape
		dearer = max(1, n*field.Size.BitLen()/64/tuning.WideTowerWords)
	}
	if 3*min(d, n/2+1)*n*bits.Len(uint(n))/2 < field.Size.BitLen()*bits.Len(uint(d))/dearer {
		// Only roots that come in pairs keep the tower to one level.
		second := px.Rem(px.Derivative(px.Derivative(g)), h)
		if more, err := px.GCD(ctx, h, second); err != nil || n <= 4 || px.Degree(more) == 0 {
			return pieces, err
		}
	}
	return finite.NewField(px, field.Size).ByResidues(ctx, h, tuning.Tries)
}

func (s *searcher[W]) rootsOf(ctx context.Context, t task[W], g core.Poly[W]) ([]core.Poly[W], error) {
	if t.shape.length == 0 && s.FirstDigits != nil {
		return []core.Poly[W]{s.FirstDigits}, nil
	}
	if field, isFinite := s.Field.(Finite[W]); isFinite {
		return field.roots(ctx, t.residue, g, !s.Describe)
	}
	return s.Field.Roots(ctx, t.residue, g)
}

// clusterFactor returns the factor of a base's residual that has the roots of h, or nil if it is too long to be split off and no probe needs it.
func (t task[W]) clusterFactor(ctx context.Context, base int, h core.Poly[W], clusters int, isSample bool) (core.Poly[W], error) {
	px, g := t.residue.Polys(), t.residuals[base]
	if px.Degree(h) == 0 {
		return h, nil
	}
	for factor := h; isSample || t.shape.bases[base].isWorthSplitting(t.shape.tower, px.Degree(h), px.Degree(factor), clusters); {
		larger, err := px.GCD(ctx, g, px.Mul(factor, factor))
		if err != nil || len(larger) == len(factor) {
			return larger, err
		}
		factor = larger
	}
	return nil, nil
}

// commonRoot returns a if the monic g is (x - a)^m with m ≥ 2, and otherwise nil.
func commonRoot[W comparable](ctx context.Context, px *core.Polys[W], g core.Poly[W]) ([]W, error) {
	m := px.Degree(g)
	if m < 2 {
		return nil, nil
	}
	// Such a power has 2m·g[m-2] = (m-1)·g[m-1]², which dismisses nearly all others.
	second := px.Coeff(g, m-1)
	if !px.Equal(px.Times(px.Coeff(g, m-2), px.Element(int64(2*m))), px.Times(px.Times(second, second), px.Element(int64(m-1)))) {
		return nil, nil
	}
	// With m = P·unit, for a power P of the characteristic, g is (x^P - a^P)^unit.
	unit, p, pthRoots := m, px.Ring().Characteristic(), 0
	for p.Sign() > 0 && p.IsInt64() && int64(unit)%p.Int64() == 0 {
		unit, pthRoots = unit/int(p.Int64()), pthRoots+1
	}
	inverse, err := px.Inverse(px.Element(int64(-unit)))
	if err != nil {
		return nil, err
	}
	root := px.Times(px.Coeff(g, m-m/unit), inverse)
	for range pthRoots {
		if root, err = px.PthRoot(ctx, root); err != nil {
			return nil, err
		}
	}
	if !core.IsZero(px.Eval(g, root)) {
		return nil, nil
	}
	power, err := px.Pow(ctx, px.Linear(root), big.NewInt(int64(m)))
	if err != nil || !px.Equal(power, g) {
		return nil, err
	}
	return root, nil
}
