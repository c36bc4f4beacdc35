package batch

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"os"
	"time"

	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/internal/report/refuse"
)

const (
	// checkpointInterval is the most finished work that a kill can cost, and syncInterval a power cut.
	checkpointInterval = 200 * time.Millisecond
	syncInterval       = 2 * time.Second
)

// An Output is where a run's answers go. A regular file has a journal beside it, from which the run can resume.
type Output struct {
	buffer *bufio.Writer
	tally  Tally

	file    *os.File
	journal *journal
	// The jobs answered so far, and the bytes written for them.
	jobs, answers hash.Hash
	size          int64
	recorded      int64 // rows, at the last checkpoint
}

// ToWriter returns an output that cannot be resumed.
func ToWriter(w io.Writer, format Format) *Output {
	o := &Output{buffer: bufio.NewWriterSize(w, 1<<16)}
	_, _ = o.buffer.WriteString(format.Header) // an error comes again with the flush
	return o
}

// A Plan says what goes into a file.
type Plan struct {
	Format Format
	// Identity stands for the input and for every setting that affects the answers.
	Identity string
	Resume   bool
	Warn     func(message string)
}

// ToFile returns an output to a file, and those of the source's jobs that the file has yet to answer.
func ToFile(ctx context.Context, path string, plan Plan, source Source) (*Output, Source, error) {
	if outfile.IsStream(path) {
		if plan.Resume {
			return nil, nil, refuse.Errorf("{--resume} needs a regular file, and %s is not one", path)
		}
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return nil, nil, err
		}
		o := ToWriter(file, plan.Format)
		o.file = file
		return o, source, nil
	}
	err := checkJournalsPlace(path)
	if err != nil {
		return nil, nil, err
	}
	var unfinished error
	if !plan.Resume {
		unfinished = CheckFinished(path) // before the file is made, if it was deleted
	}
	o := &Output{jobs: sha256.New(), answers: sha256.New()}
	if o.file, err = outfile.Claim(path, os.O_RDWR|os.O_CREATE); err != nil {
		return nil, nil, err
	}
	if err = unfinished; err == nil {
		source, err = o.start(ctx, plan, source)
	}
	if err != nil {
		_ = o.file.Close() // nothing was written
		return nil, nil, err
	}
	return o, source, nil
}

// Files returns those that a run with this output writes.
func Files(output string) []string { return []string{output, output + journalSuffix} }

func digestOf(text string) string {
	digest := sha256.Sum256([]byte(text))
	return hex.EncodeToString(digest[:])
}

func current(h hash.Hash) string { return hex.EncodeToString(h.Sum(nil)[:16]) }

func (o *Output) note(text []byte) {
	o.answers.Write(text)
	o.size += int64(len(text))
}

func (o *Output) append(text []byte) error {
	if o.journal != nil {
		o.note(text)
	}
	_, err := o.buffer.Write(text)
	return err
}

// kept returns the answer that an earlier run found for this job in that row, or nil.
func (o *Output) kept(row int64, job string) []byte {
	if at, found := o.journal.kept[row]; found {
		if answer, err := readKept(o.journal.file, at); err == nil && answer.Job == job {
			return answer.Text
		}
	}
	return nil
}

func (o *Output) checkpoint(finished bool) checkpoint {
	return checkpoint{o.tally.Rows, o.tally.Refused, o.tally.Failed, o.size, current(o.jobs), current(o.answers), finished}
}

func (o *Output) write(job string, answer []byte, isError, refused bool) error {
	o.tally.Rows++
	if refused {
		o.tally.Refused++
	} else if isError {
		o.tally.Failed++
	}
	if err := o.append(answer); err != nil || o.journal == nil {
		return err
	}
	o.jobs.Write([]byte(job))
	return nil
}

func (o *Output) record(finished bool) error {
	if err := o.flush(); err != nil || !finished && o.recorded == o.tally.Rows {
		return err
	}
	o.recorded = o.tally.Rows
	return write(o.journal, o.checkpoint(finished))
}

// sync may run beside the writes.
func (o *Output) sync() error { return cmp.Or(o.file.Sync(), o.journal.file.Sync()) }

func (o *Output) flush() error { return o.buffer.Flush() }

func (o *Output) close(finished bool) error {
	err := o.flush()
	if o.journal != nil {
		// Some file systems report a full disk only now.
		if err = cmp.Or(err, o.file.Sync()); err == nil {
			err = o.record(finished)
		}
		err = cmp.Or(err, o.journal.file.Sync(), o.journal.file.Close())
	}
	if o.file != nil {
		err = cmp.Or(err, o.file.Close())
	}
	return err
}

// HasJournal reports whether a run that is cut short can be resumed.
func (o *Output) HasJournal() bool { return o.journal != nil }
