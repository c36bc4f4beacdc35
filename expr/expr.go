// Package expr reads polynomials as people paste them, and expands them in any ring.
//
// An [Expr] stays a formula until its ring is known, so (x+1)^1000 mod 8 never
// holds a large coefficient. docs/input.md lists the forms that [Parse] takes.
package expr

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/report/refuse"
)

// An Expr is a formula with rational coefficients and named variables. It never changes. The zero value is 0.
type Expr struct {
	root node
	text string
	// names lists the variables in order of appearance.
	names []string
	// declared is the unknown that the text names, as f(x) = or Poly(..., x) do.
	declared string
	// label is the y of "y = ...", which is a name for the polynomial unless y is the unknown.
	label string
	// labelMayBeUnknown says that it stood before ≡, and is the unknown if there is no other.
	labelMayBeUnknown bool
	// labelsEquation says that what follows the label is an equation by itself.
	labelsEquation bool
	// called holds the variables that occur only before a bracket, as a function does.
	called []string
	// powered holds the variables that carry an exponent somewhere.
	powered []string
	// stated is the modulus of a congruence, and implied that of Mod(a, n) or O(n).
	stated, implied *node
	// defining is the polynomial of PARI/GP's Mod(a, a^2 + 1).
	defining *node
	// isInequation says that root is not to be zero.
	isInequation bool
}

type operation uint8

const (
	sum        operation = iota // of the operands; an inverted one is subtracted
	number                      // value
	variable                    // name
	product                     // of the operands; an inverted one divides
	power                       // operands[0]^value
	monomial                    // value·name^exponent, the term of which large texts are made
	inexact                     // O(operands[0]): zero, in a ring in which its operand is
	cyclotomic                  // Φ_exponent(operands[0])
)

type node struct {
	op       operation
	inverted bool
	isCoded  bool // value was written in a base that is a power of two
	isBigO   bool // an inexact was written as O(), and not as Mod
	at       int  // offset in the text
	exponent int
	value    *big.Int
	name     string
	operands []*node
}

// Coefficients returns the polynomial in x with these coefficients, lowest first. It copies them; nil is 0.
func Coefficients(coefficients ...*big.Int) *Expr {
	nodes := make([]node, len(coefficients))
	values := make([]big.Int, len(coefficients))
	root := node{op: sum, operands: make([]*node, 0, len(coefficients))}
	for i, c := range slices.Backward(coefficients) {
		if c != nil && c.Sign() != 0 {
			nodes[i] = node{op: monomial, value: values[i].Set(c), name: "x", exponent: i}
			root.operands = append(root.operands, &nodes[i])
		}
	}
	return &Expr{root: root, names: []string{"x"}, declared: "x"}
}

// spelledOut returns a monomial as the product that it stands for.
func (n *node) spelledOut() *node {
	x := &node{op: variable, at: n.at, name: n.name}
	return &node{op: product, at: n.at, operands: []*node{
		{op: number, at: n.at, value: n.value},
		{op: power, at: n.at, value: big.NewInt(int64(n.exponent)), operands: []*node{x}},
	}}
}

// A Term is Coefficient times a power of each of some variables.
type Term struct {
	Coefficient *big.Rat
	Exponents   []int
}

func (t Term) node(variables []string) *node {
	factors := []*node{{op: number, value: new(big.Int).Set(t.Coefficient.Num())}}
	if !t.Coefficient.IsInt() {
		factors = append(factors, &node{op: number, value: new(big.Int).Set(t.Coefficient.Denom()), inverted: true})
	}
	for i, name := range variables {
		if t.Exponents[i] > 0 {
			factors = append(factors, &node{op: power, value: big.NewInt(int64(t.Exponents[i])), operands: []*node{{op: variable, name: name}}})
		}
	}
	return &node{op: product, operands: factors}
}

// Sum returns the sum of the terms, which it copies. It refuses one that lacks
// a coefficient, or has not one exponent, at least 0, for each variable.
func Sum(variables []string, terms ...Term) (*Expr, error) {
	e := &Expr{names: slices.Clone(variables), powered: slices.Clone(variables)}
	for _, term := range terms {
		if term.Coefficient == nil || len(term.Exponents) != len(variables) || slices.ContainsFunc(term.Exponents, func(e int) bool { return e < 0 }) {
			return nil, refuse.Errorf("a term needs a coefficient, and an exponent of at least 0 for each variable")
		}
		e.root.operands = append(e.root.operands, term.node(variables))
	}
	return e, nil
}

// Variables returns the names in e, in order of appearance.
func (e *Expr) Variables() []string { return slices.Clone(e.names) }

// Modulus returns the modulus that the text carries, or nil. If it is that of a
// congruence, binding is true. One from Mod(a, n) only says how well the
// coefficients are known, so a divisor of it will also do.
func (e *Expr) Modulus() (modulus *Expr, binding bool) {
	if e.stated != nil {
		return e.part(e.stated), true
	}
	if e.implied != nil {
		return e.part(e.implied), false
	}
	return nil, false
}

// Extension returns the polynomial of a coefficient such as Mod(a, a^2 + 1), or nil if the text has none.
func (e *Expr) Extension() *Expr {
	if e.defining == nil {
		return nil
	}
	return e.part(e.defining.exactPart())
}

// exactPart returns n without what says how well its numbers are known.
func (n *node) exactPart() *node {
	if n.op == inexact {
		return &node{op: sum, at: n.at, inverted: n.inverted}
	}
	copied := *n
	copied.operands = make([]*node, len(n.operands))
	for i, operand := range n.operands {
		copied.operands[i] = operand.exactPart()
	}
	return &copied
}

// Coded returns the numbers that were written in hexadecimal, octal or binary. Over a finite field they may be meant as elements.
func (e *Expr) Coded() (numbers []*big.Int) {
	e.root.walk(func(n *node) {
		if n.isCoded {
			numbers = append(numbers, new(big.Int).Set(n.value))
		}
	})
	return numbers
}

func (e *Expr) part(n *node) *Expr {
	part, seen := &Expr{root: *n, text: e.text}, map[string]bool{}
	n.walk(func(n *node) {
		if (n.op == variable || n.op == monomial) && !seen[n.name] {
			part.names, seen[n.name] = append(part.names, n.name), true
		}
	})
	return part
}

func (n *node) isConstant() bool {
	return n.op != variable && n.op != monomial && !slices.ContainsFunc(n.operands, func(operand *node) bool { return !operand.isConstant() })
}

func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, operand := range n.operands {
		operand.walk(visit)
	}
}

// A Power is one factor of a product as it was typed.
type Power struct {
	Base     *Expr
	Exponent *big.Int
}

// AsProduct returns e as a product of powers, as far as it was typed as one. An inequation is its own only factor.
func (e *Expr) AsProduct() []Power {
	if e.isInequation {
		return []Power{{e, big.NewInt(1)}}
	}
	var powers []Power
	var collect func(n *node, exponent *big.Int)
	collect = func(n *node, exponent *big.Int) {
		switch {
		case n.op == product && !slices.ContainsFunc(n.operands, (*node).divides):
			for _, operand := range n.operands {
				collect(operand, exponent)
			}
		case n.op == sum && len(n.operands) == 2 && !n.operands[0].inverted && n.operands[1].op == number && n.operands[1].value.Sign() == 0:
			collect(n.operands[0], exponent)
		case n.op == monomial:
			collect(n.spelledOut(), exponent)
		case n.op == power && n.value.Sign() > 0:
			collect(n.operands[0], new(big.Int).Mul(exponent, n.value))
		default:
			powers = append(powers, Power{e.part(n), exponent})
		}
	}
	collect(&e.root, big.NewInt(1))
	return powers
}

func (n *node) divides() bool { return n.inverted || n.op == power && n.value.Sign() < 0 }

func difference(left, right *node) *node {
	return &node{op: sum, at: left.at, operands: []*node{wrapped(left, false), wrapped(right, true)}}
}

// wrapped returns n with that flag, leaving n as it is.
func wrapped(n *node, inverted bool) *node {
	copied := *n
	copied.inverted = inverted
	return &copied
}
