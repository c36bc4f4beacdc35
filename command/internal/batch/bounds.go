package batch

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/core"
)

// This file reads the keys bound and divisor. Earlier releases ignored them, so they may be the user's own.

// settleBound reads those of a row that can be the flags, and reports whether any was read. The others stay doubtful.
func (r *Reader) settleBound(values map[string]string, engine *question.Engine, defaults question.Spec) (wasRead bool, _ error) {
	if values[doubtful+question.BoundFlag] == "" && values[doubtful+question.DivisorFlag] == "" {
		return false, nil
	}
	takesBound, isNamed := engine.TakesBound(pairIn(values, defaults))
	for _, key := range []string{question.BoundFlag, question.DivisorFlag} {
		value := values[doubtful+key]
		hasPlace := key == question.BoundFlag || wasRead || defaults.Flags[question.BoundFlag] != ""
		if value == "" || !isNamed && (!takesBound || !hasPlace || !isMeantAsNumber(value, defaults.Limits)) {
			continue
		}
		if r.table != nil {
			if _, err := cellText(key, value); err != nil {
				return true, err
			}
		}
		delete(values, doubtful+key)
		values[key], wasRead = value, true
		if !isNamed {
			r.warnOnce("the key %q is read as the flag of that name, which asks for small roots; rename it if it is your own", key)
		}
	}
	return wasRead, nil
}

// pairIn returns the defaults with the row's own command, algorithm and ring.
func pairIn(values map[string]string, spec question.Spec) question.Spec {
	spec.Command = strings.ToLower(cmp.Or(values["cmd"], spec.Command))
	spec.Ext, spec.Field, spec.Vars = cmp.Or(values["ext"], spec.Ext), cmp.Or(values["field"], spec.Field), cmp.Or(values["vars"], spec.Vars)
	if algo := values["algo"]; algo != "" {
		spec.Algo, spec.AlgoIsDefault = strings.ToLower(algo), false
	}
	return spec
}

// isMeantAsNumber is true of a mistyped one too, which must get an error: to ignore it would answer another question.
func isMeantAsNumber(value string, limits core.Limits) bool {
	e, err := quantity.Formula(value, limits)
	return err == nil && len(e.Variables()) == 0 || numberShape().MatchString(value)
}

// numberShape matches 1.2E+18, 1,000, 2^6o and #NUM!, but not upper, 3rd or [0, 5].
var numberShape = sync.OnceValue(func() *regexp.Regexp {
	const (
		digitsAtBothEnds = `^[-+.]?\d(.*\d)?[-+*/.,]*$`
		power            = `\d\)?\s*(\^|\*\*)|(\^|\*\*)[\s({]*\d`
		spreadsheetError = `^#(#+|[A-Z/0]+[!?]|N/A)$`
	)
	return regexp.MustCompile(strings.Join([]string{digitsAtBothEnds, power, spreadsheetError}, "|"))
})
