package plugins

import (
	"context"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/algos/roots"
)

// Builtin returns a new registry of this module's algorithms.
func Builtin() *Registry {
	return &Registry{[]Algorithm{
		{Name: "roots", Version: "1", Summary: "roots in Z/m or a Galois ring", Ring: Modular, Extensions: true, Run: countRoots, ForPrimes: prepareRoots},
		{Name: "factors", Version: "1", Summary: "monic basic-irreducible factors, in all and by degree", Ring: PrimePower, Run: countFactors},
		{Name: "padic", Version: "1", Summary: "roots in Z_p, Q_p or an unramified extension", Ring: PAdic, Extensions: true, Run: countPAdic},
		{Name: "powerseries", Version: "1", Summary: "roots in F[t]/(m) or F[[t]]", Ring: Series, Run: countSeries},
	}}
}

func countRoots(ctx context.Context, p *Problem) (Result, error) {
	count, err := roots.Count(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
	return Result{{"count", Integer{count}}}, err
}

func prepareRoots(ctx context.Context, p *Problem) (RunFunc, error) {
	if !p.Extension.IsTrivial() {
		return countRoots, nil
	}
	counter, err := roots.NewCounter(ctx, p.Settings, p.Poly)
	return func(ctx context.Context, p *Problem) (Result, error) {
		count, err := counter.Count(ctx, p.Modulus)
		return Result{{"count", Integer{count}}}, err
	}, err
}

func countFactors(ctx context.Context, p *Problem) (Result, error) {
	counts, err := factors.Count(ctx, p.Settings, p.Poly, p.Modulus)
	if err != nil {
		return nil, err
	}
	var byDegree Result
	for _, degree := range slices.Sorted(maps.Keys(counts.ByDegree)) {
		byDegree = append(byDegree, Field{strconv.Itoa(degree), Integer{counts.ByDegree[degree]}})
	}
	return Result{{"count", Integer{counts.Count}}, {"by_degree", byDegree}}, nil
}

func countPAdic(ctx context.Context, p *Problem) (Result, error) {
	counts, err := padic.Count(ctx, p.Settings, p.Poly, p.Modulus.Powers()[0].P, p.Extension)
	if err != nil {
		return nil, err
	}
	exact := func(n int) Value { return Integer{big.NewInt(int64(n))} }
	return Result{{"count", exact(counts.Distinct)}, {"with_multiplicity", exact(counts.WithMultiplicity)}, {"in_field", exact(counts.InField)}}, nil
}

func countSeries(ctx context.Context, p *Problem) (Result, error) {
	counts, err := powerseries.Count(ctx, p.Settings, p.Series())
	if err != nil {
		return nil, err
	}
	result := Result{{"count", Text("infinite")}}
	if counts.Count != nil {
		result[0].Value = Integer{counts.Count}
	}
	if counts.Families != nil {
		result = append(result, Field{"families", Integer{counts.Families}}, Field{"dimension", Small(counts.Dimension)})
	}
	return result, nil
}
