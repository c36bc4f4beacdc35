package refuse

import (
	"fmt"
	"strings"

	"github.com/cas/cas/core"
)

// A Text is a message in parts.
type Text []Part

// A Part is words as the command says them. If they speak of options, it also has those.
type Part struct {
	Words string
	// Mention is nil for prose, and IsAdvice says that it is what would work.
	Mention  *core.Suggestion
	IsAdvice bool
}

func (t Text) String() string {
	var b strings.Builder
	for _, part := range t {
		b.WriteString(part.Words)
	}
	return b.String()
}

// Textf formats a message that is marked as the package's comment says. Only the format has marks: an argument
// stays as it is, whatever it holds. One that is an error or a Text keeps its parts. Verbs take their arguments in order.
func Textf(format string, arguments ...any) (text Text) {
	if !strings.ContainsAny(format, "`{") && !hasParts(arguments) {
		return Text{{Words: fmt.Sprintf(strings.ReplaceAll(format, "%w", "%v"), arguments...)}}
	}
	f := &filler{arguments: arguments}
	for format != "" {
		prose, marked, rest := cutMarked(format)
		text = append(text, f.fill(prose)...)
		if marked != "" {
			text = append(text, f.mention(marked[1:len(marked)-1], marked[0] == '`'))
		}
		format = rest
	}
	return text
}

func hasParts(arguments []any) bool {
	for _, argument := range arguments {
		switch argument.(type) {
		case error, Text:
			return true
		}
	}
	return false
}

// cutMarked cuts a format round its first marked part, which it returns with its marks.
func cutMarked(format string) (before, marked, after string) {
	start, closing := strings.Index(format, "`"), "`"
	if brace := strings.Index(format, "{-"); brace >= 0 && (start < 0 || brace < start) {
		start, closing = brace, "}"
	}
	length := strings.Index(format[start+1:], closing)
	if start < 0 || length < 0 {
		return format, "", ""
	}
	end := start + length + 2
	return format[:start], format[start:end], format[end:]
}

// A filler hands out the arguments of one format.
type filler struct {
	arguments []any
	next      int
}

// fill formats a piece that has no marks.
func (f *filler) fill(piece string) (text Text) {
	for {
		before, after, found := strings.Cut(piece, "%")
		text = append(text, Part{Words: before})
		if !found {
			return text
		}
		length := 1 + strings.IndexFunc(after, func(r rune) bool { return !strings.ContainsRune("+-#.[]0123456789", r) })
		text, piece = append(text, f.argument(after[:length])...), after[length:]
	}
}

// argument formats the next one, or the one that a verb such as [1]s names.
func (f *filler) argument(verb string) Text {
	if verb == "%" {
		return Text{{Words: verb}}
	}
	if len(verb) > len("[1]") && verb[0] == '[' {
		f.next, verb = int(verb[1]-'1'), verb[len("[1]"):]
	}
	if f.next >= len(f.arguments) {
		return Text{{Words: "%!" + verb + "(MISSING)"}}
	}
	f.next++
	switch argument := f.arguments[f.next-1].(type) {
	case Text:
		return argument
	case error:
		return TextOf(argument)
	default:
		return Text{{Words: fmt.Sprintf("%"+verb, argument)}}
	}
}

// mention reads a piece such as "cas roots --mod %s --list". Its words are told apart before they are filled.
func (f *filler) mention(piece string, isAdvice bool) Part {
	var words []string
	s := &core.Suggestion{}
	for i, word := range strings.Fields(piece) {
		filled := f.fill(word).String()
		words = append(words, filled)
		switch {
		case word[0] == '-':
			s.Options = append(s.Options, core.Setting{Name: strings.TrimLeft(filled, "-")})
		case len(s.Options) > 0 && word[0] == '\'':
			s.Options[len(s.Options)-1].Value = filled[1 : len(filled)-1]
		case len(s.Options) > 0:
			s.Options[len(s.Options)-1].Value = filled
		case i > 0:
			s.Verb = filled
		}
	}
	return Part{strings.Join(words, " "), s, isAdvice}
}
