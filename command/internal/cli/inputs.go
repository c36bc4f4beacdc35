package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cas/cas/command/internal/batch"
	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// This file keeps an --output from destroying what the run reads, or earlier answers for nothing.

// keepInput refuses an --output that is, or whose journal is, the file described by input.
func keepInput(input fs.FileInfo, flags *pflag.FlagSet) error {
	if path := outputPath(flags); path != "" && slices.ContainsFunc(batch.Files(path), func(written string) bool { return outfile.Is(input, written) }) {
		return refuse.Errorf("{--output} or its journal is the input file, which would be lost")
	}
	return nil
}

// keepFile is keepInput for the file, if any, at a path, which is - for standard input.
func (a *App) keepFile(path string, flags *pflag.FlagSet) error {
	input, err := os.Stat(path)
	if file, ok := a.Stdin.(*os.File); ok && path == "-" {
		input, err = file.Stat()
	}
	if err != nil {
		return nil // there is no such file, which reading it will say
	}
	return keepInput(input, flags)
}

// keepRows is keepInput for a batch file, and for the files that its rows name.
func (a *App) keepRows(command *cobra.Command, file *os.File, info fs.FileInfo, limits core.Limits) error {
	path := outputPath(command.Flags())
	if stdout, ok := a.Stdout.(*os.File); ok && path == "" {
		if written, err := stdout.Stat(); err == nil && os.SameFile(info, written) {
			return refuse.Errorf("standard output is the input file")
		}
	}
	if err := keepInput(info, command.Flags()); err != nil {
		return err
	}
	if _, err := os.Stat(path); err != nil {
		return nil // there is nothing to lose
	}
	return batch.CheckFiles(command.Context(), io.NewSectionReader(file, 0, info.Size()), limits, batch.Files(path)...)
}

// withBackup serves rows from a pipe, which cannot be read ahead. It puts the output back as it was if one turns out to name it.
func (a *App) withBackup(path string, run func() error) error {
	old, err := os.Open(path)
	if err != nil {
		return run()
	}
	backup, err := a.newDraft(path)
	if err != nil {
		return cmp.Or(err, old.Close())
	}
	defer backup.Discard()
	if _, err = io.Copy(backup.File, old); cmp.Or(err, old.Close()) != nil {
		return fmt.Errorf("cannot keep a copy of %s while the rows are read: %w", path, err)
	}
	if err = run(); errors.Is(err, batch.ErrReadsOutput) {
		return errors.Join(err, backup.Commit(), os.Remove(batch.Files(path)[1]))
	}
	return err
}

// leaveOutput ends a run whose input has no row. That is what a failed producer
// leaves in a pipe, so it must not replace earlier answers.
func (a *App) leaveOutput(path string, resume bool) error {
	if err := checkOutput(path); err != nil {
		return err
	}
	if info, err := os.Stat(path); resume && err == nil && info.Size() > 0 {
		return refuse.Errorf("cannot resume: the input has no row, so %s belongs to other input", path)
	}
	a.warn("the input has no row, so nothing is written to " + path)
	return nil
}
