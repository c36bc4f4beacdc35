package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cas/cas/internal/progress"
	"github.com/cas/cas/internal/query"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/internal/render"
)

// usages holds every flag that is not a setting.
var usages = map[string]string{
	"file":   "read the polynomial from this `path`, or from standard input for -",
	"coeffs": "the polynomial is a list of coefficients, in the `order` asc or desc",
	"var":    "the `name` of the unknown, where that is in doubt",
	"mod":    "the modulus `M`, such as 27, 3^3 or 2^5*3^2; over a field, a polynomial in t",
	"p":      "the `prime` p of the modulus p^k",
	"k":      "the `exponent` k of the modulus p^k (default 1)",
	"ext":    "work in the unramified extension of degree `B`, or that a polynomial such as 'a^2+1' defines",
	"field":  "the field `F` of power series: GF(5), GF(9), 'GF(3)[a]/(a^2+1)', Q, 'Q[a]/(a^2-2)', R or C",
	"list":   "write them out, in order",
	"limit":  "list only the first `N`",
	"terms":  "zeta: also give N_0 .. N_`N`; roots in F[[t]]: give N terms",
	"opt":    "pass `key=value` to the algorithm; may be repeated",
	"cmd":    "the `command` for rows that name none (default count)",
	"primes": "in place of -p: answer for each prime in the `range` A..B",
	"shard":  "answer only part `I/N` of the rows or primes, with I from 1 to N",
	"output": "write to this `file`",
	"resume": "go on with an --output that was cut short",
}

func addFlags(flags *pflag.FlagSet, names, formats string) {
	flags.SortFlags = false
	for name := range strings.FieldsSeq(names) {
		switch name {
		case "list", "resume":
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

// flagText returns a flag's value, or "" if it was not given or the command has none such.
func flagText(flags *pflag.FlagSet, name string) string {
	if !flags.Changed(name) {
		return ""
	}
	return flags.Lookup(name).Value.String()
}

func (a *App) questionCommands() (commands []*cobra.Command) {
	for _, c := range []struct{ name, short, flags, formats, example string }{
		{query.Count, "Count roots, factors, or whatever an algorithm counts", "ext field opt", "text or json", `
  cas count '(x-1234)^3*(x-7193)^4*(x-2030)^12' --mod 123456791^23
  cas count --algo factors 'x^4 + 2x^2 + 1' -p 3 -k 5 --json
  cas count --algo padic 'x^2 - 17' -p 2
  cas count --algo powerseries --field 'GF(5)' --mod '(t^2+2)^4' 'x^2 - t'
  cas count 'x^3 - 2' --primes 2..100`},
		{query.Roots, "Give the roots, as residue classes or as a list", "field list limit terms", "text or json", `
  cas roots 'x^2 - 1' --mod 2^30
  cas roots 'x^5' --mod 10^125 --list --limit 5
  cas roots --algo powerseries --field Q 'x^2 - 1 - t' --terms 4`},
		{query.Factors, "Give the coprime and the basic-irreducible factors", "list limit", "text or json", `
  cas factors '(x^2+1)^2*(x-1)' --mod 3^3
  cas factors 'x^2' --mod 9 --list`},
		{query.Zeta, "Give the Igusa zeta function and the Poincaré series", "terms", "text, latex or json", `
  cas zeta 'x^2*(x-1)' -p 5 --terms 4
  cas zeta 'x^3 - 9x' -p 3 --format latex`},
		{query.Tree, "Show the roots tree and its split ideals", "ext field", "text, dot, svg or json", `
  cas tree '(x^2-9)*(x-1)^2' --mod 3^6
  cas tree 'x^4 - x^2' --mod 2^8 --format svg --output tree.svg`},
	} {
		command := &cobra.Command{Use: c.name + " [POLY]", Short: c.short, Example: c.example[1:], RunE: a.action(a.ask)}
		addFlags(command.Flags(), "mod p k file coeffs var "+c.flags+" primes shard output resume", c.formats+"; with --primes, table, jsonl or csv")
		commands = append(commands, command)
	}
	return commands
}

// spec returns the question that the flags and the configuration ask.
func (a *App) spec(command string, flags *pflag.FlagSet) (query.Spec, error) {
	c := a.config
	spec := query.Spec{
		Command: command, Algo: c.Algo, AlgoIsDefault: !flags.Changed("algo"), Backend: c.Backend,
		Limits: c.Limits, Timeout: c.Timeout, File: flagText(flags, "file"),
	}
	values := map[string]string{}
	for _, key := range query.Keys {
		if _, isOwn := usages[key]; !isOwn || !flags.Changed(key) || key == "opt" || key == "file" {
			continue
		}
		// An unset shell variable must not quietly ask another question.
		if values[key] = asText(flagText(flags, key)); strings.TrimSpace(values[key]) == "" {
			return spec, refuse.Errorf("--%s is empty", key)
		}
	}
	if flags.Changed("opt") {
		if err := spec.AddOptions(flags.Lookup("opt").Value.(pflag.SliceValue).GetSlice()...); err != nil {
			return spec, err
		}
	}
	return spec, spec.Override(values)
}

func (a *App) ask(command *cobra.Command, arguments []string) error {
	flags := command.Flags()
	spec, err := a.spec(command.Name(), flags)
	if err != nil {
		return err
	}
	if len(arguments) > 1 {
		return refuse.Errorf("expected one polynomial, and found %q and %q; put a polynomial in quotation marks, and see --help for the flags",
			refuse.Excerpt(asText(arguments[0])), refuse.Excerpt(asText(arguments[1])))
	} else if len(arguments) == 1 {
		spec.Poly = asText(arguments[0])
	}
	if flags.Changed("primes") {
		return a.sweep(command, spec)
	}
	if flags.Changed("shard") || flags.Changed("resume") {
		return refuse.Errorf("--shard and --resume go with --primes or cas batch")
	}
	asJSON, err := a.wantsJSON(&spec, flags)
	if err != nil {
		return err
	}
	ctx, start := command.Context(), time.Now()
	if a.meter != nil {
		ctx = progress.With(ctx, a.meter.Report)
	}
	_, err = query.Within(ctx, spec.Timeout, func(ctx context.Context) (struct{}, error) {
		return struct{}{}, a.answer(ctx, spec, asJSON, flagText(flags, "output"))
	})
	a.reportTime(start)
	return err
}

func (a *App) wantsJSON(spec *query.Spec, flags *pflag.FlagSet) (bool, error) {
	switch format := strings.ToLower(flagText(flags, "format")); {
	case format == "" || format == "json":
		return a.config.JSON || format == "json", nil
	case flags.Changed("json") && a.config.JSON:
		return false, refuse.Errorf("--json and --format %s ask for two formats", refuse.Excerpt(format))
	case format != "text" && spec.Command != query.Zeta && spec.Command != query.Tree:
		return false, refuse.Errorf("unknown format %q; cas %s has text and json", refuse.Excerpt(format), spec.Command)
	default:
		spec.Format = format
		return false, nil
	}
}

func (a *App) explain(q *query.Question) {
	if a.config.Verbose {
		fmt.Fprint(a.meter.Beside(a.Stderr), q.Explain())
	}
}

func (a *App) reportTime(start time.Time) {
	if a.config.Verbose {
		fmt.Fprintf(a.meter.Beside(a.Stderr), "%-11s %v\n", "time:", time.Since(start).Round(time.Microsecond))
	}
}

func (a *App) answer(ctx context.Context, spec query.Spec, asJSON bool, path string) error {
	q, err := a.engine.Prepare(ctx, spec)
	if err != nil {
		return err
	}
	a.explain(q)
	answer, err := q.Answer(ctx)
	var fields []render.Field
	if err == nil && asJSON {
		fields, err = answer.Fields(ctx)
	}
	if err != nil {
		return err
	}
	a.meter.Stop()
	var notes strings.Builder
	err = a.writeTo(path, func(out io.Writer) error {
		if !asJSON {
			return answer.WriteText(ctx, out, &notes)
		}
		_, err := out.Write(append(render.AppendObject(nil, fields...), '\n'))
		return err
	})
	fmt.Fprint(a.Stderr, notes.String())
	return err
}

// writeTo buffers what write writes, to a file or, if path is "", to standard output.
func (a *App) writeTo(path string, write func(io.Writer) error) (err error) {
	out := a.Stdout
	if path != "" && path != "-" {
		var file *os.File
		if file, err = os.Create(path); err != nil {
			return err
		}
		defer func() { err = cmp.Or(err, file.Close()) }()
		out = file
	}
	buffer := bufio.NewWriter(out)
	return cmp.Or(write(buffer), buffer.Flush())
}
