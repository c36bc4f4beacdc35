package expr

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// A Target is the polynomial ring in which to expand, with the meaning of each name.
type Target[W comparable] struct {
	Polys   *core.Polys[W]
	Unknown string
	// Constants gives an element for every other variable.
	Constants map[string][]W
	// Indeterminates are the constants that the ring only truncates, and so are not to be divided by.
	Indeterminates []string
	// Invert, if not nil, replaces the ring's own inversion.
	Invert func(c []W) ([]W, error)
	Limits core.Limits
}

// Expand returns e as a polynomial over a ring. It refuses, before any large
// allocation, a degree or a size past the limits; a denominator that neither is
// invertible nor cancels over Q, or a coefficient known less precisely than the ring needs.
func Expand[W comparable](ctx context.Context, e *Expr, target Target[W]) (core.Poly[W], error) {
	degree := e.DegreeBound(target.Unknown)
	if err := checkSize(target.Limits, degree, 8*float64(target.Polys.Width())); err != nil {
		return nil, err
	}
	const keptCopies = 4 // at the several precisions of a search
	if err := footprint.Keep(ctx, keptCopies*8*float64(target.Polys.Width())*(degree+1)); err != nil {
		return nil, err
	}
	x := &expansion[W]{Target: target, px: target.Polys, expr: e, scratch: target.Polys.Vector(1)}
	var total core.Poly[W]
	if err := x.addTo(ctx, &total, &e.root, false); err != nil {
		return x.overQ(ctx, &e.root, err)
	}
	return x.px.Trim(total), nil
}

// CheckSize refuses a formula whose expansion, at that many bytes a coefficient, is past the limits.
func (e *Expr) CheckSize(limits core.Limits, unknown string, coefficientBytes float64) error {
	return checkSize(limits, e.DegreeBound(unknown), coefficientBytes)
}

func checkSize(limits core.Limits, degree, coefficientBytes float64) error {
	if err := refuse.Degree(limits, "the degree", degree); err != nil {
		return err
	}
	return refuse.Bytes(limits, "the expanded polynomial's size in bytes", (degree+1)*coefficientBytes)
}

type expansion[W comparable] struct {
	Target[W]
	px      *core.Polys[W]
	expr    *Expr
	scratch []W
	// exact is made at the first failed division, and cancelling is set while its result is expanded.
	exact      *sparseRing
	cancelling bool
}

// A shifted is x^shift·poly. Keeping the shift apart makes a sum of monomials linear in its text.
type shifted[W comparable] struct {
	poly  core.Poly[W]
	shift int
}

// addTo adds or subtracts n's value to the vector total, which it grows.
func (x *expansion[W]) addTo(ctx context.Context, total *core.Poly[W], n *node, subtract bool) error {
	if n.op == sum {
		for i, operand := range n.operands {
			if i%64 == 63 && ctx.Err() != nil {
				return ctx.Err()
			}
			if err := x.addTo(ctx, total, operand, subtract != operand.inverted); err != nil {
				return err
			}
		}
		return nil
	}
	var v shifted[W]
	var err error
	if n.op == monomial && n.name == x.Unknown {
		x.px.Ring().SetInt(x.scratch, n.value)
		v = shifted[W]{x.scratch, n.exponent}
	} else if v, err = x.value(ctx, n); err != nil || len(v.poly) == 0 {
		return err
	}
	start := v.shift * x.px.Width()
	if missing := start + len(v.poly) - len(*total); missing > 0 {
		*total = append(*total, make([]W, missing)...)
	}
	if window := (*total)[start:][:len(v.poly)]; subtract {
		x.px.Ring().Sub(window, window, v.poly)
	} else {
		x.px.Ring().Add(window, window, v.poly)
	}
	return nil
}

func (x *expansion[W]) value(ctx context.Context, n *node) (v shifted[W], err error) {
	switch n.op {
	case number:
		v.poly = x.px.FromInts(n.value)
	case variable:
		if n.name == x.Unknown {
			return shifted[W]{x.px.One(), 1}, nil
		}
		constant, known := x.Constants[n.name]
		if !known {
			return v, errorAt(x.expr.text, n.at, "the variable %s has no meaning here", refuse.Excerpt(n.name))
		}
		v.poly = x.px.Trim(constant)
	case sum:
		err = x.addTo(ctx, &v.poly, n, false)
		v.poly = x.px.Trim(v.poly)
	case monomial:
		return x.value(ctx, n.spelledOut())
	case product:
		if v, err = x.product(ctx, n); err != nil {
			v.shift = 0
			v.poly, err = x.overQ(ctx, n, err)
		}
	case power:
		return x.power(ctx, n)
	case cyclotomic:
		v.poly, err = x.cyclotomic(ctx, n)
	case inexact:
		if v, err = x.value(ctx, n.operands[0]); err == nil && len(v.poly) > 0 {
			err = undefinedAt(x.expr.text, n.at, "not enough precision: this is known only modulo %s, and the question needs more", refuse.Excerpt(n.operands[0].String()))
		}
	}
	return v, err
}

// productCopies is the memory of a long product, in copies of its result.
const productCopies = 14

func (x *expansion[W]) product(ctx context.Context, n *node) (v shifted[W], err error) {
	var room [4]core.Poly[W]
	factors := room[:0]
	for _, operand := range cancelled(n.operands) {
		var factor shifted[W]
		if operand.inverted {
			factor.poly, err = x.inverse(ctx, operand, "division by %s; this is not a polynomial")
		} else {
			factor, err = x.value(ctx, operand)
		}
		if err != nil {
			return v, err
		}
		v.shift += factor.shift
		if !slices.Equal(factor.poly, x.px.One()) {
			factors = append(factors, factor.poly)
		}
	}
	length, longest := 0, 0
	for _, factor := range factors {
		length, longest = length+len(factor), max(longest, len(factor))
	}
	if length-longest > 8*x.px.Width() { // a short factor needs no transforms
		if err := footprint.Need(ctx, productCopies*8*float64(length)); err != nil {
			return v, err
		}
	}
	v.poly, err = x.multiplyAll(ctx, factors)
	return v, err
}

func (x *expansion[W]) multiplyAll(ctx context.Context, factors []core.Poly[W]) (core.Poly[W], error) {
	if len(factors) <= 2 {
		return x.px.Product(factors...), nil
	}
	left, err := x.multiplyAll(ctx, factors[:len(factors)/2])
	if err != nil {
		return nil, err
	}
	right, err := x.multiplyAll(ctx, factors[len(factors)/2:])
	if err != nil {
		return nil, err
	}
	return x.px.Mul(left, right), ctx.Err()
}

// cancelled returns a product's operands with its plain numbers in lowest terms, so that 6/2 is 3 in every ring.
func cancelled(operands []*node) []*node {
	if !slices.ContainsFunc(operands, func(n *node) bool { return n.inverted && n.op == number }) {
		return operands
	}
	parts := [2]*big.Int{big.NewInt(1), big.NewInt(1)}
	var rest []*node
	var denominator *node
	for _, n := range operands {
		switch {
		case n.op != number || n.value.Sign() == 0 || n.value.BitLen()+parts[0].BitLen()+parts[1].BitLen() > exponentBits:
			rest = append(rest, n)
		case n.inverted:
			denominator = n
			parts[1].Mul(parts[1], n.value)
		default:
			parts[0].Mul(parts[0], n.value)
		}
	}
	if denominator == nil {
		return operands
	}
	ratio := new(big.Rat).SetFrac(parts[0], parts[1])
	return append(rest, &node{op: number, value: ratio.Num()}, &node{op: number, value: ratio.Denom(), inverted: true, at: denominator.at})
}

func (x *expansion[W]) power(ctx context.Context, n *node) (v shifted[W], err error) {
	exponent := n.value
	if exponent.Sign() < 0 {
		exponent = new(big.Int).Neg(exponent)
		v.poly, err = x.inverse(ctx, n.operands[0], "a negative exponent of %s; this is not a polynomial")
	} else {
		v, err = x.value(ctx, n.operands[0])
	}
	if err != nil {
		return v, err
	}
	v.shift *= int(exponent.Int64()) // within the limit on the degree, unless the shift is 0
	if !slices.Equal(v.poly, x.px.One()) {
		v.poly, err = x.px.Pow(ctx, v.poly, exponent)
	}
	return v, err
}

func (x *expansion[W]) inverse(ctx context.Context, n *node, notPolynomial string) (core.Poly[W], error) {
	for _, name := range append([]string{x.Unknown}, x.Indeterminates...) {
		if n.degree(name) > 0 {
			return nil, failedDivision{errorAt(x.expr.text, n.at, notPolynomial, name)}
		}
	}
	v, err := x.value(ctx, n)
	if err != nil {
		return nil, err
	}
	invert := x.Invert
	if invert == nil {
		invert = x.px.Inverse
	}
	inverse, err := invert(x.px.Coeff(v.poly, 0))
	if !errors.Is(err, core.ErrNotInvertible) {
		return inverse, err
	}
	if x.px.Ring().Characteristic().Sign() == 0 && len(v.poly) == 0 || n.op == number && n.value.Sign() == 0 {
		return nil, undefinedAt(x.expr.text, n.at, "division by zero")
	}
	return nil, failedDivision{undefinedAt(x.expr.text, n.at, "the denominator %s is not invertible: it is zero or shares a factor with the modulus", refuse.Excerpt(n.String()))}
}
