package page

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/cas/cas/command/internal/quantity"
)

// This file writes a question that was answered as a command and as Python. Its values may come from anybody's link.

// eachSetting visits the fields that have a value, in the form's order. A switch's value is "".
func eachSetting(ask map[string]string, visit func(name, value string)) {
	for _, f := range fields {
		value := strings.TrimSpace(ask[f.Name])
		if value == "" {
			continue
		}
		if !isSwitch(f.Name) {
			visit(f.Name, value)
		} else if isOn, _ := quantity.Boolean(f.Name, value); isOn {
			visit(f.Name, "")
		}
	}
}

func asCommand(ask map[string]string) string {
	var flags []string
	eachSetting(ask, func(name, value string) {
		if flags = append(flags, "--"[:min(2, len(name))]+name); value != "" {
			flags = append(flags, shellWord(value))
		}
	})
	words := append([]string{"cas", ask["cmd"], shellWord(ask["f"])}, flags...)
	if strings.HasPrefix(ask["f"], "-") { // --help is a polynomial too
		words = append(append(words[:2], flags...), "--", shellWord(ask["f"]))
	}
	return strings.Join(words, " ")
}

// shellWord quotes for a POSIX shell. What would be unseen when it is pasted, or would steer a terminal, is written as an escape.
func shellWord(text string) string {
	if text != "" && strings.Trim(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,-_") == "" {
		return text
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }) {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	var b strings.Builder
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || strings.IndexByte(`'\!`, c) >= 0 {
			fmt.Fprintf(&b, `\%03o`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return "$'" + b.String() + "'"
}

// asPython uses that Python reads all of Go's escapes alike, for text that is valid UTF-8.
func asPython(ask map[string]string) string {
	arguments := []string{strconv.Quote(ask["f"])}
	eachSetting(ask, func(name, value string) {
		written := strconv.Quote(value)
		if n, err := strconv.ParseUint(value, 10, 64); err == nil && strconv.FormatUint(n, 10) == value {
			written = value
		} else if value == "" {
			written = "True"
		}
		arguments = append(arguments, name+"="+written)
	})
	return "import cas_algebra as cas\nprint(cas." + ask["cmd"] + "(" + strings.Join(arguments, ", ") + "))"
}
