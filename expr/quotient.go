package expr

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/cas/cas/core"
)

// A failedDivision is one that the ring cannot do as it was written. Over Q it may yet cancel.
type failedDivision struct{ error }

func (f failedDivision) Unwrap() error { return f.error }

// overQ is called with the error of n's expansion. If that is a failed division, and n is a polynomial
// over Q whose coefficients lie in the ring, as (x^9-1)/(x^3-1) and (3x+3)/3 are, it returns that.
func (x *expansion[W]) overQ(ctx context.Context, n *node, failure error) (core.Poly[W], error) {
	if _, isDivision := errors.AsType[failedDivision](failure); !isDivision || x.cancelling {
		return nil, failure
	}
	if x.exact == nil {
		x.exact = newSparseRing(ctx, x.expr, x.expr.part(&x.expr.root).names)
	}
	f, err := x.exact.value(n)
	if errors.Is(err, errSparseWork) {
		return nil, fmt.Errorf("%w, in finding out whether a division is exact", err)
	} else if err != nil {
		return nil, cmp.Or(ctx.Err(), failure)
	}
	x.cancelling = true
	defer func() { x.cancelling = false }()
	var total core.Poly[W]
	for _, term := range sparseTerms(f) { // one at a time, since a formula takes much more room
		var names []string
		for _, v := range term.Variables {
			names = append(names, x.exact.variables[v])
		}
		if x.addTo(ctx, &total, Term{term.Coefficient, term.Exponents}.node(names), false) != nil {
			return nil, cmp.Or(ctx.Err(), failure)
		}
	}
	return x.px.Trim(total), nil
}
