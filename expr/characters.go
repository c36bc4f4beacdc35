package expr

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// invisible stands for a character that is read as if it were not there.
const invisible = -1

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
)

// plain returns the character that r is a typographic form of.
func plain(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case strings.ContainsRune("−–—‐‑‒﹣", r):
		return '-'
	case strings.ContainsRune("·⋅∙•×✕∗⨯・\u2062", r):
		return '*'
	case strings.ContainsRune("÷∕⁄", r):
		return '/'
	case r == 'ˆ':
		return '^'
	case strings.ContainsRune("‘’“”", r):
		return '"'
	case r == '\u0085' || r == '\u2028' || r == '\u2029':
		return '\n'
	case unicode.IsSpace(r):
		return ' '
	case strings.ContainsRune("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff", r):
		return invisible
	case r >= '！' && r <= '～' || r >= 0x1d400 && r <= 0x1d7ff || r == 'ℎ':
		// Only these ranges: NFKC would also turn x² into x2, and 2½ into 21/2.
		folded, _ := utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
		return folded
	}
	return r
}

// digitIn returns the ASCII digit at r's place in a string of ten, or 0.
func digitIn(ten string, r rune) byte {
	if r < utf8.RuneSelf {
		return 0
	}
	if at := strings.IndexRune(ten, r); at >= 0 {
		return '0' + byte(utf8.RuneCountInString(ten[:at]))
	}
	return 0
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// isLetter leaves out raised and lowered letters, which are exponents that we cannot read.
func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return r|0x20 >= 'a' && r|0x20 <= 'z'
	}
	return unicode.In(r, unicode.Ll, unicode.Lu, unicode.Lo) && r != 'ª' && r != 'º'
}

// columnsOf returns how wide a text is on a terminal.
func columnsOf(text string) (columns int) {
	for _, r := range text {
		switch width.LookupRune(r).Kind() {
		case width.EastAsianWide, width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}
