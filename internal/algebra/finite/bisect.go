package finite

import (
	"context"

	"github.com/cas/cas/core"
)

// A euclidean ring is the polynomials over a field, as vectors or as packed bits.
type euclidean[P any, W comparable] interface {
	Degree(f P) int
	Quo(f, g P) P
	GCD(ctx context.Context, f, g P) (P, error)
	group(f P, degree int) Group[W]
}

func (Field[W]) group(g core.Poly[W], degree int) Group[W] { return Group[W]{g, degree} }

// appendByDegree separates part by bisection. Its factors have degrees in covered+1 .. covered+len(products), and those up to covered+1+i are the ones that divide products[i].
func appendByDegree[P any, W comparable](ctx context.Context, ring euclidean[P, W], groups []Group[W], part P, products []P, covered int) ([]Group[W], error) {
	switch degree := ring.Degree(part); {
	case degree == 0:
		return groups, nil
	case degree < 2*(covered+1):
		return append(groups, ring.group(part, degree)), nil
	case len(products) == 1:
		return append(groups, ring.group(part, covered+1)), nil
	}
	cut := len(products) / 2
	// A last product of zero says that its degree occurs, and that is often the only one.
	if last := len(products) - 1; ring.Degree(products[last]) < 0 && ring.Degree(part)%(covered+1+last) == 0 {
		cut = last
	}
	low, err := ring.GCD(ctx, part, products[cut-1])
	if err == nil {
		groups, err = appendByDegree(ctx, ring, groups, low, products[:cut], covered)
	}
	if err != nil {
		return nil, err
	}
	return appendByDegree(ctx, ring, groups, ring.Quo(part, low), products[cut:], covered+cut)
}
