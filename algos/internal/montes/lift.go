package montes

import (
	"context"
	"errors"
	"math/big"
	"math/bits"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
)

// A reciprocal is poly/π^shift, the approximate inverse of a polynomial modulo a key.
type reciprocal[W comparable] struct {
	ring             core.Local[W]
	poly             core.Poly[W]
	precision, shift int
}

// times returns the product with a, if that has no denominator.
func (r *reciprocal[W]) times(m *core.Modulus[W], a core.Poly[W]) (_ core.Poly[W], ok bool) {
	product := m.Mul(r.poly, a)
	if r.ring.Valuation(product, r.precision, r.shift) < r.shift {
		return nil, false
	}
	return r.ring.At(r.precision).Trim(r.ring.Shift(product, r.precision, r.precision, -r.shift)), true
}

// refine takes a step of Newton's towards the inverse of a, which doubles the digits that are right.
func (r *reciprocal[W]) refine(m *core.Modulus[W], a core.Poly[W]) (ok bool) {
	px := r.ring.At(r.precision)
	r.poly, ok = r.times(m, px.Sub(px.Trim(r.ring.Shift(px.Element(2), r.precision, r.precision, r.shift)), m.Mul(r.poly, a)))
	return ok
}

var errUnproved = errors.New("a p-adic factor failed its certificate; please report this input")

// A lifting is Newton's iteration φ → φ + a_0/a_1 towards one factor, after Guàrdia, Nart and Pauli.
type lifting[W comparable] struct {
	*level[W]
	start *key[W]
	// slope is the value of a_1, which is the same for every key that passes the cut.
	cut, slope int
}

func newLifting[W comparable](ctx context.Context, leaf Leaf[W], source Source[W]) lifting[W] {
	l, k, cut := leaf.approximation()
	ring, f, n := source.at(l.precision)
	return lifting[W]{l, k, cut, l.valued(ctx, k.expand(ctx, convert(ring, f, n, l.precision), 2)[1]).value}
}

func convert[W comparable](ring core.Local[W], f core.Poly[W], from, to int) core.Poly[W] {
	return ring.At(to).Trim(ring.Shift(f, from, to, 0))
}

// goal is by how much the key's value must pass the cut, for that many digits to be certified.
func (t lifting[W]) goal(digits int) int { return max(1, (digits+2)*t.ramification+2*t.exponent-t.cut) }

// working is the precision of a step that passes the cut by that much.
func (t lifting[W]) working(excess int) int {
	return (t.slope+t.cut+excess+2*t.exponent)/t.ramification + 4
}

// factor returns the factor of f, which has precision n, to that many digits.
//
// The true factor differs from the key by a polynomial whose value is the key's at a root, which is v(a_0) - v(a_1).
// The iteration ends when that proves the digits, so its own rounding can make none wrong.
func (t lifting[W]) factor(ctx context.Context, ring core.Local[W], f core.Poly[W], n, digits int) core.Poly[W] {
	first := t.working(1)
	l, start := t.at(ring, first), convert(ring, t.start.poly, t.precision, first)
	slope := l.valued(ctx, newKey(l.polys(), start).expand(ctx, convert(ring, f, n, first), 2)[1])
	r := reciprocal[W]{ring: ring, precision: first, shift: l.denominator(-t.slope)}
	r.poly = l.scaled(ctx, must(l.residues.Inverse(l.residue(ctx, slope))), -t.slope, r.shift)
	phi, goal := start, t.goal(digits)
	proof := digits + (t.slope+t.exponent)/t.ramification + 1
	// A nearby root halves the excess at the start at most once for each bit of the degree.
	for halvings := bits.Len(uint(goal)) - 1; halvings > -2*bits.UintSize; halvings-- {
		check(progress.Step(ctx, "lifting factors", r.precision, t.working(goal)))
		next := t.working((goal-1)>>max(0, halvings) + 1)
		phi, r.poly, r.precision = convert(ring, phi, r.precision, next), convert(ring, r.poly, r.precision, next), next
		k := newKey(ring.At(next), phi)
		m := k.square(0)
		quotient, value := m.DivRem(convert(ring, f, n, next))
		if proof <= next && ring.Valuation(value, next, proof) == proof {
			if moved := l.valued(ctx, l.polys().Sub(convert(ring, phi, next, first), start)); moved.value <= t.cut || slope.value != t.slope {
				break
			}
			return convert(ring, phi, next, digits)
		}
		if !r.refine(m, m.Rem(quotient)) {
			break
		}
		change, ok := r.times(m, value)
		if !ok {
			break
		}
		phi = ring.At(next).Add(phi, change)
	}
	check(errUnproved)
	return nil
}

// A Factor is monic and irreducible.
type Factor[W comparable] struct {
	Poly core.Poly[W]
	E, F int
}

// Lift returns the factors of the blocks of a search with a Prime, to that many digits.
func (s Search[W]) Lift(ctx context.Context, blocks []Block[W], digits int) (factors []Factor[W], err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	least, liftings := digits, make([][]lifting[W], len(blocks))
	for i, b := range blocks {
		for j := 0; j < len(b.Leaves) && len(b.Leaves) > 1; j++ {
			t := newLifting(ctx, b.Leaves[j], s.Source)
			liftings[i], least = append(liftings[i], t), max(least, t.working(t.goal(digits)))
		}
	}
	ring, f, n := s.Source.at(least)
	powers := make([]core.Poly[W], len(blocks))
	for i, b := range blocks {
		powers[i] = must(ring.At(1).Pow(ctx, b.Residue, big.NewInt(int64(b.Multiplicity))))
	}
	for i, whole := range must(finite.LiftAll(ctx, ring, convert(ring, f, n, least), powers, least)) {
		for j, leaf := range blocks[i].Leaves {
			factor := Factor[W]{E: leaf.E, F: leaf.F}
			if liftings[i] == nil {
				factor.Poly = convert(ring, whole, least, digits)
			} else {
				factor.Poly = liftings[i][j].factor(ctx, ring, whole, least, digits)
			}
			factors = append(factors, factor)
		}
	}
	return factors, nil
}
