// Package elimination solves the systems modulo b^k that need no primes of b: those whose ideal has linear generators.
//
// It computes as in a field. As long as every pivot is a unit, each step keeps the ideal, whatever b's primes are.
package elimination

import (
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/groebner"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// Solve returns the common zeros of polys, or nil for none. It may fail with a
// [*core.NonUnitError] that has a factor of the ring's base, or with [unfactored.ErrNeedsPrimes].
func Solve[W comparable](r *modular.Ring[W], polys []sparse.Poly[W], unknowns int) (*linear.Lattice, error) {
	lines, err := linearGenerators(r, polys)
	if r.K > 1 && errors.Is(err, core.ErrNotInvertible) && unfactored.FactorFrom(err, r.P) == nil {
		return solveByLifting(r, polys, unknowns) // the pivot is a multiple of the base, and splits nothing
	} else if err != nil {
		return nil, err
	}
	return solveLines(r, lines, unknowns)
}

func solveLines[W comparable](r *modular.Ring[W], lines []sparse.Poly[W], unknowns int) (*linear.Lattice, error) {
	rows := make([][]linear.Term, len(lines))
	for i, f := range lines {
		for j, c := range r.Numbers(f.Coefficients) {
			term := linear.Term{Unknown: unknowns, Coefficient: c}
			if m := f.Monomials[j]; m.Degree() == 1 {
				term.Unknown, _ = m.Power(0)
			}
			rows[i] = append(rows[i], term)
		}
	}
	return linear.Solve(r.Budget.Context(), r.Backend, rows, unknowns, r.Int(), false)
}

func isCurved[W comparable](f sparse.Poly[W]) bool { return f.Degree() > 1 }

// linearGenerators returns polynomials of degree at most 1 that generate the same ideal.
func linearGenerators[W comparable](r *modular.Ring[W], polys []sparse.Poly[W]) ([]sparse.Poly[W], error) {
	var lines, curved []sparse.Poly[W]
	for _, f := range polys {
		if isCurved(f) {
			curved = append(curved, f)
		} else if !f.IsZero() {
			lines = append(lines, f)
		}
	}
	if len(curved) == 0 {
		return lines, nil
	}
	variables := variablesOf(polys)
	if len(lines) >= len(variables)-1 {
		basis, err := groebner.Compute(r.Polys, lines, variables, r.Budget)
		if err != nil {
			return nil, err
		}
		if lines = basis.Polys(); basis.IsUnit() {
			return lines, nil
		} else if basis.Dimension() <= 1 {
			return alongLine(r, lines, curved, variables)
		}
	}
	return byGroebnerBasis(r, slices.Concat(lines, curved), variables)
}

// variablesOf returns those that occur, by the rising number of their terms. The last is the last to be substituted for.
func variablesOf[W comparable](polys []sparse.Poly[W]) []int {
	var lists [][]monomial.M
	terms := map[int]int{}
	for _, f := range polys {
		lists = append(lists, f.Monomials)
		for _, m := range f.Monomials {
			for variable := range m.Powers {
				terms[variable]++
			}
		}
	}
	variables := monomial.Variables(lists...)
	slices.SortStableFunc(variables, func(a, b int) int { return terms[a] - terms[b] })
	return variables
}

// unlikelyShare is the share of the work for an elimination that seldom ends in linear equations, so that a refusal comes soon.
const unlikelyShare = 0.1

func byGroebnerBasis[W comparable](r *modular.Ring[W], polys []sparse.Poly[W], variables []int) (lines []sparse.Poly[W], err error) {
	compute := func() error {
		basis, err := groebner.Compute(r.Polys, polys, variables, r.Budget)
		if err == nil {
			lines = basis.Polys()
		}
		return err
	}
	if len(polys) > len(variables) {
		err = compute()
	} else { // Bézout's theorem gives these many solutions, unless nearly all are at infinity
		err = r.Budget.Try(unlikelyShare, compute)
	}
	if err == nil && (lines == nil || slices.ContainsFunc(lines, isCurved)) {
		return nil, unfactored.ErrNeedsPrimes
	}
	return lines, err
}

// Power returns f^e, for an equation that was typed so. A large one is left to the primes, which need not expand it.
func Power[W comparable](r *modular.Ring[W], f sparse.Poly[W], e int) (power sparse.Poly[W], err error) {
	isExpanded := false
	err = r.Budget.Try(unlikelyShare, func() (err error) {
		if float64(e)*float64(f.Degree()) <= monomial.MostDegree {
			power, err = r.Power(f, big.NewInt(int64(e)))
			isExpanded = err == nil
		}
		return err
	})
	if err == nil && !isExpanded {
		err = unfactored.ErrNeedsPrimes
	}
	return power, err
}

// solveByLifting solves modulo b, and lifts by Newton's method.
//
// If the ideal modulo b is that of one point, the Jacobian there has full rank modulo
// every prime of b. So each step has at most one solution, which doubles the digits.
func solveByLifting[W comparable](r *modular.Ring[W], polys []sparse.Poly[W], unknowns int) (*linear.Lattice, error) {
	residues, err := modular.NewRing(r.Backend, algos.PrimePower{P: r.P, K: 1}, r.Budget)
	if err != nil {
		return nil, err
	}
	reduced := make([]sparse.Poly[W], len(polys))
	for i, f := range polys {
		f.Coefficients = r.Local.Shift(f.Coefficients, r.K, 1, 0)
		if reduced[i], err = residues.Where(f, func(monomial.M) bool { return true }); err != nil {
			return nil, err
		}
	}
	lattice, err := Solve(residues, reduced, unknowns)
	if err != nil || lattice == nil {
		return nil, err
	}
	// Only the unknowns that do not occur may be free.
	variables := variablesOf(polys)
	if lattice.Size().Cmp(algos.PrimePower{P: r.P, K: unknowns - len(variables)}.Int()) != 0 {
		return nil, unfactored.ErrNeedsPrimes
	}
	for digits := 1; digits < r.K && lattice != nil && err == nil; {
		digits = min(2*digits, r.K)
		var rows [][]linear.Term
		if rows, err = tangents(r, polys, variables, lattice.Point); err == nil {
			lattice, err = linear.Solve(r.Budget.Context(), r.Backend, rows, unknowns, algos.PrimePower{P: r.P, K: digits}.Int(), false)
		}
	}
	return lattice, err
}

// tangents returns f(a) + Σ ∂f/∂x_i(a)·(x_i - a_i) for each f.
func tangents[W comparable](r *modular.Ring[W], polys []sparse.Poly[W], variables []int, a []*big.Int) ([][]linear.Term, error) {
	ctx, point := r.Budget.Context(), r.Padded(r.FromInts(a...), len(a))
	rows := make([][]linear.Term, len(polys))
	for i, f := range polys {
		value, err := r.Value(ctx, f, point)
		if err != nil {
			return nil, err
		}
		constant := r.Numbers(value)[0]
		for _, variable := range variables {
			derivative, err := r.Derivative(f, variable)
			if err == nil {
				value, err = r.Value(ctx, derivative, point)
			}
			if err != nil {
				return nil, err
			}
			slope := r.Numbers(value)[0]
			rows[i] = append(rows[i], linear.Term{Unknown: variable, Coefficient: slope})
			constant.Sub(constant, new(big.Int).Mul(slope, a[variable]))
		}
		rows[i] = append(rows[i], linear.Term{Unknown: len(a), Coefficient: constant})
	}
	return rows, nil
}
