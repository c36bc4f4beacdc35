package expr

import (
	"math/big"
	"strings"
	"unicode/utf8"
)

type kind uint8

const (
	endOfText kind = iota
	numeral
	word
	symbol      // one of + - * / ^ % = , ; : and brackets, in mark
	superscript // a whole exponent, in value
	congruent   // == or ≡
	differs     // != or another sign of an inequation
	define      // :=
	mapsTo      // -> or ↦
	shiftLeft   // <<
	modulo
	conjunction // and, && or ∧
	fraction    // \frac
	invalid     // text says why
)

type token struct {
	kind  kind
	mark  rune
	text  string
	value *big.Int
	at    int
	// isCoded says that a numeral was written in a base that is a power of two.
	isCoded bool
	gap
}

// A gap is what lies between a token and the one before.
type gap struct {
	afterSpace, afterNewline bool
	// afterRow is LaTeX's \\, afterCell its & or a tab, and afterQuad a wide space or the end of a formula.
	afterRow, afterCell, afterQuad bool
	// inMatrix says that it lies in a LaTeX environment whose cells are entries.
	inMatrix bool
}

func (g gap) endsLine() bool { return g.afterNewline || g.afterRow }
func (g gap) isWide() bool   { return g.afterRow || g.afterCell || g.afterQuad }

func (t *token) is(mark rune) bool { return t.kind == symbol && t.mark == mark }
func (t *token) opens() bool       { return t.is('(') || t.is('[') || t.is('{') }
func (t *token) closes() bool      { return t.is(')') || t.is(']') || t.is('}') }
func (t *token) isSign() bool      { return t.is('+') || t.is('-') }
func (t *token) isQuote() bool     { return t.is('"') || t.is('\'') || t.is('`') }

// equates reports whether t is the sign of an equation or an inequation, which in Magma is a word.
func (t *token) equates() bool {
	return t.is('=') || t.kind == congruent || t.kind == differs || t.kind == word && t.text == "eq" && t.afterSpace && !t.endsLine()
}

// A lexer is a value: a copy of it looks ahead.
type lexer struct {
	*storage
	text    string
	at      int
	isLaTeX bool
	// unknowns has the variables that may occur, or is nil if any may.
	unknowns *vocabulary
	// matrices is how many environments of that kind are open.
	matrices int
	// raisesDigits reads the next digits as an exponent, as in Singular's x2y3.
	raisesDigits bool
	// singleDigits is how many more numerals are one digit long, as in \frac12.
	singleDigits int
}

// peek returns the next visible character in its plain form, and where it ends. At the end it is 0.
func (l *lexer) peek() (r rune, end int) {
	for end = l.at; end < len(l.text); {
		if c := l.text[end]; c < utf8.RuneSelf {
			return rune(c), end + 1
		}
		r, size := utf8.DecodeRuneInString(l.text[end:])
		r, end = plain(r), end+size
		if r != invisible {
			return r, end
		}
	}
	return 0, end
}

// accept consumes the characters of the ASCII s, if they come next.
func (l *lexer) accept(s string) bool {
	start := l.at
	for i := range len(s) {
		r, end := l.peek()
		if r != rune(s[i]) {
			l.at = start
			return false
		}
		l.at = end
	}
	return true
}

func (l *lexer) restOfLine() string {
	rest := l.text[l.at:]
	if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
		return rest[:end]
	}
	return rest
}

func (l *lexer) next() (t token) {
	l.read(&t)
	return t
}

func (l *lexer) read(t *token) {
	*t = token{}
	if !l.skipBlanks(t) {
		return
	}
	t.at, t.inMatrix = l.at, l.matrices > 0
	r, end := l.peek()
	if !isDigit(r) {
		l.singleDigits = 0
	}
	switch {
	case r == 0 && (end == l.at || l.text[end-1] != 0):
		t.kind = endOfText
	case isDigit(r) && l.raisesDigits:
		t.kind, t.value, l.raisesDigits = superscript, l.decimal(l.decimalDigits()), false
	case isDigit(r):
		l.numeral(t)
	case isLetter(r) || r == '_' && end < len(l.text) && (isLetter(rune(l.text[end])) || l.text[end] == '['):
		l.word(t)
	case r == '{' && l.bracedName(t):
	case r == '\\':
		l.command(t)
	case r == '$': // any other $ is a blank
		l.at = end
		l.accept(".")
		t.kind, t.text = word, "$."+l.digits(isDigit)
	case digitIn(superscripts, r) != 0 || r == '⁻' || r == '⁺':
		l.superscript(t)
	default:
		l.punctuation(t, r, end)
	}
}

func (l *lexer) punctuation(t *token, r rune, end int) {
	t.kind, t.mark = symbol, r
	switch {
	case l.inequationSign(t, r, end):
	case r == '-' && l.accept("->"), r == '|' && (l.accept("|-->") || l.accept("|->")), r == '=' && l.accept("=>"):
		t.kind, t.mark = mapsTo, 0
	case r == '↦' || r == '→':
		t.kind, l.at = mapsTo, end
	case r == '&' && l.accept("&&"):
		t.kind, t.text = conjunction, "and"
	case r == '/' && !l.isLaTeX && l.accept(`/\ `):
		t.kind = conjunction
	case r == '&' || r == '∧':
		t.kind, l.at = conjunction, end
	case r == '⟨' || r == '〈':
		t.mark, l.at = '<', end
	case r == '⟩' || r == '〉':
		t.mark, l.at = '>', end
	case r == '<' && l.accept("<<"):
		t.kind = shiftLeft
	case r == '.' && l.accept(".^"): // MATLAB's
		t.mark = '^'
	case r == '.' && l.accept(".*"):
		t.mark = '*'
	case r == '+' || r == '-' || r == '^' || r == '%':
		l.at = end
	case r == '*' && l.accept("**"):
		t.mark = '^'
	case r == '=' && l.accept("=="):
		t.kind = congruent
	case r == ':' && l.accept(":="):
		t.kind = define
	case r == '≡':
		t.kind, l.at = congruent, end
	case r == '≔':
		t.kind, l.at = define, end
	case r == '.' && end < len(l.text) && isDigit(rune(l.text[end])):
		t.kind, t.text = invalid, decimalMessage
	case strings.ContainsRune("*/=,;:.()[]{}'\"`~<>|", r):
		l.at = end
	case r == utf8.RuneError:
		t.kind, t.text = invalid, "a byte that is not UTF-8"
	default:
		t.kind, t.text = invalid, "unexpected character "+quoteRune(r)
	}
}

func (l *lexer) superscript(t *token) {
	var digits []byte
	for {
		r, end := l.peek()
		if digit := digitIn(superscripts, r); digit != 0 {
			digits = append(digits, digit)
		} else if r == '⁻' && len(digits) == 0 {
			digits = append(digits, '-')
		} else if r != '⁺' || len(digits) > 0 {
			break
		}
		l.at = end
	}
	magnitude, negative := strings.CutPrefix(string(digits), "-")
	if r, _ := l.peek(); magnitude == "" || r == '⁺' || r == '⁻' {
		t.kind, t.text = invalid, "a raised exponent must be one whole number"
		return
	}
	t.kind, t.value = superscript, l.decimal(magnitude)
	if negative {
		t.value.Neg(t.value)
	}
}
