// Package cas counts and describes the roots and the basic-irreducible factors of
// a polynomial modulo a prime power, exactly and in polynomial time, however many there are.
//
//	f, err := cas.Parse("x^2 - 1")
//	n, err := cas.CountRoots(ctx, f, cas.Mod(big.NewInt(8))) // 4
//
// Counting is deterministic. Finding uses a seeded generator, and returns the same on every run.
// No function changes its arguments, prints, exits or reads the environment; all
// may be called from many goroutines, and end soon after their context does.
//
// This package is the short way to those under algos, which take a backend of any word type.
package cas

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
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
)

type (
	// A Poly is a polynomial with rational coefficients, as a formula.
	Poly = expr.Expr
	// A Modulus is a positive integer, from [Mod], [ModPrimePower] or [ParseModulus].
	Modulus = algos.Modulus
	// A Field is a field of coefficients for power series, from [ParseField].
	Field = powerseries.Field
	// A System is some equations in several unknowns, from [ParseSystem].
	System = systems.System
	// Limits bound the size of a question.
	Limits = core.Limits
	// A LimitError says which limit a question passes.
	LimitError = core.LimitError
	// A SyntaxError is a fault at a place in a text.
	SyntaxError = expr.Error
)

// ErrRefused matches, under [errors.Is], every error that blames the question.
// The only others are those of the context, or of a backend of your own.
var ErrRefused = core.ErrRefused

// Parse reads a polynomial, an equation or a congruence.
func Parse(text string, options ...Option) (*Poly, error) {
	return expr.Parse(text, gather(options).Limits)
}

// Coefficients returns the polynomial with these coefficients, lowest first.
func Coefficients(coefficients ...*big.Int) *Poly { return expr.Coefficients(coefficients...) }

// Mod returns the modulus n. It is factored when used, and refused if that takes more than seconds.
func Mod(n *big.Int) Modulus { return algos.Mod(n) }

// ModPrimePower returns the modulus p^k. A p that is not prime will be refused.
func ModPrimePower(p *big.Int, k int) Modulus {
	return algos.ModPrimePowers(algos.PrimePower{P: p, K: k})
}

// ParseModulus reads a modulus such as "2^5 * 3^2". A product is a head start on factoring it.
func ParseModulus(text string, options ...Option) (Modulus, error) {
	e, err := Parse(text, options...)
	if err != nil {
		return Modulus{}, err
	}
	return algos.ModExpr(e, gather(options).Limits)
}

// ParseField reads GF(5), GF(9), GF(3)[a]/(a^2+1), Q, Q[a]/(a^2-2), R or C.
func ParseField(ctx context.Context, text string, options ...Option) (Field, error) {
	return powerseries.ParseField(ctx, text, gather(options).Limits)
}

// CountRoots returns the number of roots of f modulo m or, with an extension, in the Galois ring.
func CountRoots(ctx context.Context, f *Poly, m Modulus, options ...Option) (*big.Int, error) {
	c := gather(options)
	return compiled.CountRoots(c.reporting(ctx), c.Settings, f, m, c.extension)
}

// Roots returns the roots of f modulo m, as residue classes.
func Roots(ctx context.Context, f *Poly, m Modulus, options ...Option) (*roots.Set, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*roots.Set, error) {
		return compiled.Roots(ctx, s, f, m)
	})
}

// ExtensionRoots is [Roots] in the extension that [WithExtension] or [WithExtensionPoly] gives.
func ExtensionRoots(ctx context.Context, f *Poly, m Modulus, options ...Option) (*roots.ExtensionSet, error) {
	c := gather(options)
	return compiled.RootsIn(c.reporting(ctx), c.Settings, f, m, c.extension)
}

// SmallRoots returns every root r of f modulo m with |r| ≤ bound, for which m need not be factored. If divisor is not nil,
// it returns those r at which gcd(f(r), m) ≥ divisor. A bound that [Limits].Work does not reach is refused.
func SmallRoots(ctx context.Context, f *Poly, m Modulus, bound, divisor *big.Int, options ...Option) (*smallroots.Set, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*smallroots.Set, error) {
		return compiled.SmallRoots(ctx, s, smallroots.Problem{Poly: f, Modulus: m, Bound: bound, Divisor: divisor})
	})
}

// Trees returns the roots tree of f modulo each prime power in m.
func Trees(ctx context.Context, f *Poly, m Modulus, options ...Option) ([]algos.Tree, error) {
	c := gather(options)
	return compiled.RootTrees(c.reporting(ctx), c.Settings, f, m, c.extension)
}

// CountFactors returns how many monic basic-irreducible factors f has modulo the prime power m or, with an extension, over the Galois ring.
func CountFactors(ctx context.Context, f *Poly, m Modulus, options ...Option) (*factors.Counts, error) {
	c := gather(options)
	return compiled.CountFactors(c.reporting(ctx), c.Settings, f, m, c.extension)
}

// Factors returns f's coprime factors modulo the prime power m, and its basic-irreducible factors as families.
func Factors(ctx context.Context, f *Poly, m Modulus, options ...Option) (*factors.Factorisation, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*factors.Factorisation, error) {
		return compiled.Factors(ctx, s, f, m)
	})
}

// ExtensionFactors is [Factors] over the extension that [WithExtension] or [WithExtensionPoly] gives.
func ExtensionFactors(ctx context.Context, f *Poly, m Modulus, options ...Option) (*factors.ExtensionFactorisation, error) {
	c := gather(options)
	return compiled.FactorsIn(c.reporting(ctx), c.Settings, f, m, c.extension)
}

// CountPAdicRoots counts the roots of f in Z_p and Q_p or, with an extension, in that.
func CountPAdicRoots(ctx context.Context, f *Poly, p *big.Int, options ...Option) (*padic.Counts, error) {
	c := gather(options)
	return compiled.CountPAdicRoots(c.reporting(ctx), c.Settings, f, p, c.extension)
}

// PAdicRoots returns the roots of f in Q_p or, with an extension, in that, to the number of digits that [WithDigits] sets.
func PAdicRoots(ctx context.Context, f *Poly, p *big.Int, options ...Option) (*padic.Set, error) {
	c := gather(options)
	return compiled.PAdicRoots(c.reporting(ctx), c.Settings, f, p, c.digits, c.extension)
}

// CountPAdicFactors counts the irreducible factors of f over Q_p or an extension, by ramification index and residue degree.
func CountPAdicFactors(ctx context.Context, f *Poly, p *big.Int, options ...Option) (*padic.FactorCounts, error) {
	c := gather(options)
	return compiled.CountPAdicFactors(c.reporting(ctx), c.Settings, f, p, c.extension)
}

// PAdicFactors returns the irreducible factors of f over Q_p or an extension, to the number of digits that [WithDigits] sets.
func PAdicFactors(ctx context.Context, f *Poly, p *big.Int, options ...Option) (*padic.Factorisation, error) {
	c := gather(options)
	return compiled.PAdicFactors(c.reporting(ctx), c.Settings, f, p, c.digits, c.extension)
}

// CompleteFactors returns one factorisation of f into irreducibles modulo the prime power m, as far as [Limits].Work allows.
func CompleteFactors(ctx context.Context, f *Poly, m Modulus, options ...Option) (*factors.Complete, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*factors.Complete, error) {
		found, err := compiled.FactorsIn(ctx, s, f, m, algos.Extension{})
		if err != nil {
			return nil, err
		}
		return compiled.Refine(ctx, s, found)
	})
}

// FactorsAtEachPrime returns f's factors modulo each prime power in m. [factors.Refine] completes any of them.
func FactorsAtEachPrime(ctx context.Context, f *Poly, m Modulus, options ...Option) ([]*factors.ExtensionFactorisation, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) ([]*factors.ExtensionFactorisation, error) {
		return compiled.FactorsAtEachPrime(ctx, s, f, m)
	})
}

// CountDivisors returns how many monic divisors of that kind f has modulo m, which for [divisors.Irreducible] is a prime power.
// Where that needs a search, a hard one is refused at [Limits].Work.
func CountDivisors(ctx context.Context, f *Poly, m Modulus, kind divisors.Kind, options ...Option) (*factors.Counts, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*factors.Counts, error) {
		return compiled.CountDivisors(ctx, s, f, m, kind)
	})
}

// Divisors returns those that [CountDivisors] counts, as a set that lists them on demand while ctx lasts.
func Divisors(ctx context.Context, f *Poly, m Modulus, kind divisors.Kind, options ...Option) (*divisors.Set, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*divisors.Set, error) {
		return compiled.Divisors(ctx, s, f, m, kind)
	})
}

// Factorisations counts the ways to write a monic f as a product of monic irreducibles modulo the prime power m, and lists them on demand while ctx lasts.
func Factorisations(ctx context.Context, f *Poly, m Modulus, options ...Option) (*divisors.Factorisations, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*divisors.Factorisations, error) {
		return compiled.Factorisations(ctx, s, f, m)
	})
}

// Zeta returns the Igusa zeta function and the Poincaré series of f at p or, with an extension, over that.
func Zeta(ctx context.Context, f *Poly, p *big.Int, options ...Option) (*zeta.Function, error) {
	c := gather(options)
	return compiled.Zeta(c.reporting(ctx), c.Settings, f, p, c.extension)
}

// MultivariateZeta is [Zeta] for the one polynomial of a system from [ParseSystem]. A hard one is refused at [Limits].Work.
func MultivariateZeta(ctx context.Context, system System, p *big.Int, options ...Option) (*zeta.Function, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*zeta.Function, error) {
		return compiled.MultivariateZeta(ctx, s, system, p)
	})
}

// CountSeriesRoots counts the roots of f in F[t]/(modulus) or, if modulus is nil, in F[[t]].
func CountSeriesRoots(ctx context.Context, f *Poly, field Field, modulus *Poly, options ...Option) (*powerseries.Counts, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*powerseries.Counts, error) {
		return compiled.CountSeriesRoots(ctx, s, powerseries.Problem{Poly: f, Field: field, Modulus: modulus})
	})
}

// SeriesRoots returns the roots of f in F[t]/(modulus) as classes or, if modulus
// is nil, those in F[[t]] to the number of terms that [WithTerms] sets.
func SeriesRoots(ctx context.Context, f *Poly, field Field, modulus *Poly, options ...Option) (*powerseries.Set, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*powerseries.Set, error) {
		return compiled.SeriesRoots(ctx, s, powerseries.Problem{Poly: f, Field: field, Modulus: modulus}, gather(options).terms)
	})
}

// ParseSystem reads equations, separated by commas, semicolons or lines, in unknowns such as "x,y,z".
// They may include inequations such as x != 0, and the generator of [WithExtensionPoly].
func ParseSystem(text, unknowns string, options ...Option) (system System, err error) {
	if system.Unknowns, err = expr.ParseUnknowns(unknowns); err == nil {
		c := gather(options)
		system.Equations, err = expr.ParseSystemIn(text, system.Unknowns, c.extension.Poly, nil, c.Limits)
	}
	return system, err
}

// CountSolutions returns the number of solutions of a system modulo m or, with an extension, in the Galois ring.
// A hard one is refused at [Limits].Work.
func CountSolutions(ctx context.Context, system System, m Modulus, options ...Option) (*big.Int, error) {
	c := gather(options)
	return compiled.CountSolutions(c.reporting(ctx), c.Settings, system, m, c.extension)
}

// Solutions returns the solutions of a system modulo m or, with an extension, in the Galois ring, as a set that lists them on demand.
func Solutions(ctx context.Context, system System, m Modulus, options ...Option) (*systems.Set, error) {
	c := gather(options)
	return compiled.Solutions(c.reporting(ctx), c.Settings, system, m, c.extension)
}

// Soluble decides whether a system has a solution in Z_p, and gives one to the number of digits that [WithDigits] sets.
func Soluble(ctx context.Context, system System, p *big.Int, options ...Option) (*systems.Solubility, error) {
	return withoutExtension(ctx, options, func(ctx context.Context, s settings) (*systems.Solubility, error) {
		return compiled.Soluble(ctx, s, system, p, gather(options).digits)
	})
}
