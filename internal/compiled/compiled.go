// Package compiled holds each algorithm over words of 64 bits.
//
// Go compiles a generic function, and all that it calls, anew in each package that names it, which for the whole
// engine takes half a minute. Naming it here does that once. These are variables because a wrapper would be
// inlined, and so name it in the caller. The linker still drops those that a program does not use.
package compiled

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/divisors"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/algos/smallroots"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/expr"
)

// Each is documented where it is defined.
var (
	Terms = algos.Terms[uint64]

	CountRoots     = roots.Count[uint64]
	NewRootCounter = newRootCounter
	Roots          = roots.Find[uint64]
	RootsIn        = roots.FindIn[uint64]
	RootTrees      = roots.Trees[uint64]
	SmallRoots     = smallroots.Find[uint64]

	CountFactors       = factors.CountIn[uint64]
	Factors            = factors.Find[uint64]
	FactorsIn          = factors.FindIn[uint64]
	FactorsAtEachPrime = factors.FindEach[uint64]
	Refine             = factors.Refine[uint64]

	CountDivisors  = divisors.Count[uint64]
	Divisors       = divisors.Find[uint64]
	Factorisations = divisors.Factorise[uint64]

	CountPAdicRoots   = padic.Count[uint64]
	PAdicRoots        = padic.Find[uint64]
	InexactPAdicRoots = padic.FindInexact[uint64]
	CountPAdicFactors = padic.CountFactors[uint64]
	PAdicFactors      = padic.FindFactors[uint64]

	CountSeriesRoots = powerseries.Count[uint64]
	SeriesRoots      = powerseries.Find[uint64]
	SeriesTrees      = powerseries.Trees[uint64]

	CountSolutions = systems.CountIn[uint64]
	Solutions      = systems.FindIn[uint64]
	Soluble        = systems.Soluble[uint64]

	Zeta             = zeta.ComputeIn[uint64]
	MultivariateZeta = zeta.ComputeMultivariate[uint64]
)

// A RootCounter is a [roots.Counter], whose own type would name its generic methods.
type RootCounter interface {
	Count(ctx context.Context, m algos.Modulus) (*big.Int, error)
}

func newRootCounter(ctx context.Context, s algos.Settings[uint64], f *expr.Expr) (RootCounter, error) {
	return roots.NewCounter(ctx, s, f)
}
