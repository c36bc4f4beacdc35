package expr

import (
	"math"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// exponentBits bounds an exponent, which is computed while parsing. It allows 2^(p-1) for any p in use.
const exponentBits = 1 << 16

// Integer returns the value of a formula without variables, if that is an integer.
func (e *Expr) Integer(limits core.Limits) (*big.Int, error) {
	if len(e.names) > 0 {
		return nil, refuse.Errorf("expected an integer, but found the variable %s", refuse.Excerpt(e.names[0]))
	}
	if e.stated != nil || e.label != "" {
		return nil, refuse.Errorf("expected an integer, but found an equation")
	}
	if e.root.op == number {
		return new(big.Int).Set(e.root.value), refuse.Bits(limits, "a number's size in bits", float64(e.root.value.BitLen()))
	}
	value, err := e.rational(&e.root, limits, math.Inf(1))
	if err != nil {
		return nil, err
	}
	if !value.IsInt() {
		return nil, refuse.Errorf("expected an integer, but found a fraction")
	}
	return value.Num(), nil
}

func (e *Expr) rational(n *node, limits core.Limits, mostBits float64) (*big.Rat, error) {
	bits := n.height().bits()
	if bits > mostBits {
		return nil, &core.LimitError{What: "an exponent's size in bits", Limit: int64(mostBits)}
	}
	if err := refuse.Bits(limits, "a number's size in bits", bits); err != nil {
		return nil, err
	}
	return e.valueOf(n)
}

func (e *Expr) valueOf(n *node) (*big.Rat, error) {
	z := new(big.Rat)
	switch n.op {
	case number:
		return z.SetInt(n.value), nil
	case inexact:
		return nil, errorAt(e.text, n.at, "an exact number is needed here")
	case product:
		z.SetInt64(1)
	}
	for _, operand := range n.operands {
		v, err := e.valueOf(operand)
		if err != nil {
			return nil, err
		}
		if n.op == product && operand.inverted || n.op == power && n.value.Sign() < 0 {
			if v.Sign() == 0 {
				return nil, undefinedAt(e.text, operand.at, "division by zero")
			}
			v.Inv(v)
		}
		switch {
		case n.op == cyclotomic:
			return n.cyclotomicValue(v)
		case n.op == power:
			z = ratPower(v, new(big.Int).Abs(n.value))
		case n.op == product:
			z.Mul(z, v)
		case operand.inverted:
			z.Sub(z, v)
		default:
			z.Add(z, v)
		}
	}
	return z, nil
}

func ratPower(v *big.Rat, exponent *big.Int) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).Exp(v.Num(), exponent, nil), new(big.Int).Exp(v.Denom(), exponent, nil))
}
