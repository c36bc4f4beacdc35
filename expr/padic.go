package expr

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/fractions"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// This file expands a formula whose numbers carry O(p^n), with a precision for each coefficient.

// A PAdicNumber is Value + O(p^Digits), or just Value if IsExact.
type PAdicNumber struct {
	// Value has its coefficients in the generator, lowest first, up to the last that is not zero. A nil one is zero.
	Value   []*big.Rat
	Digits  int
	IsExact bool
}

// A PAdicField is Q_p or an unramified extension.
type PAdicField struct {
	P *big.Int
	// Generator is "" if the formula has none. Otherwise it is a root of Defining, which is monic, integral and irreducible modulo P.
	Generator string
	Defining  []*big.Rat
}

// IsInexact reports whether e has the O() of a number, such as O(5^3).
func (e *Expr) IsInexact() bool { return e.root.hasBigO() }

func (n *node) hasBigO() bool {
	return n.isBigO && n.isConstant() || slices.ContainsFunc(n.operands, (*node).hasBigO)
}

// PAdicCoefficients returns those of a polynomial in one unknown, lowest first, up to the last that may be nonzero.
// Each holds every value that it can take, whether or not the copies of an O() in a power stand for one number.
func (e *Expr) PAdicCoefficients(ctx context.Context, unknown string, field PAdicField, limits core.Limits) ([]PAdicNumber, error) {
	if field.P == nil || field.P.Cmp(big.NewInt(2)) < 0 {
		return nil, refuse.Errorf("p-adic coefficients need a prime")
	}
	const numberBytes = 100
	bits := e.BitsBound()
	if err := cmp.Or(refuse.Bits(limits, "a coefficient's size in bits", bits), e.CheckSize(limits, unknown, bits/8)); err != nil {
		return nil, err
	}
	if err := footprint.Need(ctx, (e.DegreeBound(unknown)+1)*(numberBytes+bits/4)); err != nil {
		return nil, err
	}
	x := padicExpansion{newSparseRing(ctx, e, []string{unknown}), field}
	f, err := x.expand(&e.root)
	if err != nil {
		return nil, err
	}
	var coefficients []PAdicNumber
	for i, c := range f {
		if c.IsExact && len(c.Value) == 0 {
			continue
		}
		for len(coefficients) <= i {
			coefficients = append(coefficients, exactly())
		}
		coefficients[i] = c
	}
	return coefficients, nil
}

// A padicPoly has coefficients by their exponents.
type padicPoly map[int]PAdicNumber

func (f padicPoly) add(i int, c PAdicNumber) {
	if old, isPresent := f[i]; isPresent {
		c.Value = rationals.Trim(rationals.Add(old.Value, c.Value))
		if !old.IsExact {
			c.blur(old.Digits)
		}
	}
	f[i] = c
}

// blur adds O(p^digits).
func (c *PAdicNumber) blur(digits int) {
	if c.IsExact || digits < c.Digits {
		c.Digits, c.IsExact = digits, false
	}
}

func exactly(v ...*big.Rat) PAdicNumber { return PAdicNumber{Value: rationals.Trim(v), IsExact: true} }

func (n *node) mentions(name string) bool {
	return (n.op == variable || n.op == monomial) && n.name == name || slices.ContainsFunc(n.operands, func(operand *node) bool { return operand.mentions(name) })
}

type padicExpansion struct {
	// The ring keeps the budget for products.
	*sparseRing
	PAdicField
}

func (x padicExpansion) expand(n *node) (padicPoly, error) {
	switch {
	case x.ctx.Err() != nil:
		return nil, x.ctx.Err()
	case !n.hasBigO() && !n.mentions(x.Generator):
		return x.exact(n)
	case n.op == variable:
		return x.generator(), nil
	case n.op == monomial:
		return x.timesPower(new(big.Rat).SetInt(n.value), x.generator(), big.NewInt(int64(n.exponent)))
	case n.op == inexact:
		digits, err := x.digitsOf(n)
		return padicPoly{0: {Digits: digits}}, err
	case n.op == cyclotomic:
		return nil, errorAt(x.expr.text, n.at, "a cyclotomic polynomial needs an exact argument with rational coefficients")
	case n.op == power:
		return x.raise(n)
	}
	total := padicPoly{}
	if n.op == product {
		total[0] = exactly(big.NewRat(1, 1))
	}
	for _, operand := range n.operands {
		f, err := x.expand(operand)
		if err == nil && n.op == product && operand.inverted {
			f, err = x.invert(f, operand)
		}
		if err == nil && n.op == product {
			total, err = x.multiply(total, f)
		}
		if err != nil {
			return nil, err
		}
		if n.op == product {
			continue
		}
		for i, c := range f {
			if operand.inverted {
				c.Value = rationals.Neg(c.Value)
			}
			total.add(i, c)
		}
	}
	return total, nil
}

func (x padicExpansion) generator() padicPoly {
	return padicPoly{0: exactly(rationals.Rem(rationals.X(), x.Defining)...)}
}

func (x padicExpansion) exact(n *node) (padicPoly, error) {
	if n.isConstant() {
		v, err := x.expr.valueOf(n)
		if err != nil {
			return nil, err
		}
		return padicPoly{0: exactly(fractions.Of(v))}, nil
	}
	terms, err := x.expr.part(n).SparseTerms(x.ctx, x.variables, nil)
	f := padicPoly{}
	for _, term := range terms {
		exponent := 0
		if len(term.Exponents) > 0 {
			exponent = term.Exponents[0]
		}
		f[exponent] = exactly(fractions.Of(term.Coefficient))
	}
	return f, err
}

// digitsOf returns the n of O(p^n).
func (x padicExpansion) digitsOf(bigO *node) (int, error) {
	argument := bigO.operands[0]
	base, exponent := argument, 1
	if argument.op == power && argument.value.IsInt64() { // so that O(7^0) still names its prime
		base, exponent = argument.operands[0], int(argument.value.Int64())
	}
	if bigO.isBigO && argument.isConstant() {
		v, err := x.expr.valueOf(base)
		if err != nil {
			return 0, err
		}
		if v.Sign() > 0 {
			above, up := withoutFactor(v.Num(), x.P)
			below, down := withoutFactor(v.Denom(), x.P)
			if above.Cmp(below) == 0 {
				return (up - down) * exponent, nil
			}
		}
	}
	return 0, undefinedAt(x.expr.text, bigO.at, "this precision is %s, which is no power of the prime %s", refuse.Excerpt(argument.String()), refuse.Number(x.P))
}

// withoutFactor divides a nonzero n by d as often as it can, and says how often.
func withoutFactor(n, d *big.Int) (rest *big.Int, times int) {
	quotient, remainder := new(big.Int).QuoRem(n, d, new(big.Int))
	if remainder.Sign() != 0 {
		return n, 0
	}
	rest, times = withoutFactor(quotient, new(big.Int).Mul(d, d))
	if quotient, remainder = new(big.Int).QuoRem(rest, d, remainder); remainder.Sign() == 0 {
		return quotient, 2*times + 2
	}
	return rest, 2*times + 1
}

// valuation returns the least that c may have. It is not an exact zero.
func (x padicExpansion) valuation(c PAdicNumber) int {
	least := c.Digits
	if c.IsExact {
		least = math.MaxInt
	}
	for _, v := range c.Value {
		if v != nil {
			_, up := withoutFactor(v.Num(), x.P)
			_, down := withoutFactor(v.Denom(), x.P)
			least = min(least, up-down)
		}
	}
	return least
}

// times returns a product in the field.
func (x padicExpansion) times(a, b []*big.Rat) ([]*big.Rat, error) {
	if len(a) == 0 || len(b) == 0 {
		return nil, x.spend(rationals.One(), rationals.One())
	}
	for i := range a {
		for j := range b {
			if err := x.spend([]*big.Rat{fractions.Value(a[i])}, []*big.Rat{fractions.Value(b[j])}); err != nil {
				return nil, err
			}
		}
	}
	if x.Generator == "" {
		return rationals.Mul(a, b), nil
	}
	return rationals.Rem(rationals.Mul(a, b), x.Defining), nil
}

// valuations leaves out the exact zeros.
func (x padicExpansion) valuations(f padicPoly) map[int]int {
	valuations := make(map[int]int, len(f))
	for i, c := range f {
		if (!c.IsExact || len(c.Value) > 0) && x.ctx.Err() == nil {
			valuations[i] = x.valuation(c)
		}
	}
	return valuations
}

func (x padicExpansion) multiply(f, g padicPoly) (padicPoly, error) {
	total, ofG := padicPoly{}, x.valuations(g)
	for i, v := range x.valuations(f) {
		for j, w := range ofG {
			a, b := f[i], g[j]
			value, err := x.times(a.Value, b.Value)
			if err != nil {
				return nil, err
			}
			c := exactly(value...)
			if !a.IsExact {
				c.blur(a.Digits + w)
			}
			if !b.IsExact {
				c.blur(b.Digits + v)
			}
			total.add(i+j, c)
		}
	}
	return total, x.ctx.Err()
}

// invert returns 1/f, where f is the value of n.
func (x padicExpansion) invert(f padicPoly, n *node) (padicPoly, error) {
	if n.mentions(x.variables[0]) {
		return nil, errorAt(x.expr.text, n.at, "division by %s; with inexact coefficients this is not a polynomial", x.variables[0])
	}
	c, isPresent := f[0]
	if !isPresent || len(c.Value) == 0 || !c.IsExact && x.valuation(c) == c.Digits {
		return nil, undefinedAt(x.expr.text, n.at, "division by zero, or by a number that may be zero at this precision")
	}
	numerator, denominator := rationals.One(), core.Poly[*big.Rat](c.Value)
	if len(c.Value) > 1 {
		var err error
		if numerator, denominator, err = rationals.InvMod(x.ctx, c.Value, x.Defining); err != nil {
			return nil, err
		}
	}
	inverse := exactly(rationals.Quo(numerator, denominator)...)
	if !c.IsExact {
		inverse.blur(c.Digits - 2*x.valuation(c))
	}
	return padicPoly{0: inverse}, nil
}

func (x padicExpansion) raise(n *node) (padicPoly, error) {
	base, err := x.expand(n.operands[0])
	if err == nil && n.value.Sign() < 0 {
		base, err = x.invert(base, n.operands[0])
	}
	if err != nil {
		return nil, err
	}
	return x.timesPower(big.NewRat(1, 1), base, new(big.Int).Abs(n.value))
}

// timesPower returns c·base^exponent.
func (x padicExpansion) timesPower(c *big.Rat, base padicPoly, exponent *big.Int) (_ padicPoly, err error) {
	total := padicPoly{0: exactly(big.NewRat(1, 1))}
	for i := exponent.BitLen() - 1; i >= 0 && err == nil; i-- {
		if total, err = x.multiply(total, total); err == nil && exponent.Bit(i) == 1 {
			total, err = x.multiply(total, base)
		}
	}
	if err != nil || c.Cmp(big.NewRat(1, 1)) == 0 {
		return total, err
	}
	return x.multiply(total, padicPoly{0: exactly(fractions.Of(c))})
}
