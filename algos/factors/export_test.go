package factors

import (
	"context"

	"github.com/cas/cas/core"
)

// Divide stays generic, so that only the tests outside the package compile it.
func Divide[W comparable](ctx context.Context, px *core.Polys[W], block Power[Poly], typed []Power[Poly]) ([]Power[Poly], error) {
	return divide(ctx, px, block, typed)
}
