package expr

import (
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// Parse reads a polynomial, an equation or a congruence, in time linear in the
// text. A fault in the text is an [*Error], and a size past the limits a [*core.LimitError].
func Parse(text string, limits core.Limits) (*Expr, error) { return ParseWith(text, nil, limits) }

// ParseWith is [Parse] for a text in which some names stand for integers, as p does in x^p - x.
func ParseWith(text string, values map[string]*big.Int, limits core.Limits) (*Expr, error) {
	p := newParser(text, limits)
	p.values = values
	start := p.readAll()
	if p.err == nil && len(p.items) == 0 {
		return nil, refuse.Errorf("the expression is empty")
	}
	if p.err == nil {
		p.expr = p.items[0].Expr
		p.checkCalls()
	}
	if start.is('[') && len(p.expr.names) == 0 {
		p.failAt(start.at, "this looks like a list of coefficients; say their order with `--coeffs asc` or `--coeffs desc`")
	}
	if named := p.named.names; len(named) > 1 {
		p.failAt(p.named.at, "these are %d unknowns, so this is a system", len(named))
	} else if len(named) == 1 {
		p.expr.declared = named[0]
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.expr, nil
}

// readAll reads the text's items, and returns its first token.
func (p *parser) readAll() token {
	if p.err == nil {
		text, err := flattened(p.lexer.text)
		p.lexer.text = text
		p.stop(err)
		p.stop(checkFlat(text))
	}
	p.advance()
	start, whole := p.token, &list{splitsLines: true}
	p.readList(whole)
	p.finish()
	p.checkSigns(whole)
	return start
}

func readSystem(text string, unknowns, constants []string, values map[string]*big.Int, limits core.Limits) *parser {
	p := newParser(text, limits)
	p.isSystem, p.unknowns, p.values, p.mentioned = true, newVocabulary(slices.Concat(unknowns, constants)), values, map[string]bool{}
	p.unknownCount = len(unknowns)
	p.readAll()
	return p
}

// ParseSystem reads equations in the unknowns, in any of the forms that docs/input.md lists. Each is returned as its
// left side minus its right, and so is an inequation: see [Expr.IsInequation].
// values is as for [ParseWith]. If unknowns is nil, any variable is one.
func ParseSystem(text string, unknowns []string, values map[string]*big.Int, limits core.Limits) ([]*Expr, error) {
	return ParseSystemIn(text, unknowns, nil, values, limits)
}

// ParseSystemIn is [ParseSystem] in the extension that defining gives, if that is not nil. Its variable may occur as a constant.
func ParseSystemIn(text string, unknowns []string, defining *Expr, values map[string]*big.Int, limits core.Limits) ([]*Expr, error) {
	var constants []string
	if defining != nil && len(unknowns) > 0 {
		constants = defining.names
	}
	for _, name := range constants {
		if slices.Contains(unknowns, name) {
			return nil, refuse.Errorf("%s cannot be both an unknown and the extension's generator; write the extension in another variable", refuse.Excerpt(name))
		}
	}
	p := readSystem(text, unknowns, constants, values, limits)
	if p.err == nil {
		p.checkCalls()
		p.checkItems()
		p.checkNamed(unknowns)
	}
	if p.err != nil {
		return nil, p.err
	}
	if len(p.items) == 0 {
		return nil, refuse.Errorf("the system is empty")
	}
	equations := make([]*Expr, len(p.items))
	for i, item := range p.items {
		equations[i] = item.Expr
	}
	return equations, nil
}

// checkNamed refuses a text that lists other unknowns than those that were given.
func (p *parser) checkNamed(unknowns []string) {
	if p.named.names == nil || unknowns == nil {
		return
	}
	var meant []string
	for _, name := range p.named.names {
		meant = append(meant, p.unknowns.meant(name))
	}
	if !slices.Equal(slices.Sorted(slices.Values(meant)), slices.Sorted(slices.Values(unknowns))) {
		p.failAt(p.named.at, "two lists of unknowns: the text has %s, but %s were asked for",
			refuse.Excerpt(strings.Join(p.named.names, ",")), refuse.Excerpt(strings.Join(unknowns, ",")))
	}
}

// Unknowns returns those that a text names, as a call of Solve or an ideal of Sage's does. For a
// call that leaves them out, they are its variables in alphabetical order. For any other text it returns nil.
func Unknowns(text string, values map[string]*big.Int, limits core.Limits) []string {
	p := readSystem(text, nil, nil, values, limits)
	if p.err != nil {
		return nil
	}
	if !p.named.isImplied {
		return p.named.names
	}
	var names []string
	for _, item := range p.items {
		names = append(names, item.names...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// ParseUnknowns reads a list of distinct names such as x, y, z or x[1], x[2].
func ParseUnknowns(text string) (names []string, err error) {
	l, seen := lexer{storage: &storage{}, text: text}, map[string]bool{}
	for t := l.next(); t.kind != endOfText; t = l.next() {
		if start := l.at; t.kind == word && l.skipMatch(roundIndex) {
			t.text += text[start:l.at]
		}
		switch {
		case t.kind == word && seen[t.text]:
			return nil, errorAt(text, t.at, "the unknown %s is named twice", refuse.Excerpt(t.text))
		case t.kind == word:
			names, seen[t.text] = append(names, t.text), true
		case !t.opens() && !t.closes() && !t.is(',') && !t.is(';') && !t.isQuote() && t.kind != conjunction:
			return nil, errorAt(text, t.at, "expected the unknowns' names, such as x,y,z")
		}
	}
	if len(names) == 0 {
		return nil, refuse.Errorf("expected the unknowns' names, such as x,y,z")
	}
	return names, nil
}
