package padic

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// DefaultDigits is how many digits of a root are shown unless the user says.
const DefaultDigits = 20

// A Root is a p-adic root, cut short.
type Root struct {
	// Value has its coefficients in the generator, lowest first, and so one number if there is no extension. Each
	// is the rational in Z[1/P] that lies in 0 ≤ value < P^Digits and is congruent to the true one modulo that.
	Value        []*big.Rat
	Multiplicity int
}

// A Set is the distinct roots in the field, by rising value and then multiplicity. Two that agree in all the digits both appear.
type Set struct {
	Counts
	P       *big.Int
	Digits  int
	Unknown string
	// Basis is nil without an extension.
	Basis *algos.Basis
	Roots []Root
}

// Find returns the roots of a nonzero f in Q_p or an extension, to that many digits. It draws
// on a seeded random generator, which affects its running time and never its result.
func Find[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, digits int, ext algos.Extension) (_ *Set, err error) {
	defer refuse.Recover(&err)
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	if f.IsInexact() {
		return nil, refuse.Unsupportedf("coefficients with O() give each root a precision of its own; call InexactPAdicRoots or padic.FindInexact")
	}
	if digits < 1 {
		return nil, errDigits
	}
	q.Explicit = true
	set := &Set{Digits: digits, Unknown: q.Unknown}
	counts, err := eachIsolated(ctx, q, p, true, func(found isolated[W]) error {
		values, err := found.values(ctx, q, digits)
		for _, value := range values {
			set.Roots = append(set.Roots, Root{value, found.multiplicity})
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	set.Counts, set.P = *counts, new(big.Int).Set(p)
	set.Basis, err = basisOf(ctx, q, p, digits)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(set.Roots, func(a, b Root) int {
		return cmp.Or(slices.CompareFunc(a.Value, b.Value, (*big.Rat).Cmp), a.Multiplicity-b.Multiplicity)
	})
	return set, nil
}

// values returns the search's roots to that many digits.
func (s isolated[W]) values(ctx context.Context, q galois.Question[W], digits int) (values [][]*big.Rat, err error) {
	starts, err := approximations(ctx, s.root, s.Residues().SplitLinear)
	if err != nil || len(starts) == 0 {
		return nil, err
	}
	// The inverse of a root of valuation v has 2v digits fewer, and v is at most that of the constant term.
	extra := 0
	if s.inverted {
		source, _ := q.Source(ctx, s.g, s.P)
		v, err := constantValuation(source)
		if err != nil {
			return nil, err
		}
		extra = s.Digits(v)
	}
	lost := slices.MaxFunc(starts, func(a, b approximation[W]) int { return a.lost - b.lost }).lost
	power := algos.PrimePower{P: s.P, K: max(s.K, digits+s.Denominator()+2*extra+s.Digits(lost))}
	size := float64(len(starts)*s.Dimension) * power.Bits() / 8
	if err := cmp.Or(refuse.Bytes(q.Limits, "the roots' size in bytes", size), footprint.Keep(ctx, 8*size)); err != nil {
		return nil, err
	}
	cores := 1
	if size*float64(len(s.g.Integers)) >= tuning.ShareRootBytes && len(starts) >= 4 && parallel.Cores() > 1 {
		cores = 2
	}
	// A local ring serves one core.
	rings, lifters := make([]galois.Ring[W], cores), make([]*lifter[W], cores)
	for i := range rings {
		if rings[i], lifters[i], err = s.lifter(ctx, q, power); err != nil {
			return nil, err
		}
	}
	values = make([][]*big.Rat, len(starts))
	failures := make([]error, cores)
	var taken atomic.Int64
	parallel.For(cores, true, func(own int) {
		for i := int(taken.Add(1)) - 1; i < len(starts) && failures[own] == nil; i = int(taken.Add(1)) - 1 {
			if own == 0 {
				_ = progress.Step(ctx, "lifting roots", i, len(starts)) // the lift watches the context
			}
			values[i], failures[own] = s.value(ctx, rings[own], lifters[own], starts[i], rings[own].Precision-lost, digits)
		}
	})
	return values, cmp.Or(failures...)
}

// lifter returns a new ring modulo that power, and the polynomial's lifter there.
func (s isolated[W]) lifter(ctx context.Context, q galois.Question[W], power algos.PrimePower) (galois.Ring[W], *lifter[W], error) {
	if !q.Extension.IsTrivial() {
		r, g, err := q.Reduce(ctx, s.g, power)
		if err != nil {
			return r, nil, err
		}
		return r, newLifter(r.Local, g, r.Precision), nil
	}
	r, err := q.Ring(ctx, power)
	if err != nil {
		return r, nil, err
	}
	size := float64(len(s.g.Integers)) * (8 + power.Bits()/8)
	err = cmp.Or(refuse.Bytes(q.Limits, "the expanded polynomial's size in bytes", size), footprint.Keep(ctx, 4*size))
	return r, newIntegerLifter(r.Local, s.g.Integers, r.Precision), err
}

// value returns one root to that many digits, by a lift to precision n.
func (s isolated[W]) value(ctx context.Context, r galois.Ring[W], l *lifter[W], start approximation[W], n, digits int) ([]*big.Rat, error) {
	x, err := l.lift(ctx, start, n)
	if err != nil {
		return nil, err
	}
	numerator, denominator := x, r.Local.At(n).One()
	if s.inverted {
		numerator, denominator = denominator, numerator
	}
	values, err := quotients(r, numerator, denominator, n, digits)
	if err != nil {
		return nil, err
	}
	return values[0], ctx.Err()
}

// Write returns a root as a series in P, which PARI/GP and Sage read.
func (s *Set) Write(root Root) string {
	generator := ""
	if s.Basis != nil {
		generator = s.Basis.Generator
	}
	return notation.PAdic(root.Value, s.P, s.Digits, generator)
}

// String returns the count and the roots, a line each.
func (s *Set) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s in %s", notation.CountedInt(s.InField, "root", "roots"), fieldName(s.P, s.Basis))
	if s.Distinct < s.InField {
		fmt.Fprintf(&b, ", %d of them integral", s.Distinct)
	}
	if s.InField > 0 {
		b.WriteString(":")
	}
	for _, root := range s.Roots {
		fmt.Fprintf(&b, "\n%s = %s", s.Unknown, s.Write(root))
		if root.Multiplicity > 1 {
			fmt.Fprintf(&b, ": %d times", root.Multiplicity)
		}
	}
	return b.String()
}
