package expr

import (
	"regexp"
	"slices"
	"strings"
)

func looksLikeLaTeX(text string) bool {
	if strings.Contains(text, "^{") || strings.Contains(text, "$") && !generator().MatchString(text) {
		return true
	}
	if strings.Contains(text, "&") && alignment().MatchString(text) {
		return true
	}
	for {
		_, after, found := strings.Cut(text, `\`)
		if !found || after == "" {
			return false
		}
		if isLetter(rune(after[0])) || after[0] == '(' || after[0] == '[' {
			return true
		}
		text = after[1:]
	}
}

var (
	layoutCommands = strings.Fields(`left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr
		displaystyle textstyle nonumber notag thinspace enspace hline`)
	// rowEnvironments lay out equations, and listEnvironments hold entries, as a bracket does.
	rowEnvironments = strings.Fields(`equation align aligned alignat alignedat flalign gather gathered multline split eqnarray
		math displaymath subequations itemize enumerate`)
	listEnvironments = strings.Fields("cases dcases rcases array matrix pmatrix bmatrix Bmatrix smallmatrix")
	fontCommands     = strings.Fields("text textrm mathrm mathit mbox operatorname mathcal")
	greekLetters     = strings.Fields(`alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa
		lambda mu nu xi rho sigma tau upsilon phi varphi chi psi omega ell`)

	braced    = pattern(`^\s*\{[\s~]*([A-Za-z*]+)[\s~]*\}`)
	generator = pattern(`\$\.\d`)
	alignment = pattern(`&\s*[=≡≠≢]|[=≡≠≢]\s*&`)
	// columns matches the argument of array or alignat, and tag that of a command that names an equation.
	columns = pattern(`^\s*(?:\[[tcb]\])?\{(?:\d+|(?:[lcr| ]|@\{[^{}]*\})+)\}`)
	tag     = pattern(`^\*?\s*\{[^{}=]*\}`)
	// brokenBracket matches where a bracket is carried over the end of a row.
	brokenBracket = pattern(`^\\right\s*\.\s*(?:\\nonumber|\\notag)?\s*\\\\(?:\s|&|\\q?quad)*\\left\s*\.`)
)

func (l *lexer) commandName() string {
	start := l.at
	for l.at < len(l.text) && l.text[l.at] < 0x80 && isLetter(rune(l.text[l.at])) {
		l.at++
	}
	return l.text[start:l.at]
}

// bracedWord consumes {word} and returns the word, or "".
func (l *lexer) bracedWord() string {
	match := braced().FindStringSubmatch(l.text[l.at:min(len(l.text), l.at+64)])
	if match == nil {
		return ""
	}
	l.at += len(match[0])
	return match[1]
}

// skipMatch consumes what the pattern matches, and reports whether it does.
func (l *lexer) skipMatch(p func() *regexp.Regexp) bool {
	length := len(p().FindString(l.text[l.at:min(len(l.text), l.at+128)]))
	l.at += length
	return length > 0
}

// environment consumes the name after \begin or \end, with the columns that follow it.
func (l *lexer) environment(command string) string {
	name := strings.TrimSuffix(l.bracedWord(), "*")
	if command == "begin" && (name == "array" || name == "alignat" || name == "alignedat") {
		l.skipMatch(columns)
	}
	return name
}

// skipLayout consumes a LaTeX command that is no token, and notes it in t.
func (l *lexer) skipLayout(t *token) bool {
	ahead := *l
	ahead.accept(`\`)
	name := ahead.commandName()
	r, end := ahead.peek()
	switch {
	case l.mayBeEscapedSign():
		return false
	case name == "" && strings.ContainsRune(",;:! ()[]", r):
		ahead.at, t.afterQuad = end, t.afterQuad || strings.ContainsRune("()[]", r)
	case name == "right" && l.skipMatch(brokenBracket):
		return true
	case (name == "left" || name == "right") && r == '.':
		return false
	case slices.Contains(layoutCommands, name):
	case name == "quad" || name == "qquad" || name == "hspace" && ahead.skipMatch(tag):
		t.afterQuad = true
	case (name == "tag" || name == "label") && ahead.skipMatch(tag):
	case name == "pmatrix": // plain TeX's, which PARI/GP prints
		ahead.matrices++
	case name == "item" || name == "newline" || name == "cr":
		t.afterRow = true
	case (name == "begin" || name == "end") && slices.Contains(rowEnvironments, ahead.environment(name)):
		t.afterRow = true
	case slices.Contains(fontCommands, name) && r == '{' && !braced().MatchString(ahead.text[ahead.at:min(len(l.text), ahead.at+64)]):
	default:
		return false
	}
	*l = ahead
	return true
}

// list reads the start or the end of an environment as a bracket.
func (l *lexer) list(t *token, command string) {
	name := l.environment(command)
	switch {
	case !slices.Contains(listEnvironments, name):
		t.kind, t.text = invalid, "unknown LaTeX environment "+name
	case command == "begin":
		t.kind, t.mark = symbol, '['
		l.matrices++
	default:
		t.kind, t.mark = symbol, ']'
		l.matrices--
	}
}

func (l *lexer) command(t *token) {
	l.accept(`\`)
	name := l.commandName()
	if slices.Contains(fontCommands, name) {
		if inner := l.bracedWord(); inner != "" && !strings.Contains(inner, "*") {
			t.kind, t.text = kindOfWord(inner), inner+l.subscript()
			return
		}
	}
	switch {
	case name == "" && l.accept("{"), name == "lbrace", name == "left" && l.accept("."):
		t.kind, t.mark = symbol, '('
	case name == "" && l.accept("}"), name == "rbrace", name == "right" && l.accept("."):
		t.kind, t.mark = symbol, ')'
	case name == "langle":
		t.kind, t.mark = symbol, '<'
	case name == "rangle":
		t.kind, t.mark = symbol, '>'
	case name == "colon":
		t.kind, t.mark = symbol, ':'
	case name == "begin" || name == "end":
		l.list(t, name)
	case name == "land" || name == "wedge" || name == "" && l.accept("&"):
		t.kind = conjunction
	case name == "cdot" || name == "times" || name == "ast":
		t.kind, t.mark = symbol, '*'
	case name == "mapsto":
		t.kind = mapsTo
	case name == "equiv":
		t.kind = congruent
	case name == "neq" || name == "ne":
		t.kind, t.mark = differs, '≠'
	case name == "nequiv":
		t.kind, t.mark = differs, '≢'
	case name == "not":
		l.negation(t)
	case name == "" && l.accept("!="):
		t.kind, t.text = invalid, `\!= may be an inequation's sign or LaTeX's narrow space before =; write != or =`
	case name == "pmod" || name == "bmod" || name == "mod":
		t.kind = modulo
	case name == "frac" || name == "dfrac" || name == "tfrac":
		t.kind, l.singleDigits = fraction, 2
	case slices.Contains(greekLetters, name):
		t.kind, t.text = word, name+l.subscript()
	default:
		t.kind = invalid
		t.text = `unknown LaTeX command \` + name[:min(len(name), 30)]
	}
}
