package plugins

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

var countSeriesRoots = Algorithm{
	Name: "powerseries", Summary: "roots in F[t]/(m) or F[[t]]", Gives: "roots",
	Ring: Series, Run: seriesRootCount,
}

var findSeriesRoots = Algorithm{
	Name: "powerseries", Verb: Roots, Summary: "classes or series",
	Ring: Series, Answer: seriesRoots,
	Flags: []Flag{{Name: "terms", Kind: Number, Least: 1, Summary: "give `N` terms of each root in F[[t]] (default 8)"}},
}

func seriesRootCount(ctx context.Context, p *Problem) (Result, error) {
	counts, err := compiled.CountSeriesRoots(ctx, p.Settings, p.Series())
	if err != nil {
		return nil, err
	}
	return seriesCountFields(counts.Count, counts.Families, counts.Dimension), nil
}

// seriesCountFields takes nil for families that are not counted.
func seriesCountFields(count, families *big.Int, dimension int) Result {
	if families == nil {
		return Result{counted("count", count)}
	}
	return Result{counted("count", count), counted("families", families), {"dimension", Small(dimension)}}
}

func seriesRoots(ctx context.Context, p *Problem) (*Answer, error) {
	if p.List {
		return nil, refuse.Unsupportedf("{--list} is for roots modulo an integer; over a field the roots are given as classes")
	}
	set, err := compiled.SeriesRoots(ctx, p.Settings, p.Series(), p.Number("terms", powerseries.DefaultTerms))
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: seriesCountFields(set.Count, set.Families, set.Dimension), Generator: set.Generator}
	if p.Wants("json") {
		a.Result = append(a.Result, seriesFields(set)...)
	}
	return a.describe(p, set), nil
}

func seriesFields(set *powerseries.Set) Result {
	fields := Result{{"field", Text(set.Field)}}
	if set.Defining != nil {
		fields = append(fields, Field{"extension", texts(set.Defining)})
	}
	parts := listOf(set.Parts, seriesPart)
	if len(parts) == 1 {
		return append(fields, parts[0][1:]...)
	}
	return append(fields, Field{"prime_powers", parts})
}

func seriesPart(part powerseries.Part) Result {
	modulus := func(length int) Field {
		return Field{"modulus", Text(notation.Style{}.Power(part.Uniformiser, length))}
	}
	classes := listOf(part.Classes, func(c powerseries.Class) Result {
		return Result{
			{"residue", Text(c.Residue)}, modulus(c.Length), {"coefficients", texts(c.Coefficients)},
			{"length", Small(c.Length)}, {"coordinates", arrayOf(c.Coordinates, texts)},
		}
	})
	return Result{modulus(part.Precision), {"classes", classes}, {"uniformiser", arrayOf(part.Coordinates, texts)}}
}
