package igusa

import (
	"math"
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/internal/algebra/sparse"
)

// This file looks for a point that is bad exactly, and moves it to the origin.

// A schedule says when to look. That is costly and most chains of zooms end by themselves,
// so each search that finds nothing is followed by a longer wait, and then by a longer search.
type schedule struct{ failures, wait int }

func (s schedule) afterZoom() schedule { return schedule{s.failures, max(0, s.wait-1)} }

func (s schedule) afterFailure() schedule { return schedule{s.failures + 1, 3 << min(s.failures, 20)} }

func (s schedule) steps() float64 { return 3e7 * math.Pow(8, float64(s.failures)) }

// A sighting is how a search ended.
type sighting int

const (
	absent sighting = iota
	unsure
	// several points must first be parted by zooms, or the field of each would come to hold all the others.
	several
	centred
)

// centred returns the node in coordinates in which its origin is bad. Otherwise it returns it with its next schedule.
func (in *integrator[W]) centred(n node[W], strata []stratum[W]) (node[W], sighting) {
	strata = slices.DeleteFunc(slices.Clone(strata), func(s stratum[W]) bool { return len(s.bad) == 0 })
	if len(strata) == 0 || n.search.wait > 0 || len(n.variables()) == 1 {
		return n, unsure
	}
	moved, best := n, absent
	isDone := in.try(min(0.5, n.search.steps()/in.budget.Left()), func() {
		for i := 0; i < len(strata) && best != centred; i++ {
			var vanishing []poly
			for _, j := range strata[i].vanishing {
				vanishing = append(vanishing, n.factors[j].poly)
			}
			var seen sighting
			moved, seen = in.centredOn(n, dependence(n.field.Ring, vanishing))
			best = max(best, seen)
		}
	})
	if !isDone {
		best = max(best, unsure)
	}
	switch best {
	case centred:
		return moved, centred
	case absent, unsure:
		n.search = n.search.afterFailure()
	}
	return n, best
}

// centredOn tries to move a solution of some equations to the origin.
func (in *integrator[W]) centredOn(n node[W], equations []poly) (node[W], sighting) {
	if slices.ContainsFunc(equations, isUnit) {
		return n, absent
	}
	guessed, isSoluble := in.consequences(n.field, equations, n.search.failures)
	if !isSoluble {
		return n, absent
	}
	seen, coordinates := centred, map[int]root{}
	for _, f := range guessed {
		variables := variablesOf(f)
		if len(variables) > 1 {
			continue
		}
		roots := slices.DeleteFunc(in.integralRoots(in.rationals.squarefree(f)), func(r root) bool {
			digit := constantOf(in.residues.Padded(in.residues.FromInts(r.firstDigit()), 1))
			return slices.ContainsFunc(substituted(in.residues.Ring, variables[0], digit, n.guards...), sparse.Poly[W].IsZero)
		})
		if len(roots) == 0 {
			return n, absent
		}
		if coordinates[variables[0]] = roots[0]; len(roots) > 1 {
			seen = several
		}
	}
	if seen != centred {
		return n, seen
	}
	moved := n
	for _, f := range guessed {
		variable, _ := f.Monomials[0].Power(0)
		if len(variablesOf(f)) == 1 {
			k, value := in.withRoot(moved.field, coordinates[variable])
			moved = in.shifted(moved.over(k), variable, constantOf(value))
		} else if value, _ := solvedFor(in.rationals.Ring, f, variable); in.rationals.isIntegral(value.Coefficients) {
			value.Coefficients = moved.field.from(in.rationals, value.Coefficients)
			moved = in.shifted(moved, variable, value)
		}
	}
	moved.search = schedule{}
	if _, isBad := in.badOrigin(moved); isBad {
		return moved, centred
	}
	if len(coordinates) == len(variablesOf(equations...)) { // that was the only point that it could be
		return n, absent
	}
	return n, unsure
}

func (k *field) squarefree(f poly) rational.Poly {
	g := dense(k.Ring, f)
	return must(k.Monic(k.Quo(g, k.denseGCD(g, k.Polys.Derivative(g)))))
}

// shifted substitutes variable → variable + value, which is integral and free of it.
func (in *integrator[W]) shifted(n node[W], variable int, value poly) node[W] {
	r := in.residues.Ring
	n.guards = substituted(r, variable, sumOf(r, axis(r, variable), in.reduced(n.field, value)), n.guards...)
	return n.withFactorsAt(variable, sumOf(n.field.Ring, axis(n.field.Ring, variable), value))
}

// over returns the node with its coefficients in a larger field.
func (n node[W]) over(k *field) node[W] {
	n.factors = slices.Clone(n.factors)
	for i, f := range n.factors {
		n.factors[i].Coefficients = k.from(n.field, f.Coefficients)
	}
	n.field = k
	return n
}
