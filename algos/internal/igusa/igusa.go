// Package igusa integrates |f|^s over Z_p^n, by moves that are each exact.
//
// A node is the integral of a product of powers |g|^(N·s + μ), over the points at which some guards are units.
// Where the g that vanish modulo p have independent gradients they are coordinates, and the integral over
// that class is a product of geometric series. The other points modulo p are bad, and there are two moves for them.
//
//   - A zoom substitutes x → digit + p·x, for a whole family of bad points at once where it can. By Néron's
//     smoothening, zooms alone end unless some point of Z_p^n is bad itself, and not only modulo p.
//   - Such a point is moved to the origin, in a number field if need be. The orthant of valuations is then cut into
//     the cones of the Newton polyhedra, on each of which a monomial substitution takes the vanishing out.
//
// In the plane each cut includes the blow-up of a bad point, so the moves end with the curve's resolution. A
// non-degenerate polynomial has no bad point left after one cut, and a quadratic one has a method of its own.
// Elsewhere they may not end, so a budget pays for every step. An error unwinds the search by a panic, which stays in the package.
package igusa

import (
	"math"
	"math/big"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/igusa/internal/quadric"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/variety"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A Power is a nonzero polynomial with coefficients in Z_p, to a positive exponent.
type Power struct {
	Base     sparse.Poly[rational.Number]
	Exponent int
}

type (
	number   = rational.Number
	poly     = sparse.Poly[number]
	function = geometric.Function
	ratio    = geometric.Ratio
)

type integrator[W comparable] struct {
	backend   core.Backend[W]
	p         *big.Int
	budget    *work.Budget
	functions *geometric.Ring
	residues  *variety.Field[W]
	rationals *field
	// known has the nodes that were integrated, and open those on the way to the present one.
	known  map[string]function
	open   map[string]bool
	strata map[string]stratum[W]
	fields int
}

// Integrate returns the integral of |f|^s over Z_p^n, in t = p^-s, for the product f of some powers.
// It is a function of geometric.NewRing(p, ...). It uses no randomness. Past the budget it returns the budget's error.
func Integrate[W comparable](backend core.Backend[W], p *big.Int, powers []Power, budget *work.Budget) (z function, err error) {
	defer catch(&err)
	in := &integrator[W]{
		backend: backend, p: p, budget: budget, functions: geometric.NewRing(p, budget),
		residues: variety.New(core.NewPolys[W](must(backend(p))), p, backend, budget),
		known:    map[string]function{}, open: map[string]bool{}, strata: map[string]stratum[W]{},
	}
	in.rationals = newField(rational.NewPolys(backend), p, budget)
	root := node[W]{field: in.rationals}
	for _, power := range powers {
		root.factors = append(root.factors, factor{power.Base, ratio{N: power.Exponent}})
	}
	root, scale := in.normal(root)
	if len(root.factors) > 1 || len(root.factors) == 1 && root.factors[0].Degree() > 2 {
		root.factors = root.field.coprime(root.factors)
	}
	// A non-degenerate polynomial may be singular only away from the origin, and it is the cut at the origin that is sure to end.
	if !root.meetsOrigin() {
		return in.times(scale, in.integral(root)), nil
	}
	if !in.try(0.75, func() { z = in.integral(root) }) {
		z = in.overCones(root, root.variables(), root.supports(root.variables()))
	}
	return in.times(scale, z), nil
}

// try reports whether a part of the search ended within a share of what is left.
func (in *integrator[W]) try(share float64, part func()) (isDone bool) {
	check(in.budget.Try(share, func() (err error) {
		defer catch(&err)
		part()
		isDone = true
		return nil
	}))
	return isDone
}

// deepest bounds the nodes that are open at once, and so the stack.
const deepest = 20_000

func (in *integrator[W]) integral(n node[W]) function {
	n, scale := in.normal(n)
	if n.isEmpty {
		return function{}
	}
	z := in.times(scale, in.share(big.NewInt(1), 0))
	for _, part := range n.independentParts() {
		z = must(in.functions.Product(z, in.remembered(part)))
	}
	return z
}

func (in *integrator[W]) remembered(n node[W]) function {
	key := in.key(n)
	if z, isKnown := in.known[key]; isKnown {
		return z
	}
	if in.open[key] || len(in.open) > deepest {
		check(in.budget.Foresee(math.Inf(1), in.budget.Doing))
	}
	check(in.budget.Keep(len(key)))
	in.open[key] = true
	defer delete(in.open, key)
	z := in.moved(n)
	// A long chain of zooms has large functions, and meets none again.
	const mostKept = 1 << 15
	if size := z.Bytes(); size < mostKept {
		check(in.budget.Keep(size))
		in.known[key] = z
	}
	return z
}

// moved chooses the move for a normal node.
func (in *integrator[W]) moved(n node[W]) function {
	if n.isQuadric() {
		return must(quadric.Integrate(in.functions, in.p, n.factors[0].poly, in.budget))
	}
	if variables, isBad := in.badOrigin(n); isBad {
		if simpler, isSimpler := in.simplified(n); isSimpler {
			return in.integral(simpler)
		}
		return in.overCones(n, variables, n.centre(variables))
	}
	strata := in.stratify(in.reductions(n), n.guards, n.variables(), true)
	n, seen := in.centred(n, strata)
	if seen == centred {
		return in.integral(n)
	}
	if seen == absent && len(n.factors) == 1 {
		if z, isDone := in.bySmoothZooms(n); isDone {
			return z
		}
	}
	parts := []function{in.overGoodPoints(n.weights(), strata, len(n.variables()))}
	for _, s := range strata {
		for _, bad := range s.bad {
			parts = append(parts, in.times(ratio{Nu: len(bad.digits)}, in.integral(in.zoomed(n, s, bad))))
		}
	}
	return must(in.functions.Sum(parts...))
}

// share returns count/p^variables.
func (in *integrator[W]) share(count *big.Int, variables int) function {
	return must(in.functions.Polynomial(geometric.Term{Count: count, Ratio: ratio{Nu: variables}}))
}

func (in *integrator[W]) times(scale ratio, z function) function {
	if scale == (ratio{}) {
		return z
	}
	return must(in.functions.Product(z, must(in.functions.Polynomial(geometric.Term{Count: big.NewInt(1), Ratio: scale}))))
}
