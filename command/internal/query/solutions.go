package query

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"math"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/countfields"
	"github.com/cas/cas/internal/report/refuse"
)

type solutionsAnswer struct {
	set  *systems.Set
	list listing
	// skip is taken from the listing, since it comes before the sorting.
	skip int64
}

func (q *Question) solutions(ctx context.Context) (Answer, error) {
	list, err := q.listing()
	if err != nil {
		return nil, err
	}
	set, err := systems.Find(ctx, q.problem.Settings, q.problem.System, q.problem.Modulus)
	if err != nil {
		return nil, err
	}
	list.count, list.skip = set.Count, 0
	return solutionsAnswer{set, list, q.spec.Skip}, nil
}

func (a solutionsAnswer) pointBits() int { return len(a.set.Unknowns) * (64 + a.set.Modulus.BitLen()) }

// first returns the solutions that the listing asks for. They end early only with an error in *fault.
func (a solutionsAnswer) first(ctx context.Context, fault *error) iter.Seq[systems.Point] {
	return func(yield func(systems.Point) bool) {
		left := cmp.Or(a.list.limit, big.NewInt(math.MaxInt64)).Int64()
		if left == 0 {
			return
		}
		skip := a.skip
		for point, err := range a.set.All(ctx) {
			if skip--; skip >= 0 && err == nil {
				continue
			}
			if *fault, left = err, left-1; err != nil || !yield(point) || left == 0 {
				return
			}
		}
	}
}

func (a solutionsAnswer) sorted(ctx context.Context) (_ iter.Seq[systems.Point], err error) {
	if err := a.list.checkSize(ctx, a.pointBits()); err != nil {
		return nil, err
	}
	points := slices.SortedFunc(a.first(ctx, &err), func(x, y systems.Point) int { return slices.CompareFunc(x, y, (*big.Int).Cmp) })
	return slices.Values(points), err
}

func (a solutionsAnswer) Fields(ctx context.Context) ([]render.Field, error) {
	s := a.set
	fields := countfields.Roots(render.Counts, s.Count)
	if s.Point != nil {
		fields = append(fields, render.ArrayField("point", s.Point, render.AppendInteger),
			render.ArrayField("generators", s.Generators, render.AppendVector), render.ArrayField("orders", s.Orders, render.AppendInteger))
	}
	listed, err := listFields(ctx, a.list, "roots", a.pointBits(), func() (iter.Seq[systems.Point], error) { return a.sorted(ctx) }, render.AppendVector)
	return append(fields, listed...), err
}

func (a solutionsAnswer) WriteText(ctx context.Context, out, notes io.Writer) error {
	var fault error
	all := func() (iter.Seq[systems.Point], error) { return a.sorted(ctx) }
	if a.list.wanted && (a.list.length() > mostListed || a.list.checkSize(ctx, a.pointBits()) != nil) {
		all = certain(a.first(ctx, &fault))
		fmt.Fprintln(notes, "(the list is too long to sort)")
	} else if !a.list.wanted && a.set.Point == nil && a.set.Count.Sign() > 0 {
		if points := a.shortList(ctx); points != nil {
			return a.writeWithList(out, points)
		}
		fmt.Fprintln(notes, "(--list writes them out)")
	}
	err := writeText(ctx, a.list, out, notes, a.set, all, systems.Write)
	return cmp.Or(err, fault)
}

// shortList returns all the solutions, or nil unless they are few, small and soon found. The count is an answer without them.
func (a solutionsAnswer) shortList(ctx context.Context) []systems.Point {
	const mostPoints, mostPointBits = 20, 1 << 12
	if a.set.Count.Cmp(big.NewInt(mostPoints)) > 0 || a.pointBits() > mostPointBits {
		return nil
	}
	patience := time.Second
	if deadline, ok := ctx.Deadline(); ok {
		patience = min(patience, time.Until(deadline)/2)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	// Past the last one, the search may still have far to go.
	a.list.limit, a.skip = a.set.Count, 0
	points, err := a.sorted(ctx)
	if err != nil {
		return nil
	}
	return slices.Collect(points)
}

func (a solutionsAnswer) writeWithList(out io.Writer, points []systems.Point) error {
	unknowns := strings.Join(a.set.Unknowns, ", ")
	if len(a.set.Unknowns) > 1 {
		unknowns = "[" + unknowns + "]"
	}
	text := a.set.String() + ":\n"
	for _, point := range points {
		text += unknowns + " ≡ " + systems.Write(point) + "\n"
	}
	_, err := io.WriteString(out, text)
	return err
}

type solubilityAnswer struct{ *systems.Solubility }

func (q *Question) solubility(ctx context.Context) (Answer, error) {
	if q.spec.List || q.spec.Limit != "" {
		return nil, refuse.Errorf("one solution in Z_p is given, and there is no list; leave out --algo padic to list those modulo p^k")
	}
	power, err := q.primePower(ctx)
	if err != nil {
		return nil, err
	}
	verdict, err := systems.Soluble(ctx, q.problem.Settings, q.problem.System, power.P, power.K)
	return solubilityAnswer{verdict}, err
}

func (a solubilityAnswer) Fields(context.Context) ([]render.Field, error) {
	if a.Soluble {
		return []render.Field{render.NewField("soluble", true), render.ArrayField("point", a.Point, render.AppendInteger)}, nil
	}
	return []render.Field{render.NewField("soluble", false), countField("level", a.Level)}, nil
}

func (a solubilityAnswer) WriteText(_ context.Context, out, _ io.Writer) error {
	return writeLine(out, a)
}
