package cli

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// usages holds every flag that is neither a setting nor described by an algorithm.
var usages = map[string]string{
	"file":      "read the polynomial from this `path`, or from standard input for -",
	"coeffs":    "the polynomial is a list of coefficients, in the `order` asc or desc",
	"var":       "the `name` of the unknown, where that is in doubt",
	"vars":      "the unknowns of a system, in order, such as `x,y,z`",
	"primitive": "keep only the solutions that are not all zero modulo any prime of the modulus",
	"mod":       "the modulus `M`, such as 27, 3^3 or 2^5*3^2, or a range A..B; over a field, a polynomial in t",
	"p":         "the `prime` p of the modulus p^k",
	"k":         "the `exponent` k of the modulus p^k (default 1), or the number of p-adic digits (default 20); or a range A..B",
	"ext":       "work in the unramified extension of degree `B`, or in any that a polynomial such as 'a^2-5' defines",
	"field":     "the field `F` of power series: GF(5), GF(9), 'GF(3)[a]/(a^2+1)', Q, 'Q[a]/(a^2-2)', R or C",
	"list":      "write them out, in order",
	"limit":     "list only the first `N`; a system gives them even if its count is out of reach",
	"opt":       "pass `key=value` to the algorithm; may be repeated",
	"cmd":       "the `command` for rows that name none (default count)",
	"primes":    "in place of -p: answer for each prime in the `range` A..B, or in a list such as 2,3,5",
	"shard":     "answer only part `I/N` of the rows or primes, with I from 1 to N",
	"output":    "write to this `file`",
	"resume":    "go on with an --output that was cut short",
}

// addFlags adds those of that name, and then those that the verbs' algorithms take, and the last ones.
func (a *App) addFlags(flags *pflag.FlagSet, first string, verbs []plugins.Verb, last, formats string) {
	flags.SortFlags = false
	for _, name := range slices.Concat(strings.Fields(first), a.menu.Flags(verbs...), strings.Fields(last)) {
		described, isDescribed := a.menu.Described(name, verbs...)
		if _, isOurs := usages[name]; isDescribed && !isOurs {
			a.addDescribed(flags, described, verbs)
			continue
		}
		if flags.Lookup(name) != nil {
			continue
		}
		switch name {
		case "list", "primitive", "resume":
			flags.Bool(name, false, usages[name])
		case "opt":
			flags.StringArray(name, nil, usages[name])
		case "p", "k":
			flags.StringP(name, name, "", usages[name])
		default:
			flags.String(name, "", usages[name])
		}
	}
	flags.String("format", "", "the output's `format`: "+formats)
}

// addDescribed adds an algorithm's flag. Where it means something else to each of several verbs, its help has them all.
func (a *App) addDescribed(flags *pflag.FlagSet, flag plugins.Flag, verbs []plugins.Verb) {
	var meanings []string
	differ := false
	for _, verb := range verbs {
		if own, found := a.menu.Described(flag.Name, verb); found {
			meanings = append(meanings, "in rows for "+verb.String()+", "+own.Summary)
			differ = differ || own.Summary != flag.Summary
		}
	}
	if differ {
		first, rest, _ := strings.Cut(strings.Join(meanings, "; "), "; in rows")
		flag.Summary = first + "; in rows" + strings.ReplaceAll(rest, "`", "")
	}
	if flag.Kind == plugins.Switch {
		flags.Bool(flag.Name, false, flag.Summary)
	} else {
		flags.String(flag.Name, "", flag.Summary)
	}
}

// addUntaken adds, hidden, those of the flags that are missing, so that they are refused with a reason.
func addUntaken(flags *pflag.FlagSet, names []string) {
	for _, name := range names {
		if flags.Lookup(name) == nil {
			flags.String(name, "", usages[name])
			flags.Lookup(name).Hidden = true
		}
	}
}

// flagText returns a flag's value, or "" if it was not given or the command has none such.
func flagText(flags *pflag.FlagSet, name string) string {
	if !flags.Changed(name) {
		return ""
	}
	return flags.Lookup(name).Value.String()
}

// spec returns the question that the flags and the configuration ask.
func (a *App) spec(command string, flags *pflag.FlagSet) (question.Spec, error) {
	c := a.config
	spec := question.Spec{
		Command: command, Algo: c.Algo, AlgoIsDefault: !flags.Changed("algo"), Backend: c.Backend,
		Limits: c.Limits, Timeout: c.Timeout, File: flagText(flags, "file"),
	}
	values := map[string]string{}
	for _, key := range slices.Concat(question.Keys, a.menu.Flags(question.Verbs...)) {
		_, isOurs := usages[key]
		described, isDescribed := a.menu.Described(key, question.Verbs...)
		if !isOurs && !isDescribed || !flags.Changed(key) || key == "opt" || key == "file" {
			continue
		}
		// An unset shell variable must not quietly ask another question.
		text := asText(flagText(flags, key))
		if strings.TrimSpace(text) == "" {
			return spec, refuse.Errorf("{--%s} is empty", key)
		}
		if isOurs {
			values[key] = text
		} else if err := spec.SetFlag(described, text); err != nil {
			return spec, err
		}
	}
	if flags.Changed("opt") {
		if err := spec.AddOptions(flags.Lookup("opt").Value.(pflag.SliceValue).GetSlice()...); err != nil {
			return spec, err
		}
	}
	return spec, spec.Override(values)
}
