package expr

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/internal/machine/decimal"
	"github.com/cas/cas/internal/machine/limbs"
)

const (
	decimalMessage    = "a decimal point; numbers are exact here, so write an integer or a fraction such as 3/2"
	scientificMessage = "scientific notation, to which a spreadsheet may have rounded the number; write the integer in full, or as a power of 10"
)

func quoteRune(r rune) string { return strconv.QuoteRuneToGraphic(r) }

// decimalDigits is digits for the commonest case, made fast.
func (l *lexer) decimalDigits() string {
	end := l.at + decimal.Span(l.text[l.at:])
	if end < len(l.text) && (l.text[end] >= utf8.RuneSelf || l.text[end] == '_' || l.text[end] == '\\') {
		return l.digits(isDigit)
	}
	run := l.text[l.at:end]
	l.at = end
	return run
}

// digits reads a run of ASCII characters of one class, in any typographic
// form, across underscores between them and lines broken by a backslash.
func (l *lexer) digits(isMember func(rune) bool) string {
	for run := []byte(nil); ; {
		ahead := *l
		if len(run) > 0 && !ahead.accept("_") {
			ahead.continuation()
		}
		r, end := ahead.peek()
		if !isMember(r) {
			return string(run)
		}
		run, l.at = append(run, byte(r)), end
	}
}

// continuation consumes a backslash at the end of a line, and the next line's indentation.
func (l *lexer) continuation() bool {
	rest, ok := strings.CutPrefix(l.text[l.at:], `\`)
	rest = strings.TrimLeft(rest, " \t")
	if !ok || rest == "" || rest[0] != '\r' && rest[0] != '\n' {
		return false
	}
	// Mathematica starts the next line with ">".
	rest = strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(rest, " \t\r\n"), ">"), " \t")
	l.at = len(l.text) - len(rest)
	return true
}

var radixPrefixes = [...]struct {
	letter rune
	base   int
	digits string
}{{'x', 16, "0123456789abcdefABCDEF"}, {'o', 8, "01234567"}, {'b', 2, "01"}}

func (l *lexer) numeral(t *token) {
	t.kind = numeral
	first, end := l.peek()
	if l.singleDigits > 0 {
		t.value, l.at = big.NewInt(int64(first-'0')), end
		l.singleDigits--
		return
	}
	if first == '0' && l.prefixedNumeral(t, end) {
		return
	}
	t.value = l.decimal(l.decimalDigits())
	switch r, end := l.peek(); r {
	case '.':
		after := l.text[end:min(len(l.text), end+64)]
		if !endsSentence(after) {
			t.kind, t.text = invalid, decimalMessage
		}
		if startsPowerOfTen(strings.TrimLeft(after, "0123456789")) {
			t.text = "a decimal point in " + scientificMessage
		}
	case 'e', 'E':
		ahead := *l
		ahead.at = end
		if !ahead.accept("+") {
			ahead.accept("-")
		}
		if r, _ := ahead.peek(); isDigit(r) {
			t.kind, t.text = invalid, scientificMessage
		}
	}
}

// endsSentence reports whether a full stop before this text is no decimal point.
func endsSentence(after string) bool {
	after = strings.TrimLeft(after, " \t$])}")
	return after == "" || after[0] == '\r' || after[0] == '\n' || fullStopBefore().MatchString(after)
}

var fullStopBefore = pattern(`^\\(?:[\\\])}]|end\b|right\b|tag\b|label\b|nonumber\b|$)`)

func startsPowerOfTen(text string) bool {
	return len(text) > 1 && text[0]|0x20 == 'e' && strings.ContainsAny(text[1:2], "+-0123456789")
}

func (l *lexer) prefixedNumeral(t *token, afterZero int) bool {
	ahead := *l
	ahead.at = afterZero
	letter, end := ahead.peek()
	for _, prefix := range radixPrefixes {
		ahead.at = end
		if letter|0x20 != prefix.letter {
			continue
		}
		// Without digits, 0x is zero times x.
		if digits := ahead.digits(func(r rune) bool { return strings.ContainsRune(prefix.digits, r) }); digits != "" {
			*l, t.value, t.isCoded = ahead, inBase(digits, prefix.base), true
			return true
		}
	}
	return false
}

// inBase converts digits in a base that is a power of two.
func inBase(digits string, base int) *big.Int {
	if len(digits) <= 1024 {
		v, _ := new(big.Int).SetString(digits, base)
		return v
	}
	half := len(digits) / 2
	v := inBase(digits[:half], base)
	digitBits := big.NewInt(int64(base - 1)).BitLen()
	return v.Lsh(v, uint((len(digits)-half)*digitBits)).Or(v, inBase(digits[half:], base))
}

func (s *storage) decimal(digits string) *big.Int {
	words := s.words.take(decimal.Words(len(digits)))
	decimal.Read(words, digits)
	return limbs.View(&s.integers.take(1)[0], words)
}
