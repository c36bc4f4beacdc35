package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/cas/cas/command/internal/batch"
	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/internal/report/refuse"
)

func (a *App) explain(ctx context.Context, q *question.Question) {
	if a.config.Verbose {
		fmt.Fprint(a.meter.Beside(a.Stderr), q.Explain(ctx))
	}
}

func (a *App) reportTime(start time.Time) {
	if a.config.Verbose {
		fmt.Fprintf(a.meter.Beside(a.Stderr), "%-11s %v\n", "time:", time.Since(start).Round(time.Microsecond))
	}
}

func buffered(out io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(out, 1<<16)
	return cmp.Or(write(buffer), buffer.Flush())
}

// outputPath returns "" for standard output.
func outputPath(flags *pflag.FlagSet) string {
	if path := flagText(flags, "output"); path != "-" {
		return path
	}
	return ""
}

// checkOutput finds out before a long computation that its answer could not be kept. It changes no file.
func checkOutput(path string) error {
	if path == "" || outfile.IsStream(path) {
		return nil
	}
	release, err := claimOutput(path)
	if err != nil {
		return err
	}
	defer release()
	draft, err := outfile.NewDraft(path)
	if err == nil {
		draft.Discard()
	}
	return err
}

// claimOutput keeps other runs from the file, if there is one.
func claimOutput(path string) (release func(), err error) {
	file, err := outfile.Claim(path, os.O_WRONLY)
	if errors.Is(err, fs.ErrNotExist) {
		return func() {}, nil
	} else if err != nil {
		return nil, err
	}
	release = func() { _ = file.Close() } // nothing was written
	if err := batch.CheckFinished(path); err != nil {
		release()
		return nil, err
	}
	return release, nil
}

// writeTo writes one answer. A file gets the whole of it, or stays as it was.
func (a *App) writeTo(ctx context.Context, path string, write func(io.Writer) error) error {
	if path == "" {
		return buffered(a.Stdout, write)
	}
	if outfile.IsStream(path) {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		return cmp.Or(buffered(file, write), file.Close())
	}
	draft, err := a.newDraft(path)
	if err != nil {
		return err
	}
	defer draft.Discard()
	if err := cmp.Or(buffered(draft, write), ctx.Err()); err != nil {
		return err
	}
	release, err := claimOutput(path)
	if err != nil {
		return err
	}
	if runtime.GOOS == "windows" { // where an open file cannot be replaced
		release()
	}
	defer release()
	return draft.Commit()
}

// newDraft returns one that is also discarded if a signal or a timeout leaves its writer behind.
func (a *App) newDraft(path string) (*outfile.Draft, error) {
	draft, err := outfile.NewDraft(path)
	if err == nil {
		a.mutex.Lock()
		defer a.mutex.Unlock()
		a.draft = draft
	}
	return draft, err
}

// formatsByExtension are those that a file's name asks for. No command writes the ones that are "".
var formatsByExtension = map[string]string{
	".svg": "svg", ".dot": "dot", ".gv": "dot", ".tex": "latex", ".json": "json", ".jsonl": "json", ".png": "", ".pdf": "", ".jpg": "", ".jpeg": "",
}

func extensionOf(flags *pflag.FlagSet) string {
	return strings.ToLower(filepath.Ext(outputPath(flags)))
}

// checkNoPicture refuses an --output that is named as a picture, unless its format is one of these or another was asked for.
func checkNoPicture(flags *pflag.FlagSet, formats []string) error {
	format, known := formatsByExtension[extensionOf(flags)]
	if known && (format == "" || format == "svg") && !slices.Contains(formats, format) && !flags.Changed("format") && !flags.Changed("json") {
		return refuse.Unsupportedf("this answer cannot be written as %s; `cas tree` draws one tree as .svg or .dot, "+
			"and `--format text` writes text under any name", extensionOf(flags))
	}
	return nil
}
