package rational

import (
	"context"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// Expand is expr.Expand over a ring built on Q, whose numbers the limits must bound too.
func Expand(ctx context.Context, e *expr.Expr, target expr.Target[Number]) (Poly, error) {
	if err := CheckSize(e, target.Limits, target.Unknown, float64(target.Polys.Width())); err != nil {
		return nil, err
	}
	const copies, numberBytes = 6, 24
	if err := footprint.Keep(ctx, copies*float64(target.Polys.Width())*(e.DegreeBound(target.Unknown)+1)*(numberBytes+e.BitsBound()/8)); err != nil {
		return nil, err
	}
	return expr.Expand(ctx, e, target)
}

// CheckSize refuses a formula whose expansion, with that many numbers in a coefficient, is past the limits.
func CheckSize(e *expr.Expr, limits core.Limits, unknown string, numbers float64) error {
	bits := e.BitsBound()
	if err := e.CheckSize(limits, unknown, numbers*(8+bits/8)); err != nil {
		return err
	}
	return refuse.Bits(limits, "the size in bits of an exact coefficient", bits)
}
