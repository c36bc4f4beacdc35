package plugins

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/machine/decimal"
	"github.com/cas/cas/internal/machine/footprint"
)

var countRoots = Algorithm{
	Name: "roots", Summary: "roots in Z/m or a Galois ring", Gives: "roots, basic-irreducible factors, divisors or irreducible divisors",
	Ring: Modular, Extensions: true, Run: rootCount, ForPrimes: prepareRootCount, factorsItself: true,
}

var findRoots = Algorithm{
	Name: "roots", Verb: Roots, Summary: "classes or a list",
	Ring: Modular, Extensions: true, Lists: true, Answer: rootSet, factorsItself: true,
}

func rootCount(ctx context.Context, p *Problem) (Result, error) {
	count, err := compiled.CountRoots(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
	return Result{counted("count", count)}, err
}

func prepareRootCount(ctx context.Context, p *Problem) (RunFunc, error) {
	if !p.Extension.IsTrivial() {
		return rootCount, nil
	}
	counter, err := compiled.NewRootCounter(ctx, p.Settings, p.Poly)
	return func(ctx context.Context, p *Problem) (Result, error) {
		count, err := counter.Count(ctx, p.Modulus)
		return Result{counted("count", count)}, err
	}, err
}

// mostClasses is how many Chinese-remainder products are shown; past it, the classes of each prime power are.
const mostClasses = 100_000

// foundRoots has roots of type R, which are integers or elements of an extension, in classes of type C.
type foundRoots[R interface{ *big.Int | algos.Element }, C roots.Class | roots.ExtensionClass] struct {
	set interface {
		fmt.Stringer
		Classes(most int) ([]C, error)
		All() (iter.Seq[R], error)
	}
	count, withMultiplicity *big.Int
	repeated                []roots.Repeated[R]
	powers                  []algos.PrimePower
	parts                   [][]C
	// bits is the size of a root, and basis is nil without an extension.
	bits  int
	basis *algos.Basis

	class func(C) Result
	value func(R) Value
	text  func(R) string
}

func rootSet(ctx context.Context, p *Problem) (*Answer, error) {
	if !p.Extension.IsTrivial() {
		return extensionRootSet(ctx, p)
	}
	set, err := compiled.Roots(ctx, p.Settings, p.Poly, p.Modulus)
	if err != nil {
		return nil, err
	}
	found := foundRoots[*big.Int, roots.Class]{
		set: set, count: set.Count, withMultiplicity: set.WithMultiplicity, repeated: set.Repeated, bits: set.Modulus.BitLen(),
		class: func(c roots.Class) Result {
			return Result{{"residue", Integer{c.Residue}}, {"modulus", Integer{c.Modulus}}}
		},
		value: func(root *big.Int) Value { return Integer{root} },
		text:  decimal.String,
	}
	for _, part := range set.Parts {
		found.powers = append(found.powers, part.Modulus)
		found.parts = append(found.parts, part.Classes)
	}
	return found.answer(ctx, p)
}

func extensionRootSet(ctx context.Context, p *Problem) (*Answer, error) {
	set, err := compiled.RootsIn(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
	if err != nil {
		return nil, err
	}
	found := foundRoots[algos.Element, roots.ExtensionClass]{
		set: set, count: set.Count, withMultiplicity: set.WithMultiplicity, repeated: set.Repeated,
		bits:  (len(set.Basis.Poly) - 1) * (64 + set.Modulus.BitLen()),
		basis: &set.Basis,
		class: extensionClass,
		value: func(root algos.Element) Value { return Vector(root) },
		text:  set.Basis.Write,
	}
	for _, part := range set.Parts {
		found.powers = append(found.powers, part.Modulus)
		found.parts = append(found.parts, part.Classes)
	}
	return found.answer(ctx, p)
}

func extensionClass(c roots.ExtensionClass) Result {
	if c.Modulus == nil {
		return Result{{"residue", Vector(c.Residue)}, whole("length", c.Length)}
	}
	return Result{{"residue", Vector(c.Residue)}, {"modulus", Integer{c.Modulus}}}
}

func (f foundRoots[R, C]) answer(ctx context.Context, p *Problem) (*Answer, error) {
	if p.Wants("json") || !p.List {
		if err := footprint.Need(ctx, f.classBytes()); err != nil {
			return nil, err
		}
	}
	a := &Answer{Result: Result{counted("count", f.count)}, Generator: generatorOf(f.basis)}
	if p.Wants("json") {
		a.Result = append(a.Result, f.fields()...)
	}
	if !p.List {
		return a.describe(p, f.set), nil
	}
	all, err := f.set.All()
	a.List = &Listing{Name: "roots", Count: f.count, ItemBits: f.bits, Items: itemsOf(p, all, f.value, f.text)}
	return a, err
}

// classBytes estimates the classes once they are written.
func (f foundRoots[R, C]) classBytes() float64 {
	products, sum := 1.0, 0.0
	for _, classes := range f.parts {
		products *= float64(len(classes))
		sum += float64(len(classes))
	}
	return max(min(products, mostClasses), sum) * float64(200+2*f.bits)
}

func (f foundRoots[R, C]) fields() Result {
	fields := append(basisFields(f.basis), f.classes())
	if f.withMultiplicity == nil {
		return fields
	}
	repeated := listOf(f.repeated, func(r roots.Repeated[R]) Result {
		return Result{{"root", f.value(r.Root)}, {"multiplicity", Integer{r.Multiplicity}}}
	})
	return append(fields, counted("with_multiplicity", f.withMultiplicity), Field{"repeated", repeated})
}

func (f foundRoots[R, C]) classes() Field {
	if len(f.parts) == 1 {
		return Field{"classes", listOf(f.parts[0], f.class)}
	}
	if products, err := f.set.Classes(mostClasses); err == nil {
		return Field{"classes", listOf(products, f.class)}
	}
	var parts List
	for i, power := range f.powers {
		parts = append(parts, Result{{"p", Integer{power.P}}, whole("k", power.K), {"classes", listOf(f.parts[i], f.class)}})
	}
	return Field{"prime_powers", parts}
}
