// Package expr reads polynomials as people paste them, and expands them in any ring.
//
// An [Expr] stays a formula until its ring is known, so (x+1)^1000 mod 8 never
// holds a large coefficient. docs/input.md lists the forms that [Parse] takes.
package expr

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/refuse"
)

// An Expr is a formula with rational coefficients and named variables. It never changes.
type Expr struct {
	root *node
	text string
	// names lists the variables in order of appearance.
	names []string
	// declared is the unknown that the text names, as f(x) = or Poly(..., x) do.
	declared string
	// label is the y of "y = ...", which is a name for the polynomial unless y is the unknown.
	label string
	// powered holds the variables that carry an exponent somewhere.
	powered []string
	// stated is the modulus of a congruence, and implied that of Mod(a, n).
	stated, implied *node
}

type operation uint8

const (
	number   operation = iota // value
	variable                  // name
	sum                       // of the operands; an inverted one is subtracted
	product                   // of the operands; an inverted one divides
	power                     // operands[0]^value
	inexact                   // O(operands[0]): zero, in a ring in which its operand is
)

type node struct {
	op       operation
	inverted bool
	at       int // offset in the text
	value    *big.Int
	name     string
	operands []*node
}

// Coefficients returns the polynomial in x with these coefficients, lowest first. It copies them; nil is 0.
func Coefficients(coefficients ...*big.Int) *Expr {
	nodes := make([]*node, len(coefficients))
	for i, c := range coefficients {
		if nodes[i] = (&node{op: number, value: new(big.Int)}); c != nil {
			nodes[i].value.Set(c)
		}
	}
	return &Expr{root: polynomialOf(nodes, "x"), names: []string{"x"}, declared: "x"}
}

func polynomialOf(coefficients []*node, name string) *node {
	root, x := &node{op: sum}, []*node{{op: variable, name: name}}
	for i, c := range slices.Backward(coefficients) {
		if c.op != number || c.value.Sign() != 0 {
			monomial := &node{op: power, operands: x, value: big.NewInt(int64(i))}
			root.operands = append(root.operands, &node{op: product, operands: []*node{c, monomial}})
		}
	}
	return root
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

func (e *Expr) part(n *node) *Expr {
	part := &Expr{root: n, text: e.text}
	n.walk(func(n *node) {
		if n.op == variable && !slices.Contains(part.names, n.name) {
			part.names = append(part.names, n.name)
		}
	})
	return part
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

// Factors returns e as a product of powers, as far as it was typed as one.
func (e *Expr) Factors() []Power {
	var powers []Power
	var collect func(n *node, exponent *big.Int)
	collect = func(n *node, exponent *big.Int) {
		switch {
		case n.op == product && !slices.ContainsFunc(n.operands, (*node).divides):
			for _, operand := range n.operands {
				collect(operand, exponent)
			}
		case n.op == power && n.value.Sign() > 0:
			collect(n.operands[0], new(big.Int).Mul(exponent, n.value))
		default:
			powers = append(powers, Power{e.part(n), exponent})
		}
	}
	collect(e.root, big.NewInt(1))
	return powers
}

func (n *node) divides() bool { return n.inverted || n.op == power && n.value.Sign() < 0 }

// Solve returns e as a polynomial in one unknown, and that unknown's name, given
// the names that stand for constants of the ring. chosen, if not "", is the
// unknown that the user asked for. Any further variable is refused.
func (e *Expr) Solve(chosen string, constants ...string) (*Expr, string, error) {
	free := slices.DeleteFunc(e.Variables(), func(name string) bool { return slices.Contains(constants, name) })
	if e.label != "" && (e.label == chosen || slices.Contains(constants, e.label) || len(free) == 0 && !namesAFunction(e.label)) {
		equation := *e
		equation.root = difference(&node{op: variable, name: e.label}, e.root)
		equation.names, equation.label = append([]string{e.label}, e.names...), ""
		return equation.Solve(chosen, constants...)
	}
	unknown := chosen
	if unknown == "" && !slices.Contains(constants, e.declared) {
		unknown = e.declared
	}
	switch {
	case slices.Contains(constants, unknown) && unknown != "":
		return nil, "", refuse.Errorf("the variable %s cannot be both the unknown and a constant of the ring", unknown)
	case len(free) > 1:
		return nil, "", refuse.Errorf("more than one variable (%s), and only one can be the unknown; write products with * and powers with ^",
			refuse.Excerpt(strings.Join(free, ", ")))
	case len(free) == 1 && unknown != "" && free[0] != unknown:
		return nil, "", refuse.Errorf("the unknown is %s, but the polynomial has the variable %s", refuse.Excerpt(unknown), refuse.Excerpt(free[0]))
	case len(free) == 1 && unknown == "":
		return e, free[0], e.doubtAbout(free[0], constants)
	}
	for _, name := range []string{unknown, "x", "y", "z"} {
		if name != "" && !slices.Contains(constants, name) {
			return e, name, nil
		}
	}
	return e, "x_0", nil
}

func namesAFunction(name string) bool {
	return utf8.RuneCountInString(name) > 2 || strings.ContainsAny(name[:1], "fghFGH")
}

// doubtAbout refuses an unknown whose name may be a power or a product that lost its operator.
func (e *Expr) doubtAbout(name string, constants []string) error {
	letter, size := utf8.DecodeRuneInString(name)
	if digits := name[size:]; digits != "" && strings.Trim(digits, "0123456789") == "" &&
		digits != "0" && digits != "1" && !slices.Contains(e.powered, name) {
		return refuse.Errorf("%s may be a variable or %c^%s with its exponent lost; write the ^, or pass --var %[1]s", refuse.Excerpt(name), letter, refuse.Excerpt(digits))
	}
	for _, constant := range constants {
		if constant != "" && utf8.RuneCountInString(name) <= 3 && strings.Contains(name, constant) && !strings.Contains(name, "_") {
			return refuse.Errorf("%s may be a variable or a product with %s; write the *, or pass --var %[1]s", name, constant)
		}
	}
	return nil
}

func difference(left, right *node) *node {
	return &node{op: sum, at: left.at, operands: []*node{wrapped(left, false), wrapped(right, true)}}
}

// wrapped returns n with that flag, leaving n as it is.
func wrapped(n *node, inverted bool) *node {
	copied := *n
	copied.inverted = inverted
	return &copied
}

// An Error is a fault at a place in a text.
type Error struct {
	// Line and Column count from 1, in characters.
	Line, Column int
	Message      string
	// Excerpt is the text around the place, and under it a line with a caret.
	Excerpt string
}

func (e *Error) Error() string {
	place := fmt.Sprintf("column %d", e.Column)
	if e.Line > 1 {
		place = fmt.Sprintf("line %d, %s", e.Line, place)
	}
	return fmt.Sprintf("%s: %s\n%s", place, e.Message, e.Excerpt)
}

// Unwrap returns [core.ErrRefused].
func (e *Error) Unwrap() error { return core.ErrRefused }

func errorAt(text string, at int, format string, arguments ...any) error {
	if text == "" {
		return refuse.Errorf(format, arguments...)
	}
	const context = 40
	start := strings.LastIndexAny(text[:at], "\r\n") + 1
	before, after := text[start:at], text[at:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	e := &Error{Column: utf8.RuneCountInString(before) + 1, Message: fmt.Sprintf(format, arguments...)}
	e.Line = 1 + strings.Count(text[:at], "\n") + strings.Count(text[:at], "\r") - strings.Count(text[:at], "\r\n")
	if runes := []rune(before[max(0, len(before)-8*context):]); len(runes) > context {
		before = "..." + string(runes[len(runes)-context:])
	}
	if runes := []rune(after[:min(len(after), 8*context)]); len(runes) > context {
		after = string(runes[:context]) + "..."
	}
	e.Excerpt = "  " + refuse.Printable(before+after) + "\n  " + strings.Repeat(" ", columnsOf(before)) + "^"
	return e
}
