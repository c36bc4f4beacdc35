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
//
// Here f = Σ a_s·φ^s, θ is a root of the factor, v is the level's valuation, and e = v(π) is its ramification.
// The key's excess is h = v(φ(θ)) - cut, which is at least 1. The bounds below rest on three facts.
//
// (1) Values and digits. A polynomial b of lower degree than φ is a sum of terms c·m, where m is a monomial in the
// earlier keys, and v(b) is the least v(c) + v(m). Since 0 ≤ v(m) ≤ exponent,
//
//	if π^n divides b, then v(b) ≥ n·e;
//	if v(b) ≥ n·e + exponent - (e-1), then π^n divides b.
//
// (2) The error. The factor and φ are monic of one degree, so they differ by such a b, and v(b) = v(φ(θ)) = cut + h.
// No other root passes the cut, so the polygon's later sides fall by less than cut+1 at each step. Values are whole, so
//
//	v(a_s·φ^s) ≥ v(a_1·φ) + (s-1)·(h-1) + 1 ≥ v(a_1·φ) + h at θ, for s ≥ 2.
//
// As f(θ) = 0, only a_0 can cancel a_1·φ, and v(a_0) = slope + cut + h.
//
// (3) The step. At θ, φ + a_0/a_1 is -(a_2·φ² + a_3·φ³ + …)/a_1, of value at least cut + 2h by (2). So a step doubles
// the excess, and needs 1/a_1 only to a relative error of value h. One refinement in each step keeps up with that.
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
//
// The certificate in factor is that π^proof divides a_0, where proof·e ≤ (digits+1)·e + slope + exponent.
// By (1) it holds once v(a_0) ≥ proof·e + exponent, and so by (2) once
//
//	h ≥ (digits+1)·e + 2·exponent - cut.
//
// One more digit is to spare.
func (t lifting[W]) goal(digits int) int { return max(1, (digits+2)*t.ramification+2*t.exponent-t.cut) }

// working is the precision of a step that passes the cut by that much.
//
// The reciprocal has the value -slope, so by (1) it needs a shift with shift·e ≤ slope + exponent. At precision n, a
// product with it is right to n - shift digits, so its error has a value of at least n·e - slope - exponent.
// The change of φ must be right to cut + excess. The reciprocal's own poly, of value shift·e - slope ≤ exponent,
// must be right to excess past that. Both hold if
//
//	n·e ≥ slope + cut + excess + 2·exponent.
//
// Of the 4 digits added, one rounds the quotient up and three are to spare. Too few could fail the certificate, but not fool it.
func (t lifting[W]) working(excess int) int {
	return (t.slope+t.cut+excess+2*t.exponent)/t.ramification + 4
}

// factor returns the factor of f, which has precision n, to that many digits.
//
// The true factor differs from the key by a polynomial whose value is the key's at a root, which is v(a_0) - v(a_1).
// The iteration ends when that proves the digits, so its own rounding can make none wrong.
func (t lifting[W]) factor(ctx context.Context, ring core.Local[W], f core.Poly[W], n, digits int) core.Poly[W] {
	// first·e passes both slope and cut, so this precision decides the comparisons with them.
	first := t.working(1)
	l, start := t.at(ring, first), convert(ring, t.start.poly, t.precision, first)
	slope := l.valued(ctx, newKey(l.polys(), start).expand(ctx, convert(ring, f, n, first), 2)[1])
	r := reciprocal[W]{ring: ring, precision: first, shift: l.denominator(-t.slope)}
	r.poly = l.scaled(ctx, must(l.residues.Inverse(l.residue(ctx, slope))), -t.slope, r.shift)
	phi, goal := start, t.goal(digits)
	// If π^proof divides a_0, then by (1) and (2) the error has a value of at least proof·e - slope.
	// By (1) again, π^digits divides the error if
	//
	//	proof·e - slope ≥ digits·e + exponent - (e-1),
	//
	// that is, if proof ≥ digits + ⌊(slope + exponent)/e⌋. One more digit is to spare.
	proof := digits + (t.slope+t.exponent)/t.ramification + 1
	// Each step aims at the excess ⌈goal/2^halvings⌉. That is at most 2 at first, and then at most doubles, as (3) allows.
	// So the step with no halvings reaches the goal, and the next finds the certificate. The others are to spare.
	for halvings := bits.Len(uint(goal)) - 1; halvings > -2*bits.UintSize; halvings-- {
		check(progress.Step(ctx, "lifting factors", r.precision, t.working(goal)))
		next := t.working((goal-1)>>max(0, halvings) + 1)
		phi, r.poly, r.precision = convert(ring, phi, r.precision, next), convert(ring, r.poly, r.precision, next), next
		k := newKey(ring.At(next), phi)
		m := k.square(0)
		quotient, value := m.DivRem(convert(ring, f, n, next))
		if proof <= next && ring.Valuation(value, next, proof) == proof {
			// (2) holds only for a key that passes the cut. The start does, and so does any key that near to it.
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
	// No step works at a higher precision than the one that reaches its goal.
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
