package expr

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// An Order is that of a list of coefficients.
type Order int

// The orders.
const (
	Ascending  Order = iota // the constant first
	Descending              // the leading coefficient first
)

// ParseCoefficients reads a list such as [1, 0, -1] or 1 0 -1 as a polynomial in
// the variable of that name. With commas, an entry may be any expression.
func ParseCoefficients(text string, order Order, name string, limits core.Limits) (*Expr, error) {
	p := newParser(text, limits)
	p.stop(checkNoLength(text))
	p.advance()
	var entries []*node
	p.enclosed(func() {
		if p.kind == word && (p.ahead(1).mark == '=' || p.ahead(1).kind == define) {
			p.advance()
			p.advance()
		}
		bracketed, separated := p.listLayout()
		if !bracketed {
			entries = p.entries(separated)
			return
		}
		opening := p.open()
		entries = p.entries(separated)
		p.close(opening)
		p.take('~') // a column vector in PARI/GP
	})
	if p.is(',') && p.modulusFollows() {
		p.advance()
	}
	p.modulus()
	if p.err == nil && len(entries) == 0 && p.kind == endOfText {
		return nil, refuse.Errorf("the list of coefficients is empty")
	}
	if slices.Contains(p.expr.names, name) {
		p.stop(refuse.Errorf("with {--coeffs} the text is a list of coefficients, but it has the variable %s", refuse.Excerpt(name)))
	}
	if order == Descending {
		slices.Reverse(entries)
	}
	p.expr.root = *polynomialOf(entries, &node{op: variable, name: name})
	p.expr.declared = name
	p.expr.names = append(p.expr.names, name)
	p.checkCalls()
	for p.take(';') || p.take('.') || p.take(':') || p.isLaTeX && p.take(',') {
		if p.kind != endOfText && p.kind != symbol {
			p.fail(trailingMessage)
		}
	}
	if p.finish(); p.err != nil {
		return nil, p.err
	}
	return p.expr, nil
}

// enclosed runs body inside any quotation marks.
func (p *parser) enclosed(body func()) {
	if !p.isQuote() {
		body()
		return
	}
	quote := p.advance().mark
	body()
	if !p.take(quote) {
		p.fail("expected the closing quotation mark")
	}
}

// listLayout reports whether one pair of brackets holds the whole list, and whether commas separate its entries.
func (p *parser) listLayout() (bracketed, separated bool) {
	bracketed = p.opens()
	var separators [2]bool // by depth
	depth, l := 0, p.lexer
	for t, first := p.token, true; t.kind != endOfText && t.kind != invalid && t.kind != modulo; first = false {
		next := l.next()
		if depth == 0 && !first && !t.is('~') && !t.is(';') && !t.is('"') && !t.is('\'') && next.kind != modulo {
			bracketed = false
		}
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case (t.is(',') || t.is(';') && next.kind != endOfText) && depth >= 0 && depth < 2:
			separators[depth] = true
		}
		t = next
	}
	if bracketed {
		return true, separators[1]
	}
	return false, separators[0]
}

// withLength matches the start of FLINT's "3  -1 0 1" and "3 8  7 0 1": the length, any modulus, and two spaces.
var withLength = pattern(`^\s*["']?(\d+)(?: \d+)?  (\S)`)

// checkNoLength refuses a list that starts with its own length.
func checkNoLength(text string) error {
	match := withLength().FindStringSubmatchIndex(text)
	if match == nil {
		return nil
	}
	rest := strings.TrimSpace(text[match[4]:])
	if text[match[2]:match[3]] != strconv.Itoa(len(strings.Fields(rest))) || strings.Contains(rest, "  ") {
		return nil
	}
	return errorAt(text, match[2], "this looks like FLINT's form, which starts with the length and any modulus; "+
		"leave those out and pass `--coeffs asc`, or separate the coefficients by commas")
}

const matrixMessage = "this looks like a matrix; give the coefficients as one row, separated by commas"

func (p *parser) entries(separated bool) (entries []*node) {
	var separator rune
	for p.startsFactor() || p.is('+') || p.is('-') || separated && (p.is('"') || p.is('\'')) {
		if p.is('[') {
			p.fail(matrixMessage)
		}
		if !separated {
			entries = append(entries, p.spacedEntry(len(entries) == 0))
			continue
		}
		p.enclosed(func() { entries = append(entries, p.separatedEntry()) })
		if !p.is(',') && !p.is(';') {
			break
		}
		if next := p.ahead(1); separator != 0 && p.mark != separator && next.kind != endOfText && !next.closes() {
			p.fail(matrixMessage)
		}
		separator = p.advance().mark
	}
	return entries
}

// separatedEntry refuses "1 -2", which is a row of two entries in a matrix.
func (p *parser) separatedEntry() *node {
	n := p.sum()
	if n.op != sum || len(n.operands) < 2 || slices.ContainsFunc(n.operands, func(term *node) bool { return term.op != number }) {
		return n
	}
	if before := p.lexer.text[:n.operands[1].at]; strings.HasSuffix(before, " -") {
		p.failAt(n.at, matrixMessage)
	}
	return n
}

// spacedEntry reads a signed power or fraction with a space before it and none after its sign.
func (p *parser) spacedEntry(first bool) *node {
	if signed := p.is('+') || p.is('-'); !first && !p.afterSpace || signed && p.ahead(1).afterSpace {
		p.fail("it is unclear where this coefficient starts; separate the coefficients by commas")
	}
	n := p.signedPower()
	if p.take('/') {
		n = &node{op: product, at: n.at, operands: []*node{n, wrapped(p.power(), true)}}
	}
	return n
}

func polynomialOf(coefficients []*node, unknown *node) *node {
	root, x := &node{op: sum}, []*node{unknown}
	for i, c := range slices.Backward(coefficients) {
		if c.op == number && c.value.Sign() != 0 && !c.inverted && i > 0 {
			c.op, c.name, c.exponent = monomial, unknown.name, i
			root.operands = append(root.operands, c)
		} else if c.op != number || c.value.Sign() != 0 {
			ofDegree := &node{op: power, operands: x, value: big.NewInt(int64(i))}
			root.operands = append(root.operands, &node{op: product, operands: []*node{c, ofDegree}})
		}
	}
	return root
}
