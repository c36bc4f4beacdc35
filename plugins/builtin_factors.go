package plugins

import (
	"context"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
)

var countFactors = Algorithm{
	Name: "factors", Summary: "monic basic-irreducible factors, in all and by degree",
	Ring: PrimePower, Extensions: true, Run: factorCount,
}

var findFactors = Algorithm{
	Name: "factors", Verb: Factors, Summary: "factors modulo p^k",
	Ring: Modular, Extensions: true, Lists: true, Answer: factorisation,
	Flags: []Flag{{
		Name: "complete", Kind: Switch, IsStrict: true,
		Summary: "give one factorisation into irreducibles modulo p^k, and say whether the polynomial is irreducible",
	}},
}

func factorCount(ctx context.Context, p *Problem) (Result, error) {
	counts, err := factors.CountIn(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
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
	found, err := factors.FindIn(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
	if err != nil {
		return nil, err
	}
	f := foundFactors{found, !p.Extension.IsTrivial()}
	a := &Answer{Result: byDegree(found.Count, found.ByDegree), Generator: found.Basis.Generator}
	if p.Wants("json") {
		a.Result = append(a.Result, f.fields()...)
	}
	if p.List {
		a.List = &Listing{Name: "factors", Count: found.Count, ItemBits: f.factorBits(), Items: itemsOf(p, found.All(), f.poly, found.Write)}
	}
	if p.Flags["complete"] == "" {
		return a.describe(p, found), nil
	}
	complete, err := factors.Refine(ctx, p.Settings, found)
	if err != nil {
		return nil, err
	}
	a.Result = append(a.Result, completeFields(complete)...)
	return a.describe(p, complete), nil
}

// foundFactors has polynomials over an extension, which is of degree 1 unless one was asked for.
type foundFactors struct {
	*factors.ExtensionFactorisation
	isExtended bool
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
	irreducibles := listOf(c.Factors, func(factor factors.Irreducible) Result {
		return Result{{"coefficients", Vector(factor.Poly)}, whole("multiplicity", factor.Multiplicity), {"proved", Bool(factor.Proved)}}
	})
	return Result{{"complete", irreducibles}, {"irreducible", verdict}}
}
