package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

func (a *App) questionCommands() (commands []*cobra.Command) {
	for _, c := range []struct {
		verb           plugins.Verb
		short, example string
	}{
		{plugins.Count, "Count roots, factors, or whatever an algorithm counts", `
  cas count '(x-1234)^3*(x-7193)^4*(x-2030)^12' --mod 123456791^23
  cas count --algo factors 'x^4 + 2x^2 + 1' -p 3 -k 5 --json
  cas count --algo padic 'x^2 - 17' -p 2
  cas count --algo powerseries --field 'GF(5)' --mod '(t^2+2)^4' 'x^2 - t'
  cas count 'x^2 + 2*y^2 = 3' --vars x,y --mod 27
  cas count 'x*y = a, x != 1' --vars x,y -p 2 --ext 'a^2+a+1'
  cas count 'x^3 - 2' --primes 2..100
  cas count 'x^2 = 1' --mod 1..20`},
		{plugins.Roots, "Give the roots, as residue classes or as a list", `
  cas roots 'x^2 - 1' --mod 2^30
  cas roots --algo padic 'x^2 = 5' -p 11 -k 4
  cas roots 'x^2 = 2' --mod 9 --ext 'a^2+1'
  cas roots 'x + y = 3, x*y = 2' --vars x,y --mod 15 --list
  cas roots 'x^5' --mod 10^125 --list --limit 5
  cas roots '(x + 10^20)^3 = (10^20 + 42)^3' --mod 2^1277-1 --bound 2^300
  cas roots --algo powerseries --field Q 'x^2 - 1 - t' --terms 4`},
		{plugins.Factors, "Give the factors or the divisors modulo a number, or the factors over Q_p", `
  cas factors '(x^2+1)^2*(x-1)' --mod 3^3
  cas factors 'x^2 - 9' --mod 16 --complete
  cas factors 'x^2 - 1' --mod 8 --complete --all
  cas factors --algo divisors 'x^2 + 1' --mod 65
  cas factors --algo padic '(x^2+5)*(x^4+5)' -p 5 -k 4
  cas factors 'polcyclo(23)' --mod 4
  cas factors 'x^2' --mod 9 --list`},
		{plugins.Zeta, "Give the Igusa zeta function and the Poincaré series", `
  cas zeta 'x^2*(x-1)' -p 5 --terms 4
  cas zeta 'x^3 - 9x' -p 3 --format latex
  cas zeta 'y^2 - x^3' --vars x,y -p 5`},
		{plugins.Tree, "Show the roots tree and its split ideals", `
  cas tree '(x^2-9)*(x-1)^2' --mod 3^6
  cas tree 'x^4 - x^2' --mod 2^8 --format svg --output tree.svg`},
	} {
		command := &cobra.Command{
			Use: c.verb.String() + " [POLY]", Short: c.short, Long: c.short + ".\n" + a.menu.Help(c.verb),
			Example: c.example[1:], RunE: a.action(a.ask),
		}
		formats := strings.Join(a.menu.Formats(c.verb), ", ") + "; with a range, table, jsonl or csv"
		a.addFlags(command.Flags(), "mod p k file coeffs var", []plugins.Verb{c.verb}, "primes shard output resume", formats)
		addUntaken(command.Flags(), a.menu.RefusedFlags())
		commands = append(commands, command)
	}
	return commands
}

func (a *App) ask(command *cobra.Command, arguments []string) error {
	flags := command.Flags()
	spec, err := a.spec(command.Name(), flags)
	if err != nil {
		return err
	}
	if err := oneArgument(command, arguments, "polynomial"); err != nil {
		return err
	}
	if len(arguments) == 1 {
		if spec.Poly = asText(arguments[0]); spec.Poly == "-" && spec.File == "" {
			spec.Poly, spec.File = "", "-"
		}
	}
	if err := a.keepFile(spec.File, flags); err != nil {
		return err
	}
	if isSweep(flags) {
		return a.sweep(command, spec)
	}
	if flags.Changed("shard") || flags.Changed("resume") {
		return refuse.Errorf("{--shard} and {--resume} go with a range or `cas batch`")
	}
	asJSON, err := a.wantsJSON(&spec, flags)
	if err != nil {
		return err
	}
	ctx, start := command.Context(), time.Now()
	if a.meter != nil {
		ctx = progress.With(ctx, a.meter.Report)
	}
	_, err = query.Within(ctx, a.engine.Memory, spec.Timeout, func(ctx context.Context) (struct{}, error) {
		return struct{}{}, a.answer(ctx, spec, asJSON, outputPath(flags))
	})
	a.reportTime(start)
	return err
}

func (a *App) wantsJSON(spec *question.Spec, flags *pflag.FlagSet) (bool, error) {
	verb, _ := spec.Verb() // which is the command's name
	format, formats := strings.ToLower(flagText(flags, "format")), a.menu.Formats(verb)
	if err := checkNoPicture(flags, formats); err != nil {
		return false, err
	}
	// A bare count is JSON already.
	if named := formatsByExtension[extensionOf(flags)]; format == "" && !flags.Changed("json") && verb != plugins.Count && slices.Contains(formats, named) {
		format = named
	}
	switch {
	case format == "" || format == "json":
		return a.config.JSON || format == "json", nil
	case flags.Changed("json") && a.config.JSON:
		return false, refuse.Errorf("{--json} and {--format %s} ask for two formats", refuse.Excerpt(format))
	default:
		spec.Format = format
		return false, nil
	}
}

func (a *App) answer(ctx context.Context, spec question.Spec, asJSON bool, path string) error {
	q, err := a.engine.Prepare(ctx, spec)
	if err != nil {
		return err
	}
	if err := checkOutput(path); err != nil {
		return err
	}
	a.explain(ctx, q)
	format := cmp.Or(spec.Format, "text")
	if asJSON {
		format = "json"
	}
	answer, err := q.Answer(ctx, format)
	if err != nil {
		return err
	}
	defer answer.Close()
	var fields []render.Field
	if asJSON {
		if fields, err = answer.Fields(ctx); err != nil {
			return err
		}
	}
	a.meter.Stop()
	a.warnOfIgnoredFlags(q)
	var notes strings.Builder
	err = a.writeTo(ctx, path, func(out io.Writer) error {
		if !asJSON {
			return answer.Write(ctx, format, out, &notes)
		}
		return render.WriteObject(out, fields)
	})
	fmt.Fprint(a.Stderr, notes.String())
	return err
}
