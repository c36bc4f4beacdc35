package groebner

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/testdata/testkit"
)

func (f testField) solveWithin(ctx context.Context, steps int64, polys system, n int) error {
	b, err := Compute(f.Polys, polys, upTo(n), work.New(ctx, core.Limits{Work: steps}, "a test"))
	if err == nil {
		_, err = b.Points(f.size)
	}
	return err
}

func TestARefusalSaysWhatWasHard(t *testing.T) {
	f := smallField(65521)
	quadrics, _ := f.planted(12, denseSupports(12, 2, 12)...)
	const huge = monomial.MostDegree
	product := sparse.Term(monomial.Of(0, 1).Times(monomial.Of(1, huge-1)), f.One())
	for _, c := range []struct {
		polys system
		n     int
		what  string
	}{
		{quadrics, 12, "a Gröbner basis, at a matrix of"},
		{f.unity(1e9), 1, "at least 1000000000 in all extensions"},
		{append(f.unity(1e9), f.unity(3)...), 1, "in degree 1000000000,"},
		{append(f.unity(huge), product), 2, "the degree in a Gröbner basis"},
		{system{f.plus(f.power(0, 1e9), f.power(1, 1)), f.plus(f.power(1, 1e9), f.power(0, 1))}, 2, "finding the points"},
	} {
		limit, ok := errors.AsType[*core.LimitError](f.solveWithin(t.Context(), 5e7, c.polys, c.n))
		if !ok || !strings.Contains(limit.What, c.what) {
			t.Errorf("the refusal is %v, and lacks %q", limit, c.what)
		}
	}
}

func TestEveryStageStopsWithItsContext(t *testing.T) {
	f := smallField(65521)
	polys, _ := f.planted(7, denseSupports(7, 2, 7)...)
	for _, stage := range []string{"Gröbner basis", "change of order"} {
		ctx, cancel := context.WithCancel(t.Context())
		later := 0
		ctx = progress.With(ctx, func(heard string, done, _ int64) {
			if ctx.Err() != nil {
				later++
			} else if heard == stage && done > 0 {
				cancel()
			}
		})
		if err := f.solveWithin(ctx, 0, polys, 7); !errors.Is(err, context.Canceled) || later > 0 {
			t.Errorf("after %q there were %d more reports, and the error %v", stage, later, err)
		}
		cancel()
	}
}

type noRoom struct{}

var errNoRoom = errors.New("no room")

func (noRoom) Need(_, _ float64) error { return errNoRoom }

func TestMemoryIsAnnounced(t *testing.T) {
	f := smallField(65521)
	polys, _ := f.planted(10, denseSupports(10, 2, 10)...)
	if err := f.solveWithin(footprint.With(t.Context(), noRoom{}), 0, polys, 10); !errors.Is(err, errNoRoom) {
		t.Errorf("the error is %v", err)
	}
}

func TestAZeroDivisorIsReturned(t *testing.T) {
	f := fieldOf(backend.Auto, big.NewInt(15))
	_, err := Compute(f.Polys, system{sparse.Term(monomial.Of(0, 1), testkit.Small(f.Polys, 3))}, upTo(1), ample())
	if !errors.Is(err, core.ErrNotInvertible) {
		t.Errorf("the error is %v", err)
	}
}
