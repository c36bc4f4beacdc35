package formula

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// StatedModulus returns the least common multiple of the moduli that some equations carry, or nil if none does.
func StatedModulus(equations []*expr.Expr, limits core.Limits) (*big.Int, error) {
	var multiple *big.Int
	for _, e := range equations {
		stated, _ := e.Modulus()
		if stated == nil {
			continue
		}
		m, err := stated.Integer(limits)
		if err != nil {
			return nil, err
		}
		if m.Sign() <= 0 {
			return nil, refuse.Errorf("the modulus must be positive, at least 1")
		}
		multiple = cmp.Or(multiple, m)
		multiple = new(big.Int).Mul(multiple, new(big.Int).Quo(m, new(big.Int).GCD(nil, nil, m, multiple)))
	}
	return multiple, nil
}

// Moduli returns that of each equation in a system modulo m. Either all carry one, or those that do agree with m.
// One from Mod(a, n) agrees with every divisor of n.
func Moduli(equations []*expr.Expr, m *big.Int, limits core.Limits) ([]*big.Int, error) {
	moduli, unstated, differs := slices.Repeat([]*big.Int{m}, len(equations)), 0, false
	for i, e := range equations {
		stated, binding := e.Modulus()
		if stated == nil {
			unstated++
			continue
		}
		own, err := stated.Integer(limits)
		if err != nil {
			return nil, err
		}
		if binding || new(big.Int).Rem(own, m).Sign() != 0 {
			moduli[i], differs = own, differs || own.Cmp(m) != 0
		}
	}
	if !differs {
		return moduli, nil
	}
	multiple, err := StatedModulus(equations, limits)
	switch {
	case err != nil:
		return nil, err
	case multiple.Cmp(m) != 0 && !slices.ContainsFunc(equations, statesModulus):
		return nil, refuse.Undefinedf("not enough precision: the text gives moduli whose least common multiple is %s, but %s was asked for", refuse.Number(multiple), refuse.Number(m))
	case multiple.Cmp(m) != 0:
		return nil, refuse.Errorf("two moduli: the text says %s, but %s was asked for", refuse.Number(multiple), refuse.Number(m))
	case unstated > 0:
		return nil, refuse.Errorf("the equations have different moduli, so each needs its own")
	}
	return moduli, nil
}

func statesModulus(e *expr.Expr) bool {
	_, binding := e.Modulus()
	return binding
}

// Residue returns the least residue of c modulo m.
func Residue(c *big.Rat, m *big.Int) (*big.Int, error) {
	if c.IsInt() || m.BitLen() == 1 {
		return new(big.Int).Mod(c.Num(), m), nil
	}
	inverse := new(big.Int).ModInverse(c.Denom(), m)
	if inverse == nil {
		return nil, refuse.Undefinedf("the denominator %s is not invertible: it shares a factor with the modulus", refuse.Number(c.Denom()))
	}
	return inverse.Mul(inverse, c.Num()).Mod(inverse, m), nil
}
