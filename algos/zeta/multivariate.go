package zeta

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/hypersurface"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/internal/report/refuse"
)

// ComputeMultivariate returns the functions of a system's only polynomial, which is nonzero and has coefficients in Z_p.
// The unknowns need not all occur. It is deterministic.
// A function that is not found within Limits.Work is refused with a [*core.LimitError].
func ComputeMultivariate[W comparable](ctx context.Context, s algos.Settings[W], system systems.System, p *big.Int) (_ *Function, err error) {
	defer refuse.Recover(&err)
	if err := checkQuestion(s.Backend != nil, system, p); err != nil {
		return nil, err
	}
	f, unknowns := system.Equations[0], system.Unknowns
	if _, err := algos.ModPrimePowers(algos.PrimePower{P: p, K: 1}).Factored(ctx, s.Limits); err != nil {
		return nil, err
	}
	factors, err := hypersurface.Factors(ctx, f, unknowns, nil)
	if err != nil {
		return nil, err
	}
	budget := work.New(ctx, s.Limits, "finding the zeta function")
	integral, err := hypersurface.Zeta(s, factors, p, budget)
	if err != nil {
		return nil, err
	}
	if err := refuse.Bytes(s.Limits, "the Poincaré series' size in bytes", seriesBytes(integral.Degree(), p, len(unknowns))); err != nil {
		return nil, err
	}
	z, err := geometric.NewRing(p, work.Unlimited(ctx)).Lowest(integral, rational.NewPolys(s.Backend))
	if err != nil {
		return nil, err
	}
	function, err := describe(ctx, z, p, len(unknowns))
	if err != nil {
		return nil, err
	}
	function.P, function.Ramification, function.Unknowns = new(big.Int).Set(p), 1, slices.Clone(unknowns)
	return function, nil
}

func checkQuestion(hasBackend bool, system systems.System, p *big.Int) error {
	switch unknowns := system.Unknowns; {
	case !hasBackend || slices.Contains(system.Equations, nil) || p == nil:
		return refuse.Errorf("a zeta function needs a backend, a polynomial and a prime")
	case len(unknowns) == 0 || len(slices.Compact(slices.Sorted(slices.Values(unknowns)))) < len(unknowns):
		return refuse.Errorf("a zeta function needs one or more unknowns, with different names")
	case len(system.Equations) != 1:
		return refuse.Unsupportedf("a zeta function is that of one polynomial, and this system has %d; the nearest command is `cas count --vars x,y --mod M`", len(system.Equations))
	case system.Equations[0].IsInequation():
		return refuse.Unsupportedf("a zeta function is that of a polynomial or an equation, and this is an inequation")
	case system.Primitive:
		return refuse.Unsupportedf("a zeta function is an integral over all points, and takes no {--primitive}")
	}
	if stated, _ := system.Equations[0].Modulus(); stated != nil {
		return refuse.Undefinedf("a zeta function needs exact coefficients, and covers every power of p; leave the modulus out of the text")
	}
	return nil
}
