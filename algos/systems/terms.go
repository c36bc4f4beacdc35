package systems

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// Modulus returns the least common multiple of the moduli that the equations carry, or nil if none does.
func (system System) Modulus(limits core.Limits) (*big.Int, error) {
	return formula.StatedModulus(system.Equations, limits)
}

// Terms expands each equation in its own variables, for an algorithm with arithmetic of its own. Modulo m the coefficients are
// least residues, and a congruence modulo a divisor of m is scaled up to it. If m is nil they are exact.
func (system System) Terms(ctx context.Context, m *big.Int, limits core.Limits) (equations [][]expr.SparseTerm, err error) {
	moduli, size := make([]*big.Int, len(system.Equations)), 0.0
	if m != nil {
		if moduli, err = formula.Moduli(system.Equations, m, limits); err != nil {
			return nil, err
		}
	}
	for i, f := range system.Equations {
		if f.IsInequation() {
			return nil, refuse.Unsupportedf("this algorithm takes equations only, and the system has an inequation")
		}
		terms, err := f.SparseTerms(ctx, f.Variables(), moduli[i])
		size += float64(len(terms)) * float64(4*len(f.Variables())+cmp.Or(m, new(big.Int)).BitLen()/8)
		if err = cmp.Or(err, refuse.Bytes(limits, "the expanded system's size in bytes", size)); err != nil {
			return nil, err
		}
		for j := 0; j < len(terms) && m != nil; j++ {
			c, err := formula.Residue(terms[j].Coefficient, moduli[i])
			if err != nil {
				return nil, err
			}
			terms[j].Coefficient.SetInt(c.Mul(c, new(big.Int).Quo(m, moduli[i])))
		}
		equations = append(equations, terms)
	}
	return equations, nil
}
