package cli

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/internal/batch"
	"github.com/cas/cas/internal/meter"
	"github.com/cas/cas/internal/query"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/internal/textio"
)

func (a *App) batchCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "batch FILE",
		Short: "Answer every row of a JSON Lines, CSV or TSV file, or of standard input for -",
		Long: `Answer every row of a JSON Lines, CSV or TSV file, or of standard input for -.

A row's keys or columns are id, cmd, f and the names of the flags, which give the defaults.
A bad row gets an error, and the others are still answered.`,
		Example: `  echo '{"id": "a", "f": "x^2 - 1", "mod": 8}' | cas batch -
  cas batch table.csv --mod 3^10 --output answers.csv --resume
  parallel cas batch big.jsonl --shard {}/4 --jobs 1 --output part{}.jsonl ::: 1 2 3 4`,
		Args: cobra.ExactArgs(1),
		RunE: a.action(a.batch),
	}
	addFlags(command.Flags(), "output resume shard cmd mod p k coeffs var ext field opt list limit terms",
		"table, jsonl or csv (default: by the name of --output, else table on a terminal and jsonl elsewhere)")
	return command
}

// A series is a run of many questions.
type series struct {
	source batch.Source
	spec   query.Spec
	// input stands for all that the questions come from, besides spec. It is asked only for an output file.
	input        func() (string, error)
	rows         bool
	conversation bool
}

func (a *App) batch(command *cobra.Command, arguments []string) error {
	spec, err := a.spec(query.Count, command.Flags())
	if err != nil {
		return err
	}
	if _, err := backend.Find(a.Backends, spec.Backend); err != nil {
		return err
	}
	spec.AlgoIsDefault, a.engine.Stdin = true, nil
	input := a.Stdin
	if path := unshielded(arguments[0]); path != "-" {
		file, err := textio.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		input = file
	}
	run, size := series{spec: spec, rows: true, conversation: true, input: func() (string, error) { return "", nil }}, int64(0)
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if output, err := os.Stat(flagText(command.Flags(), "output")); err == nil && os.SameFile(info, output) {
				return refuse.Errorf("--output is the input file, which would be lost")
			}
			size, run.conversation = info.Size(), false
			run.input = func() (string, error) { return digest(io.NewSectionReader(file, 0, size)) }
		}
	}
	reader, err := batch.NewReader(&meteredReader{Reader: input, size: size, meter: a.meter}, spec.Limits, a.warn)
	if err != nil {
		return err
	}
	run.source = batch.Rows(reader, a.engine, spec)
	return a.runMany(command, run)
}

func digest(r io.Reader) (string, error) {
	h := sha256.New()
	_, err := io.Copy(h, r)
	return hex.EncodeToString(h.Sum(nil)), err
}

type meteredReader struct {
	io.Reader
	read, size int64
	meter      *meter.Meter
}

func (r *meteredReader) Read(data []byte) (int, error) {
	r.meter.Report("rows", r.read, r.size)
	if r.meter != nil { // reading far ahead would overstate the progress
		data = data[:min(int64(len(data)), max(16, r.size/200))]
	}
	n, err := r.Reader.Read(data)
	r.read += int64(n)
	return n, err
}

func (a *App) sweep(command *cobra.Command, spec query.Spec) error {
	primes, err := batch.ParseRange(asText(flagText(command.Flags(), "primes")), spec.Limits)
	if err != nil {
		return err
	}
	q, err := a.engine.PrepareForPrimes(command.Context(), spec)
	if err != nil {
		return err
	}
	a.explain(q)
	var passed func(float64)
	if a.meter != nil {
		passed = func(part float64) { a.meter.Report("primes", int64(part*1e6), 1e6) }
	}
	return a.runMany(command, series{source: batch.Primes(primes, q, spec.Timeout, passed), spec: spec, input: func() (string, error) {
		text, err := digest(strings.NewReader(q.Text()))
		return fmt.Sprint(primes.From, "..", primes.To, " ", text), err
	}})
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
	case path == "" && meter.IsTerminal(a.Stdout) || !run.rows && run.spec.Command == query.Count:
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
		"ext": s.Ext, "field": s.Field, "limit": s.Limit, "terms": s.Terms,
	}
	if s.List {
		settings["list"] = "true"
	}
	for key, value := range s.Options {
		settings["opt."+key] = value
	}
	maps.DeleteFunc(settings, func(_, value string) bool { return value == "" })
	text, encodingErr := json.Marshal(settings)
	return string(text), cmp.Or(err, encodingErr)
}

func (a *App) openOutput(ctx context.Context, command *cobra.Command, run series, format batch.Format) (*batch.Output, error) {
	flags := command.Flags()
	path, resume := flagText(flags, "output"), flagText(flags, "resume") == "true"
	if path == "" || path == "-" {
		if resume {
			return nil, refuse.Errorf("--resume needs --output FILE")
		}
		return batch.ToWriter(a.meter.Beside(a.Stdout), format), nil
	}
	identity, err := run.identity(flagText(flags, "shard"))
	if err != nil {
		return nil, err
	}
	return batch.ToFile(ctx, path, format, identity, resume, run.source)
}

func (a *App) runMany(command *cobra.Command, run series) (err error) {
	ctx := command.Context()
	defer a.reportTime(time.Now())
	format, err := batch.NewFormat(a.formatName(command, run), run.rows)
	if err != nil {
		return err
	}
	if run.source, err = batch.Shard(run.source, flagText(command.Flags(), "shard")); err != nil {
		return err
	}
	output, err := a.openOutput(ctx, command, run, format)
	if err != nil {
		return err
	}
	tally, err := batch.Run(ctx, run.source, format, output, a.config.Jobs, run.conversation)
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
