package batch

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// This file reads the keys that may be other words for ext and vars, or may be the user's own. Their values tell which.

// synonymOf returns the key for which a normal key may stand, or "".
func synonymOf(key string) string {
	switch strings.ReplaceAll(key, "-", "") {
	case "extension", "fieldextension", "extensiondegree", "extdegree", "degreeofextension",
		"extensionpolynomial", "extensionpoly", "extpoly", "definingpolynomial":
		return "ext"
	case "variables", "unknowns", "indeterminates", "variable", "unknown", "indeterminate", "variable(s)", "unknown(s)":
		return "vars"
	}
	return ""
}

// settleSynonyms replaces those of a row by what they stand for, and reports whether any was read.
func (r *Reader) settleSynonyms(values map[string]string, defaults question.Spec) (wasRead bool, _ error) {
	var names []string
	for key := range values {
		if isDoubtful(key) && synonymOf(key[len(doubtful):]) != "" {
			names = append(names, key[len(doubtful):])
		}
	}
	slices.Sort(names)
	readFrom := map[string]string{}
	for _, name := range names {
		value := quantity.WithoutZeroDecimals(values[doubtful+name])
		delete(values, doubtful+name)
		key, value := meaningOf(name, value, values, defaults)
		switch {
		case readFrom[key] != "" && values[key] != value:
			return true, refuse.Errorf("both %s and %s may be %s; name that column %[3]s", readFrom[key], name, key)
		case readFrom[key] != "":
		case key == "" || values[key] != "":
			r.warnOnce("the unknown key %q is ignored", name)
		default:
			readFrom[key], values[key] = name, value
			r.warnOnce("the key %q is read as "+key, name)
		}
	}
	return len(readFrom) > 0, nil
}

// meaningOf returns the key that a synonym stands for in its row, and its value there. The key is "" if it is the user's own.
func meaningOf(name, value string, values map[string]string, defaults question.Spec) (key, text string) {
	if synonymOf(name) == "vars" {
		names, _ := expr.ParseUnknowns(value) // without names it is the user's own
		return unknownsKey(names, values, defaults), strings.Join(names, ",")
	}
	if extensionShape().MatchString(value) {
		return "ext", value
	}
	return "", ""
}

// extensionShape matches a degree, coefficients, and anything with a power or a sum with a number.
// It is loose, so that a mistyped polynomial gets an error. It does not match pdf, mp3, tar.gz or c++.
var extensionShape = sync.OnceValue(func() *regexp.Regexp {
	const (
		degree       = `^\+?[^\P{Nd}0]\p{Nd}*([.,]\d+)?$`
		coefficients = `^\[[-\d\s,"]+\]$`
		product      = `[\^²³⁴-⁹]|\w\s*\*+\s*\w`
		sum          = `\pL\s*\+\s*\d|^\pL\s*-\s*\d+$`
		cyclotomic   = `cyclo\w*[(\[]`
	)
	return regexp.MustCompile(strings.Join([]string{degree, coefficients, product, sum, cyclotomic}, "|"))
})

// unknownsKey returns vars or var for names that can be the unknowns of the row's f, and otherwise "".
func unknownsKey(names []string, values map[string]string, defaults question.Spec) string {
	if len(names) == 0 {
		return ""
	}
	f := values["f"]
	for _, name := range names {
		// One of several need not occur, and the text of a file is not known yet.
		mayBeAbsent := isSymbol(name) && (len(names) > 1 || f == "")
		if !mayBeAbsent && !strings.Contains(f, name) {
			return ""
		}
	}
	if len(names) > 1 || cmp.Or(values["vars"], defaults.Vars, values[doubtful+"primitive"]) != "" {
		return "vars"
	}
	// Every command takes one polynomial in one unknown, but only some take a system.
	equations, _ := expr.ParseSystem(f, names, nil, defaults.Limits)
	if (len(equations) > 1 || len(equations) == 1 && equations[0].IsInequation()) && cmp.Or(values["coeffs"], defaults.Coeffs) == "" {
		return "vars"
	}
	return "var"
}

// isSymbol tells x and x_1 from a word.
func isSymbol(name string) bool {
	letters := strings.TrimRightFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	return len([]rune(letters)) == 1
}
