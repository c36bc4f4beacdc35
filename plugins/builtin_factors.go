package plugins

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/report/refuse"
)

var countFactors = Algorithm{
	Name: "factors", Summary: "monic basic-irreducible factors, in all and by degree",
	Ring: PrimePower, Extensions: true, Run: factorCount,
}

var findFactors = Algorithm{
	Name: "factors", Verb: Factors, Summary: "factors modulo each p^k", Gives: "factors modulo each p^k, or all divisors",
	Ring: Modular, Extensions: true, Lists: true, Answer: factorisation,
	Flags: []Flag{{
		Name: "complete", Kind: Switch, IsStrict: true,
		Summary: "give one factorisation into irreducibles modulo p^k, and say whether the polynomial is irreducible",
	}, {
		Name: "all", Kind: Switch, IsStrict: true,
		Summary: "with --complete, count and list every factorisation of a monic polynomial",
	}},
}

func factorCount(ctx context.Context, p *Problem) (Result, error) {
	counts, err := compiled.CountFactors(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
	if err != nil {
		return nil, err
	}
	return byDegree(counts.Count, counts.ByDegree), nil
}

func byDegree(count *big.Int, counts map[int]*big.Int) Result {
	var degrees Result
	for _, degree := range slices.Sorted(maps.Keys(counts)) {
		degrees = append(degrees, counted(strconv.Itoa(degree), counts[degree]))
	}
	return Result{counted("count", count), {"by_degree", degrees}}
}

func factorisation(ctx context.Context, p *Problem) (*Answer, error) {
	switch {
	case p.Flags["all"] != "":
		return everyFactorisation(ctx, p)
	case len(p.Modulus.Powers()) > 1:
		return factorsAtEachPrime(ctx, p)
	}
	found, err := compiled.FactorsIn(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
	if err != nil {
		return nil, err
	}
	f := foundFactors{found, !p.Extension.IsTrivial()}
	result, text, err := f.answer(ctx, p)
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: result, Generator: found.Basis.Generator}
	if p.List {
		a.List = &Listing{Name: "factors", Count: found.Count, ItemBits: f.factorBits(), Items: itemsOf(p, found.All(), f.poly, found.Write)}
	}
	return a.describe(p, text), nil
}

func factorsAtEachPrime(ctx context.Context, p *Problem) (*Answer, error) {
	modulus := refuse.Excerpt(p.Modulus.String())
	if !p.Extension.IsTrivial() {
		return nil, refuse.Unsupportedf("with {--ext}, factors are found modulo a prime power, and %s is not one; ask at each of its prime powers", modulus)
	}
	if p.List {
		return nil, refuse.Undefinedf("basic-irreducible factors are listed modulo a prime power, and %s is not one; `cas factors --algo divisors` lists the divisors modulo any number", modulus)
	}
	each, err := compiled.FactorsAtEachPrime(ctx, p.Settings, p.Poly, p.Modulus)
	if err != nil {
		return nil, err
	}
	var parts List
	lines := []string{"The factors at each prime power follow; cas factors --algo divisors gives the divisors modulo their product."}
	for _, found := range each {
		result, text, err := foundFactors{found, false}.answer(ctx, p)
		if err != nil {
			return nil, err
		}
		parts = append(parts, append(Result{counted("p", found.Modulus.P), whole("k", found.Modulus.K)}, result...))
		if p.Wants("text") {
			lines = append(lines, text.String())
		}
	}
	a := &Answer{Result: Result{{"prime_powers", parts}}, Generator: each[0].Basis.Generator}
	if p.Wants("text") {
		a.Texts = map[string]string{"text": strings.Join(lines, "\n")}
	}
	return a, nil
}

// foundFactors has polynomials over an extension, which is of degree 1 unless one was asked for.
type foundFactors struct {
	*factors.ExtensionFactorisation
	isExtended bool
}

// answer returns the fields and the text, which --complete adds to and replaces.
func (f foundFactors) answer(ctx context.Context, p *Problem) (Result, fmt.Stringer, error) {
	result := byDegree(f.Count, f.ByDegree)
	if p.Wants("json") {
		result = append(result, f.fields()...)
	}
	if p.Flags["complete"] == "" {
		return result, f.ExtensionFactorisation, nil
	}
	complete, err := compiled.Refine(ctx, p.Settings, f.ExtensionFactorisation)
	if err != nil {
		return nil, nil, err
	}
	return append(result, completeFields(complete)...), complete, nil
}

func (f foundFactors) poly(poly factors.ExtensionPoly) Value {
	if f.isExtended {
		return vectors(poly)
	}
	coefficients := make(Vector, len(poly))
	for i, c := range poly {
		coefficients[i] = c[0]
	}
	return coefficients
}

func (f foundFactors) factorBits() int {
	longest := 0
	for degree := range f.ByDegree {
		longest = max(longest, (degree+1)*(len(f.Basis.Poly)-1))
	}
	return longest * (64 + int(f.Modulus.Bits()))
}

// power returns p^e under one name or, where the uniformiser is not p, its exponent under the other.
func (f foundFactors) power(name, ramifiedName string, e int) Field {
	if f.Basis.Ramification() > 1 {
		return whole(ramifiedName, e)
	}
	return counted(name, algos.PrimePower{P: f.Modulus.P, K: e}.Int())
}

func (f foundFactors) fields() (fields Result) {
	if f.isExtended {
		fields = basisFields(&f.Basis)
	}
	families := listOf(f.Families, func(family factors.ExtensionFamily) Result {
		return Result{{"factor", f.poly(family.Poly)}, f.power("modulus", "length", family.Length), counted("size", family.Size)}
	})
	powers := listOf(f.Powers, func(power factors.Power[factors.ExtensionPoly]) Result {
		return Result{{"base", f.poly(power.Base)}, whole("exponent", power.Exponent)}
	})
	return append(fields, f.power("content", "valuation", f.Content), Field{"unit", f.poly(f.Unit)},
		Field{"coprime", arrayOf(f.Coprime, f.poly)}, Field{"families", families}, Field{"powers", powers})
}

func completeFields(c *factors.Complete) Result {
	var verdict Value = Null{}
	if c.Decided {
		verdict = Bool(c.Irreducible)
	}
	return Result{{"complete", irreducibleList(c.Factors)}, {"irreducible", verdict}}
}

func irreducibleList(irreducibles []factors.Irreducible) List {
	return listOf(irreducibles, func(factor factors.Irreducible) Result {
		return Result{{"coefficients", Vector(factor.Poly)}, whole("multiplicity", factor.Multiplicity), {"proved", Bool(factor.Proved)}}
	})
}
