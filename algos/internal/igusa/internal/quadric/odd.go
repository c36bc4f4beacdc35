package quadric

import (
	"math/big"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/work"
)

// An oddCensus counts zeros modulo an odd p, where each primitive one is smooth.
type oddCensus struct {
	form   normalForm
	p      *big.Int
	budget *work.Budget
	// characters are Legendre's symbols of the two determinants, and minusOne that of -1.
	characters [2]int
	minusOne   int
}

func newOddCensus(f normalForm, p *big.Int, budget *work.Budget) census {
	return &oddCensus{f, p, budget, [2]int{1, 1}, 1 - 2*int(p.Bit(1))}
}

func (c *oddCensus) character(unit *big.Int) (int, error) {
	if err := c.budget.Spend(productCost(unit.BitLen(), c.p.BitLen()) + 8*gcdCost(min(unit.BitLen(), c.p.BitLen()), c.p.BitLen())); err != nil {
		return 0, err
	}
	return intfactor.Jacobi(new(big.Int).Mod(unit, c.p), c.p), nil
}

func (c *oddCensus) join(b block) (err error) {
	character := c.minusOne
	if b.unit != nil {
		character, err = c.character(b.unit)
	}
	c.characters[b.exponent%2] *= character
	return err
}

// primitive uses that a form of rank r = 2h or 2h + 1 and determinant d takes the value -u at p^(r-1) + excess points.
// With η = χ((-1)^h·d), the excess is η·χ(-u)·p^h for odd r. For even r it is -η·p^(h-1), and η·p^h more if u = 0.
func (c *oddCensus) primitive(level, rank int) (series, error) {
	bits := rank * c.p.BitLen()
	if err := c.budget.Spend(2000 + 2*productCost(bits, bits)); err != nil {
		return series{}, err
	}
	power := func(e int) *big.Int { return new(big.Int).Exp(c.p, big.NewInt(int64(e)), nil) }
	one, half, sign := big.NewInt(1), rank/2, c.characters[level%2]
	if half%2 == 1 {
		sign *= c.minusOne
	}
	hasConstant := level == c.form.constant
	excess := new(big.Int)
	switch {
	case rank%2 == 0 && hasConstant:
		excess.Neg(power(half - 1))
	case rank%2 == 0:
		excess.Sub(power(half), power(half-1))
	case hasConstant:
		character, err := c.character(c.form.unit)
		if err != nil {
			return series{}, err
		}
		excess, sign = power(half), sign*c.minusOne*character
	}
	zeros := excess.Add(excess.Mul(excess, big.NewInt(int64(sign))), power(rank-1))
	if !hasConstant {
		zeros.Sub(zeros, one)
	}
	others := power(rank)
	others.Sub(others.Sub(others, one), zeros)
	return series{[]geometric.Term{term(others, 0, rank)}, []geometric.Term{term(zeros, 1, rank)}}, nil
}
