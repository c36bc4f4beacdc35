package plugins

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos/smallroots"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

var smallFlags = []Flag{
	{Name: "bound", Kind: Whole, IsStrict: true, Summary: "only the integers r with |r| ≤ `X`, for which the modulus need not be factored"},
	{Name: "divisor", Kind: Whole, IsStrict: true, Summary: "with --bound, those at which the polynomial shares a divisor of at least `B` with the modulus"},
}

var countSmallRoots = Algorithm{
	Name: "small-roots", Aliases: []string{countRoots.Name}, Summary: "roots up to --bound, modulo a number that need not be factored",
	Ring: Modular, Flags: smallFlags, Run: smallRootCount, factorsItself: true,
}

var findSmallRoots = Algorithm{
	Name: "small-roots", Aliases: []string{findRoots.Name}, Verb: Roots, Summary: "all up to --bound",
	Ring: Modular, Flags: smallFlags, Lists: true, Answer: smallRootList, factorsItself: true,
}

func smallRoots(ctx context.Context, p *Problem) (*smallroots.Set, error) {
	return compiled.SmallRoots(ctx, p.Settings, smallroots.Problem{Poly: p.Poly, Modulus: p.Modulus, Bound: p.Whole("bound"), Divisor: p.Whole("divisor")})
}

func smallRootCount(ctx context.Context, p *Problem) (Result, error) {
	set, err := smallRoots(ctx, p)
	if err != nil {
		return nil, err
	}
	return Result{counted("count", set.Count)}, nil
}

// smallRootList gives the list whether or not it was asked for.
func smallRootList(ctx context.Context, p *Problem) (*Answer, error) {
	set, err := smallRoots(ctx, p)
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: Result{counted("count", set.Count)}}
	if set.Count.Sign() == 0 && !p.List && p.Wants("text") {
		a.Texts = map[string]string{"text": fmt.Sprintf("no roots with |%s| ≤ %s", set.Unknown, refuse.Number(p.Whole("bound")))}
	}
	text := (*big.Int).String
	if p.Whole("divisor") != nil {
		text = func(root *big.Int) string { return fmt.Sprintf("%s (divisor %s)", root, set.Divisor(root)) }
		if p.Wants("json") {
			divisors, err := revealedDivisors(ctx, p, set)
			if err != nil {
				return nil, err
			}
			a.Result = append(a.Result, Field{"divisors", divisors})
		}
	}
	value := func(root *big.Int) Value { return Integer{root} }
	a.List = &Listing{Name: "roots", Count: set.Count, ItemBits: p.Whole("bound").BitLen(), Items: itemsOf(p, set.All(), value, text)}
	return a, nil
}

// revealedDivisors returns that of each root that is listed.
func revealedDivisors(ctx context.Context, p *Problem, set *smallroots.Set) (Vector, error) {
	listed := set.Count
	if p.Limit != nil && p.Limit.Cmp(listed) < 0 {
		listed = p.Limit
	}
	count, _ := listed.Float64()
	size := count * float64(64+p.Modulus.Int().BitLen())
	if refuse.Bytes(p.Limits, "", size) != nil {
		return nil, refuse.Limitf("the list has %s entries, whose divisors are past the limit on bytes; give a smaller `--limit N`", refuse.Number(listed))
	}
	if err := footprint.Need(ctx, size); err != nil {
		return nil, err
	}
	divisors := Vector{}
	for root := range set.All() {
		if float64(len(divisors)) == count || ctx.Err() != nil {
			break
		}
		divisors = append(divisors, set.Divisor(root))
	}
	return divisors, ctx.Err()
}
