package batch

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// ErrReadsOutput matches the refusal of a row whose file is the run's output.
var ErrReadsOutput = errors.New("the input file of a row")

// Protect makes Next fail at a row whose file is one of these.
func (r *Reader) Protect(paths ...string) { r.protected = paths }

// MayNameFiles reports whether a row can have a file.
func (r *Reader) MayNameFiles() bool { return r.table == nil || slices.Contains(r.table.keys, "file") }

func (r *Reader) checkFile(row Row) error {
	if len(r.protected) == 0 || !r.MayNameFiles() || r.table == nil && !strings.Contains(strings.ToLower(row.Text), "file") && !strings.Contains(row.Text, `\u`) {
		return nil
	}
	_, values, _ := row.Parse() // a fault is the row's own
	for _, path := range r.protected {
		if values["file"] != "" && outfile.Same(values["file"], path) {
			return refuse.Errorf("line %d: %s is %w, and {--output} would replace it", row.Line, path, ErrReadsOutput)
		}
	}
	return nil
}

// CheckFiles reads all the input, and refuses it if a row's file is one of these.
func CheckFiles(ctx context.Context, input io.Reader, limits core.Limits, paths ...string) error {
	reader, err := NewReader(input, limits, func(refuse.Text) {})
	if err != nil || !reader.MayNameFiles() {
		return err
	}
	for reader.Protect(paths...); err == nil; err = cmp.Or(err, ctx.Err()) {
		_, err = reader.Next()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
