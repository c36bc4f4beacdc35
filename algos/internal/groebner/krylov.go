package groebner

import (
	"cmp"
	"slices"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// A krylov follows a linear map λ from the algebra to the field along the powers of an operator's element t.
type krylov[W comparable] struct {
	basis    *Basis[W]
	algebra  *algebra[W]
	operator *operator[W]
	rows     *dense[W]
	// values has λ(t^k·m) for each standard monomial m, after k steps.
	values, next, sums []W
}

func newKrylov[W comparable](o *operator[W]) (*krylov[W], error) {
	rows, err := o.matrix(true)
	length := len(o.algebra.standard) * o.basis.width
	return &krylov[W]{o.basis, o.algebra, o, rows, make([]W, length), make([]W, length), make([]W, len(o.rest)*o.basis.width)}, err
}

// advance takes a step. It also calls meanwhile, perhaps on another core, which may read the values from before the step.
func (k *krylov[W]) advance(meanwhile func()) error {
	err := k.rows.apply(k.sums, k.values, func() {
		k.move()
		meanwhile()
	})
	if err != nil {
		return err
	}
	for j, i := range k.operator.rest {
		k.basis.set(k.next, i, k.basis.scalar(k.sums, j))
	}
	k.values, k.next = k.next, k.values
	return nil
}

// move sets the next values of the monomials that the operator takes to standard ones.
func (k *krylov[W]) move() {
	next, values := k.next, k.values
	for i, to := range k.operator.moves {
		switch {
		case to < 0:
		case k.basis.width == 1:
			next[i] = values[to]
		default:
			copy(k.basis.scalar(next, i), k.basis.scalar(values, to))
		}
	}
}

// follow returns the least recurrence of the terms that term gives after each step, which have one of at most that order.
// If it is patient the result is proved. If not, it is proved only if it has that order.
func (k *krylov[W]) follow(order int, isPatient bool, term func() []W) (core.Poly[W], error) {
	r := newRecurrence(k.basis.field, 2*order)
	// A recurrence of order L that holds for L + order terms holds for all.
	for step := 0; step < r.order+order; step++ {
		if !isPatient && step >= 2*r.order+tuning.SettledTerms {
			break
		}
		var fault error
		if err := k.advance(func() { fault = r.add(term()) }); err != nil || fault != nil {
			return nil, cmp.Or(fault, err)
		}
		if err := k.basis.spend(k.basis.inverseCost()/2+float64(r.order)*k.basis.productCost, k.algebra.task); err != nil {
			return nil, err
		}
		if step%64 == 63 {
			if err := progress.Step(k.basis.budget.Context(), "change of order", step, 2*order); err != nil {
				return nil, err
			}
		}
	}
	return r.poly(), nil
}

// project follows a fixed λ. It returns a monic f, and the first terms of λ(t^k·m) for each of the standard monomials at those places,
// of which the first is 1. If f has the algebra's dimension as its degree, it is t's minimal polynomial, and there are at least as many terms.
func (k *krylov[W]) project(places []int) (f core.Poly[W], sequences [][]W, err error) {
	copy(k.values, k.basis.fixedScalars(len(k.algebra.standard), 0))
	sequences = make([][]W, len(places))
	for i := range sequences {
		sequences[i] = make([]W, 0, len(k.values))
	}
	f, err = k.follow(len(k.algebra.standard), false, func() []W {
		for i, place := range places {
			if len(sequences[i]) < len(k.values) {
				sequences[i] = append(sequences[i], k.basis.scalar(k.values, place)...)
			}
		}
		return k.basis.toElements(k.basis.scalar(k.values, 0))
	})
	for i := range sequences {
		sequences[i] = k.basis.toElements(sequences[i])
	}
	return f, sequences, err
}

// annihilator returns a multiple of the monic f that vanishes at t, with the operator's matrix of columns.
//
// While v = f(t) is not zero, let λ be a coordinate in which it is not. The least recurrence of λ(t^k·v) is a
// nonconstant divisor of v's annihilator, so f times that has more in common with t's minimal polynomial.
func (k *krylov[W]) annihilator(columns *dense[W], f core.Poly[W]) (core.Poly[W], error) {
	field, dimension := k.basis.field, len(k.algebra.standard)
	for {
		v, err := k.operator.evaluate(columns, f)
		if err != nil || core.IsZero(v) {
			return f, err
		}
		clear(k.values)
		copy(k.basis.scalar(k.values, field.Degree(field.Trim(v))), k.basis.unit)
		if err := k.basis.spend(float64(dimension)*float64(dimension)*k.basis.productCost, k.algebra.task); err != nil {
			return nil, err
		}
		factor, err := k.follow(dimension, true, func() []W { return dot(field, v, k.basis.toElements(k.values)) })
		if err != nil {
			return nil, err
		}
		f = field.Mul(f, factor)
	}
}

func dot[W comparable](field *core.Polys[W], x, y []W) []W {
	z := field.Vector(1)
	if dotter, ok := field.Ring().(core.Dotter[W]); ok {
		dotter.Dot(z, x, y)
		return z
	}
	for i := range field.Len(x) {
		matrix.OverField(field).AddScaled(z, field.Coeff(x, i), field.Coeff(y, i))
	}
	return z
}

// A recurrence is the least that some terms obey, by the method of Berlekamp and Massey.
type recurrence[W comparable] struct {
	field matrix.Ring[W]
	// terms ends with the count that have come, the latest first.
	terms        []W
	count, order int
	// The sum of current[i] times the term i places back is zero. It has order + 1 elements.
	current []W
	// previous is what current was before its order last rose, gap terms ago, when that sum was -1/scale.
	previous, scale []W
	gap             int
	spare           []W
}

func newRecurrence[W comparable](field *core.Polys[W], most int) *recurrence[W] {
	r := &recurrence[W]{field: matrix.OverField(field), terms: field.Vector(most)}
	r.current, r.previous, r.scale = slices.Clone(field.One()), slices.Clone(field.One()), field.Neg(field.One())
	return r
}

func (r *recurrence[W]) add(term []W) error {
	field, w := r.field, r.field.Width()
	r.count++
	r.gap++
	latest := r.terms[len(r.terms)-r.count*w:]
	copy(latest, term)
	miss := dot(field.Polys, r.current, latest[:len(r.current)])
	if core.IsZero(miss) {
		return nil
	}
	before, rises := r.current, 2*r.order < r.count
	if rises {
		r.order = r.count - r.order
		r.current = zeroed(r.spare, (r.order+1)*w)
		copy(r.current, before)
	}
	field.AddScaled(r.current[r.gap*w:][:len(r.previous)], r.previous, field.Times(miss, r.scale))
	if !rises {
		return nil
	}
	scale, err := field.Inverse(field.Neg(miss))
	r.spare, r.previous, r.scale, r.gap = r.previous, before, scale, 0
	return err
}

// poly returns the characteristic polynomial.
func (r *recurrence[W]) poly() core.Poly[W] { return r.field.Reverse(r.current, r.order+1) }
