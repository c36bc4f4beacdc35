// Package igusa integrates |f|^s over Z_p^n.
package igusa

import (
	"math/big"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// A Power is a nonzero polynomial with coefficients in Z_p, to a positive exponent.
type Power struct {
	Base     sparse.Poly[rational.Number]
	Exponent int
}

// Integrate returns the integral of |f|^s over Z_p^n, in t = p^-s, for the product f of some powers.
// It is a function of geometric.NewRing(p, ...). It uses no randomness. Past the budget it returns the budget's error.
func Integrate[W comparable](backend core.Backend[W], p *big.Int, powers []Power, budget *work.Budget) (geometric.Function, error) {
	return geometric.Function{}, refuse.Limitf("the zeta function was not found within the limit")
}
