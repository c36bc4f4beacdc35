package finite

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/tuning"
)

// A lifting is Hensel's lemma for many factors f_i of f at once.
//
// If the f_i are right modulo π^k, the remainder of f by their product is π^k·e, and f_i lacks π^k·e·u_i mod f_i, where u_i is the
// inverse of f/f_i modulo f_i. A step gains as many digits as the u_i have. All but that one remainder is done at their precision.
type lifting[W comparable] struct {
	ring   core.Local[W]
	tree   *factorTree[W]
	leaves []*factorTree[W]
	// factors has the f_i side by side, to known digits.
	factors []W
	known   int
	// inverses has the u_i in the same places, to gain digits.
	inverses []W
	gain     int
}

// liftTogether is LiftAll for n > 1.
func liftTogether[W comparable](ctx context.Context, ring core.Local[W], f core.Poly[W], factors []core.Poly[W], n int) ([]core.Poly[W], error) {
	l := lifting[W]{ring: ring, factors: slices.Concat(factors...), known: 1}
	l.tree, l.leaves = newFactorTree(ring.At(1), factors)
	// The last digits come in a few equal steps, which share their inverses. Each divides f, so a long f allows fewer.
	strides := tuning.LiftStrides
	if ring.At(n).Degree(f) > 2*l.tree.degree {
		strides = 2
	}
	stride := (n + strides - 1) / strides
	if err := l.reserve(ctx, n, stride); err != nil {
		return nil, err
	}
	steps := liftSteps(n, stride)
	// Each precision's f comes from the next higher, which is at most twice as long.
	lowered := slices.Repeat([]core.Poly[W]{f}, len(steps))
	for i := len(steps) - 2; i >= 0; i-- {
		lowered[i] = l.convert(lowered[i+1], steps[i+1], steps[i], 0)
	}
	for i, next := range steps {
		if err := l.step(ctx, lowered[i], next, l.known <= stride); err != nil {
			return nil, err
		}
		lowered[i] = nil
	}
	lifted := make([]core.Poly[W], len(factors))
	for i, leaf := range l.leaves {
		lifted[i] = leaf.part(ring.At(n), l.factors)
	}
	return lifted, nil
}

// liftSteps returns the precisions above 1, which at most double up to stride, and then rise by that to n.
func liftSteps(n, stride int) (steps []int) {
	for k := stride; k > 1; k = (k + 1) / 2 {
		steps = append(steps, k)
	}
	slices.Reverse(steps)
	for k := 2 * stride; k < n; k += stride {
		steps = append(steps, k)
	}
	return append(steps, n)
}

// reserve announces the memory: the transforms of one division, and a product and a prepared divisor at each level.
func (l *lifting[W]) reserve(ctx context.Context, n, stride int) error {
	const divisionCopies, divisorCopies = 38, 10
	levels := bits.Len(uint(len(l.leaves) - 1))
	words := (divisionCopies+levels)*l.ring.At(n).Width() + divisorCopies*levels*l.ring.At(stride).Width()
	return footprint.Need(ctx, 8*float64(words)*float64(l.tree.degree))
}

func (l *lifting[W]) convert(f core.Poly[W], from, to, e int) core.Poly[W] {
	return l.ring.At(to).Trim(l.ring.Shift(f, from, to, e))
}

// step lifts the factors to the precision of f. If it renews the inverses, they get as many digits as the factors had.
func (l *lifting[W]) step(ctx context.Context, f core.Poly[W], next int, renew bool) error {
	high, factors := l.ring.At(next), l.ring.Shift(l.factors, l.known, next, 0)
	if l.tree.multiply(ctx, high, factors); ctx.Err() != nil {
		return ctx.Err()
	}
	cofactor, remainder, err := high.DivRem(f, l.tree.product)
	if err != nil {
		return err
	}
	if l.known == 1 && len(l.convert(remainder, next, 1, 0)) > 0 {
		return fmt.Errorf("%w: cannot lift what is not a factor", core.ErrRefused)
	}
	if renew {
		l.lowerProducts(l.tree, next)
		if err := l.renew(ctx, l.convert(cofactor, next, l.known, 0)); err != nil {
			return err
		}
	}
	l.factors = l.corrected(ctx, factors, remainder, l.known, next)
	l.known = next
	return ctx.Err()
}

// lowerProducts takes those of a tree from precision n to the known digits.
func (l *lifting[W]) lowerProducts(t *factorTree[W], n int) {
	if t.children == nil {
		t.product = t.part(l.ring.At(l.known), l.factors)
		return
	}
	t.product = l.ring.Shift(t.product, n, l.known, 0)
	for _, child := range t.children {
		l.lowerProducts(child, n)
	}
}

// corrected returns a vector of polynomials at precision n, with excess·u_i mod f_i added to each. The excess has that many zero digits.
func (l *lifting[W]) corrected(ctx context.Context, x []W, excess core.Poly[W], zeros, n int) []W {
	px, changes := l.ring.At(l.gain), make([]W, len(l.inverses))
	l.tree.descend(ctx, px, l.convert(excess, n, l.gain, -zeros), func(leaf *factorTree[W], e core.Poly[W]) {
		copy(leaf.part(px, changes), leaf.modulus.Mul(e, px.Trim(leaf.part(px, l.inverses))))
	})
	z := l.ring.Shift(changes, l.gain, n, zeros) // which is ours to change
	l.ring.At(n).Ring().Add(z, z, x)
	return z
}

// renew brings the inverses to the known digits, at which it needs the tree's products and the quotient of f by the whole one.
//
// They are right when Σ u_i·f/f_i is 1 modulo that product, so what it lacks corrects them just as e corrects the factors.
func (l *lifting[W]) renew(ctx context.Context, cofactor core.Poly[W]) error {
	px := l.ring.At(l.known)
	m := px.NewModulus(l.tree.product)
	cofactor = m.Rem(cofactor)
	if l.known == 1 {
		l.tree.prepare(px, m)
		ones := func(*factorTree[W]) core.Poly[W] { return px.One() }
		return l.invert(ctx, m.Mul(cofactor, l.tree.combination(ctx, px, ones)))
	}
	rough := l.ring.Shift(l.inverses, l.gain, l.known, 0)
	sum := m.Mul(cofactor, l.tree.combination(ctx, px, func(leaf *factorTree[W]) core.Poly[W] { return px.Trim(leaf.part(px, rough)) }))
	if err := ctx.Err(); err != nil {
		return err
	}
	l.inverses = l.corrected(ctx, rough, px.Sub(px.One(), sum), l.gain, l.known)
	l.gain = l.known
	l.tree.prepare(px, m)
	return ctx.Err()
}

// invert finds the first digit of the inverses, from Σ f/f_i. Modulo a factor, only its own term is left.
func (l *lifting[W]) invert(ctx context.Context, sum core.Poly[W]) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	px, failures := l.ring.At(1), make([]error, len(l.leaves))
	l.inverses, l.gain = make([]W, len(l.factors)), 1
	l.tree.descend(ctx, px, sum, func(leaf *factorTree[W], c core.Poly[W]) {
		var inverse []W
		inverse, failures[leaf.index] = unitInverse(px, c, leaf.divisor)
		copy(leaf.part(px, l.inverses), inverse)
	})
	if err := cmp.Or(failures...); err != nil {
		return fmt.Errorf("cannot lift a factor that is not coprime to its cofactor: %w", err)
	}
	return ctx.Err()
}

// unitInverse returns 1/a modulo h, over a product of fields, where Euclid's algorithm alone may meet a zero divisor.
func unitInverse[W comparable](px *core.Polys[W], a, h core.Poly[W]) ([]W, error) {
	if px.Degree(h) == 0 {
		return nil, nil
	}
	if px.Degree(a) != 0 {
		px = core.NewPolys[W](core.NewQuotient(px, h))
	}
	return core.LocalInverse[W](residuesOnly[W]{px: px}, px.Padded(a, 1), 1)
}

// residuesOnly is a core.Local to one digit, at which LocalInverse needs no valuation.
type residuesOnly[W comparable] struct {
	core.Local[W]
	px *core.Polys[W]
}

func (r residuesOnly[W]) At(int) *core.Polys[W] { return r.px }

func (r residuesOnly[W]) Shift(x []W, _, _, _ int) []W { return x }
