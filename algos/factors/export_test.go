package factors

import (
	"context"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/core"
)

// Divide stays generic, so that the algorithms are compiled only once, with the tests outside the package.
func Divide[W comparable](ctx context.Context, ring core.Local[W], modulus algos.PrimePower, block Power[Poly], typed []Power[Poly]) ([]Power[Poly], error) {
	return (&refiner[W]{modulus: modulus, ring: ring}).divide(ctx, block, typed)
}
