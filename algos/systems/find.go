package systems

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A Point has a coordinate for each unknown. In an extension, each coordinate is as many numbers as an [algos.Element] has.
type Point = []*big.Int

// A Set is the solutions of a system.
type Set struct {
	// Count is nil only if the system may be uncounted.
	Count, Modulus *big.Int
	Unknowns       []string
	// Basis says how an extension's elements are written. It is nil over Z/m.
	Basis *algos.Basis
	// The solutions of a linear system are Point + Σ t_i·Generators[i], each once for 0 ≤ t_i < Orders[i].
	// Point is nil for any other system, for primitive solutions, in an extension, and if there are none.
	Point      Point
	Generators []Point
	Orders     []*big.Int

	// written is the modulus as text, and solutions lists those of a system that is not linear.
	written   string
	solutions func(context.Context) listing
}

// Find counts the solutions modulo m, and returns them as a set that lists them on demand.
func Find[W comparable](ctx context.Context, s algos.Settings[W], system System, m algos.Modulus) (*Set, error) {
	return FindIn(ctx, s, system, m, algos.Extension{})
}

// FindIn is [Find] in the ring of [CountIn].
func FindIn[W comparable](ctx context.Context, s algos.Settings[W], system System, m algos.Modulus, ext algos.Extension) (_ *Set, err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	q := newQuestion(ctx, s, system, m, ext)
	q.Unknowns = slices.Clone(q.Unknowns)
	set := &Set{Count: new(big.Int), Modulus: new(big.Int).Set(q.modulus), Unknowns: slices.Clone(q.Unknowns)}
	set.written = notation.Modulus(m, float64(q.modulus.BitLen()))
	numbers := len(q.Unknowns)
	if q.extension != nil {
		set.Basis = q.basis(ctx)
		numbers *= len(set.Basis.Poly) - 1
	}
	if !q.isLinear() {
		all := q.census(ctx, must(unfactored.Of(ctx, q.m, q.Limits, tuning.BriefSearch)), true)
		set.Count = all.count
		set.solutions = func(ctx context.Context) listing { return q.solutions(ctx, all, numbers) }
	} else if lattice := q.solveLinear(ctx, false); lattice != nil {
		set.Count, set.Point, set.Generators, set.Orders = lattice.Size(), lattice.Point, lattice.Generators, lattice.Orders
	}
	return set, nil
}

// All yields each solution once, as a new list of coordinates in 0..Modulus-1. The order is fixed, but is not sorted. The
// memory is bounded. If the context ends, or the next solution is past the limit on work, it yields that error and stops.
func (s *Set) All(ctx context.Context) iter.Seq2[Point, error] {
	return func(yield func(Point, error) bool) {
		var ended error
		err := s.list(ctx, func(point Point) bool {
			ended = ctx.Err()
			return ended == nil && yield(point, nil)
		})
		if err = cmp.Or(err, ended); err != nil {
			yield(nil, err)
		}
	}
}

func (s *Set) list(ctx context.Context, yield func(Point) bool) (err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	if s.solutions != nil {
		return s.solutions(ctx)(yield)
	}
	if s.Point != nil {
		lattice := linear.Lattice{Point: s.Point, Generators: s.Generators, Orders: s.Orders}
		lattice.All(s.Modulus)(yield)
	}
	return nil
}

// Write returns a point as text: in brackets, unless it has one coordinate.
func Write(point Point) string { return tuple(notation.Strings(point)) }

func tuple(items []string) string {
	if len(items) == 1 {
		return items[0]
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// String returns the count and, for a linear system, the point and the generators.
func (s *Set) String() string {
	text := "an unknown number of solutions"
	if s.Count != nil {
		text = notation.Counted(s.Count, "solution", "solutions")
	}
	text += " modulo " + cmp.Or(s.written, s.Modulus.String())
	if s.Basis != nil {
		text += " where " + s.Basis.String()
	}
	if s.Point == nil {
		return text
	}
	lines := []string{text + ":", tuple(s.Unknowns) + " ≡ " + Write(s.Point)}
	for i, generator := range s.Generators {
		lines = append(lines, fmt.Sprintf("  + t%d*%s, for 0 ≤ t%[1]d < %[3]s", i+1, Write(generator), s.Orders[i]))
	}
	return strings.Join(lines, "\n")
}
