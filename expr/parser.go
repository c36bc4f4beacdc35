package expr

import (
	"math/big"
	"regexp"
	"slices"
	"sync"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

const (
	commaMessage    = "unexpected comma; write numbers without separators, and pass a list of coefficients with `--coeffs asc` or `--coeffs desc`"
	trailingMessage = "text after the end of the statement; give one polynomial, or use `cas batch` for many"
)

// pattern compiles a regular expression when it is first needed, since most texts need none.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

// A parser descends recursively. After the first error it sees only the end of
// the text, so its methods need not check for one.
type parser struct {
	lexer
	token
	expr   *Expr
	limits core.Limits
	depth  int
	// brackets is how many are open; a line end inside them separates nothing.
	brackets int
	// called holds names that were seen before a bracket, and alone those seen otherwise.
	called []token
	alone  []string
	// mentions counts the variables read so far.
	mentions int
	// mentioned holds a system's variables in the present item.
	mentioned map[string]bool
	// values holds the names that stand for integers.
	values map[string]*big.Int
	// isSystem allows several equations.
	isSystem bool
	// unknownCount leaves out the constants, which the vocabulary has too.
	unknownCount int
	// list is the innermost that is open, and items has those of all lists so far.
	list  *list
	items []item
	// named is the unknowns that the text itself lists.
	named naming
	// searches counts those through the rest of the text.
	searches int
	statementState
	// lastSumHadTerms tells whether a % has one product on its left, as it must to be a modulus.
	lastSumHadTerms bool
	err             error
}

// newParser returns one that is before the first token.
func newParser(text string, limits core.Limits) *parser {
	p := &parser{expr: &Expr{text: text}, limits: limits, list: &list{splitsLines: true}}
	p.lexer = lexer{storage: &storage{}, text: text, isLaTeX: looksLikeLaTeX(text)}
	p.stop(refuse.Input(limits, int64(len(text))))
	return p
}

// finish refuses what is left of the text.
func (p *parser) finish() {
	if p.kind != endOfText {
		p.unexpected()
	}
}

func (p *parser) stop(err error) {
	if err != nil && p.err == nil {
		p.err, p.token = err, token{kind: endOfText}
	}
}

// failAt prefers the lexer's own complaint, if that is about the same place or the end of the same construct.
func (p *parser) failAt(at int, format string, arguments ...any) {
	if p.kind == invalid {
		at, format, arguments = p.token.at, "%s", []any{p.token.text}
	}
	if p.err == nil {
		p.stop(errorAt(p.lexer.text, at, format, arguments...))
	}
}

func (p *parser) fail(format string, arguments ...any) { p.failAt(p.token.at, format, arguments...) }

// advance returns the current token and moves on.
func (p *parser) advance() token {
	t := p.token
	if t.kind == invalid {
		p.unexpected()
	}
	if p.err == nil {
		p.read(&p.token)
		if p.kind == word && p.unknowns != nil {
			p.resolveWord()
		}
	}
	return t
}

// upcoming returns a bounded part of the text from the current token on, for a pattern to look at.
func (p *parser) upcoming() string {
	const longest = 1 << 8
	rest := p.lexer.text[p.token.at:]
	return rest[:min(len(rest), longest)]
}

// skip moves on by that many bytes from the start of the current token.
func (p *parser) skip(length int) {
	p.lexer.at, p.token = p.token.at+length, token{}
	p.advance()
}

// ahead returns the n-th token after the current one.
func (p *parser) ahead(n int) (t token) {
	for l := p.lexer; n > 0 && t.kind != invalid; n-- {
		t = l.next()
	}
	return t
}

func (p *parser) take(mark rune) bool {
	found := p.is(mark)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) nest() {
	p.depth++
	p.stop(refuse.Nesting(p.limits, p.depth))
}

func (p *parser) open() token {
	opening := p.advance()
	p.nest()
	p.brackets++
	return opening
}

func (p *parser) close(opening token) {
	closing := rune(")]}>"[slices.Index([]rune("([{<"), opening.mark)])
	p.depth--
	p.brackets--
	switch {
	case p.take(closing):
	case p.kind == endOfText:
		p.failAt(opening.at, "the bracket %q is never closed; expected %q before the end of the text", opening.mark, closing)
	case p.closes():
		p.fail("the bracket %q is closed by %q", opening.mark, p.mark)
	default:
		p.unexpected()
	}
}

func (p *parser) unexpected() {
	switch {
	case p.kind == endOfText:
		p.fail("unexpected end of the text; expected a number, a variable or a bracket")
	case p.is(','):
		p.fail(commaMessage)
	case p.closes() && p.brackets == 0:
		p.fail("the bracket %q was never opened", p.mark)
	case p.is('<') || p.is('>') || p.is('|'):
		p.fail("unexpected character %s", quoteRune(p.mark))
	case p.kind == symbol:
		p.fail("unexpected %q", p.mark)
	case p.kind == modulo:
		p.fail("unexpected mod; a modulus comes once, after the whole polynomial")
	default:
		p.fail("unexpected text; give one polynomial, equation or congruence")
	}
}
