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
	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/lift"
	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A Point has a coordinate for each unknown.
type Point = []*big.Int

// A Set is the solutions of a system.
type Set struct {
	Count, Modulus *big.Int
	Unknowns       []string
	// The solutions of a linear system are Point + Σ t_i·Generators[i], each once for 0 ≤ t_i < Orders[i].
	// Point is nil for any other system, for primitive solutions, and if there are none.
	Point      Point
	Generators []Point
	Orders     []*big.Int

	// written is the modulus as text, and solutions lists those of a system that is not linear.
	written   string
	solutions func(context.Context) listing
}

// Find counts the solutions modulo m, and returns them as a set that lists them on demand.
func Find[W comparable](ctx context.Context, s algos.Settings[W], system System, m algos.Modulus) (_ *Set, err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	q := newQuestion(ctx, s, system, m)
	q.Unknowns = slices.Clone(q.Unknowns)
	set := &Set{Count: new(big.Int), Modulus: new(big.Int).Set(q.modulus), Unknowns: slices.Clone(q.Unknowns)}
	set.written = notation.Modulus(m, float64(q.modulus.BitLen()))
	if !q.isLinear() {
		var counts []*big.Int
		if set.Count, counts = q.count(ctx); set.Count.Sign() > 0 {
			set.solutions = func(ctx context.Context) listing { return q.solutions(ctx, counts) }
		}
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

// A listing yields points until it is told to stop, or fails.
type listing func(yield func(Point) bool) error

// solutions joins those modulo the prime powers, which have those counts.
func (q *question[W]) solutions(ctx context.Context, counts []*big.Int) listing {
	all := listing(func(yield func(Point) bool) error {
		yield(sortedmerge.Clone(slices.Repeat(Point{new(big.Int)}, len(q.Unknowns))))
		return nil
	})
	modulus := big.NewInt(1)
	for i, power := range q.m.Powers() {
		lifter := q.lifter(power, work.New(ctx, q.Limits, ""))
		inner := listing(func(yield func(Point) bool) error {
			return lifter.Solutions(lift.Walk{Primitive: q.Primitive, Endless: true}, yield)
		})
		const mostKept = 1 << 18 // numbers
		if i > 0 && counts[i].Cmp(big.NewInt(mostKept/int64(len(q.Unknowns)))) < 0 {
			inner = remembered(inner)
		}
		all = joined(all, inner, chinese.NewPair(modulus, power.Int()).Join)
		modulus.Mul(modulus, power.Int())
	}
	return all
}

// joined lists the join of each outer point with each inner one.
func joined(outer, inner listing, join func(a, b Point) Point) listing {
	return func(yield func(Point) bool) error {
		var failure error
		err := outer(func(a Point) bool {
			more := true
			failure = inner(func(b Point) bool {
				more = yield(join(a, b))
				return more
			})
			return more && failure == nil
		})
		return cmp.Or(failure, err)
	}
}

// remembered returns a listing that is computed only until it has once run to its end.
func remembered(points listing) listing {
	var kept []Point
	return func(yield func(Point) bool) error {
		if kept != nil {
			slices.Values(kept)(yield)
			return nil
		}
		var seen []Point
		more := true
		err := points(func(point Point) bool {
			seen = append(seen, point)
			more = yield(point)
			return more
		})
		if more && err == nil {
			kept = seen
		}
		return err
	}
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
	text := notation.Counted(s.Count, "solution", "solutions") + " modulo " + cmp.Or(s.written, s.Modulus.String())
	if s.Point == nil {
		return text
	}
	lines := []string{text + ":", tuple(s.Unknowns) + " ≡ " + Write(s.Point)}
	for i, generator := range s.Generators {
		lines = append(lines, fmt.Sprintf("  + t%d*%s, for 0 ≤ t%[1]d < %[3]s", i+1, Write(generator), s.Orders[i]))
	}
	return strings.Join(lines, "\n")
}
