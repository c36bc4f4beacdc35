package refuse

import (
	"fmt"
	"slices"
	"strconv"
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
	if len(t) == 1 {
		return t[0].Words
	}
	var b strings.Builder
	for _, part := range t {
		b.WriteString(part.Words)
	}
	return b.String()
}

// In returns a longer message, with t's parts where it has t's words.
func (t Text) In(message string) Text {
	before, after, found := strings.Cut(message, t.String())
	if !found {
		return Text{{Words: message}}
	}
	return slices.Concat(Text{{Words: before}}, t, Text{{Words: after}})
}

// Option is an argument that names one, written as "--mod", as "-k" or as a key.
func Option(written string) Text {
	setting := core.Setting{Name: strings.TrimLeft(written, "-")}
	return Text{{Words: written, Mention: &core.Suggestion{Options: []core.Setting{setting}}}}
}

// Mentions returns the option at fault, or "", and what would work.
func (t Text) Mentions() (option string, instead []core.Suggestion) {
	for _, part := range t {
		switch {
		case part.Mention == nil:
		case part.IsAdvice:
			instead = append(instead, *part.Mention)
		case option == "" && len(part.Mention.Options) > 0:
			option = part.Mention.Options[0].Name
		}
	}
	return option, instead
}

// Textf formats a message that is marked as the package's comment says. Only the format has marks: an argument
// stays as it is, whatever it holds. One that is an error or a Text keeps its parts. A width cannot be *.
func Textf(format string, arguments ...any) Text {
	text, _ := compose(format, arguments...)
	return text
}

// compose also returns the errors that the format wraps.
func compose(format string, arguments ...any) (text Text, causes []error) {
	if !strings.ContainsAny(format, "`{") && !hasParts(arguments) {
		return Text{{Words: fmt.Sprintf(format, arguments...)}}, nil
	}
	if false {
		// go vet checks our callers' formats as those of the last such call, and only this one takes %w.
		_ = fmt.Errorf(format, arguments...)
	}
	f := &filler{arguments: arguments}
	for rest := format; rest != ""; {
		prose, marked, after := cutMarked(rest)
		text = append(text, f.fill(prose)...)
		if marked != "" {
			text = append(text, f.mention(marked[1:len(marked)-1], marked[0] == '`'))
		}
		rest = after
	}
	return text, f.causes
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
	causes    []error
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
	if flags, rest, isIndexed := strings.Cut(verb, "["); isIndexed {
		digits, letter, _ := strings.Cut(rest, "]")
		index, _ := strconv.Atoi(digits) // a bad one is 0, which is missing
		f.next, verb = index-1, flags+letter
	}
	if f.next < 0 || f.next >= len(f.arguments) {
		return Text{{Words: "%!" + verb + "(MISSING)"}}
	}
	argument := f.arguments[f.next]
	f.next++
	if verb == "s" || verb == "v" || verb == "w" {
		switch argument := argument.(type) {
		case Text:
			return argument
		case error:
			if verb == "w" {
				f.causes = append(f.causes, argument)
			}
			return TextOf(argument)
		}
	}
	return Text{{Words: fmt.Sprintf("%"+verb, argument)}}
}

// mention reads a piece such as "cas roots --mod %s --list". Its words are told apart before they are filled.
func (f *filler) mention(piece string, isAdvice bool) Part {
	var words []string
	s := &core.Suggestion{}
	for i, word := range splitWords(piece) {
		filled := f.fill(word).String()
		words = append(words, filled)
		last := len(s.Options) - 1
		switch {
		case strings.HasPrefix(word, "-"):
			name, value, _ := strings.Cut(strings.TrimLeft(filled, "-"), "=")
			s.Options = append(s.Options, core.Setting{Name: name, Value: value})
		case last >= 0 && strings.HasPrefix(word, "'"):
			s.Options[last].Value = strings.TrimSuffix(filled[1:], "'")
		case last >= 0:
			s.Options[last].Value = filled
		case i == 1:
			s.Verb = filled
		}
	}
	part := Part{Words: strings.Join(words, " ")}
	if s.Verb != "" || s.Options != nil {
		part.Mention, part.IsAdvice = s, isAdvice
	}
	return part
}

// splitWords cuts at each space outside quotation marks.
func splitWords(piece string) (words []string) {
	start, isQuoted := 0, false
	for i, r := range piece {
		if r == '\'' {
			isQuoted = !isQuoted
		} else if r == ' ' && !isQuoted {
			words = append(words, piece[start:i])
			start = i + 1
		}
	}
	return append(words, piece[start:])
}
