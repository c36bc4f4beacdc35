package cas_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"slices"

	"github.com/cas/cas"
	"github.com/cas/cas/algos/divisors"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/backend/gmp"
)

var ctx = context.Background()

func Example() {
	f, _ := cas.Parse("x^2 - 1")
	n, err := cas.CountRoots(ctx, f, cas.Mod(big.NewInt(360)))
	fmt.Println(n, err)
	// Output: 16 <nil>
}

func ExampleCountRoots() {
	f := cas.Coefficients(big.NewInt(0), big.NewInt(0), big.NewInt(1)) // x², lowest first
	n, err := cas.CountRoots(ctx, f, cas.ModPrimePower(big.NewInt(2), 100))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n)
	// Output: 1125899906842624
}

func ExampleRoots() {
	f, _ := cas.Parse("x^2 + 3x")
	set, _ := cas.Roots(ctx, f, cas.Mod(big.NewInt(27)))
	fmt.Println(set.Count, set.Parts[0].Classes)
	// Output: 6 [{0 9} {6 9}]
}

func ExampleTrees() {
	f, _ := cas.Parse("x^2")
	trees, _ := cas.Trees(ctx, f, cas.Mod(big.NewInt(81)))
	leaf := trees[0].Root.Children[0]
	fmt.Println(leaf.Kind, leaf.Length, leaf.Roots)
	// Output: full 2 9
}

func ExampleCountFactors() {
	f, _ := cas.Parse("x*(x^2 + 1)^2")
	counts, _ := cas.CountFactors(ctx, f, cas.Mod(big.NewInt(9)))
	fmt.Println(counts.Count, counts.ByDegree)
	// Output: 10 map[1:1 2:9]
}

func ExampleFactors() {
	f, _ := cas.Parse("x^2")
	found, _ := cas.Factors(ctx, f, cas.Mod(big.NewInt(4)))
	for factor := range found.All() {
		fmt.Println(factor)
	}
	// Output:
	// [0 1]
	// [2 1]
}

func ExampleCountPAdicRoots() {
	f, _ := cas.Parse("x^2 + 1")
	counts, _ := cas.CountPAdicRoots(ctx, f, big.NewInt(3), cas.WithExtension(2))
	fmt.Println(counts.Distinct)
	// Output: 2
}

func ExampleWithExtensionPoly() {
	f, _ := cas.Parse("(x - a)^2")
	defining, _ := cas.Parse("a^2 + 1")
	n, _ := cas.CountRoots(ctx, f, cas.Mod(big.NewInt(81)), cas.WithExtensionPoly(defining))
	fmt.Println(n)
	// Output: 81
}

func ExampleWithBackend() {
	chosen := gmp.New
	if _, missing := gmp.Version(); missing != nil {
		chosen = bigint.New
	}
	f, _ := cas.Parse("x^2")
	n, _ := cas.CountRoots(context.Background(), f, cas.Mod(big.NewInt(10_000)), cas.WithBackend(chosen))
	fmt.Println(n)
	// Output: 100
}

func ExampleZeta() {
	f, _ := cas.Parse("x^2")
	z, _ := cas.Zeta(ctx, f, big.NewInt(2))
	fmt.Println(z.Zeta.Num, z.Zeta.Den)
	// Output: [1/2] [1/1 0/1 -1/2]
}

func ExampleParseSystem() {
	system, _ := cas.ParseSystem("x + y = 3, x*y = 2, x != 1", "x,y")
	set, _ := cas.Solutions(ctx, system, cas.Mod(big.NewInt(7)))
	for point, err := range set.All(ctx) {
		fmt.Println(set.Count, point, err)
	}
	// Output: 1 [2 1] <nil>
}

func ExampleMultivariateZeta() {
	determinant, _ := cas.ParseSystem("a*d - b*c", "a,b,c,d")
	z, _ := cas.MultivariateZeta(ctx, determinant, big.NewInt(3))
	fmt.Println(z.Factored.Zeta, z.Factored.Factors, z.Density)
	// Output: [16/27] [{1 1} {1 2}] 4/3
}

func ExampleSeriesRoots() {
	f, _ := cas.Parse("x^2 - 1 - t")
	field, _ := cas.ParseField(ctx, "GF(5)")
	counts, _ := cas.CountSeriesRoots(ctx, f, field, nil)
	set, _ := cas.SeriesRoots(ctx, f, field, nil, cas.WithTerms(3))
	fmt.Println(counts.Count, set.Parts[0].Classes[0].Residue)
	// Output: 2 1 + 3t + 3t^2
}

func ExampleLimitError() {
	f, _ := cas.Parse("(x + 1)^1000")
	_, err := cas.CountRoots(ctx, f, cas.Mod(big.NewInt(8)), cas.WithLimits(cas.Limits{Degree: 100}))
	if limit, ok := errors.AsType[*cas.LimitError](err); ok {
		fmt.Println(limit.Setting, limit.Limit, errors.Is(err, cas.ErrRefused))
	}
	// Output: max-degree 100 true
}

func ExampleSyntaxError() {
	_, err := cas.Parse("x^2 + * 3")
	if fault, ok := errors.AsType[*cas.SyntaxError](err); ok {
		fmt.Println(fault.Column, fault.Message)
	}
	// Output: 7 unexpected '*'
}

func ExamplePAdicRoots() {
	f, _ := cas.Parse("x^2 = 5")
	set, _ := cas.PAdicRoots(context.Background(), f, big.NewInt(11), cas.WithDigits(4))
	fmt.Println(set)
	// Output:
	// 2 roots in Q_11:
	// x = 4 + 4*11 + 10*11^2 + 4*11^3 + O(11^4)
	// x = 7 + 6*11 + 6*11^3 + O(11^4)
}

func ExampleExtensionRoots() {
	f, _ := cas.Parse("x^2 = 2")
	defining, _ := cas.Parse("a^2 + 1")
	set, _ := cas.ExtensionRoots(context.Background(), f, cas.Mod(big.NewInt(9)), cas.WithExtensionPoly(defining))
	fmt.Println(set)
	// Output:
	// 2 roots modulo 9 where a^2 + 1 = 0, in 2 classes:
	// x ≡ 4*a (mod 9)
	// x ≡ 5*a (mod 9)
}

func ExampleDivisors() {
	f, _ := cas.Parse("x^2 + 1")
	set, _ := cas.Divisors(ctx, f, cas.Mod(big.NewInt(65)), divisors.Monic)
	var constants []int64
	for divisor, err := range set.All() {
		if err == nil && len(divisor) == 2 {
			constants = append(constants, divisor[0].Int64())
		}
	}
	slices.Sort(constants)
	fmt.Println(set.Count, "divisors, among them x + c for c in", constants)
	// Output: 5 divisors, among them x + c for c in [8 18 47 57]
}

// Modulo 8, x^2 - 1 is (x + 1)(x + 7) and (x + 3)(x + 5).
func ExampleFactorisations() {
	f, _ := cas.Parse("x^2 - 1")
	all, _ := cas.Factorisations(ctx, f, cas.Mod(big.NewInt(8)))
	fmt.Println(all.Count)
	// Output: 2
}

// The top bits of a prime factor give the rest of it.
func ExampleSmallRoots() {
	f, _ := cas.Parse("x + 329168569556846805149274865676348030976")
	m, _ := cas.ParseModulus("106494786530186213405245335802861218790470967221904506824036532044398239243703")
	bound, divisor := big.NewInt(1<<48), new(big.Int).Lsh(big.NewInt(1), 127)
	set, _ := cas.SmallRoots(ctx, f, m, bound, divisor)
	for root := range set.All() {
		fmt.Println(root, set.Divisor(root))
	}
	// Output: 140501053486895 329168569556846805149275006177401517871
}
