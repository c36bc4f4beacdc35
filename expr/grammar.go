package expr

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/report/refuse"
)

// This file is the grammar of a formula, from the loosest operator to the tightest.

func (p *parser) sum() *node {
	n := p.terms()
	if p.kind == shiftLeft {
		if p.lastSumHadTerms {
			p.fail("it is unclear where the shift starts; add brackets, as in 5 + (1<<32)")
		}
		at := p.advance().at
		two := &node{op: number, at: at, value: big.NewInt(2)}
		n = &node{op: product, at: n.at, operands: []*node{n, {op: power, at: at, value: p.exponent(), operands: []*node{two}}}}
		if p.is('+') || p.is('-') || p.is('*') || p.is('/') {
			p.fail("it is unclear where the shift ends; add brackets, as in (1<<32) - 5")
		}
	}
	return n
}

func (p *parser) terms() *node {
	first := p.signedProduct()
	p.lastSumHadTerms = false
	if !first.inverted && !p.continuesSum() {
		return first
	}
	n := &node{op: sum, at: first.at, operands: []*node{first}}
	for p.continuesSum() {
		known := len(n.operands)
		if n.operands = p.appendMonomials(n.operands); len(n.operands) == known {
			n.operands = append(n.operands, p.signedProduct())
		}
	}
	p.lastSumHadTerms = len(n.operands) > 1
	return n
}

func (p *parser) continuesSum() bool { return p.isSign() && !p.signStartsItem() }

// leaderEnd matches the rest of "x = 1 ---- (2)", after the dashes.
var leaderEnd = pattern(`^\(\w+\)[ \t]*(?:[\r\n]|$)`)

func (p *parser) signs() (negative bool) {
	at, dashes := p.token.at, 0
	for p.isSign() {
		if p.afterSpace || p.is('+') {
			dashes = 0
		}
		if p.advance().mark == '-' {
			negative = !negative
			dashes++
		}
		if dashes > 1 && (p.afterSpace || p.is('(') && leaderEnd().MatchString(p.upcoming())) {
			p.failAt(at, "these dashes may be signs, or a line that leads to a label or a comment; write one sign, or leave them out")
		}
	}
	return negative
}

func (p *parser) signedProduct() *node {
	if p.opening != nil {
		return p.product()
	}
	negative := p.signs()
	n := p.monomial()
	if n == nil {
		n = p.product()
	}
	n.inverted = negative
	return n
}

func (p *parser) product() *node {
	first := p.power()
	var n *node
	for last := first; ; {
		var factor *node
		switch {
		case p.is('*') && (!p.afterNewline || !p.list.isBulleted) || p.is('/'):
			divides := p.advance().mark == '/'
			factor = p.signedPower()
			factor.inverted = divides
		case p.startsFactor() && !p.equates() && !p.factorStartsItem():
			factor = p.juxtaposed(last)
		case n == nil:
			return first
		default:
			return n
		}
		if n == nil {
			n = p.node(product, first.at)
			n.operands = append(p.operands.take(2)[:0], first)
		}
		n.operands, last = append(n.operands, factor), factor
	}
}

func (p *parser) startsFactor() bool {
	return p.kind == numeral || p.kind == word || p.kind == fraction || p.opens() && !p.opensModulus()
}

// juxtaposed reads a factor with no operator before it, unless that could mean something else.
func (p *parser) juxtaposed(last *node) *node {
	start, mentions := p.token, p.mentions
	if p.kind == numeral {
		p.fail("a number without an operator before it; write * or ^, no spaces within a number, or pass `--coeffs` for a list of coefficients")
	}
	factor := p.power()
	if p.mentions == mentions && last.inverted {
		p.failAt(start.at, "this may multiply the fraction or its denominator; add brackets or *")
	} else if p.mentions == mentions && start.kind == fraction && last.op == number {
		p.failAt(start.at, "this may be a mixed number or a product; write + or *")
	} else if start.opens() && p.endsItem() && p.mayBeModulus(factor, start) {
		p.failAt(start.at, "this may be a factor, a modulus or an equation's number; write * or mod, or leave it out")
	}
	return factor
}

// mayBeModulus is for the bracket that ends x = 1 (8), x ≡ 1[8] or x = 1 (2^5).
func (p *parser) mayBeModulus(factor *node, opening token) bool {
	if !opening.afterSpace {
		return p.isCongruence && factor.isConstant()
	}
	return factor.op == number || (p.isEquation || p.hasHeading) && factor.isConstant()
}

func (p *parser) signedPower() *node {
	at, negative := p.token.at, p.signs()
	n := p.power()
	if negative {
		n.inverted = true
		return &node{op: sum, at: at, operands: []*node{n}}
	}
	return n
}

func (p *parser) power() *node {
	base := p.atom()
	if p.kind != superscript && !p.is('^') {
		return base
	}
	n := p.node(power, p.token.at)
	switch {
	case p.kind == superscript:
		n.value = p.advance().value
		if p.kind == superscript || p.is('^') {
			p.fail("a second exponent; add brackets")
		}
	case p.take('^'):
		p.nest()
		n.value = p.exponent()
		p.depth--
	}
	if base.op == variable && !slices.Contains(p.expr.powered, base.name) {
		p.expr.powered = append(p.expr.powered, base.name)
	}
	n.operands = append(p.operands.take(1)[:0], base)
	return n
}

func (p *parser) exponent() *big.Int { return p.asExponent(p.signedPower()) }

func (p *parser) asExponent(n *node) *big.Int {
	if n.op == number {
		return n.value
	}
	if part := p.expr.part(n); p.err == nil && len(part.names) > 0 {
		p.failAt(n.at, "an exponent must be a number, and this has the variable %s; it is not a polynomial", refuse.Excerpt(part.names[0]))
	} else if p.err == nil {
		value, err := part.rational(n, p.limits, exponentBits)
		p.stop(err)
		if err == nil && value.IsInt() {
			return value.Num()
		}
		p.failAt(n.at, "an exponent must be an integer; this is not a polynomial")
	}
	return new(big.Int)
}

func (p *parser) atom() *node {
	switch {
	case p.opening != nil:
		n := p.opening
		p.opening = nil
		return n
	case p.kind == numeral:
		n := p.node(number, p.token.at)
		n.isCoded = p.isCoded
		n.value = p.advance().value
		return n
	case p.kind == word:
		return p.name()
	case p.kind == fraction:
		p.nest()
		n := &node{op: product, at: p.advance().at, operands: []*node{p.fractionPart(), p.fractionPart()}}
		n.operands[1].inverted = true
		p.depth--
		return n
	case p.opens():
		opening := p.open()
		n := p.sum()
		p.close(opening)
		return n
	}
	p.unexpected()
	return &node{op: number, value: new(big.Int)}
}

func (p *parser) fractionPart() *node {
	if p.kind == word { // a bracket after it is the next part, not a call
		return p.variable(p.advance())
	}
	return p.atom()
}
