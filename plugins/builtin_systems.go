package plugins

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/report/refuse"
)

var countSolutions = Algorithm{
	Name: "systems", Aliases: []string{countRoots.Name}, Summary: "solutions of congruences in several unknowns", Gives: "solutions",
	Ring: System, Extensions: true, Run: solutionCount,
}

var findSolutions = Algorithm{
	Name: "systems", Aliases: []string{countRoots.Name}, Verb: Roots, Summary: "the solutions",
	Ring: System, Extensions: true, Lists: true, Answer: solutionSet,
}

var findPAdicSolution = Algorithm{
	Name: "padic", Verb: Roots, Summary: "a solution to -k digits, if there is one",
	Ring: PAdicSystem, Digits: true, Answer: solubility,
}

func solutionCount(ctx context.Context, p *Problem) (Result, error) {
	count, err := compiled.CountSolutions(ctx, p.Settings, p.System, p.Modulus, p.Extension)
	return Result{counted("count", count)}, err
}

func solutionSet(ctx context.Context, p *Problem) (*Answer, error) {
	system := p.System
	system.MayBeUncounted = p.List && p.Limit != nil
	set, err := compiled.Solutions(ctx, p.Settings, system, p.Modulus, p.Extension)
	if err != nil {
		return nil, err
	}
	count := Field{"count", Null{}}
	if set.Count != nil {
		count.Value = Integer{set.Count}
	}
	a := &Answer{Result: append(Result{count}, basisFields(set.Basis)...), Generator: generatorOf(set.Basis)}
	if set.Point != nil {
		a.Result = append(a.Result, Field{"point", Vector(set.Point)}, Field{"generators", vectors(set.Generators)}, Field{"orders", Vector(set.Orders)})
	}
	if p.List {
		a.List = &Listing{Name: "roots", Count: set.Count, ItemBits: pointBits(set), Unsorted: true}
		a.List.Items = func(yield func(Item, error) bool) {
			for point, err := range set.All(ctx) {
				if !yield(pointItem(p, set.Basis, point), err) {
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

func pointBits(set *systems.Set) int {
	numbers := len(set.Unknowns)
	if set.Basis != nil {
		numbers *= len(set.Basis.Poly) - 1
	}
	return numbers * (64 + set.Modulus.BitLen())
}

// elementsOf splits a point over an extension into its coordinates.
func elementsOf(basis *algos.Basis, point systems.Point) []algos.Element {
	return slices.Collect(slices.Chunk(point, len(basis.Poly)-1))
}

// pointItem has a value even in text, since the list is sorted by it.
func pointItem(p *Problem, basis *algos.Basis, point systems.Point) Item {
	if basis == nil {
		return Item{Value: Vector(point)}
	}
	item := Item{Value: vectors(elementsOf(basis, point))}
	if p.Wants("text") {
		item.Text = pointText(basis, point)
	}
	return item
}

func pointText(basis *algos.Basis, point systems.Point) string {
	if basis == nil {
		return systems.Write(point)
	}
	var coordinates []string
	for _, element := range elementsOf(basis, point) {
		coordinates = append(coordinates, basis.Write(element))
	}
	return tuple(coordinates)
}

// tuple needs no brackets for one entry.
func tuple(entries []string) string {
	if len(entries) == 1 {
		return entries[0]
	}
	return "[" + strings.Join(entries, ", ") + "]"
}

// shortList returns a line for each solution, or "" unless they are few, small and soon found. The count is an answer without them.
func shortList(ctx context.Context, set *systems.Set) (text string) {
	if !isShort(set.Count, pointBits(set)) {
		return ""
	}
	patience := time.Second
	if deadline, ok := ctx.Deadline(); ok {
		patience = min(patience, time.Until(deadline)/2)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	points, err := firstOf(set.All(ctx), int(set.Count.Int64()))
	if err != nil {
		return ""
	}
	slices.SortFunc(points, func(x, y systems.Point) int { return slices.CompareFunc(x, y, (*big.Int).Cmp) })
	for _, point := range points {
		text += "\n" + tuple(set.Unknowns) + " ≡ " + pointText(set.Basis, point)
	}
	return text
}

func solubility(ctx context.Context, p *Problem) (*Answer, error) {
	if p.List {
		return nil, refuse.Unsupportedf("one solution in Z_p is given, and there is no list; leave out {--algo padic} to list those modulo p^k")
	}
	power := p.Modulus.Powers()[0]
	verdict, err := compiled.Soluble(ctx, p.Settings, p.System, power.P, power.K)
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: Result{{"soluble", Bool(false)}, whole("level", verdict.Level)}}
	if verdict.Soluble {
		a.Result = Result{{"soluble", Bool(true)}, {"point", Vector(verdict.Point)}}
	}
	return a.describe(p, verdict), nil
}
