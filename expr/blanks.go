package expr

import (
	"slices"
	"strings"
	"unicode"
)

var (
	// prompt matches what interactive systems print before a line of input or output, Macaulay2's line of type, and Markdown's fences.
	prompt = pattern(`^(?:sage:|\.\.\.\.?:|>>>|(?:\(\d\d:\d\d\) )?gp ?>|julia>|magma>|[?>]|` +
		`(?:In|Out) ?\[\d+\](?://\w+)? ?(?::=|:|=)|%\d+ ?=|\(%[io]\d+\)|o\d+ : Ideal of \w+[ \t]*(?m:\r?$)|` +
		"```(?:[a-z][a-z0-9]+)?[ \t]*(?m:\r?$))")
	// pureFunction matches the rest of 1 + 3 #^2 &.
	pureFunction = pattern(`^#1?\^|^#[#\d\s^*/+()=-]*&`)
	// familySize matches what cas prints after a family, a repeated root or a p-adic factor.
	familySize = pattern(`^: (?:\d+ times|at most \d+ roots?|\d+ factors? of degree \d+|e = \d+, f = \d+(?:, \d+ times)?)\s*$`)
)

// skipBlanks consumes spaces, comments, prompts and layout, and notes in t what it passed. If it returns false, t is invalid.
func (l *lexer) skipBlanks(t *token) bool {
	for lineStart := l.at == 0; ; {
		start := l.at
		r, end := l.peek()
		switch {
		case r == '\n' || r == '\r':
			l.at, lineStart, t.afterNewline = end, true, true
		case r == ' ' || r == '\f' || r == '\v' || r == '\x1a' || l.isLaTeX && r == '~':
			l.at = end
		case r == '\t' || l.isLaTeX && r == '&':
			l.at, t.afterCell = end, t.afterCell || r == '&' || !lineStart
		case lineStart && l.skipPrompt(r):
		case r == '$' && !startsGenerator(l.text[end:]):
			l.at, t.afterQuad = end, true
		case r == '#' && pureFunction().MatchString(l.restOfLine()):
			*t = token{kind: invalid, at: start, text: "a pure function of Mathematica, or a comment; write x for # and leave out the &"}
			return false
		case r == '#' || r == '%' && lineStart || r == ':' && familySize().MatchString(l.restOfLine()):
			l.at += len(l.restOfLine())
		case r == '/' && l.accept("/*"), r == '(' && l.accept("(*"):
			closing := map[rune]string{'/': "*/", '(': "*)"}[r]
			length := strings.Index(l.text[l.at:], closing)
			if length < 0 {
				*t = token{kind: invalid, at: start, text: "a comment that is not closed by " + closing}
				return false
			}
			l.at += length + len(closing)
		case r == '/' && strings.HasPrefix(l.text[l.at:], "//"):
			rest := strings.TrimLeft(l.restOfLine()[2:], " \t")
			if !lineStart && !l.afterSemicolon() && (!t.afterSpace || rest != "" && (isDigit(rune(rest[0])) || rest[0] == '(')) {
				*t = token{kind: invalid, at: start, text: "// may be a floor division or a comment; write / or #"}
				return false
			}
			l.at += len(l.restOfLine())
		case r == '\\' && strings.HasPrefix(l.text[l.at:], `\\`):
			if !l.skipRow(t, lineStart) {
				*t = token{kind: invalid, at: start, text: `\\ may start a comment or another equation; write # for a comment, or a comma`}
				return false
			}
		case r == '\\' && l.skipBackslash(t):
		default:
			return true
		}
		t.afterSpace = true
	}
}

func (l *lexer) skipPrompt(first rune) bool {
	if !strings.ContainsRune("s.>(gjm?IO%o`", first) {
		return false
	}
	start := l.text[l.at:min(len(l.text), l.at+40)]
	if !strings.ContainsAny(start, ":>?=%`") { // spares most texts the regular expression
		return false
	}
	length := len(prompt().FindString(start))
	l.at += length
	return length > 0
}

func (l *lexer) afterSemicolon() bool {
	return strings.HasSuffix(strings.TrimRight(l.text[:l.at], " \t"), ";")
}

// startsGenerator reports whether a $ before this text is Magma's $.1.
func startsGenerator(after string) bool {
	return len(after) > 1 && after[0] == '.' && isDigit(rune(after[1]))
}

// skipBackslash consumes a broken line, or LaTeX that only affects layout.
func (l *lexer) skipBackslash(t *token) bool {
	if l.continuation() {
		return true
	}
	if rest := l.text[l.at:]; len(rest) > 1 && strings.ContainsAny(rest[1:2], "*^+-") { // Markdown's escapes
		l.at++
		return true
	}
	return l.skipLayout(t)
}

// rowSpacing matches the [2pt] that may follow the end of a row.
var rowSpacing = pattern(`^\*?\[\s*-?[\d.]+\s*(?:pt|mm|cm|em|ex|in)\s*\]`)

// skipRow consumes \\, which ends a row in LaTeX and starts a comment in PARI/GP. It returns false if both are likely.
func (l *lexer) skipRow(t *token, lineStart bool) bool {
	isApart := lineStart || l.afterSemicolon()
	l.at += len(`\\`)
	l.at += len(rowSpacing().FindString(l.text[l.at:min(len(l.text), l.at+20)]))
	if l.isLaTeX {
		t.afterRow = true
		return true
	}
	const judged = 1 << 10 // bytes of the row
	row, _, _ := strings.Cut(l.text[l.at:min(len(l.text), l.at+judged)], `\\`)
	row = (&lexer{text: row}).restOfLine()
	prose, hasUnknown := l.proseIn(row)
	isEquation := strings.ContainsAny(row, "=≡≠≢") || strings.Contains(row, "<>") || strings.Contains(row, "mod") && strings.ContainsFunc(row, isDigit)
	isFormula := isEquation || hasUnknown || strings.ContainsAny(row, "+-*^") && strings.ContainsFunc(row, isLetter)
	switch {
	case prose > 1, prose == 1 && (isApart || !isEquation), isApart && !isFormula:
		l.at += len(l.restOfLine())
	case isApart || prose > 0:
		return false
	default:
		t.afterRow = true
	}
	return true
}

// proseIn counts the words that no formula could have, and reports whether any other is made of the unknowns.
func (l *lexer) proseIn(text string) (prose int, hasUnknown bool) {
	isApart := func(r rune) bool { return !unicode.IsLetter(r) && !isDigit(r) && r != '_' }
	for _, name := range strings.FieldsFunc(text, isApart) {
		name = strings.TrimLeft(name, "0123456789")
		letters := strings.TrimRight(name, "0123456789_")
		switch {
		case l.unknowns.spells(name):
			hasUnknown = true
		case len(letters) < 3 || strings.Contains(letters, "_") || strings.Trim(letters, "uvwxyz") == "":
		case isFunction(name) || slices.Contains(greekLetters, letters) || slices.Contains([]string{"mod", "modulo", "and"}, letters):
		default:
			prose++
		}
	}
	return prose, hasUnknown
}
