package finite

import (
	"cmp"
	"context"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// giantsPerGCD trades gcds, which cost about as much as an interval, against stopping late.
const giantsPerGCD = 4

// giantSteps has the tables of DistinctDegree's second part, modulo a multiple of what is left to factor.
type giantSteps[W comparable] struct {
	field Field[W]
	m     *core.Modulus[W]
	// babies ends with the first giant step, and prepared has the others.
	babies   []core.Poly[W]
	prepared []*core.Multiplier[W]
	composer *core.Composer[W]
	// ahead has the giant steps that are made and not yet used, and last the latest that was made.
	ahead []core.Poly[W]
	last  core.Poly[W]
}

func (s *giantSteps[W]) worthSharing() bool { return len(s.m.Poly()) > tuning.SharePolyWords }

// prepare makes the tables for a divisor of the present modulus, with at most that many steps left.
func (s *giantSteps[W]) prepare(ctx context.Context, m *core.Modulus[W], left int) (err error) {
	stride := len(s.babies) - 1
	s.m, s.prepared, s.composer = m, make([]*core.Multiplier[W], stride), nil
	s.babies[stride], s.last = m.Rem(s.babies[stride]), m.Rem(s.last)
	for i, giant := range s.ahead {
		s.ahead[i] = m.Rem(giant)
	}
	parallel.For(stride, s.worthSharing(), func(i int) {
		s.babies[i] = m.Rem(s.babies[i])
		s.prepared[i] = m.NewMultiplier(s.babies[i])
	})
	// The largest two factors most often end the search by two thirds of the way.
	s.composer, err = m.NewComposer(ctx, s.babies[stride], 1+2*left/3)
	return err
}

// makeAhead makes steps until it has that many.
func (s *giantSteps[W]) makeAhead(ctx context.Context, count int) (err error) {
	for len(s.ahead) < count && err == nil {
		s.last, err = s.composer.Compose(ctx, s.last)
		s.ahead = append(s.ahead, s.last)
	}
	return err
}

// nextFactors returns the groups of g with degrees above covered that the next few of the steps that are left reach.
func (s *giantSteps[W]) nextFactors(ctx context.Context, g core.Poly[W], covered, left int) (groups []Group[W], err error) {
	count := min(giantsPerGCD, left)
	if err := s.makeAhead(ctx, count); err != nil {
		return nil, err
	}
	giants, intervals := s.ahead[:count], make([]core.Poly[W], count)
	s.ahead = s.ahead[count:]
	parallel.For(count, s.worthSharing(), func(j int) {
		intervals[j] = s.field.Sub(giants[j], s.babies[0])
		giant := s.m.NewMultiplier(giants[j])
		for i := 1; i < len(s.prepared) && ctx.Err() == nil; i++ {
			intervals[j] = giant.MulDifference(intervals[j], s.prepared[i])
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	// A gcd keeps only one core busy. Another may as well make steps, although the gcd may end the search.
	var aheadErr error
	tasks := []func(){
		func() { groups, err = s.factorsIn(ctx, g, giants, intervals, covered) },
		func() { aheadErr = s.makeAhead(ctx, min(giantsPerGCD/2, left-count)) },
	}
	parallel.For(min(len(tasks), parallel.Cores()), s.worthSharing(), func(i int) { tasks[i]() })
	return groups, cmp.Or(err, aheadErr)
}

// factorsIn returns the groups of g that divide the intervals, each the product of its giant step's differences from the baby steps.
func (s *giantSteps[W]) factorsIn(ctx context.Context, g core.Poly[W], giants, intervals []core.Poly[W], covered int) (groups []Group[W], err error) {
	all, babies := intervals[0], s.babies[:len(s.prepared)]
	for _, interval := range intervals[1:] {
		all = s.m.Mul(all, interval)
	}
	found, err := s.field.GCD(ctx, g, all)
	for j := 0; j < len(giants) && err == nil && s.field.Degree(found) > 0; j++ {
		var part core.Poly[W]
		if part, err = s.field.GCD(ctx, found, intervals[j]); err == nil {
			found = s.field.Quo(found, part)
			groups, err = s.field.appendInterval(ctx, groups, part, giants[j], babies, covered+j*len(babies))
		}
	}
	return groups, err
}

// appendInterval separates part, whose factors have degrees in covered+1 .. covered+len(babies).
func (f Field[W]) appendInterval(ctx context.Context, groups []Group[W], part, giant core.Poly[W], babies []core.Poly[W], covered int) ([]Group[W], error) {
	if f.Degree(part) < 2*(covered+1) {
		return f.appendIrreducible(groups, part), nil
	}
	m := f.NewModulus(part)
	var products []core.Poly[W]
	for product := f.One(); len(product) > 0 && len(products) < len(babies); products = append(products, product) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		product = m.Mul(product, m.Rem(f.Sub(giant, babies[len(babies)-1-len(products)])))
	}
	return appendByDegree(ctx, f, groups, part, products, covered)
}
