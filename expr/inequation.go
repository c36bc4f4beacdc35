package expr

import "strings"

// This file reads u != v, and refuses what could make it mean something else.

// IsInequation reports whether e says that its formula is not zero. Only [ParseSystem] returns such a one.
func (e *Expr) IsInequation() bool { return e.isInequation }

const (
	chainMessage  = "an inequation cannot be part of a chain or of another formula; write each by itself, as x != y, y != z"
	singleMessage = "this is an inequation, which only a system can have"
	// stroke is the combining mark of a ≠ that was decomposed.
	stroke = "\u0338"
)

// inequationSign reads one that is not a word, if it comes. Its mark is ≠ or ≢.
func (l *lexer) inequationSign(t *token, r rune, end int) bool {
	switch {
	case r == '!' && l.accept("!="), r == '<' && l.accept("<>"):
		r = '≠'
	case r == '≠' || r == '≢':
		l.at = end
	case r == '=' && strings.HasPrefix(l.text[end:], stroke):
		r, l.at = '≠', end+len(stroke)
	case r == '≡' && strings.HasPrefix(l.text[end:], stroke):
		r, l.at = '≢', end+len(stroke)
	default:
		return false
	}
	t.kind, t.mark = differs, r
	return true
}

var (
	// negated matches what may follow LaTeX's \not, and rightSide what follows Magma's ne more likely than a variable.
	negated   = pattern(`^\s*(?:=|\\equiv)`)
	rightSide = pattern(`^[ \t]+-?[\w(]`)
)

// negation reads what follows \not.
func (l *lexer) negation(t *token) {
	switch {
	case !l.skipMatch(negated):
		t.kind, t.text = invalid, `\not must stand before = or \equiv`
	case l.text[l.at-1] == '=':
		t.kind, t.mark = differs, '≠'
	default:
		t.kind, t.mark = differs, '≢'
	}
}

// magmaSign makes the word ne a sign, unless it may be made of variables.
func (l *lexer) magmaSign(t *token) {
	if !t.afterSpace || t.endsLine() || l.unknowns.has(t.text) {
		return
	}
	isProduct, hasSide := l.unknowns.spells(t.text), rightSide().MatchString(l.text[l.at:min(len(l.text), l.at+32)])
	switch {
	case isProduct && hasSide:
		t.kind, t.text = invalid, "ne may be a product or the sign of an inequation; write n*e or !="
	case hasSide, l.unknowns != nil && !isProduct:
		t.kind, t.mark = differs, '≠'
	}
}

// mayBeEscapedSign tells the \!= that a shell leaves of != from LaTeX's narrow space before =.
func (l *lexer) mayBeEscapedSign() bool {
	rest, found := strings.CutPrefix(l.text[l.at:], `\!=`)
	return found && !l.isLaTeX && !strings.HasPrefix(rest, `\!`)
}

// differ notes the current token, which is the sign of an inequation with that left side.
func (p *parser) differ(left *node) {
	text, at := p.lexer.text, p.token.at
	isFactorial := text[at] == '!' && at > 0 && isDigit(rune(text[at-1])) && left.op == number && left.value.BitLen() > 1
	switch {
	case p.isEquation:
		p.fail(chainMessage)
	case isFactorial:
		p.fail("this may be a factorial or an inequation; write the factorial's value, or a space before !=")
	}
	p.markInequation(at)
}

func (p *parser) markInequation(at int) {
	if !p.isSystem {
		p.failAt(at, singleMessage)
	}
	p.expr.isInequation = true
}

// unequal is SymPy's Ne.
func (p *parser) unequal(name token, left, right *node) *node {
	p.neCall = p.equal(name, left, right)
	p.markInequation(name.at)
	return p.neCall
}

// checkInequation refuses one that is not the whole of its statement.
func (p *parser) checkInequation(at int, sides []*node) {
	isWhole := len(sides) == 2 && p.neCall == nil || len(sides) == 1 && sides[0] == p.neCall
	if p.expr.isInequation && !isWhole {
		p.failAt(at, chainMessage)
	}
}

// checkSharedSign refuses "x and y != 0" and "x != y, z", in which one sign may be meant for both items.
func (p *parser) checkSharedSign(before, this item) {
	if before.list != this.list || !this.joint.is(',') && this.joint.kind != conjunction {
		return
	}
	switch {
	case before.isVariable() && this.isInequation && this.startsWithVariable:
		p.failAt(before.at, "this may be an equation by itself or share the next inequation's right side; write it out, as x = 0 or x != 0")
	case before.isInequation && before.startsWithVariable && (this.isVariable() || this.isNumber()):
		p.failAt(this.at, "this may be an equation by itself or another value that the last unknown must not have; write it out, as y = 0 or x != y")
	}
}
