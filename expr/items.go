package expr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

// This file reads a text as a list of items, each of which is a statement or a list again.

// An item is one polynomial that is to be zero, or not to be, with how it was written.
type item struct {
	*Expr
	at int
	// joint is the separator before it, or its own first token if there is none.
	joint token
	list  *list
	name  string
	// isEquation says that it had a sign, and hasModulus that a mod or a % followed it.
	isEquation, hasModulus bool
	// startsWithVariable says that its left side is one.
	startsWithVariable bool
	// isEntry says that it was marked as an ideal's generator.
	isEntry    bool
	remainders []remainder
}

// A list is the whole text, or a bracket at the start of an item.
type list struct {
	// depth is how many brackets are round its items, and first is the place of the first among all.
	depth, first int
	// splitsLines says that a line's end separates, and isCall that a comma ends it, before more arguments.
	splitsLines, isCall bool
	// quote is the mark that ends it, if it is in quotation marks.
	quote rune
	// hasSeparators says that there was one, and isPunctuated that they, not the lines, show where items end.
	hasSeparators, isPunctuated bool
	// isBulleted says that an item started with a bullet, so that a * at the start of a line is one too.
	isBulleted bool
	// unclearSign is the first sign that may start an item or go on with one, or 0.
	unclearSign int
	// itemStart is where the present item starts, and nextLabels what the next may be numbered.
	itemStart  int
	nextLabels []string
}

func (p *parser) readList(l *list) {
	outer := p.list
	l.depth, l.first, p.list = p.brackets, len(p.items), l
	last := l.first
	for joint := p.joint(); !p.endsList(); joint = p.joint() {
		isFirst := len(p.items) == l.first
		switch {
		case !isFirst && p.startsModulus():
			p.modulusOfAll(last)
			continue
		case !isFirst && joint.at == p.token.at && !p.mayStartItem():
			p.unexpected()
		case len(p.items) > 0 && !p.isSystem:
			p.refuseSecond(joint)
		}
		last, l.itemStart = len(p.items), p.token.at
		p.item()
		if last < len(p.items) && (!isFirst || l.depth == 0) {
			p.items[last].joint = joint
		}
	}
	p.list = outer
}

func (p *parser) endsList() bool {
	return p.kind == endOfText || p.closes() || p.is('>') || p.list.quote != 0 && p.is(p.list.quote) || p.list.isCall && p.is(',')
}

func (p *parser) isSeparator() bool {
	if p.is('.') || p.is(':') { // as a sentence ends, or a statement of Maple's
		next := p.ahead(1)
		return next.kind == endOfText || next.kind == symbol && !next.opens() && !next.isSign() || next.endsLine()
	}
	return p.is(',') && !p.list.isCall || p.is(';') || p.kind == conjunction
}

func (p *parser) endsItem() bool {
	return p.brackets == p.list.depth && (p.endsList() || p.isSeparator() || p.endsLine() || p.isWide())
}

// mayStartItem is for a token that follows an item with no separator.
func (p *parser) mayStartItem() bool {
	last := p.items[len(p.items)-1]
	return p.endsLine() || p.isWide() || last.hasModulus && last.isEquation && p.kind == word
}

// joint consumes any separators. It returns the first, or else the current token.
func (p *parser) joint() token {
	first := p.token
	for l := p.list; p.isSeparator(); {
		separator := p.advance()
		l.hasSeparators = true
		endsItem := separator.is(',') && !p.endsList() && (p.endsLine() || l.depth > 0)
		l.isPunctuated = l.isPunctuated || separator.is(';') && !p.isLaTeX || endsItem
	}
	return first
}

func (p *parser) refuseSecond(joint token) {
	switch {
	case joint.is(','):
		p.failAt(joint.at, commaMessage)
	case joint.at != p.token.at:
		p.fail(trailingMessage)
	default:
		p.fail("this line follows the last without an operator; give one polynomial, use `cas batch` for many, or `--coeffs` for a list of coefficients")
	}
}

func (p *parser) newStatement() {
	p.expr, p.statementState = &Expr{text: p.lexer.text}, statementState{}
	if len(p.mentioned) > 0 {
		p.mentioned = map[string]bool{}
	}
}

func (p *parser) item() {
	p.newStatement()
	p.skipLabels()
	at, first := p.token.at, len(p.items)
	if p.unknowns.has(p.token.text) && p.kind == word && p.ahead(1).kind == define {
		p.equateDefinition()
		return
	}
	h := p.heading()
	if isList := p.innerList(); isList {
		p.nameList(h, first)
		p.modulusOfAll(first)
		return
	}
	p.hasHeading = h.isEquated
	sides := p.sides()
	if len(sides) == 1 && p.expr.stated != nil && !p.isEquation && p.equates() {
		sides = append(sides, p.equateRemainder())
	}
	p.addItems(at, p.withHeading(h, sides), h.name.text)
}

// equateDefinition reads the "y := x^2" of an unknown y.
func (p *parser) equateDefinition() {
	at, unknown := p.token.at, p.variable(p.advance())
	p.advance()
	p.isEquation = true
	p.addItems(at, append([]*node{unknown}, p.sides()...), "")
}

// withHeading returns the sides, with the heading's name before them if that is no mere name.
func (p *parser) withHeading(h heading, sides []*node) []*node {
	name, e := h.name.text, p.expr
	e.declared = cmp.Or(e.declared, h.argument)
	if p.isSystem && h.argument != "" && h.name.kind != word && !p.mentioned[h.argument] {
		p.failAt(sides[0].at, "this may be a function of %s or a value for it; write an equation with =", refuse.Excerpt(h.argument))
	}
	switch {
	case !h.isEquated:
	case slices.Contains(e.names, name), p.values[name] != nil && !sides[0].isConstant(), p.isSystem && p.unknowns == nil && !namesAFunction(name):
		p.isEquation = true
		return append([]*node{p.variable(h.name)}, sides...)
	case !p.isSystem:
		e.label, e.labelMayBeUnknown, e.labelsEquation = name, h.isCongruent, p.isEquation
	case !namesAFunction(name) && (stemOf(name) == name || !strings.Contains("pPeE", stemOf(name)) || p.unknowns.spells(stemOf(name)+"1")):
		p.failAt(h.name.at, "%s is not among the unknowns; add it to `--vars`, or name the equation f", refuse.Excerpt(name))
	}
	return sides
}

// addItems adds one for a polynomial, and one for each link of a chain.
func (p *parser) addItems(at int, sides []*node, name string) {
	p.checkInequation(at, sides)
	next := item{Expr: p.expr, at: at, list: p.list, name: name, isEquation: p.isEquation, hasModulus: p.expr.stated != nil, remainders: p.remainders}
	next.startsWithVariable, next.isEntry = sides[0].op == variable, p.isShort
	if len(sides) > 2 && !p.isSystem {
		p.failAt(sides[2].at, "unexpected third side: this is a chain of equations")
	}
	if len(sides) == 1 {
		next.root = *sides[0]
		p.items = append(p.items, next)
	}
	for i, right := range sides[1:] {
		if len(sides) > 2 {
			next.Expr = p.expr.part(difference(sides[i], right))
			next.stated, next.implied = p.expr.stated, p.expr.implied
		}
		next.root = *difference(sides[i], right)
		p.items = append(p.items, next)
	}
}

// innerList reads the list that starts here, if there is one. A bracket with one formula is left as the statement's opening.
func (p *parser) innerList() bool {
	switch {
	case p.kind == word:
		return p.wrapper()
	case p.isQuote():
		p.quoted()
		return true
	case !p.opens() && !p.is('<') || p.startsModulus():
		return false
	}
	isAngle, isShort := p.is('<'), p.isShort
	l := p.bracketed()
	if len(p.items) == l.first+1 && !l.hasSeparators && !isAngle && p.reopen() {
		p.isShort = isShort
		if p.endsItem() {
			p.list.unclearSign = cmp.Or(p.list.unclearSign, l.unclearSign)
		}
		return false
	}
	p.checkSigns(l)
	p.take('~') // a column vector in PARI/GP
	return true
}

func (p *parser) bracketed() *list {
	opening := p.open()
	l := &list{splitsLines: p.isSystem || !opening.is('(')}
	p.readList(l)
	if len(p.items) == l.first && !p.isSystem {
		p.unexpected()
	}
	p.close(opening)
	return l
}

func (p *parser) quoted() {
	l := &list{splitsLines: true, quote: p.advance().mark}
	p.nest()
	p.readList(l)
	p.depth--
	p.checkSigns(l)
	if !p.take(l.quote) {
		p.fail("expected the closing quotation mark")
	}
}

// reopen takes back the last item, which was alone in its bracket, if a statement can go on from it.
func (p *parser) reopen() bool {
	last := p.items[len(p.items)-1]
	if last.isEquation || last.name != "" || last.hasModulus && !p.equates() || p.is('~') {
		return false
	}
	p.items = p.items[:len(p.items)-1]
	root := last.root
	p.expr, p.statementState = last.Expr, statementState{opening: &root, remainders: last.remainders}
	for i, r := range p.remainders {
		if r.at == root.at && len(root.operands) > 0 && r.operands[0] == root.operands[0] {
			p.remainders[i].node = &root
		}
	}
	return true
}

// nameList applies a heading to the list that followed it.
func (p *parser) nameList(h heading, first int) {
	name := h.name.text
	if len(p.items) != first+1 {
		return
	}
	only := p.items[first]
	only.declared = cmp.Or(only.declared, h.argument)
	if h.isEquated && (slices.Contains(only.names, name) || !namesAFunction(name) && only.root.isConstant()) {
		p.failAt(h.name.at, "%s may be a name for what follows or one side of an equation; leave out the name or the brackets", refuse.Excerpt(name))
	}
}

// modulusOfAll reads a modulus, if one comes, for the items from that one on.
func (p *parser) modulusOfAll(first int) {
	if p.startsModulus() {
		p.newStatement()
		p.isEquation = p.items != nil && p.items[len(p.items)-1].isEquation
		p.modulus()
		p.stateForAll(first, p.expr.stated)
	}
}

func (p *parser) stateForAll(first int, modulus *node) {
	for i := first; i < len(p.items) && p.err == nil; i++ {
		if own := p.items[i].stated; own != nil && !p.isSameNumber(own, modulus) {
			p.failAt(modulus.at, "a second modulus")
		}
		p.items[i].stated, p.items[i].hasModulus = modulus, true
	}
}
