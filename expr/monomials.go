package expr

import (
	"slices"
	"strings"

	"github.com/cas/cas/internal/machine/decimal"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// This file has shortcuts for the term that programs print: 12*x^34 before a sign, in a variable that has had an exponent already.

// powerBeforeSign reads the *x^34 that starts a text, and returns its length. If that is not there, the exponent is 0.
func powerBeforeSign(text, name string) (exponent, length int) {
	const mostDigits = 9
	at := 1 + len(name)
	if len(text) <= at+1 || text[0] != '*' || text[1] != name[0] || len(name) > 1 && text[1:at] != name {
		return 0, 0
	}
	if text[at] == '*' && text[at+1] == '*' {
		at++
	} else if text[at] != '^' {
		return 0, 0
	}
	at++
	for last := min(len(text), at+mostDigits); at < last && text[at]-'0' < 10; at++ {
		exponent = 10*exponent + int(text[at]-'0')
	}
	if !isSignAt(text, afterBlank(text, at)) {
		return 0, 0
	}
	return exponent, at
}

func isSignAt(text string, at int) bool {
	return at < len(text) && (text[at] == '+' || text[at] == '-')
}

func afterBlank(text string, at int) int {
	if at < len(text) && text[at] == ' ' {
		return at + 1
	}
	return at
}

// monomial reads one from the current token on. For anything else it reads nothing and returns nil.
func (p *parser) monomial() *node {
	if p.kind != numeral || len(p.expr.powered) == 0 {
		return nil
	}
	name := p.expr.powered[0]
	exponent, length := powerBeforeSign(p.lexer.text[p.lexer.at:], name)
	if exponent == 0 {
		return nil
	}
	n := p.node(monomial, p.token.at)
	n.value, n.isCoded, n.name, n.exponent = p.value, p.isCoded, name, exponent
	p.lexer.at += length
	p.mentions++
	p.advance()
	return n
}

// A stretch is some signed monomials in a row. It ends at the next sign.
type stretch struct {
	terms []*node
	end   int
}

// readStretch extends one by the monomials whose signs stand before until.
func (s *storage) readStretch(r stretch, text, name string, until int) stretch {
	for r.end < until {
		start := afterBlank(text, r.end+1)
		end := start + decimal.Span(text[start:])
		exponent, length := powerBeforeSign(text[end:], name)
		if end == start || exponent == 0 {
			break
		}
		n := s.node(monomial, start)
		n.value = s.decimal(text[start:end])
		n.name, n.exponent, n.inverted = name, exponent, text[r.end] == '-'
		r.terms = append(r.terms, n)
		r.end = afterBlank(text, end+length)
	}
	return r
}

// appendMonomials reads those that follow from the current sign on, without making tokens of them.
func (p *parser) appendMonomials(terms []*node) []*node {
	text, start := p.lexer.text, p.token.at
	if len(p.expr.powered) == 0 || p.opening != nil || p.raisesDigits || !isSignAt(text, start) {
		return terms
	}
	name, until := p.expr.powered[0], start+tuning.SharedTextBytes
	all := p.readStretch(stretch{terms, start}, text, name, until)
	// Each guess that it goes on is a few times what has been read, so wrong ones keep the time linear.
	const boldness = 8
	for goesOn := all.end >= until; goesOn; {
		all, goesOn = readPieces(all, text, name, boldness*(all.end-start))
	}
	if all.end > start {
		p.mentions += len(all.terms) - len(terms)
		p.lexer.at = len(strings.TrimSuffix(text[:all.end], " "))
		p.advance()
	}
	return all.terms
}

// readPieces extends a stretch by about that many bytes, which it cuts at signs for the cores to share, or to its end.
func readPieces(all stretch, text, name string, size int) (_ stretch, goesOn bool) {
	cuts := []int{all.end}
	for at := all.end; at-all.end < size && at < len(text); {
		at = min(len(text), at+tuning.SharedTextBytes)
		for at < len(text) && !isSignAt(text, at) {
			at++
		}
		cuts = append(cuts, at)
	}
	pieces := make([]stretch, len(cuts)-1)
	parallel.For(len(pieces), true, func(i int) {
		most := strings.Count(text[cuts[i]:cuts[i+1]], name)
		var s storage
		s.nodes.reserve(most)
		s.integers.reserve(most)
		pieces[i] = s.readStretch(stretch{make([]*node, 0, most), cuts[i]}, text, name, cuts[i+1])
	})
	count := 0
	for _, piece := range pieces {
		count += len(piece.terms)
	}
	const lastTerms = 2 // which have no exponent
	all.terms = slices.Grow(all.terms, count+lastTerms)
	for i, piece := range pieces {
		all = stretch{append(all.terms, piece.terms...), piece.end}
		if piece.end != cuts[i+1] {
			return all, false
		}
	}
	return all, true
}
