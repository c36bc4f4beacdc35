package expr

import (
	"math"
	"math/big"
)

// DegreeBound returns a bound on the degree in one variable of e and of every part of
// it. It is a float since a short text can pass any integer type.
func (e *Expr) DegreeBound(name string) float64 { return e.root.degree(name) }

// BitsBound returns a bound on the size of a coefficient of e over Q, numerator and denominator together.
func (e *Expr) BitsBound() float64 { return e.root.height().bits() }

// magnitude returns max(|v|, 1), short of infinity so that zero times it is zero.
func magnitude(v *big.Int) float64 {
	if v.BitLen() > 1000 {
		return math.MaxFloat64
	}
	f, _ := v.Float64()
	return max(1, math.Abs(f))
}

func (n *node) degree(name string) (d float64) {
	if n.op == variable && n.name == name {
		return 1
	}
	if n.op == monomial && n.name == name {
		return float64(n.exponent)
	}
	for _, operand := range n.operands {
		switch {
		case n.op == product:
			d += operand.degree(name)
		case operand.op == monomial && float64(operand.exponent) <= d: // as nearly all of a long text are
		default:
			d = max(d, operand.degree(name))
		}
	}
	if n.op == power && d > 0 {
		return d * magnitude(n.value)
	}
	if n.op == cyclotomic {
		return d * n.totient()
	}
	return d
}

// A height bounds a polynomial written over one denominator: log₂ of the sum of
// the numerator's absolute coefficients, and log₂ of the denominator.
type height struct{ numerator, denominator float64 }

func (h height) bits() float64 { return h.numerator + h.denominator }

func log2(v *big.Int) float64 {
	if v.BitLen() > 1000 {
		return float64(v.BitLen())
	}
	return math.Log2(magnitude(v))
}

func (n *node) height() (h height) {
	if n.op == number || n.op == monomial {
		return height{numerator: log2(n.value)}
	}
	for _, operand := range n.operands {
		o := operand.height()
		if n.op == product && operand.inverted || n.op == power && n.value.Sign() < 0 {
			o = height{o.denominator, o.numerator}
		}
		h.denominator += o.denominator
		if n.op == sum {
			h.numerator = max(h.numerator, o.numerator)
		} else {
			h.numerator += o.numerator
		}
	}
	switch {
	case n.op == cyclotomic:
		return n.cyclotomicHeight(h)
	case n.op == power:
		return height{h.numerator * magnitude(n.value), h.denominator * magnitude(n.value)}
	case n.op == sum && len(n.operands) > 1:
		h.numerator += h.denominator + math.Log2(float64(len(n.operands)))
	}
	return h
}
