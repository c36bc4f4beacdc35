package expr

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file reads what stands before a formula and is no part of it: a bullet, a number, a name.

var (
	bullet = pattern("^(?:[*•·◦▪‣][ \t]|[-–—][ \t]+[$`])")
	// numbering matches (1), [1], 1), 1. and 1: with what may be a letter or a Roman numeral, and the space after it.
	numbering = pattern(`^([(\[]?)((?:\d{1,3}\.)?)(\d{1,3}|[a-z]|[ivx]{1,4})([)\].:])([ \t]*)`)
	// caption matches "Eq. 1:" and "Equation (2):".
	caption = pattern(`^(?i:eq|eqn|equation)\.? ?\(?\d+\)?:`)
	romans  = strings.Fields("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx")
)

// successors returns the labels that may come after one.
func successors(label string) (next []string) {
	if n, err := strconv.Atoi(label); err == nil {
		return []string{strconv.Itoa(n + 1)}
	}
	if i := slices.Index(romans[:len(romans)-1], label); i >= 0 {
		next = append(next, romans[i+1])
	}
	if len(label) == 1 {
		next = append(next, string(rune(label[0]+1)))
	}
	return next
}

// skipLabels consumes a bullet, an equation's number and a name with a colon.
func (p *parser) skipLabels() {
	if p.kind != word && p.kind != numeral && !p.opens() && p.brackets == 0 && bullet().MatchString(p.upcoming()) {
		_, size := utf8.DecodeRuneInString(p.upcoming())
		p.skip(size)
		p.list.isBulleted = true
	}
	p.skipNumber()
	if p.kind != word || p.unknowns.has(p.token.text) {
		return
	}
	if strings.ContainsAny(p.token.text[:1], "eE") && caption().MatchString(p.upcoming()) {
		p.skip(len(caption().FindString(p.upcoming())))
		return
	}
	if colon := p.ahead(1); colon.is(':') && p.token.text != "lambda" {
		if next := p.ahead(2); next.kind != endOfText && (!next.afterNewline || p.isSystem) {
			p.advance()
			p.advance()
		}
	}
}

// skipNumber consumes an equation's number. One in brackets could be a factor, so it counts only as one of a sequence.
func (p *parser) skipNumber() {
	start := p.upcoming()
	if !strings.ContainsAny(start[:min(len(start), 9)], ")].:") { // spares most texts the regular expression
		return
	}
	match := numbering().FindStringSubmatch(start)
	if match == nil {
		return
	}
	whole, opening, label, closing, isSpaced := match[0], match[1], match[3], match[4], match[5] != ""
	if !slices.Contains([]string{"()", "[]", ")", ".", ":"}, opening+closing) || opening == "" && (!isSpaced || p.brackets > 0) {
		return
	}
	after := p.lexer
	after.at = p.token.at + len(whole)
	first := after.next()
	isFactor := first.kind == numeral || first.kind == word || first.kind == fraction || first.opens() && !opensModulus(after)
	if !isFactor && !first.is('-') {
		return
	}
	isSubtracted := first.is('-') && after.next().afterSpace
	isInSequence := slices.Contains(p.list.nextLabels, label) || p.sequenceGoesOn(opening+match[2], label, closing)
	isNumber := isDigit(rune(label[0]))
	switch {
	case opening == "" && !isInSequence && closing != ")", !isNumber && !isInSequence:
	case opening == "" || match[2] != "" && isSpaced, isInSequence && isSpaced && !isSubtracted && !p.unknowns.has(label), label == "1" && isFactor && isSpaced:
		p.list.nextLabels = successors(label)
		p.skip(len(whole))
	case isInSequence || isSpaced && !isSubtracted:
		p.fail("this may be an equation's label or a part of the formula; leave out the label, or write * or the number without brackets")
	}
}

// sequenceGoesOn reports whether a later item starts with the next label. It searches once for each list.
func (p *parser) sequenceGoesOn(opening, label, closing string) bool {
	if len(p.items) > p.list.first || p.searches == mostSearches || !p.isSystem {
		return false
	}
	p.searches++
	for _, next := range successors(label) {
		start := `(?:[\r\n,;&\t]|\\\\|and|quad|item)[\s&$]*` + regexp.QuoteMeta(opening+next+closing)
		if regexp.MustCompile(start).MatchString(p.lexer.text[p.token.at:]) {
			return true
		}
	}
	return false
}

// mostSearches keeps reading linear in the text.
const mostSearches = 16

// A heading is the "f :=", "f(x) =", "x ->" or "y =" before a formula.
type heading struct {
	// name is the f or y. isEquated says that it may yet be one side of an equation, and isCongruent that its sign was ≡ or ==.
	name                   token
	isEquated, isCongruent bool
	// argument is the x.
	argument string
}

// singularEntry matches how Singular prints a generator of an ideal.
var singularEntry = pattern(`^\w+\[\d+(?:,\d+)?\]=\S`)

func (p *parser) heading() (h heading) {
	h.argument = p.arrow()
	if p.kind == word && (p.token.text == "ideal" || p.token.text == "poly") && p.ahead(1).kind == word && p.ahead(2).mark == '=' {
		p.advance() // Singular's declaration
		p.token.text = "f" + p.token.text
	}
	if p.kind != word || p.unknowns.has(p.token.text) {
		return h
	}
	switch second := p.ahead(1); {
	case second.is('=') && p.startsSingularEntry():
		p.isShort = true
		p.advance()
		p.advance()
	case second.kind == define:
		h.name = p.advance()
		p.advance()
	case second.is('=') || second.kind == congruent && namesAFunction(p.token.text):
		h.name, h.isEquated, h.isCongruent = p.advance(), true, second.kind == congruent
		p.advance()
	case second.opens() && !slices.Contains(functions, p.token.text):
		p.functionHeading(&h)
	}
	if argument := p.arrow(); argument != "" {
		h.argument = argument
	}
	return h
}

// startsSingularEntry tells I[1]=x+y from an equation for x[1], whose stem comes again or is that of an unknown.
func (p *parser) startsSingularEntry() bool {
	if !strings.HasSuffix(p.token.text, "]") || !singularEntry().MatchString(p.upcoming()) {
		return false
	}
	stem := stemOf(p.token.text)
	return stem == "" || slices.Contains([]string{"i", "I", "j", "J", "G", "gb"}, stem) && !p.unknowns.spells(stem+"[1]")
}

// arrow consumes the "x ->", "(x) ->" or "lambda x:" that starts a function, and returns the x.
func (p *parser) arrow() string {
	var argument token
	length := 0
	switch {
	case p.kind == word && p.ahead(1).kind == mapsTo:
		argument, length = p.token, 2
	case p.kind == word && p.token.text == "lambda" && p.ahead(2).mark == ':':
		argument, length = p.ahead(1), 3
	case p.is('(') && !startsNumber(p.lexer) && p.ahead(1).kind == word && p.ahead(3).kind == mapsTo:
		argument, length = p.ahead(1), 4
	}
	if argument.kind != word {
		return ""
	}
	for range length {
		p.advance()
	}
	return argument.text
}

// startsNumber spares reading a long one twice.
func startsNumber(l lexer) bool {
	l.skipBlanks(&token{})
	r, _ := l.peek()
	return isDigit(r)
}

// functionHeading consumes "f(x) =" or "Q(x, y) :=", if that is what comes.
func (p *parser) functionHeading(h *heading) {
	var arguments []string
	l := p.lexer
	t := l.next()
	for len(arguments) == 0 || t.is(',') {
		t = l.next()
		if t.kind != word || t.text == p.token.text {
			return
		}
		arguments = append(arguments, strings.TrimSuffix(t.text, "_"))
		t = l.next()
	}
	if sign := l.next(); !t.closes() || !sign.is('=') && sign.kind != define && sign.kind != congruent {
		return
	}
	if h.name = p.token; len(arguments) == 1 {
		h.argument = arguments[0]
	}
	p.lexer = l
	p.advance()
}
