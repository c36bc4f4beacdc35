// Package groebner computes Gröbner bases over a field by Faugère's F4, and the points of finite systems.
//
// A step takes the pairs of the least degree (pairs.go), finds a multiple of the basis for each monomial
// that one can rewrite (symbolic.go), rewrites the pairs' rows by those (eliminate.go), and brings what is
// left to echelon form (echelon.go). A bound on the rank may end it early (hilbert.go). The points come
// from the powers of one element of the quotient (krylov.go, points.go).
//
// No result rests on chance, and neither a result nor the work that is charged depends on the number of cores.
package groebner

import (
	"cmp"
	"slices"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
)

// A Basis is the reduced Gröbner basis of an ideal, in the graded reverse lexicographic order.
// Its methods spend the budget that it was computed with, so it is not safe for concurrent use.
type Basis[W comparable] struct {
	*setting[W]
	monomials *table
	// rules has every polynomial that was ever in the basis, and active those that still are.
	rules  []rule
	active []active
	// scalars has the coefficients of all the families.
	scalars   []W
	dimension int
}

// A setting is what a basis shares with those that are derived from it.
type setting[W comparable] struct {
	arithmetic[W]
	variables []int
	budget    *work.Budget
	spare     workspace[W]
}

// A poly has a scalar, which may be zero, for each of some distinct monomials in any order.
type poly[W comparable] struct {
	monomials []id
	scalars   []W
	// gap is how many scalars that are not its own follow each of those.
	gap int
}

func (a *arithmetic[W]) coefficient(f poly[W], j int) []W { return a.scalar(f.scalars, j*(f.gap+1)) }

// elements returns f's coefficients as a vector over the field.
func (a *arithmetic[W]) elements(f poly[W]) []W { return a.toElements(a.appendScalars(nil, f)) }

func (a *arithmetic[W]) appendScalars(z []W, f poly[W]) []W {
	z = slices.Grow(z, (len(f.monomials)+1)*a.width)
	for j := range f.monomials {
		z = append(z, a.coefficient(f, j)...)
	}
	return z
}

// Compute returns the basis of the ideal that polys generate in the ring of those variables, of which the first is the greatest.
// If the coefficients are no field and that matters, it returns the error of the inversion that failed.
func Compute[W comparable](field *core.Polys[W], polys []sparse.Poly[W], variables []int, budget *work.Budget) (_ *Basis[W], err error) {
	defer refuse.Recover(&err)
	s := &setting[W]{arithmetic: newArithmetic(field), variables: slices.Clone(variables), budget: budget}
	b := &Basis[W]{setting: s, monomials: newTable(len(variables))}
	inputs, err := b.imported(polys)
	if err != nil {
		return nil, err
	}
	if err := b.complete(inputs); err != nil {
		return nil, err
	}
	if err := b.findDimension(); err != nil {
		return nil, err
	}
	return b, nil
}

// complete adds inputs to the ideal.
func (b *Basis[W]) complete(inputs []poly[W]) error {
	q := newQueue(b, inputs)
	bound := newRankBound(b.monomials.n, q.inputDegrees())
	bound.isValid = bound.isValid && len(b.active) == 0
	for done := 0; !q.isEmpty() && !b.IsUnit(); {
		degree, pairs, polys := q.next()
		if degree > monomial.MostDegree {
			return &core.LimitError{What: "the degree in a Gröbner basis", Limit: monomial.MostDegree}
		}
		if err := progress.Step(b.budget.Context(), "Gröbner basis", done, done+len(pairs)+len(q.pairs)); err != nil {
			return err
		}
		done += len(pairs)
		if err := b.budget.Spend(float64(2000 + 5*len(q.pairs))); err != nil {
			return err
		}
		most, err := b.mostRank(bound, degree)
		if err != nil {
			return err
		}
		if most == 0 {
			continue
		}
		first := len(b.rules)
		if err := b.step(degree, pairs, polys, most); err != nil {
			return err
		}
		for i := first; i < len(b.rules); i++ {
			bound.hear(degree, b.monomials.degree(b.rules[i].lead))
			if err := q.admit(int32(i)); err != nil {
				return err
			}
		}
	}
	return b.reduceTails()
}

// step appends to the rules what is left of some pairs and inputs, which is known to have at most that rank.
func (b *Basis[W]) step(degree int, pairs []pair, inputs []poly[W], most int) error {
	m := b.newMatrix(degree)
	defer m.release()
	if err := m.addPairs(pairs); err != nil {
		return err
	}
	if err := m.prepare(inputs); err != nil {
		return err
	}
	e := newEchelon(m)
	err := m.eliminate(most, func(block []W, _ int) (bool, error) {
		err := e.add(block)
		return e.rank() == most, err
	})
	if err != nil {
		return err
	}
	leads, tails, err := e.result()
	if err != nil {
		return err
	}
	return b.addRules(leads, tails)
}

// IsUnit reports whether the ideal has 1.
func (b *Basis[W]) IsUnit() bool { return len(b.active) == 1 && b.active[0].lead == one }

// Polys returns the basis: monic polynomials, by rising leading monomial. Each has its terms in the order of package sparse.
func (b *Basis[W]) Polys() []sparse.Poly[W] {
	polys := make([]poly[W], len(b.active))
	for i, r := range b.active {
		polys[i] = b.negated(b.rules[r.rule])
	}
	exported := b.exported(polys)
	for i := range exported {
		exported[i].Coefficients = b.field.Neg(exported[i].Coefficients)
	}
	return exported
}

// Reduce returns the normal forms of polynomials in the basis's variables. They are linear in those.
func (b *Basis[W]) Reduce(polys ...sparse.Poly[W]) (_ []sparse.Poly[W], err error) {
	defer refuse.Recover(&err)
	inputs, err := b.imported(polys)
	if err != nil {
		return nil, err
	}
	forms, err := b.normalForms(inputs)
	if err != nil {
		return nil, err
	}
	return b.exported(forms), nil
}

func (b *Basis[W]) imported(polys []sparse.Poly[W]) ([]poly[W], error) {
	t := b.monomials
	inputs := make([]poly[W], len(polys))
	exponents := make([]uint32, t.n)
	for i, f := range polys {
		if err := b.budget.Spend(float64(len(f.Monomials)) * t.cost()); err != nil {
			return nil, err
		}
		if err := b.hold(float64(len(f.Monomials)*t.n), b.doing); err != nil {
			return nil, err
		}
		inputs[i] = poly[W]{monomials: make([]id, len(f.Monomials)), scalars: b.toScalars(f.Coefficients)}
		b.notice(inputs[i].scalars)
		for j, m := range f.Monomials {
			clear(exponents)
			for v, e := range m.Powers {
				place := slices.Index(b.variables, v)
				if place < 0 {
					return nil, refuse.Failuref("variable %d is not among those of a Gröbner basis", v)
				}
				exponents[place] = uint32(e)
			}
			inputs[i].monomials[j] = t.intern(exponents)
		}
	}
	return inputs, nil
}

func (b *Basis[W]) exported(polys []poly[W]) []sparse.Poly[W] {
	names := make([]monomial.M, b.monomials.len())
	exported := make([]sparse.Poly[W], len(polys))
	var places []int
	for i, f := range polys {
		places = places[:0]
		for j, m := range f.monomials {
			if core.IsZero(b.coefficient(f, j)) {
				continue
			}
			if names[m] == "" {
				names[m] = b.name(m)
			}
			places = append(places, j)
		}
		slices.SortFunc(places, func(j, k int) int { return cmp.Compare(names[f.monomials[k]], names[f.monomials[j]]) })
		elements, z := b.elements(f), &exported[i]
		for _, j := range places {
			z.Monomials = append(z.Monomials, names[f.monomials[j]])
			z.Coefficients = append(z.Coefficients, b.field.Coeff(elements, j)...)
		}
	}
	return exported
}

func (b *Basis[W]) name(m id) monomial.M {
	name := monomial.One
	for place, e := range b.monomials.exponents(m) {
		name = name.Times(monomial.Of(b.variables[place], int(e)))
	}
	return name
}
