package expr

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/cyclotomy"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// A cyclotomic polynomial stays a call until its ring is known, like the rest of a formula.

// cyclotomics are the names in PARI/GP, Sage, SymPy, Magma, Mathematica and Maple.
var cyclotomics = strings.Fields("polcyclo cyclotomic_polynomial cyclotomic_poly CyclotomicPolynomial Cyclotomic cyclotomic")

// cyclotomic reads what follows the index of polcyclo(n) or polcyclo(n, y).
func (p *parser) cyclotomic(index *node) *node {
	var argument *node
	if !p.take(',') {
		argument = p.variable(token{text: "x", at: index.at})
	} else if p.is('\'') && p.ahead(2).mark != '\'' { // PARI/GP quotes only the start
		p.advance()
		argument = p.sum()
	} else {
		p.enclosed(func() { argument = p.sum() })
	}
	if p.err != nil {
		return argument
	}
	n, err := p.expr.part(index).Integer(p.limits)
	if err != nil || n.Sign() <= 0 {
		p.failAt(index.at, "a cyclotomic polynomial's index must be a positive integer")
		return argument
	}
	const mostRatio = 8 // n/φ(n) is less for every n that fits
	size, _ := n.Float64()
	if p.stop(refuse.Degree(p.limits, "the degree", size/mostRatio)); p.err != nil {
		return argument
	}
	call := &node{op: cyclotomic, at: index.at, exponent: int(n.Int64()), operands: []*node{argument}}
	p.stop(refuse.Degree(p.limits, "the degree", call.totient()))
	if call.exponent&(call.exponent-1) == 0 { // x^(n/2) + 1 is solved as a binomial
		call, _ = call.cyclotomicTerms()
	}
	return call
}

func (n *node) totient() float64 { return float64(cyclotomy.Totient(n.exponent)) }

// cyclotomicLength bounds the terms of a call, which are among the powers of x^(n/radical).
func (n *node) cyclotomicLength() float64 {
	length := 1.0
	for _, p := range cyclotomy.Primes(n.exponent) {
		length *= float64(p - 1)
	}
	return length + 1
}

// cyclotomicHeight takes that of the argument. With two odd primes at most, the coefficients are 0 and ±1; otherwise they fit a word.
func (n *node) cyclotomicHeight(argument height) height {
	coefficients := math.Log2(n.cyclotomicLength())
	if len(cyclotomy.Primes(2*n.exponent)) > 3 {
		coefficients += 62
	}
	return height{coefficients + n.totient()*max(argument.numerator, argument.denominator), n.totient() * argument.denominator}
}

// termBytes is the memory of one of the nodes that cyclotomicTerms makes.
const termBytes = 400

// cyclotomicTerms returns a call as a sum.
func (n *node) cyclotomicTerms() (*node, error) {
	coefficients, stride, err := cyclotomy.Polynomial(n.exponent)
	total, argument := &node{op: sum, at: n.at, inverted: n.inverted}, n.operands[0]
	for i, c := range slices.Backward(coefficients) {
		if c == 0 {
			continue
		}
		term := &node{op: monomial, at: n.at, value: big.NewInt(c), name: argument.name, exponent: i * stride}
		if argument.op != variable {
			term = term.spelledOut()
			term.operands[1].operands[0] = argument
		}
		total.operands = append(total.operands, term)
	}
	return total, err
}

func (x *expansion[W]) cyclotomic(ctx context.Context, n *node) (core.Poly[W], error) {
	size := 8 * n.cyclotomicLength()
	if err := cmp.Or(refuse.Bytes(x.Limits, "a cyclotomic polynomial's size in bytes", size), footprint.Need(ctx, size)); err != nil {
		return nil, err
	}
	coefficients, stride, err := cyclotomy.Polynomial(n.exponent)
	if err != nil {
		return nil, err
	}
	if argument := n.operands[0]; argument.op == variable && argument.name == x.Unknown {
		z, value := x.px.Vector((len(coefficients)-1)*stride+1), new(big.Int)
		for i, c := range coefficients {
			x.px.Ring().SetInt(x.px.Coeff(z, i*stride), value.SetInt64(c))
		}
		return x.px.Trim(z), nil
	}
	var base core.Poly[W]
	if err := x.addTo(ctx, &base, &node{op: power, value: big.NewInt(int64(stride)), operands: n.operands}, false); err != nil {
		return nil, err
	}
	if err := footprint.Need(ctx, productCopies*8*float64(len(coefficients)*max(0, len(base)-x.px.Width()))); err != nil {
		return nil, err
	}
	number := func(c int64) core.Poly[W] { return x.px.Trim(x.px.Element(c)) }
	return evaluate(ctx, coefficients, x.px.Trim(base), number, x.px.Add, x.px.Mul)
}

// evaluate returns Σ c_i·x^i by halves, so that the time is that of a few long products.
func evaluate[T any](ctx context.Context, c []int64, x T, number func(int64) T, add, mul func(a, b T) T) (T, error) {
	powers := []T{x} // x^(2^i)
	for 1<<len(powers) < len(c) && ctx.Err() == nil {
		last := powers[len(powers)-1]
		powers = append(powers, mul(last, last))
	}
	var value func(c []int64, level int) T
	value = func(c []int64, level int) T {
		if len(c) == 1 || ctx.Err() != nil {
			return number(c[0])
		}
		half := 1 << level
		if len(c) <= half {
			return value(c, level-1)
		}
		return add(value(c[:half], level-1), mul(value(c[half:], level-1), powers[level]))
	}
	return value(c, len(powers)-1), ctx.Err()
}

// cyclotomicValue returns a call's value at a number.
func (n *node) cyclotomicValue(argument *big.Rat) (*big.Rat, error) {
	coefficients, stride, err := cyclotomy.Polynomial(n.exponent)
	if err != nil {
		return nil, err
	}
	add := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
	mul := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	number := func(c int64) *big.Rat { return new(big.Rat).SetInt64(c) }
	return evaluate(context.Background(), coefficients, ratPower(argument, big.NewInt(int64(stride))), number, add, mul)
}
