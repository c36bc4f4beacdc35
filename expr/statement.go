package expr

import (
	"slices"
)

// This file reads one polynomial, equation or chain of equations, with its modulus.

// statementState is what the parser knows of the statement that it is in.
type statementState struct {
	// opening, if not nil, is its first factor: a bracket that was read in case it held a list.
	opening *node
	// isEquation says that an equation's sign has been passed, isCongruence that it was ≡, and inModulus that a mod has.
	isEquation, isCongruence, inModulus bool
	// hasHeading says that it follows a "y =", which may be one side of an equation.
	hasHeading bool
	// isShort says that Singular printed it, and may have left out each ^ and *.
	isShort    bool
	remainders []remainder
	// neCall is the value of its Ne(u, v), if it has one.
	neCall *node
}

const remainderMessage = "a remainder is a number from 0 to below its modulus; for a congruence write (mod m)"

// sides reads those of an equation or a chain, or one polynomial.
func (p *parser) sides() []*node {
	sides := []*node{p.sum()}
	isOneTerm := !p.lastSumHadTerms
	for middle := (lexer{}); p.equates(); {
		if p.kind == differs {
			p.differ(sides[0])
		} else if len(sides) > 1 {
			p.checkMiddle(middle)
		}
		p.isEquation, p.isCongruence = true, p.mark == '≢' || p.kind == congruent && p.lexer.text[p.token.at] != '='
		middle = p.lexer
		p.advance()
		sides = append(sides, p.sum())
	}
	p.checkRemainders(sides...)
	switch {
	case p.is('%') && (!isOneTerm || len(sides) > 1):
		p.fail(percentMessage)
	case p.is('%'):
		p.percent()
	default:
		p.modulus()
	}
	return sides
}

// checkMiddle refuses a side that l has yet to read, if it may be the end of one equation and the start of another.
func (p *parser) checkMiddle(l lexer) {
	depth, endsTerm := 0, false
	for t := l.next(); t.at < p.token.at && t.kind != invalid && t.kind != endOfText; t = l.next() {
		isApart := t.isWide() || t.afterNewline || t.afterSpace && t.is('-')
		isFactor := t.kind == numeral || t.kind == word || t.kind == fraction || t.opens()
		if depth == 0 && endsTerm && (isFactor || t.isSign() && isApart) {
			p.failAt(t.at, "this may go on in a chain of equations or start another equation; write * or put the side in brackets, or write a comma")
		}
		if t.opens() {
			depth++
		} else if t.closes() {
			depth--
		}
		endsTerm = t.kind == numeral || t.kind == word && !isFunction(t.text) || t.kind == superscript || t.closes()
	}
}

const percentMessage = "%% takes only the last term; put the whole polynomial in brackets, or write (mod m)"

// percent reads the "% m" by which programs take a remainder.
func (p *parser) percent() {
	p.advance()
	p.state(p.power)
}

// equateRemainder reads the "= 2", "!= 2" or "= y mod 3" that follows "x mod 3", and returns that side.
func (p *parser) equateRemainder() *node {
	modulus := p.expr.stated
	if p.kind == differs {
		p.markInequation(p.token.at)
	}
	p.advance()
	p.isEquation, p.expr.stated = true, nil
	at, value := p.token.at, p.sum()
	switch {
	case p.is('%') && p.lastSumHadTerms:
		p.fail(percentMessage)
	case p.is('%'):
		p.percent()
	default:
		p.modulus()
	}
	if other := p.expr.stated; other == nil && !p.isLeastResidue(value, modulus) {
		p.failAt(at, remainderMessage)
	} else if other != nil && !p.isSameNumber(modulus, other) {
		p.failAt(other.at, "a second modulus")
	}
	p.expr.stated = modulus
	return value
}

func (p *parser) isLeastResidue(n, modulus *node) bool {
	if p.err != nil {
		return false
	}
	value, err := p.expr.part(n.exactPart()).Integer(p.limits)
	if err != nil {
		return false
	}
	bound, err := p.expr.part(modulus).Integer(p.limits)
	return err == nil && value.Sign() >= 0 && value.Cmp(bound) < 0
}

func (p *parser) isSameNumber(a, b *node) bool {
	if a == b || p.err != nil {
		return true
	}
	difference, err := p.expr.part(difference(a, b)).Integer(p.limits)
	return err == nil && difference.Sign() == 0
}

// opensModulus reports whether the current bracket is that of "(mod 8)".
func (p *parser) opensModulus() bool { return opensModulus(p.lexer) }

func opensModulus(l lexer) bool {
	const deepest = 3 // as in {\text{(mod 8)}}
	for range deepest {
		if startsNumber(l) {
			return false
		}
		if t := l.next(); !t.opens() {
			return t.kind == modulo
		}
	}
	return false
}

func (p *parser) startsModulus() bool { return p.kind == modulo || p.opens() && p.opensModulus() }

// modulusFollows reports whether one starts after the current token.
func (p *parser) modulusFollows() bool {
	l := p.lexer
	t := l.next()
	return t.kind == modulo || t.opens() && opensModulus(l)
}

// modulus reads "mod m" or "(mod m)", if it comes.
func (p *parser) modulus() {
	switch {
	case p.kind == modulo:
		p.advance()
		p.stateModulus()
	case p.startsModulus():
		opening := p.open()
		p.modulus()
		p.close(opening)
	}
}

func (p *parser) stateModulus() {
	p.state(p.sum)
	// In "x mod 8 + 1" the modulus may be 8 or 9; "2^61 - 1" and "t^2 + 1" are clear enough.
	if n := p.expr.stated; n.op == sum && len(n.operands) > 1 && n.operands[0].op == number && p.brackets == p.list.depth && !p.list.isCall {
		p.failAt(n.at, "it is unclear where the modulus ends; put it in brackets, as (mod 8)")
	}
}

// state reads a modulus, whose variables are not the polynomial's.
func (p *parser) state(read func() *node) {
	if p.expr.stated != nil {
		p.fail("a second modulus")
	}
	names := slices.Clip(p.expr.names)
	p.inModulus = true
	p.expr.stated = read()
	p.inModulus = false
	for _, name := range p.expr.names[len(names):] {
		delete(p.mentioned, name)
	}
	p.expr.names = names
}
