package cli

import (
	"context"
	"math"
	"math/big"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cas/cas/command/internal/batch"
	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/internal/report/refuse"
)

// isSweep reports whether the flags ask for a table.
func isSweep(flags *pflag.FlagSet) bool {
	return flags.Changed("primes") || batch.IsRange(flagText(flags, "mod")) || batch.IsRange(flagText(flags, "k"))
}

// readTable takes the ranges out of the flags, and out of the question.
func readTable(command *cobra.Command, spec *question.Spec) (t batch.Table, err error) {
	if command.Flags().Changed("primes") {
		if t.Primes, err = batch.ParsePrimes(command.Context(), asText(flagText(command.Flags(), "primes")), spec.Limits, spec.Timeout); err != nil {
			return t, err
		}
	}
	take := func(flag string, text *string, least int64) (*batch.Range, error) {
		if !batch.IsRange(*text) {
			return nil, nil
		}
		r, err := batch.ParseRange(flag, *text, spec.Limits)
		if *text = ""; err == nil && r.From.Cmp(big.NewInt(least)) < 0 {
			err = refuse.Errorf("%s must be at least %d", refuse.Option(flag), least)
		}
		return &r, err
	}
	if t.Moduli, err = take("--mod", &spec.Mod, 1); err != nil {
		return t, err
	}
	if t.Exponents, err = take("-k", &spec.K, 0); err == nil && t.Exponents != nil && t.Exponents.To.Cmp(big.NewInt(math.MaxInt32)) > 0 {
		err = refuse.Limitf("{-k} is past its limit of %d", math.MaxInt32)
	}
	return t, err
}

func (a *App) sweep(command *cobra.Command, spec question.Spec) error {
	table, err := readTable(command, &spec)
	if err != nil {
		return err
	}
	q, err := query.Within(command.Context(), a.engine.Memory, spec.Timeout, func(ctx context.Context) (*question.Question, error) {
		return a.engine.PrepareTable(ctx, spec, table.First())
	})
	if err != nil {
		return err
	}
	a.explain(command.Context(), q)
	a.warnOfIgnoredFlags(q)
	var passed func(float64)
	if stage := map[string]string{"p": "primes", "mod": "moduli", "k": "exponents"}[table.Labels()[0]]; a.meter != nil {
		passed = func(part float64) { a.meter.Report(stage, int64(part*1e6), 1e6) }
	}
	return a.runMany(command, series{source: table.Jobs(a.engine, q, passed), spec: spec, labels: table.Labels(), input: func() (string, error) {
		text, err := digest(strings.NewReader(q.Text()))
		return table.String() + " " + text, err
	}})
}
