package plugins

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/internal/report/refuse"
)

var countSolutions = Algorithm{
	Name: "systems", Aliases: []string{countRoots.Name}, Summary: "solutions of congruences in several unknowns", Gives: "solutions",
	Ring: System, Run: solutionCount,
}

var findSolutions = Algorithm{
	Name: "systems", Aliases: []string{countRoots.Name}, Verb: Roots, Summary: "the solutions",
	Ring: System, Lists: true, Answer: solutionSet,
}

var findPAdicSolution = Algorithm{
	Name: "padic", Verb: Roots, Summary: "a solution to -k digits, if there is one",
	Ring: PAdicSystem, Digits: true, Answer: solubility,
}

func solutionCount(ctx context.Context, p *Problem) (Result, error) {
	count, err := systems.Count(ctx, p.Settings, p.System, p.Modulus)
	return Result{counted("count", count)}, err
}

func solutionSet(ctx context.Context, p *Problem) (*Answer, error) {
	set, err := systems.Find(ctx, p.Settings, p.System, p.Modulus)
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: Result{counted("count", set.Count)}}
	if set.Point != nil {
		a.Result = append(a.Result, Field{"point", Vector(set.Point)}, Field{"generators", vectors(set.Generators)}, Field{"orders", Vector(set.Orders)})
	}
	if p.List {
		a.List = &Listing{Name: "roots", Count: set.Count, ItemBits: pointBits(set), Unsorted: true}
		a.List.Items = func(yield func(Item, error) bool) {
			for point, err := range set.All(ctx) {
				if !yield(Item{Value: Vector(point)}, err) {
					return
				}
			}
		}
		return a, nil
	}
	a.describe(p, set)
	if p.Wants("text") && set.Point == nil && set.Count.Sign() > 0 {
		if list := shortList(ctx, set); list != "" {
			a.Texts["text"] += ":" + list
		} else {
			a.Note = "(--list writes them out)"
		}
	}
	return a, nil
}

func pointBits(set *systems.Set) int { return len(set.Unknowns) * (64 + set.Modulus.BitLen()) }

// shortList returns a line for each solution, or "" unless they are few, small and soon found. The count is an answer without them.
func shortList(ctx context.Context, set *systems.Set) (text string) {
	const mostPoints, mostPointBits = 20, 1 << 12
	if set.Count.Cmp(big.NewInt(mostPoints)) > 0 || pointBits(set) > mostPointBits {
		return ""
	}
	patience := time.Second
	if deadline, ok := ctx.Deadline(); ok {
		patience = min(patience, time.Until(deadline)/2)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var points []systems.Point
	for point, err := range set.All(ctx) {
		if err != nil {
			return ""
		}
		points = append(points, point)
		if len(points) == int(set.Count.Int64()) { // past the last one, the search may still have far to go
			break
		}
	}
	slices.SortFunc(points, func(x, y systems.Point) int { return slices.CompareFunc(x, y, (*big.Int).Cmp) })
	unknowns := strings.Join(set.Unknowns, ", ")
	if len(set.Unknowns) > 1 {
		unknowns = "[" + unknowns + "]"
	}
	for _, point := range points {
		text += "\n" + unknowns + " ≡ " + systems.Write(point)
	}
	return text
}

func solubility(ctx context.Context, p *Problem) (*Answer, error) {
	if p.List {
		return nil, refuse.Unsupportedf("one solution in Z_p is given, and there is no list; leave out {--algo padic} to list those modulo p^k")
	}
	power := p.Modulus.Powers()[0]
	verdict, err := systems.Soluble(ctx, p.Settings, p.System, power.P, power.K)
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: Result{{"soluble", Bool(false)}, whole("level", verdict.Level)}}
	if verdict.Soluble {
		a.Result = Result{{"soluble", Bool(true)}, {"point", Vector(verdict.Point)}}
	}
	return a.describe(p, verdict), nil
}
