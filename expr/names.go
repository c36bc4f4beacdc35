package expr

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/internal/report/refuse"
)

// This file reads the names of variables, with their indices.

var (
	// squareIndex matches the rest of x[1], x[1, 2] or x[[1]], and roundIndex that of Singular's x(1).
	squareIndex = pattern(`^(?:\[\[[\d, ]*\d *\]\]|\[[\d, ]*\d *\])`)
	roundIndex  = pattern(`^\(\d+(?:,\d+)*\)`)
	// lowered matches the rest of x_1, x_{12} or x_{1,2}, and bracedStem the start of SymPy's {x}_{1}.
	lowered    = pattern(`^_(?:\{[\w, ]+\}|\d+|[A-Za-z])`)
	bracedStem = pattern(`^\{\\?([A-Za-z]+)\}_`)
)

func kindOfWord(text string) kind {
	switch text {
	case "mod", "modulo":
		return modulo
	case "and", "AND":
		return conjunction
	}
	return word
}

func (l *lexer) word(t *token) {
	t.text = l.letters()
	t.kind = kindOfWord(t.text)
	if t.text == "ne" {
		l.magmaSign(t)
	}
	// "mod8" and "mod2^5", as a congruence is sometimes typed.
	if len(t.text) > len("mod") && strings.HasPrefix(l.text[t.at:], "mod") && isDigit(rune(t.text[len("mod")])) {
		t.kind, l.at = modulo, t.at+len("mod")
	}
	if start := l.at; t.kind == word && strings.HasPrefix(l.text[start:], "[") && !isFunction(t.text) && !holdsEquations(t.text) && l.skipMatch(squareIndex) {
		t.text += "[" + strings.Join(indicesIn(l.text[start:l.at]), ",") + "]"
	}
}

func indicesIn(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isLetter(r) && !isDigit(r) })
}

// subscript reads LaTeX's, if one comes, and returns it as the end of a name.
func (l *lexer) subscript() string {
	start := l.at
	if !strings.HasPrefix(l.text[start:], "_") || !l.skipMatch(lowered) {
		return ""
	}
	return "_" + strings.Join(indicesIn(l.text[start:l.at]), "_")
}

func (l *lexer) bracedName(t *token) bool {
	match := bracedStem().FindStringSubmatch(l.text[l.at:min(len(l.text), l.at+32)])
	if match == nil {
		return false
	}
	l.at += len(match[0]) - len("_")
	t.kind, t.text = word, match[1]+l.subscript()
	return true
}

// letters reads a name, with x₁ and x_{1} as x_1.
func (l *lexer) letters() string {
	start := l.at
	for l.at < len(l.text) && l.text[l.at] < utf8.RuneSelf && (isLetter(rune(l.text[l.at])) || isDigit(rune(l.text[l.at]))) {
		l.at++
	}
	if l.at == len(l.text) || l.text[l.at] < utf8.RuneSelf && l.text[l.at] != '_' {
		return l.text[start:l.at]
	}
	name, isLowered := []rune(l.text[start:l.at]), false
	for {
		r, end := l.peek()
		switch digit := digitIn(subscripts, r); {
		case digit != 0:
			if !isLowered {
				name = append(name, '_')
			}
			name, isLowered, l.at = append(name, rune(digit)), true, end
		case strings.HasPrefix(l.text[l.at:], "_{") && len(name) > 0:
			return string(name) + l.subscript()
		case !isLowered && (isLetter(r) || isDigit(r) || r == '_'):
			name, l.at = append(name, r), end
		default:
			return string(name)
		}
	}
}

// stemOf returns a name without its index.
func stemOf(name string) string { return strings.TrimRight(name, "0123456789_[](),") }

// spellingOf returns what x1, x_1, x[1] and x(1) have in common.
func spellingOf(name string) string {
	stem := stemOf(name)
	return strings.Join(append([]string{stem}, indicesIn(name[len(stem):])...), " ")
}

// namesAFunction reports whether "name = ..." is more likely a definition than an equation.
func namesAFunction(name string) bool {
	stem := stemOf(name)
	if slices.Contains(greekLetters, stem) {
		return false
	}
	return stem == "" || stem == "eq" || utf8.RuneCountInString(stem) > 2 || strings.ContainsAny(stem[:1], "fghFGH")
}

// A vocabulary is the unknowns of a system. A nil one has none.
type vocabulary struct {
	// bySpelling has "" for one that two names share.
	bySpelling map[string]string
	names      map[string]bool
}

func newVocabulary(names []string) *vocabulary {
	if len(names) == 0 {
		return nil
	}
	v := &vocabulary{make(map[string]string, len(names)), make(map[string]bool, len(names))}
	for _, name := range names {
		v.names[name] = true
		spelling := spellingOf(name)
		if _, isShared := v.bySpelling[spelling]; isShared {
			name = ""
		}
		v.bySpelling[spelling] = name
	}
	return v
}

func (v *vocabulary) has(name string) bool { return v != nil && v.names[name] }

// meant returns the unknown that a name is a spelling of, or "". Beside an unknown x, x2 may be a power.
func (v *vocabulary) meant(name string) string {
	switch {
	case v.names[name]:
		return name
	case v.names[stemOf(name)]:
		return ""
	}
	return v.bySpelling[spellingOf(name)]
}

// firstFactor returns the start of a word that is a product of unknowns in just one way, or "".
func (v *vocabulary) firstFactor(word string) (first string) {
	const longest = 256
	if len(word) > longest {
		return ""
	}
	ways := make([]int, len(word)+1) // to spell each end of the word, up to 2
	ways[len(word)] = 1
	for start := len(word) - 1; start >= 0; start-- {
		for end := start + 1; end <= len(word); end++ {
			if ways[end] > 0 && v.meant(word[start:end]) != "" {
				ways[start], first = min(2, ways[start]+ways[end]), word[start:end]
			}
		}
	}
	if ways[0] != 1 {
		return ""
	}
	return first
}

func (v *vocabulary) spells(word string) bool {
	return v != nil && (v.meant(word) != "" || v.firstFactor(word) != "")
}

// resolveWord makes the current token the unknown that it spells, or the x of an xy that can only be a product.
func (p *parser) resolveWord() {
	name, v := p.token.text, p.unknowns
	isCall := isFunction(name) && (name != "Ne" || p.ahead(1).mark == '(') // or else N*e
	if v.has(name) || isCall || holdsEquations(name) || otherMeaning(name) != "" || p.equates() {
		return
	}
	if ahead := p.lexer; ahead.skipMatch(roundIndex) {
		if unknown := v.meant(name + p.lexer.text[p.lexer.at:ahead.at]); unknown != "" {
			p.lexer, p.token.text = ahead, unknown
			return
		}
	}
	if unknown := v.meant(name); unknown != "" {
		p.token.text = unknown
		return
	}
	// The text has the subscript of the last factor in another form, if at all.
	first := v.firstFactor(name)
	if first == "" && p.isShort && v.has(name[:1]) {
		first, p.raisesDigits = name[:1], isDigit(rune(name[1]))
	}
	if first != "" && strings.HasPrefix(p.lexer.text[p.token.at:], first) {
		p.token.text, p.lexer.at = v.meant(first), p.token.at+len(first)
	}
}

func (p *parser) name() *node {
	t := p.advance()
	if p.unknowns.has(t.text) {
		return p.variable(t)
	}
	if !p.is('(') && !p.is('[') || p.factorStartsItem() || p.opensModulus() {
		if !slices.Contains(p.alone, t.text) && len(p.alone) < mostUndeclared {
			p.alone = append(p.alone, t.text)
		}
		return p.variable(t)
	}
	if n := p.call(t); n != nil {
		return n
	}
	if p.unknowns != nil && p.values[t.text] == nil && !p.afterSpace {
		p.failAt(t.at, "%s is an unknown function, or a variable that is not among the unknowns; only polynomials are taken", refuse.Excerpt(t.text))
	}
	if !slices.ContainsFunc(p.called, func(other token) bool { return other.text == t.text }) {
		// A call stands for its first, with a value if that may be an index.
		if !p.afterSpace && (p.is('[') && p.ahead(1).kind != word || roundIndex().MatchString(p.upcoming())) {
			t.value = new(big.Int)
		}
		p.called = append(p.called, t)
	}
	return p.variable(t)
}

// checkCalls refuses a name that is only ever followed by a bracket, unless it can only be a factor.
func (p *parser) checkCalls() {
	for _, t := range p.called {
		switch name := refuse.Excerpt(t.text); {
		case slices.Contains(p.alone, t.text) || p.values[t.text] != nil:
		case stemOf(t.text) == t.text && utf8.RuneCountInString(t.text) > 1:
			p.failAt(t.at, "unknown function %s; only polynomials are taken", name)
		case t.value != nil:
			p.failAt(t.at, "this may be a product, a function's value or an indexed variable; write %s*(...), or name the unknowns with `--vars '%[1]s(1),%[1]s(2)'`", name)
		default:
			p.expr.called = append(p.expr.called, t.text)
		}
	}
}

// mostVariables bounds the lists of names, which are searched linearly, and mostUndeclared those of a system.
const mostVariables, mostUndeclared = 16, 1 << 12

func (p *parser) variable(t token) *node {
	p.mentions++
	if value := p.values[t.text]; value != nil {
		return &node{op: product, at: t.at, operands: []*node{{op: number, at: t.at, value: new(big.Int).Set(value)}}}
	}
	if p.isSystem {
		p.mention(t)
	} else if !slices.Contains(p.expr.names, t.text) {
		p.expr.names = append(p.expr.names, t.text)
		if len(p.expr.names) > mostVariables {
			p.failAt(t.at, "more than %d variables; this is not a polynomial in one unknown", mostVariables)
		}
	}
	n := p.node(variable, t.at)
	n.name = t.text
	return n
}

func (p *parser) mention(t token) {
	if p.mentioned[t.text] {
		return
	}
	if p.unknowns != nil && !p.unknowns.has(t.text) || p.unknowns == nil && len(p.mentioned) > mostUndeclared {
		p.refuseStranger(t)
	}
	p.mentioned[t.text], p.expr.names = true, append(p.expr.names, t.text)
}

func (p *parser) refuseStranger(t token) {
	name, meaning := refuse.Excerpt(t.text), otherMeaning(t.text)
	if meaning == "" && strings.ContainsFunc(name, isDigit) && !strings.ContainsAny(name, "_[") && p.unknowns.has(name[:1]) {
		meaning = "a power with its ^ left out, as Singular prints one"
	}
	if meaning != "" {
		p.failAt(t.at, "%s is not among the unknowns, and may be %s; if it is a variable, add it to `--vars`", name, meaning)
	}
	p.failAt(t.at, "the variable %s is not among the unknowns; add it to `--vars`", name)
}
