package expr

import (
	"cmp"
	"slices"
	"strings"
)

// This file says where an item ends if no separator does, and refuses a list that may have been meant otherwise.

// factorStartsItem reports whether the gap before a factor is too wide for a product.
func (p *parser) factorStartsItem() bool {
	return p.isWide() || p.afterNewline && p.brackets == p.list.depth && p.list.splitsLines
}

// signStartsItem reports whether a sign after a term starts another item. Where that is unclear it says no, and notes the doubt.
func (p *parser) signStartsItem() bool {
	if !p.afterNewline && !p.isWide() || p.brackets != p.list.depth {
		return false
	}
	hasSign, hasModulus := p.scanLine()
	isSpaced := p.ahead(1).afterSpace
	switch {
	case p.isEquation && hasSign, p.inModulus && (hasModulus || hasSign):
		return true
	case p.inMatrix && p.isWide() && p.is('-') && !p.isEquation && !hasSign:
		return true
	case !p.isSystem:
	case !p.endsLine() && p.afterCell && (p.isEquation || hasSign):
	case isSpaced && (p.isIndented() || p.inMatrix && !p.isWide()):
	case p.isEquation != hasSign && (isSpaced && p.is('+') || p.afterRow && p.afterCell):
	default:
		p.list.unclearSign = cmp.Or(p.list.unclearSign, p.token.at)
	}
	return false
}

// scanLine reports what the item has from the current sign to the next place at which it may end.
func (p *parser) scanLine() (hasSign, hasModulus bool) {
	l, depth, endsTerm := p.lexer, 0, false
	for {
		t := l.next()
		isFactor := t.kind == numeral || t.kind == word && !t.equates() || t.kind == fraction
		isBreak := endsTerm && (t.isSign() && (t.endsLine() || t.afterQuad) || isFactor && (t.afterNewline || t.isWide()))
		switch {
		case t.kind == endOfText || t.kind == invalid, depth == 0 && (t.closes() || t.is(',') || t.is(';') || t.kind == conjunction || isBreak):
			return hasSign, hasModulus
		case t.opens():
			depth++
		case t.closes():
			depth--
		case t.kind == modulo:
			hasModulus = true
		case depth == 0 && t.equates():
			return true, hasModulus
		}
		endsTerm = t.kind == numeral || t.kind == word || t.kind == superscript || t.closes()
	}
}

// isIndented reports whether the current token starts a line further in than the line on which its item starts.
func (p *parser) isIndented() bool {
	indentation := func(at int) int {
		const deepest = 1 << 8
		before := p.lexer.text[max(0, at-deepest):at]
		line := before[strings.LastIndexAny(before, "\r\n")+1:]
		return len(line) - len(strings.TrimLeft(line, " \t"))
	}
	return p.afterNewline && !p.isWide() && p.brackets == 0 && indentation(p.token.at) > indentation(p.list.itemStart)
}

func (p *parser) checkSigns(l *list) {
	if l.unclearSign != 0 && !l.isPunctuated {
		p.failAt(l.unclearSign, "this line may go on from the last or be another equation; end each equation with a semicolon")
	}
}

func (i item) isBare() bool     { return !i.isEquation && !i.hasModulus }
func (i item) isNumber() bool   { return i.isBare() && len(i.names) == 0 && i.implied == nil }
func (i item) isVariable() bool { return i.isBare() && i.root.op == variable && i.name == "" }

// followsGap reports whether only the layout parts it from the item before.
func (i item) followsGap() bool {
	return i.joint.kind != conjunction && !i.joint.is(',') && !i.joint.is(';') && !i.joint.is('.') && !i.joint.is(':')
}

// checkItems refuses a system that has another likely reading.
func (p *parser) checkItems() {
	hasEquation := slices.ContainsFunc(p.items, func(i item) bool { return i.isEquation })
	defined := map[string]bool{}
	for i, this := range p.items {
		if i > 0 && this.at != p.items[i-1].at {
			p.checkSharedSign(p.items[i-1], this)
			p.checkJoint(p.items[i-1], this)
			if this.name != "" && defined[this.name] {
				p.failAt(this.at, "this name was given before, so this may be a new definition or an equation for it; write each equation out")
			}
		}
		defined[this.name] = true
		if len(this.names) == 0 && len(p.items) > 1 {
			p.checkNumber(i, hasEquation)
		}
	}
	p.checkWhole()
}

func (p *parser) checkJoint(before, this item) {
	joint, areEquations := this.joint, !before.isBare() && !this.isBare()
	isListed := before.list != this.list
	switch {
	case joint.kind == conjunction && joint.text == "" && !areEquations:
		p.failAt(joint.at, "this sign may join two equations or be an operation; write a comma, or ^ for a power")
	case joint.is(',') && !isListed && before.isVariable() && this.isEquation && this.startsWithVariable:
		p.failAt(before.at, "this may be an equation by itself or share the next one's right side; write each equation out, as x = 0")
	case !this.followsGap() || isListed || areEquations:
	case !joint.endsLine() && (!joint.inMatrix || before.isBare() != this.isBare()):
		p.failAt(joint.at, "this may be a factor or another equation; write * or a comma")
	case !joint.isWide() && this.list.depth > 0 && this.list.hasSeparators && this.name == "":
		p.failAt(joint.at, "this line may go on from the last as a product or be another equation; write * or a comma")
	}
}

// checkNumber refuses an item without unknowns that may be a modulus, a label, a size or the end of a long number.
func (p *parser) checkNumber(i int, hasEquation bool) {
	this := p.items[i]
	isApart := false
	if i > 0 {
		isApart = this.list.depth == 0 && this.followsGap() || p.items[i-1].list.depth > this.list.depth
	}
	if i+1 < len(p.items) {
		next := p.items[i+1]
		isApart = isApart || next.list.depth == 0 && next.followsGap() || next.list.depth > this.list.depth
	}
	text := p.lexer.text[this.at:]
	isZero := this.root.op == number && this.root.value.Sign() == 0 && !strings.HasPrefix(text, "00")
	isGrouped := len(text) > 2 && text[0] == '0' && isDigit(rune(text[1])) && this.joint.is(',')
	switch {
	case this.name != "" && !this.isEquation && !isZero:
		p.failAt(this.at, "this may give a value to a name or be an equation without unknowns; give a modulus as (mod m), or leave it out")
	case this.isNumber() && !isZero && (hasEquation || isGrouped || isApart && !this.isEntry):
		p.failAt(this.at, "this number may be a modulus, a label or an equation without unknowns; write (mod m), leave it out, or add = 0")
	}
}

// checkWhole refuses a list of numbers, a list of unknowns after the equations, and dashes that may be bullets.
func (p *parser) checkWhole() {
	items := p.items
	if len(items) < 2 {
		return
	}
	if !slices.ContainsFunc(items, func(i item) bool { return !i.isNumber() || i.isEntry }) {
		p.failAt(items[0].at, "these numbers may be a matrix of coefficients or equations without unknowns; write the equations out")
	}
	if !p.isLaTeX && !slices.ContainsFunc(items, func(i item) bool { return !dashedLine(p.lexer.text, i.at) }) {
		p.failAt(items[0].at, "these dashes may be bullets or signs; leave out a bullet, or the space after a sign")
	}
	end := len(items)
	for end > 0 && items[end-1].isVariable() && items[end-1].list == items[len(items)-1].list {
		end--
	}
	if end == 0 || end == len(items) || p.unknowns == nil || len(items)-end != p.unknownCount {
		return
	}
	last, first := items[end-1], items[end]
	if last.list != first.list && (len(items)-end > 1 || last.isEquation || last.list.depth > first.list.depth) || last.isEquation && last.list.depth == 0 {
		p.failAt(first.at, "this may be the list of unknowns or more equations; leave it out, or add = 0 to each")
	}
}

// dashedLine reports whether a line starts at that place, with a dash and a space.
func dashedLine(text string, at int) bool {
	l := lexer{text: text, at: at}
	r, end := l.peek()
	before := strings.TrimRight(text[:at], " \t")
	return r == '-' && strings.HasPrefix(text[end:], " ") && (before == "" || strings.ContainsAny(before[len(before)-1:], "\r\n"))
}
