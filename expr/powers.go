package expr

import (
	"math/big"
	"slices"
)

// PowersIn returns powers whose product is e or -e, as far as it was typed as one, or nil for a sum or an inequation. Unlike
// [Expr.AsProduct] it looks past signs and divisions by constants, which are the parts without the unknown, and it
// makes one base of all that have the same exponent.
func (e *Expr) PowersIn(unknown string) (powers []Power) {
	if e.isInequation || e.root.onlyTerm().op == sum {
		return nil
	}
	var bases []*node
	places := map[string]int{}
	add := func(n *node, exponent *big.Int) {
		key := string(exponent.Bytes())
		if _, known := places[key]; !known {
			places[key] = len(bases)
			bases = append(bases, productOf())
			powers = append(powers, Power{Exponent: exponent})
		}
		base := bases[places[key]]
		base.operands = append(base.operands, wrapped(n, false))
	}
	var collect func(n *node, exponent *big.Int)
	collect = func(n *node, exponent *big.Int) {
		dividesByUnknown := func(operand *node) bool { return operand.divides() && operand.degree(unknown) > 0 }
		switch n = n.onlyTerm(); {
		case n.op == monomial:
			collect(n.spelledOut(), exponent)
		case n.op == power && n.value.Sign() > 0:
			collect(n.operands[0], new(big.Int).Mul(exponent, n.value))
		case n.op == product && !slices.ContainsFunc(n.operands, dividesByUnknown):
			constant := productOf() // in one piece, so that its fractions cancel
			for _, operand := range n.operands {
				if operand.degree(unknown) > 0 {
					collect(operand, exponent)
				} else {
					constant.operands = append(constant.operands, operand)
				}
			}
			if len(constant.operands) > 0 {
				add(constant, exponent)
			}
		default:
			add(n, exponent)
		}
	}
	collect(&e.root, big.NewInt(1))
	for i, base := range bases {
		if len(base.operands) == 1 {
			base = base.operands[0]
		}
		powers[i].Base = e.part(base)
	}
	return powers
}

// onlyTerm returns the one term of a sum that is not the number 0, without its sign, or else n.
func (n *node) onlyTerm() *node {
	if n.op != sum {
		return n
	}
	var only *node
	for _, term := range n.operands {
		if term.op == number && term.value.Sign() == 0 {
			continue
		}
		if only != nil {
			return n
		}
		only = term
	}
	if only == nil {
		return n
	}
	return only.onlyTerm()
}
