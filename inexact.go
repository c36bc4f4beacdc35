package cas

import (
	"context"
	"math"
	"math/big"

	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/internal/compiled"
)

// InexactPAdicRoots is [PAdicRoots] for an f whose coefficients have O(p^n). It gives each root to all the
// digits that those determine, unless [WithDigits] sets fewer, and the classes that they leave undecided.
func InexactPAdicRoots(ctx context.Context, f *Poly, p *big.Int, options ...Option) (*padic.InexactSet, error) {
	c := gather(append([]Option{WithDigits(math.MaxInt)}, options...))
	return compiled.InexactPAdicRoots(c.reporting(ctx), c.Settings, f, p, c.digits, c.extension)
}
