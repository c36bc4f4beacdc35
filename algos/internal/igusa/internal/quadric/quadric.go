// Package quadric has Igusa's zeta function of a polynomial of degree at most 2, at any prime.
package quadric

import (
	"math/big"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// Integrate returns the integral of |f|^s over Z_p^n, for a nonzero f of degree at most 2 with coefficients in Z_(p),
// in any number of variables (any numbering), at any prime, 2 included. The ring is that of q = p.
func Integrate(ring *geometric.Ring, p *big.Int, f sparse.Poly[rational.Number], budget *work.Budget) (geometric.Function, error) {
	if f.IsZero() || f.Degree() > 2 {
		return geometric.Function{}, refuse.Errorf("a quadric needs a nonzero polynomial of degree at most 2")
	}
	if p.Cmp(big.NewInt(2)) < 0 || p.Bit(0) == 0 && !isTwo(p) {
		return geometric.Function{}, notPrime(p)
	}
	m, err := matrixOf(p, f, budget)
	if err != nil {
		return geometric.Function{}, err
	}
	form, err := m.normalForm(p, budget)
	if err != nil {
		return geometric.Function{}, err
	}
	return form.integral(ring, p, budget)
}

func isTwo(p *big.Int) bool { return p.IsInt64() && p.Int64() == 2 }

func notPrime(p *big.Int) error { return refuse.Errorf("%s is not a prime", refuse.Number(p)) }
