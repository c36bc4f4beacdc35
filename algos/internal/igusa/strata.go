package igusa

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A stratum is the points modulo p at which just some of the factors vanish.
type stratum[W comparable] struct {
	// vanishing has their indices.
	vanishing []int
	// good is the number of points that are in no bad family.
	good *big.Int
	bad  []family[W]
}

// stratify returns the strata that have points. Unless all are wanted, it ends with the first bad family.
func (in *integrator[W]) stratify(polys, guards []sparse.Poly[W], variables []int, wantsAll bool) (strata []stratum[W]) {
	var visit func(i int, vanishing []int, zero, nonzero []sparse.Poly[W], axes []int) bool
	visit = func(i int, vanishing []int, zero, nonzero []sparse.Poly[W], axes []int) bool {
		check(in.budget.Spend(1000))
		if i == len(polys) {
			s := in.stratum(zero, nonzero, variables, wantsAll)
			if s.vanishing = vanishing; s.good.Sign() > 0 || len(s.bad) > 0 {
				strata = append(strata, s)
			}
			return wantsAll || len(s.bad) == 0
		}
		// Many factors have exponentially many subsets, but few that meet.
		if len(zero)-len(axes) > 1 && len(polys)-i > 1 && in.count(zero, nonzero, variables).Sign() == 0 {
			return true
		}
		f := atZero(in.residues.Ring, polys[i], axes)
		if !f.IsZero() && !visit(i+1, vanishing, zero, append(slices.Clip(nonzero), f), axes) {
			return false
		}
		if variable, isAxis := axisOf(f); isAxis {
			axes = slices.Sorted(slices.Values(append(slices.Clip(axes), variable)))
			nonzero = slices.Clone(nonzero)
			for j, g := range nonzero {
				if nonzero[j] = atZero(in.residues.Ring, g, axes); nonzero[j].IsZero() {
					return true
				}
			}
		}
		// An axis that vanishes is a row of the Jacobian, so to drop it from the others keeps the rank.
		return isUnit(f) || visit(i+1, append(slices.Clip(vanishing), i), append(slices.Clip(zero), f), nonzero, axes)
	}
	visit(0, nil, nil, guards, nil)
	return strata
}

func (in *integrator[W]) count(zero, nonzero []sparse.Poly[W], variables []int) *big.Int {
	return must(in.residues.Count(zero, nonzero, variables))
}

func (in *integrator[W]) stratum(zero, nonzero []sparse.Poly[W], variables []int, wantsAll bool) stratum[W] {
	nonzero, isEmpty := in.tidied(nonzero)
	if isEmpty {
		return stratum[W]{good: new(big.Int)}
	}
	var key []byte
	for _, variable := range variables {
		key = append(key, monomial.Of(variable, 1)...)
	}
	for _, list := range [][]sparse.Poly[W]{zero, nonzero} {
		key = append(key, monomial.Of(0, len(list)+2)...)
		for _, f := range list {
			key = in.residues.Key(key, f)
		}
	}
	s, isKnown := in.strata[string(key)]
	if isKnown {
		return s
	}
	s.good = new(big.Int)
	for bad := range in.families(dependence(in.residues.Ring, zero), nonzero) {
		if s.bad = append(s.bad, bad); !wantsAll {
			return s
		}
		check(in.budget.Keep(200 * (len(bad.digits) + len(bad.guards))))
		free := slices.DeleteFunc(slices.Clone(variables), bad.fixes)
		s.good.Sub(s.good, in.count(nil, bad.guards, free))
	}
	s.good.Add(s.good, in.count(zero, nonzero, variables))
	check(in.budget.Keep(100 + len(key)))
	in.strata[string(key)] = s
	return s
}

// overGoodPoints integrates over their classes. A factor that vanishes is uniform on pZ_p there, so
// with z its weight over p, its mean is the sum over v ≥ 1 of (p - 1)·z^v.
func (in *integrator[W]) overGoodPoints(weights []ratio, strata []stratum[W], variables int) function {
	units := new(big.Int).Sub(in.p, big.NewInt(1))
	parts := make([]function, len(strata))
	for i, s := range strata {
		term := geometric.Term{Count: new(big.Int).Set(s.good), Ratio: ratio{Nu: variables}}
		var series []ratio
		for _, j := range s.vanishing {
			z := weights[j].Times(ratio{Nu: 1})
			term.Count.Mul(term.Count, units)
			term.Ratio, series = term.Times(z), append(series, z)
		}
		parts[i] = must(in.functions.Over(must(in.functions.Polynomial(term)), series...))
	}
	return must(in.functions.Sum(parts...))
}

// zoomed returns the node of a bad family's classes, which counts 1/p for each digit.
func (in *integrator[W]) zoomed(n node[W], s stratum[W], bad family[W]) node[W] {
	child := node[W]{field: n.field, guards: bad.guards, search: n.search.afterZoom()}
	if len(s.vanishing) == 1 && len(n.factors) > 1 {
		child.search.wait = 0 // to learn that it is smooth
	}
	for _, i := range s.vanishing {
		child.factors = append(child.factors, n.factors[i])
	}
	for _, d := range bad.digits {
		// Least absolute digits keep a small integer point exact.
		value := poly{Monomials: d.value.Monomials}
		for _, c := range in.residues.Ints(d.value.Coefficients) {
			value.Coefficients = append(value.Coefficients, n.field.integer(rational.Centre(c, in.p))...)
		}
		child = child.withFactorsAt(d.variable, sumOf(n.field.Ring, value, sparse.Term(monomial.Of(d.variable, 1), n.field.integer(in.p))))
	}
	return child
}

// withFactorsAt substitutes in the factors, and leaves the guards.
func (n node[W]) withFactorsAt(variable int, image poly) node[W] {
	n.factors = slices.Clone(n.factors)
	for i, f := range substituted(n.field.Ring, variable, image, n.polys()...) {
		n.factors[i].poly = f
	}
	return n
}
