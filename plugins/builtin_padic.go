package plugins

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

var countPAdicRoots = Algorithm{
	Name: "padic", Summary: "roots in Z_p, Q_p or an extension", Gives: "p-adic roots, or factors over Q_p",
	Ring: PAdic, Extensions: true, Run: pAdicRootCount,
}

var countPAdicFactors = Algorithm{
	Name: "padic-factors", Summary: "irreducible factors over Q_p, by ramification index and residue degree",
	Ring: PAdic, Extensions: true, Run: pAdicFactorCount,
}

var findPAdicRoots = Algorithm{
	Name: "padic", Verb: Roots, Summary: "the roots in Q_p, to -k digits",
	Ring: PAdic, Digits: true, Extensions: true, Lists: true, Answer: pAdicRoots,
}

var findPAdicFactors = Algorithm{
	Name: "padic", Aliases: []string{countPAdicFactors.Name}, Verb: Factors, Summary: "the irreducible factors over Q_p, to -k digits",
	Ring: PAdic, Digits: true, Extensions: true, Lists: true, Answer: pAdicFactors,
}

func pAdicRootCount(ctx context.Context, p *Problem) (Result, error) {
	counts, err := compiled.CountPAdicRoots(ctx, p.Settings, p.Poly, p.Modulus.Powers()[0].P, p.Extension)
	if err != nil {
		return nil, err
	}
	return pAdicRootFields(counts.Distinct, counts.WithMultiplicity, counts.InField), nil
}

func pAdicRootFields(distinct, withMultiplicity, inField int) Result {
	return Result{whole("count", distinct), whole("with_multiplicity", withMultiplicity), whole("in_field", inField)}
}

func pAdicFactorCount(ctx context.Context, p *Problem) (Result, error) {
	counts, err := compiled.CountPAdicFactors(ctx, p.Settings, p.Poly, p.Modulus.Powers()[0].P, p.Extension)
	if err != nil {
		return nil, err
	}
	return pAdicFactorFields(counts.Distinct, counts.WithMultiplicity, counts.Types), nil
}

func pAdicFactorFields(distinct, withMultiplicity int, types []padic.Type) Result {
	tables := listOf(types, func(t padic.Type) Result { return Result{whole("e", t.E), whole("f", t.F), whole("count", t.Count)} })
	return Result{whole("count", distinct), whole("with_multiplicity", withMultiplicity), {"types", tables}}
}

func pAdicRoots(ctx context.Context, p *Problem) (*Answer, error) {
	if p.Poly.IsInexact() {
		return inexactPAdicRoots(ctx, p)
	}
	power := p.Modulus.Powers()[0]
	set, err := compiled.PAdicRoots(ctx, p.Settings, p.Poly, power.P, power.K, p.Extension)
	if err != nil {
		return nil, err
	}
	if err := needSeriesText(ctx, p, float64(set.Digits)*float64(1+len(set.Roots))); err != nil {
		return nil, err
	}
	root := func(root padic.Root) Value {
		return Result{{"value", pAdicValue(root.Value, set.Basis)}, whole("multiplicity", root.Multiplicity)}
	}
	a := &Answer{Result: pAdicRootFields(set.Distinct, set.WithMultiplicity, set.InField)}
	return withShortList(a, p, set, set.Basis, "roots", set.Roots, root, set.Write), nil
}

// needSeriesText asks for the memory to write that many digits, if they are wanted as text.
func needSeriesText(ctx context.Context, p *Problem, digits float64) error {
	if !p.Wants("text") {
		return nil
	}
	const textBytes = 120 // of a digit while it is written
	return footprint.Need(ctx, textBytes*digits)
}

// mostDigits returns how many the answer may have.
func mostDigits(p *Problem) int {
	if p.AllDigits && p.Poly.IsInexact() {
		return math.MaxInt
	}
	return p.Modulus.Powers()[0].K
}

func inexactPAdicRoots(ctx context.Context, p *Problem) (*Answer, error) {
	set, err := compiled.InexactPAdicRoots(ctx, p.Settings, p.Poly, p.Modulus.Powers()[0].P, mostDigits(p), p.Extension)
	if err != nil {
		return nil, err
	}
	if p.List && len(set.Undecided) > 0 {
		return nil, refuse.Undefinedf("cannot list all the roots, as this precision leaves a class undecided; leave out {--list} and {--limit} to see which are certain and which are undecided")
	}
	digits := 0.0
	for _, root := range set.Roots {
		digits += math.Abs(float64(root.Digits))
	}
	for _, class := range set.Undecided {
		digits += math.Abs(float64(class.Digits))
	}
	if err := needSeriesText(ctx, p, digits); err != nil {
		return nil, err
	}
	a := &Answer{Result: Result{{"count", Null{}}, {"with_multiplicity", Null{}}, {"in_field", Null{}}}}
	if c := set.Counts; c != nil {
		a.Result = pAdicRootFields(c.Distinct, c.WithMultiplicity, c.InField)
	}
	class := func(class padic.Undecided) Result { return undecidedFields(class, set.Basis) }
	root := func(root padic.InexactRoot) Value { return inexactRootFields(root, set.Basis) }
	a.Result = append(a.Result, Field{"undecided", listOf(set.Undecided, class)})
	return withShortList(a, p, set, set.Basis, "roots", set.Roots, root, set.Write), nil
}

func inexactRootFields(root padic.InexactRoot, basis *algos.Basis) Value {
	digits := whole("digits", root.Digits)
	if root.IsExact {
		digits = counted("digits", nil)
	}
	return Result{{"value", pAdicValue(root.Value, basis)}, digits, whole("multiplicity", root.Multiplicity)}
}

func undecidedFields(class padic.Undecided, basis *algos.Basis) Result {
	var value Value = Text("infinity")
	if class.Value != nil {
		value = pAdicValue(class.Value, basis)
	}
	return Result{{"value", value}, whole("digits", class.Digits), whole("at_most", class.AtMost)}
}

func pAdicFactors(ctx context.Context, p *Problem) (*Answer, error) {
	found, err := compiled.PAdicFactors(ctx, p.Settings, p.Poly, p.Modulus.Powers()[0].P, mostDigits(p), p.Extension)
	if err != nil {
		return nil, err
	}
	factor := func(f padic.Factor) Value {
		coefficients := arrayOf(f.Coefficients, func(c []*big.Rat) Value { return pAdicValue(c, found.Basis) })
		return Result{{"coefficients", coefficients}, whole("multiplicity", f.Multiplicity), whole("e", f.E), whole("f", f.F)}
	}
	a := &Answer{Result: pAdicFactorFields(found.Distinct, found.WithMultiplicity, found.Types)}
	if p.Poly.IsInexact() {
		a.Result = append(a.Result, whole("digits", found.Digits))
	}
	return withShortList(a, p, found, found.Basis, "factors", found.Factors, factor, found.Write), nil
}

// withShortList completes an answer whose JSON always has its list.
func withShortList[T any](a *Answer, p *Problem, whole fmt.Stringer, basis *algos.Basis, name string, items []T, value func(T) Value, text func(T) string) *Answer {
	a.Result, a.Generator = append(a.Result, basisFields(basis)...), generatorOf(basis)
	if p.List {
		a.List = &Listing{Name: name, Count: big.NewInt(int64(len(items))), Items: itemsOf(p, slices.Values(items), value, text)}
	} else if p.Wants("json") {
		a.Result = append(a.Result, Field{name, arrayOf(items, value)}, Field{"truncated", Bool(false)})
	}
	return a.describe(p, whole)
}

// pAdicValue is one rational, or in an extension a list of them.
func pAdicValue(value []*big.Rat, basis *algos.Basis) Value {
	if basis == nil {
		return Rational{value[0]}
	}
	return rationals(value)
}
