package expr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

var functions = strings.Fields("Mod PolynomialMod O Poly Eq Ne Rational Integer")

var (
	// listOrders has the functions that take a list of coefficients, with its order.
	listOrders = map[string]Order{"Pol": Descending, "Poly": Descending, "poly1d": Descending, "Polrev": Ascending, "Polynomial": Ascending}
	// unchanging are the functions that leave a polynomial as it is.
	unchanging = strings.Fields("expand Expand factor Factor simplify Simplify RootOf ZZ QQ")
	powers     = strings.Fields("pow Power")
)

func isFunction(name string) bool {
	_, takesList := listOrders[name]
	return takesList || slices.Contains(functions, name) || slices.Contains(unchanging, name) || slices.Contains(powers, name) ||
		slices.Contains(cyclotomics, name)
}

// call reads the arguments of a function of PARI/GP, SymPy or Mathematica. For any other name it returns nil.
func (p *parser) call(name token) (n *node) {
	if !isFunction(name.text) {
		return nil
	}
	opening := p.open()
	defer p.close(opening)
	if order, takesList := listOrders[name.text]; takesList && p.is('[') {
		return p.listed(name.text, order)
	}
	first := p.sum()
	if slices.Contains(cyclotomics, name.text) {
		return p.cyclotomic(first)
	}
	second := func() *node {
		if !p.take(',') {
			p.fail("%s takes two arguments", name.text)
		}
		return p.sum()
	}
	switch name.text {
	case "pow", "Power":
		return &node{op: power, at: name.at, operands: []*node{first}, value: p.asExponent(second())}
	case "O":
		p.imply(first)
		return &node{op: inexact, isBigO: true, at: name.at, operands: []*node{first}}
	case "Eq":
		return p.equal(name, first, second())
	case "Ne":
		return p.unequal(name, first, second())
	case "Rational":
		return &node{op: product, at: name.at, operands: []*node{first, wrapped(second(), true)}}
	case "Poly":
		p.polyOptions()
	case "Mod", "PolynomialMod":
		return p.residue(name, opening, first, second())
	}
	return first
}

// equal is SymPy's Eq, in which Mod is a remainder.
func (p *parser) equal(name token, left, right *node) *node {
	if p.isEquation {
		p.failAt(name.at, "a second equation without a separator; put a comma between the two")
	}
	p.isEquation = true
	for i := range p.remainders {
		p.remainders[i].isLeast = true
	}
	p.checkRemainders(left, right)
	p.remainders = nil
	return difference(left, right)
}

// A remainder is a Mod of something with an unknown. isLeast says that it is a number below its modulus, and not a class.
type remainder struct {
	*node
	modulus *node
	isLeast bool
}

func (p *parser) residue(name, opening token, value, modulus *node) *node {
	n := knownModulo(value, modulus, name.at)
	p.imply(modulus)
	switch {
	case !modulus.isConstant():
		p.expr.defining = cmp.Or(p.expr.defining, modulus)
	case !value.isConstant():
		p.remainders = append(p.remainders, remainder{n, modulus, name.text == "Mod" && opening.is('[')})
	}
	return n
}

func knownModulo(value, modulus *node, at int) *node {
	return &node{op: sum, at: at, operands: []*node{value, {op: inexact, at: at, operands: []*node{modulus}}}}
}

// checkRemainders refuses an equation that says more of its remainders than a congruence does.
func (p *parser) checkRemainders(sides ...*node) {
	for _, r := range p.remainders {
		isSide := slices.Contains(sides, r.node)
		isOutOfRange := func(side *node) bool { return side.isConstant() && !p.isLeastResidue(side, r.modulus) }
		switch {
		case !r.isLeast:
		case !p.isSameNumber(r.modulus, p.remainders[0].modulus), !isSide && len(p.remainders) > 1:
			p.failAt(r.at, "these may be remainders or residue classes, and the two differ here; write congruences, as x = 2 (mod 3)")
		case isSide && slices.ContainsFunc(sides, isOutOfRange):
			p.failAt(r.at, remainderMessage)
		}
	}
}

// imply notes that a coefficient is known modulo n. Where they differ, O(p^a) and O(p^b) leave the lesser.
func (p *parser) imply(n *node) {
	if p.err != nil || !n.isConstant() {
		return
	}
	if p.expr.implied == nil || n.height().bits() < p.expr.implied.height().bits() {
		p.expr.implied = n
	}
}

// listed reads the arguments of Pol([1, 0, -4]) or Pol([1, 0, -4], y).
func (p *parser) listed(function string, order Order) *node {
	opening := p.open()
	entries := p.entries(true)
	p.close(opening)
	p.take('~')
	unknown := token{text: "x", at: opening.at}
	if p.is(',') && (p.ahead(1).mark == '\'' || p.ahead(1).kind == word && p.ahead(2).mark != '=') {
		p.advance()
		p.take('\'')
		if p.kind != word {
			p.fail("expected the variable of %s", function)
		}
		unknown = p.advance()
	}
	if function == "Poly" {
		p.polyOptions()
	}
	if order == Descending {
		slices.Reverse(entries)
	}
	return polynomialOf(entries, p.variable(unknown))
}

// polyOptions reads what follows the expression in SymPy's Poly(x**2 - 4, x, modulus=32).
func (p *parser) polyOptions() {
	for generators := 0; p.take(','); {
		if p.kind != word {
			p.fail("expected a variable or an option of Poly; pass a list of coefficients with `--coeffs`")
		}
		switch option := p.advance(); {
		case !p.take('='):
			p.expr.declared, generators = option.text, generators+1
			if generators > 1 {
				p.expr.declared = ""
			}
		case option.text == "modulus":
			p.stateModulus()
		case option.text == "domain":
			p.enclosed(p.domain)
		default:
			p.failAt(option.at, "unknown option %s of Poly", refuse.Excerpt(option.text))
		}
	}
}

func (p *parser) domain() {
	switch name := p.advance(); {
	case (name.text == "GF" || name.text == "FF") && p.is('('):
		opening := p.open()
		p.stateModulus()
		p.close(opening)
	case name.text == "ZZ" || name.text == "QQ":
		if p.is('[') {
			opening := p.open()
			p.advance()
			p.close(opening)
		}
	default:
		p.failAt(name.at, "the domain must be ZZ, QQ or GF(p)")
	}
}
