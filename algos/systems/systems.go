// Package systems counts and lists the solutions of congruences in several unknowns, and decides whether equations have one in Z_p.
//
// Linear systems take polynomial time, modulo any number. No method can promise that for the others, so they are
// searched within Limits.Work, and refused with a [*core.LimitError] past it. Nothing here uses randomness.
package systems

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/lift"
	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/refuse"
)

// A System says that each of some polynomials is zero or, if it is an inequation, is not.
type System struct {
	// Equations may each state a modulus. If all do, those may differ, and the question's is their least common multiple.
	Equations []*expr.Expr
	// Unknowns are in the order of a solution's coordinates. They need not all occur.
	Unknowns []string
	// Primitive keeps only the solutions that are not all zero modulo any prime of the modulus.
	Primitive bool
	// MayBeUncounted lets Find and FindIn return a set whose Count is nil, where that is past the limit on work.
	MayBeUncounted bool
}

// Count returns the number of solutions in (Z/m)^n. It needs no primes of m if the system is linear, or elimination makes it so.
// Primitive solutions and inequations need them, unless the equations leave at most one point.
func Count[W comparable](ctx context.Context, s algos.Settings[W], system System, m algos.Modulus) (*big.Int, error) {
	return CountIn(ctx, s, system, m, algos.Extension{})
}

// CountIn is [Count] in a Galois ring or, for a composite m, in the product of those. The equations may use the extension's variable.
// The zero Extension is none.
func CountIn[W comparable](ctx context.Context, s algos.Settings[W], system System, m algos.Modulus, ext algos.Extension) (_ *big.Int, err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	system.MayBeUncounted = false
	q := newQuestion(ctx, s, system, m, ext)
	q.mayUseZeta = len(q.equations) == 1 && len(q.inequations) == 0 && q.extension == nil && !q.Primitive
	if !q.isLinear() {
		return q.census(ctx, must(unfactored.Of(ctx, q.m, q.Limits, tuning.BriefSearch)), false).count, nil
	}
	if lattice := q.solveLinear(ctx, true); lattice != nil {
		return lattice.Size(), nil
	}
	return new(big.Int), nil
}

// A question is a system with integer coefficients, and one modulus.
type question[W comparable] struct {
	algos.Settings[W]
	System
	m                      algos.Modulus
	modulus                *big.Int
	equations, inequations []equation
	// extension is nil over Z/m. Its generator is the variable after the unknowns.
	extension *galois.Question[W]
	// mayUseZeta says that a zeta function has the counts, and that no list needs what lifting finds on its way.
	mayUseZeta bool
}

// An equation is the congruence terms^power ≡ 0 modulo a divisor of the question's modulus.
type equation struct {
	terms   exactPoly
	power   int
	modulus *big.Int
}

func (system System) check(hasBackend bool) error {
	switch {
	case !hasBackend:
		return refuse.Errorf("no backend")
	case len(system.Unknowns) == 0 || len(slices.Compact(slices.Sorted(slices.Values(system.Unknowns)))) < len(system.Unknowns):
		return refuse.Errorf("a system needs one or more unknowns, with different names")
	case slices.Contains(system.Equations, nil):
		return refuse.Errorf("an equation is missing")
	}
	return nil
}

func newQuestion[W comparable](ctx context.Context, s algos.Settings[W], system System, m algos.Modulus, ext algos.Extension) *question[W] {
	check(cmp.Or(system.check(s.Backend != nil), ctx.Err()))
	m = must(m.Checked(ctx, s.Limits))
	q := &question[W]{Settings: s, System: system, m: m, modulus: m.Int()}
	check(refuse.Bits(s.Limits, "the count's size in bits", float64(len(system.Unknowns))*float64(q.modulus.BitLen()-1)))
	variables := system.Unknowns
	if ext != (algos.Extension{}) {
		variables = q.extend(ctx, ext)
	}
	for i, modulus := range must(formula.Moduli(system.Equations, q.modulus, s.Limits)) {
		e, f := equation{power: 1, modulus: modulus}, system.Equations[i]
		if base, power := asPower(f); power > 1 {
			f, e.power = base, power
		}
		e.terms = q.expanded(ctx, f, variables, modulus)
		if system.Equations[i].IsInequation() {
			q.inequations = append(q.inequations, e)
		} else {
			q.equations = append(q.equations, e)
		}
	}
	return q
}

// expanded returns the terms of f, with least residues for coefficients.
func (q *question[W]) expanded(ctx context.Context, f *expr.Expr, variables []string, modulus *big.Int) (g exactPoly) {
	if names := f.Variables(); len(names) == 1 && slices.Contains(variables, names[0]) && swells(f, names[0]) {
		// If this fails, the expansion over Q may yet succeed, or else says what is wrong.
		if terms, err := formula.Terms(ctx, q.Backend, f, names, modulus, q.Limits); err == nil {
			variable := slices.Index(variables, names[0])
			for _, t := range slices.Backward(terms) {
				g.Monomials = append(g.Monomials, monomial.Of(variable, t.Exponents[0]))
				g.Coefficients = append(g.Coefficients, t.Coefficient)
			}
			return g
		}
	}
	for _, t := range must(f.SparseTerms(ctx, variables, modulus)) {
		if c := must(formula.Residue(t.Coefficient, modulus)); c.Sign() != 0 {
			g.Monomials = append(g.Monomials, formula.Monomial(t))
			g.Coefficients = append(g.Coefficients, t.Coefficient.SetInt(c))
		}
	}
	return g
}

// swells reports whether f may be a power such as (x + d)^65537, whose coefficients over Q would fill
// the memory. Their bits grow with the degree, as those of a sparse polynomial of high degree do not.
func swells(f *expr.Expr, unknown string) bool {
	degree := f.DegreeBound(unknown)
	return degree >= tuning.SwollenDegree && degree <= tuning.SwollenRatio*f.BitsBound()
}

// asPower returns g and e if f was typed as g^e or as g^e = 0. All its solutions would be singular.
func asPower(f *expr.Expr) (*expr.Expr, int) {
	if powers := f.AsProduct(); len(powers) == 1 && powers[0].Exponent.BitLen() < 32 {
		return powers[0].Base, int(powers[0].Exponent.Int64())
	}
	return f, 1
}

func (q *question[W]) isLinear() bool {
	return !q.Primitive && q.extension == nil && len(q.inequations) == 0 && !slices.ContainsFunc(q.equations, func(e equation) bool { return e.power > 1 || e.terms.Degree() > 1 })
}

func (q *question[W]) solveLinear(ctx context.Context, sizeOnly bool) *linear.Lattice {
	rows := make([][]linear.Term, len(q.equations))
	for i, e := range q.equations {
		scale := new(big.Int).Quo(q.modulus, e.modulus)
		for j, m := range e.terms.Monomials {
			entry := linear.Term{Unknown: len(q.Unknowns), Coefficient: new(big.Int).Mul(e.terms.Coefficients[j].Num(), scale)}
			if m.Degree() == 1 {
				entry.Unknown, _ = m.Power(0)
			}
			rows[i] = append(rows[i], entry)
		}
	}
	return must(linear.Solve(ctx, q.Backend, rows, len(q.Unknowns), q.modulus, sizeOnly))
}

// ring returns the question's modulo a prime power.
func (q *question[W]) ring(power algos.PrimePower, budget *work.Budget) *modular.Ring[W] {
	budget.Doing = "following the singular points modulo " + refuse.Excerpt(power.String()) + ", which keep branching,"
	if q.extension != nil {
		return modular.Extension(q.Backend, q.galoisRing(budget.Context(), power), budget)
	}
	return must(modular.NewRing(q.Backend, power, budget))
}

// lifter returns that of the equations, and of some more that must hold or fail.
func (q *question[W]) lifter(r *modular.Ring[W], zero, nonzero []equation, found lift.Findings[W]) *lift.Lifter[W] {
	scaled := func(equations []equation) (polys []sparse.Poly[W]) {
		for _, e := range equations {
			digits := r.K
			if e.modulus != nil {
				_, digits = intfactor.Remove(e.modulus, r.P)
			}
			polys = append(polys, must(r.Scaled(polyOf(r, e.terms, len(q.Unknowns)), r.Shifted(r.One(), r.K-(digits+e.power-1)/e.power))))
		}
		return polys
	}
	system := lift.System[W]{Zero: scaled(slices.Concat(q.equations, zero)), Nonzero: scaled(nonzero), Unknowns: len(q.Unknowns), Primitive: q.Primitive}
	return must(lift.New(r, system, found))
}

// polyOf returns f over a ring, whose generator takes the place of the variable after the unknowns.
func polyOf[W comparable](r *modular.Ring[W], f exactPoly, unknowns int) sparse.Poly[W] {
	sum := r.NewSum(len(f.Monomials))
	for i, m := range f.Monomials {
		sum.Add(m, r.Of(f.Coefficients[i].Num()))
	}
	if r.Generator == nil {
		return must(sum.Poly())
	}
	constant := r.NewSubstitution()
	constant.Set(unknowns, must(r.Where(sparse.Term(monomial.One, r.Generator), func(monomial.M) bool { return true })))
	return must(constant.Apply(must(sum.Poly())))
}
