package cli

import (
	"cmp"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/command/internal/batch"
	"github.com/cas/cas/command/internal/meter"
	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/textio"
	"github.com/cas/cas/plugins"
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
		Args: func(command *cobra.Command, arguments []string) error {
			return cmp.Or(oneArgument(command, arguments, "file"), cobra.ExactArgs(1)(command, arguments))
		},
		RunE: a.action(a.batch),
	}
	a.addFlags(command.Flags(), "output resume shard cmd mod p k coeffs var", question.Verbs, "",
		"table, jsonl or csv (default: by the name of --output, else table on a terminal and jsonl elsewhere)")
	return command
}

func (a *App) batch(command *cobra.Command, arguments []string) error {
	spec, err := a.spec(plugins.Count.String(), command.Flags())
	if err != nil {
		return err
	}
	if _, err := backend.Find(a.Backends, spec.Backend); err != nil {
		return err
	}
	spec.AsDefaults(command.Flags().Changed("cmd"))
	a.engine.Stdin = nil
	input := a.Stdin
	if path := unshielded(arguments[0]); path != "-" {
		file, err := textio.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		input = file
	}
	run := series{spec: spec, conversation: true, input: func() (string, error) { return "", nil }}
	size := int64(0)
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if err := a.keepRows(command, file, info, spec.Limits); err != nil {
				return err
			}
			size, run.conversation = info.Size(), false
			run.input = func() (string, error) { return digest(io.NewSectionReader(file, 0, size)) }
		}
	}
	reader, err := batch.NewReader(&meteredReader{Reader: input, size: size, meter: a.meter}, spec.Limits, a.warnText)
	if err != nil {
		return err
	}
	run.source = batch.Rows(reader, a.engine, spec)
	run.afterLastRow = reader.WarnOfUnusedDefaults
	run.hadNoRow = reader.HadNoRow
	if path := outputPath(command.Flags()); path != "" && !outfile.IsStream(path) && reader.MayNameFiles() {
		reader.Protect(batch.Files(path)...)
		run.needsBackup = run.conversation && flagText(command.Flags(), "resume") != "true"
	}
	return a.runMany(command, run)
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
