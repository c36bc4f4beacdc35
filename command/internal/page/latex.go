package page

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cas/cas/command/internal/question"
)

// This file turns the text that cas prints into LaTeX. Every character is either understood or escaped.

// A typeset part of a question has its text too, for where LaTeX cannot be shown.
type typeset struct {
	Name  string `json:"name"`
	Text  string `json:"text"`
	LaTeX string `json:"latex"`
}

var (
	token         = regexp.MustCompile(`\(mod |!=|\^-?[0-9]+(?:…[0-9]+)?|\^\(|\^\pL|[0-9]+|\pL[\pL0-9_]*(?:-\pL\pL+)*| +|(?s:.)`)
	indexed       = regexp.MustCompile(`^(\pL)_?([0-9]+)$`)
	longNumber    = regexp.MustCompile(`[0-9]{41,}`)
	adjacentTexts = regexp.MustCompile(`(\\text\{[^{}]*)\}\\text\{`)
	symbols       = map[string]string{
		"*": `\cdot `, "!=": `\ne `, "≡": `\equiv `, "≤": `\le `, "≥": `\ge `, "…": `\ldots `, "∞": `\infty `, "π": `\pi `, ",": `,\ `, ":": `\colon `, ";": `;\ `,
		"{": `\{`, "}": `\}`, "#": `\#`, "$": `\$`, "%": `\%`, "&": `\&`, "_": `\_`, `\`: `\backslash `, "^": `\wedge `, "~": `\sim `,
	}
)

// latex returns a line in math mode. Words are prose, except that the names are variables, and so is each single letter if names is nil.
func latex(line string, names []string) string {
	var b strings.Builder
	var closers []string
	tokens := token.FindAllString(line, -1)
	isProse := func(i int) bool { return i >= 0 && i < len(tokens) && isWord(tokens[i], names) }
	for i, t := range tokens {
		switch {
		case t == "(" || t == "(mod " || t == "^(":
			b.WriteString(map[string]string{"(": "(", "(mod ": `\pmod{`, "^(": "^{"}[t])
			closers = append(closers, map[bool]string{true: ")", false: "}"}[t == "("])
		case t == ")" && len(closers) > 0:
			b.WriteString(closers[len(closers)-1])
			closers = closers[:len(closers)-1]
		case len(t) > 1 && t[0] == '^':
			b.WriteString("^{" + strings.ReplaceAll(t[1:], "…", `\ldots `) + "}")
		case t[0] == ' ' && (isProse(i-1) || isProse(i+1)):
			b.WriteString(`\text{ }`)
		case t == "*" && i+1 < len(tokens) && (tokens[i+1][0] < '0' || tokens[i+1][0] > '9'):
			b.WriteString(`\,`)
		case isProse(i):
			b.WriteString(`\text{` + strings.ReplaceAll(t, "_", `\_`) + "}")
		default:
			b.WriteString(symbol(t, names))
		}
	}
	slices.Reverse(closers)
	written := b.String() + strings.Join(closers, "")
	for adjacentTexts.MatchString(written) {
		written = adjacentTexts.ReplaceAllString(written, "$1")
	}
	return written
}

func isName(t string) bool { return t != "" && strings.ToLower(t[:1]) != strings.ToUpper(t[:1]) }

func isWord(t string, names []string) bool {
	return isName(t) && len(t) > 1 && !indexed.MatchString(t) && !slices.Contains(names, t)
}

func symbol(t string, names []string) string {
	if written, isKnown := symbols[t]; isKnown {
		return written
	}
	letter, index := t, ""
	if parts := indexed.FindStringSubmatch(t); parts != nil {
		letter, index = parts[1], "_{"+parts[2]+"}"
	}
	switch {
	case len(letter) == 1 && strings.Contains("QZRC", letter) && !slices.Contains(names, t):
		return `\mathbb{` + letter + "}" + index
	case isName(letter) && len(letter) > 1:
		return `\mathit{` + strings.ReplaceAll(t, "_", `\_`) + "}"
	}
	return letter + index
}

// shortFormula keeps the ends of long numbers, and of a long formula.
func shortFormula(text string) string {
	const ends, most = 15, 400
	text = longNumber.ReplaceAllStringFunc(text, func(digits string) string { return digits[:ends] + "…" + digits[len(digits)-ends:] })
	if len(text) <= most {
		return text
	}
	head, tail := text[:most/2], text[len(text)-most/2:]
	// Cutting between two terms leaves every number and name whole.
	return head[:strings.LastIndexAny(head, " *")+1] + " … " + tail[max(0, strings.IndexAny(tail, " *")):]
}

// namesIn returns those of a question's variables that would look like words or rings.
func namesIn(parts []question.Part) (names []string) {
	for _, part := range parts {
		if strings.HasPrefix(part.Name, "unknown") {
			names = append(names, strings.Split(part.Text, ", ")...)
		}
	}
	return names
}

func typesetParts(parts []question.Part, shorten func(string) string) (all []typeset) {
	names := namesIn(parts)
	for _, part := range parts {
		text := strings.ToValidUTF8(shorten(part.Text), "")
		all = append(all, typeset{part.Name, text, latex(text, names)})
	}
	return all
}

// document returns the question and the start of its answer as one display, with whole numbers.
func document(parts []question.Part, a *answer) string {
	const mostLines, longestPart = pageLength + 1, 1 << 16
	var rows []string
	whole := func(text string) string {
		if len(text) > longestPart {
			return shortFormula(text)
		}
		return text
	}
	for _, part := range typesetParts(parts, whole) {
		rows = append(rows, `\text{`+part.Name+`: } `+part.LaTeX)
	}
	switch {
	case a.Formula != "":
		rows = append(rows, strings.Split(a.Formula, "\n")...)
	case a.SVG == "":
		names := namesIn(parts)
		for i, line := range strings.SplitN(a.Text, "\n", mostLines+1) {
			if i == mostLines {
				rows = append(rows, `\vdots`)
			} else {
				rows = append(rows, latex(whole(line), names))
			}
		}
	}
	return "\\begin{array}{l}\n{}" + strings.Join(rows, " \\\\\n{}") + "\n\\end{array}"
}
