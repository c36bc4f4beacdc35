package cli

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cas/cas/command/internal/batch"
	"github.com/cas/cas/command/internal/memory"
	"github.com/cas/cas/command/internal/meter"
	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// A series is a run of many questions.
type series struct {
	source batch.Source
	spec   question.Spec
	// input stands for all that the questions come from, besides spec. It is asked only for an output file.
	input func() (string, error)
	// labels name the numbers that a table runs through. Rows have none.
	labels       []string
	conversation bool
	// hadNoRow is asked once the source has ended. It is nil for a table.
	hadNoRow func() bool
	// afterLastRow, if not nil, is called when all are answered.
	afterLastRow func()
	// needsBackup says that a row yet to be read may name the output as its file.
	needsBackup bool
}

func digest(r io.Reader) (string, error) {
	h := sha256.New()
	_, err := io.Copy(h, r)
	return hex.EncodeToString(h.Sum(nil)), err
}

func (a *App) formatName(command *cobra.Command, run series) string {
	path := flagText(command.Flags(), "output")
	switch name, extension := flagText(command.Flags(), "format"), strings.ToLower(filepath.Ext(path)); {
	case name != "":
		return name
	case a.config.JSON || extension == ".jsonl" || extension == ".json":
		return "jsonl"
	case extension == ".csv":
		return "csv"
	case path == "" && meter.IsTerminal(a.Stdout) || run.labels != nil && run.spec.Command == plugins.Count.String():
		return "table"
	}
	return "jsonl"
}

// identity is part of the journal's format: it must stay the same for the same run in every later version.
func (run series) identity(shard string) (string, error) {
	input, err := run.input()
	s := run.spec
	settings := map[string]string{
		"input": input, "shard": shard, "cmd": s.Command, "algo": s.Algo, "coeffs": s.Coeffs, "var": s.Var, "mod": s.Mod, "p": s.P, "k": s.K,
		"ext": s.Ext, "field": s.Field, "limit": s.Limit, "vars": s.Vars,
	}
	for key, isSet := range map[string]bool{"list": s.List, "primitive": s.Primitive} {
		if isSet {
			settings[key] = "true"
		}
	}
	maps.Copy(settings, s.Flags)
	for key, value := range s.Options {
		settings["opt."+key] = value
	}
	maps.DeleteFunc(settings, func(_, value string) bool { return value == "" })
	text, encodingErr := json.Marshal(settings)
	return string(text), cmp.Or(err, encodingErr)
}

func (a *App) openOutput(ctx context.Context, command *cobra.Command, run series, format batch.Format) (*batch.Output, batch.Source, error) {
	flags := command.Flags()
	plan := batch.Plan{Format: format, Resume: flagText(flags, "resume") == "true", Warn: a.warn}
	path := outputPath(flags)
	if path == "" {
		if plan.Resume {
			return nil, nil, refuse.Errorf("{--resume} needs `--output FILE`")
		}
		return batch.ToWriter(a.meter.Beside(a.Stdout), format), run.source, nil
	}
	var err error
	if plan.Identity, err = run.identity(flagText(flags, "shard")); err != nil {
		return nil, nil, err
	}
	return batch.ToFile(ctx, path, plan, run.source)
}

func (a *App) runMany(command *cobra.Command, run series) (err error) {
	defer a.reportTime(time.Now())
	if err := checkNoPicture(command.Flags(), nil); err != nil {
		return err
	}
	onTerminal := outputPath(command.Flags()) == "" && meter.IsTerminal(a.Stdout)
	format, err := batch.NewFormat(a.formatName(command, run), batch.Layout{Labels: run.labels, Counts: run.spec.Command == plugins.Count.String(), Terminal: onTerminal, Parts: a.config.JSONErrors})
	if err != nil {
		return err
	}
	if run.source, err = batch.Shard(run.source, flagText(command.Flags(), "shard")); err != nil {
		return err
	}
	path := outputPath(command.Flags())
	if path == "" || outfile.IsStream(path) {
		return a.answerAll(command, run, format)
	}
	// The file is not touched until there is a question for it.
	run.source, err = batch.AwaitFirst(command.Context(), run.source)
	switch ended := errors.Is(err, io.EOF); {
	case ended && run.hadNoRow != nil && run.hadNoRow():
		return a.leaveOutput(path, flagText(command.Flags(), "resume") == "true")
	case err != nil && !ended:
		return err
	case run.needsBackup:
		return a.withBackup(path, func() error { return a.answerAll(command, run, format) })
	}
	return a.answerAll(command, run, format)
}

func (a *App) answerAll(command *cobra.Command, run series, format batch.Format) error {
	ctx := command.Context()
	output, source, err := a.openOutput(ctx, command, run, format)
	if err != nil {
		return err
	}
	memory.ExpectWork()
	a.isResumable.Store(output.HasJournal())
	tally, err := batch.Run(ctx, source, format, output, a.config.Jobs, run.conversation)
	if err == nil && run.afterLastRow != nil {
		run.afterLastRow()
	}
	switch {
	case err != nil:
		return err
	case tally.Failed > 0:
		return fmt.Errorf("of %d questions, %d failed and %d were refused; each has its error in the output", tally.Rows, tally.Failed, tally.Refused)
	case tally.Refused > 0:
		return refuse.Errorf("of %d questions, %d refused; each has its error in the output", tally.Rows, tally.Refused)
	}
	return nil
}
