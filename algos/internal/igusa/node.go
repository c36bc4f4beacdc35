package igusa

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A factor is |poly|^(N·s + Nu), which is its weight to the power of the valuation.
type factor struct {
	poly
	weight ratio
}

// A node is the integral of its factors' product, over the points of Z_p^n at which no guard vanishes modulo p.
// The factors are squarefree and coprime, apart from monomials.
type node[W comparable] struct {
	field   *field
	factors []factor
	guards  []sparse.Poly[W]
	// isEmpty says that a guard is zero.
	isEmpty bool
	search  schedule
}

func (n node[W]) polys() []poly {
	polys := make([]poly, len(n.factors))
	for i, f := range n.factors {
		polys[i] = f.poly
	}
	return polys
}

func (n node[W]) weights() []ratio {
	weights := make([]ratio, len(n.factors))
	for i, f := range n.factors {
		weights[i] = f.weight
	}
	return weights
}

// monomials returns those of the i-th of the factors and then the guards.
func (n node[W]) monomials(i int) []monomial.M {
	if i < len(n.factors) {
		return n.factors[i].Monomials
	}
	return n.guards[i-len(n.factors)].Monomials
}

func (n node[W]) variables() []int {
	lists := make([][]monomial.M, len(n.factors)+len(n.guards))
	for i := range lists {
		lists[i] = n.monomials(i)
	}
	return monomial.Variables(lists...)
}

func (n node[W]) isQuadric() bool {
	return n.field.below == nil && len(n.guards) == 0 && len(n.factors) == 1 && n.factors[0].weight == ratio{N: 1} && n.factors[0].Degree() <= 2
}

// meetsOrigin reports whether the Newton polyhedra cut the orthant at all.
func (n node[W]) meetsOrigin() bool {
	return slices.ContainsFunc(n.factors, func(f factor) bool { return len(f.Monomials) > 1 && f.Monomials[len(f.Monomials)-1] != monomial.One })
}

// independentParts returns nodes that share no variable, whose product it is.
func (n node[W]) independentParts() (parts []node[W]) {
	for _, group := range monomial.Groups(len(n.factors)+len(n.guards), n.monomials) {
		part := node[W]{field: n.field, search: n.search}
		for _, i := range group {
			if i < len(n.factors) {
				part.factors = append(part.factors, n.factors[i])
			} else {
				part.guards = append(part.guards, n.guards[i-len(n.factors)])
			}
		}
		parts = append(parts, part)
	}
	return parts
}

// normal returns a node that is scale times smaller. Its factors are primitive, and are not constant modulo p.
// Only its axes, which come first, have a monomial factor.
func (in *integrator[W]) normal(n node[W]) (_ node[W], scale ratio) {
	check(in.budget.Spend(5000))
	axes := map[monomial.M]ratio{}
	var others []factor
	for _, f := range n.factors {
		shared := sharedMonomial(f.poly)
		for variable, exponent := range shared.Powers {
			m := monomial.Of(variable, 1)
			axes[m] = in.bounded(axes[m], f.weight, exponent)
		}
		var valuation int
		f.poly = overMonomial(f.poly, shared)
		f.Coefficients, valuation = n.field.primitive(f.Coefficients)
		if scale = in.bounded(scale, f.weight, valuation); !isUnit(in.reduced(n.field, f.poly)) {
			others = append(others, f)
		}
	}
	n.factors = nil
	for _, m := range slices.Backward(sortedKeys(axes)) {
		n.factors = append(n.factors, factor{sparse.Term(m, n.field.One()), axes[m]})
	}
	n.factors = append(n.factors, others...)
	n.guards, n.isEmpty = in.tidied(n.guards)
	return n, scale
}

// bounded returns a·b^e, and ends the search where no function could have such a degree.
func (in *integrator[W]) bounded(a, b ratio, e int) ratio {
	if float64(a.N+a.Nu)+float64(b.N+b.Nu)*float64(e) > monomial.MostDegree {
		check(in.budget.Foresee(math.Inf(1), in.budget.Doing))
	}
	return a.Times(b.Power(e))
}

// tidied returns guards that say the same, with none twice and none constant, or else that one is zero.
func (in *integrator[W]) tidied(guards []sparse.Poly[W]) (tidy []sparse.Poly[W], isEmpty bool) {
	r, seen := in.residues, map[string]bool{}
	add := func(g sparse.Poly[W]) {
		if key := string(r.Key(nil, g)); !isUnit(g) && !seen[key] {
			seen[key], tidy = true, append(tidy, g)
		}
	}
	for _, g := range guards {
		if g.IsZero() {
			return nil, true
		}
		shared := sharedMonomial(g)
		for variable := range shared.Powers {
			add(axis(r.Ring, variable))
		}
		add(must(r.Scaled(overMonomial(g, shared), must(r.Inverse(g.Coefficients[:r.Width()])))))
	}
	return tidy, false
}

// reduced returns an integral polynomial modulo p.
func (in *integrator[W]) reduced(k *field, f poly) (z sparse.Poly[W]) {
	c := in.residues.Vector(1)
	for i, m := range f.Monomials {
		in.residues.Polys.Ring().SetInt(c, k.image(k.Coeff(f.Coefficients, i), 1))
		if !core.IsZero(c) {
			z.Monomials, z.Coefficients = append(z.Monomials, m), append(z.Coefficients, c...)
		}
	}
	return z
}

func (in *integrator[W]) reductions(n node[W]) []sparse.Poly[W] {
	polys := make([]sparse.Poly[W], len(n.factors))
	for i, f := range n.factors {
		polys[i] = in.reduced(n.field, f.poly)
	}
	return polys
}

// key is the same for nodes that differ only by a renaming of the variables that keeps their order.
func (in *integrator[W]) key(n node[W]) string {
	variables := n.variables()
	var key []byte
	put := func(numbers ...int) {
		for _, v := range numbers {
			key = binary.AppendVarint(key, int64(v))
		}
	}
	put(n.field.id, len(n.factors), len(n.guards))
	for i := range len(n.factors) + len(n.guards) {
		put(len(n.monomials(i)))
		for _, m := range n.monomials(i) {
			put(m.Len())
			for variable, exponent := range m.Powers {
				rank, _ := slices.BinarySearch(variables, variable)
				put(rank, exponent)
			}
		}
	}
	for _, f := range n.factors {
		put(f.weight.N, f.weight.Nu)
		for _, c := range f.Coefficients {
			if c != nil {
				key = c.Denom().Append(append(c.Num().Append(key, 32), '/'), 32)
			}
			key = append(key, ',')
		}
	}
	for _, g := range n.guards {
		for _, c := range in.residues.Ints(g.Coefficients) {
			key = append(c.Append(key, 32), ',')
		}
	}
	return string(key)
}
