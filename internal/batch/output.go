package batch

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/cas/cas/internal/refuse"
)

// checkpointInterval is the most finished work that a kill can cost.
const checkpointInterval = 200 * time.Millisecond

// An Output is where a run's answers go. A regular file has a journal beside it, from which the run can resume.
type Output struct {
	buffer *bufio.Writer
	tally  Tally

	file    *os.File
	journal *journal
	// The jobs answered so far, and the bytes written for them.
	jobs, answers hash.Hash
	size          int64
	recorded      time.Time
}

// ToWriter returns an output that cannot be resumed.
func ToWriter(w io.Writer, format Format) *Output {
	o := &Output{buffer: bufio.NewWriterSize(w, 1<<16)}
	_, _ = o.buffer.WriteString(format.Header) // an error comes again with the flush
	return o
}

// ToFile returns an output to a file. identity stands for the input and for every
// setting that affects the answers. To resume, it takes from source the jobs that the file has answered.
func ToFile(ctx context.Context, path string, format Format, identity string, resume bool, source Source) (*Output, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		if resume {
			return nil, refuse.Errorf("--resume needs a regular file, and %s is not one", path)
		}
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		o := ToWriter(file, format)
		o.file = file
		return o, nil
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	o := &Output{jobs: sha256.New(), answers: sha256.New()}
	if o.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return nil, err
	}
	if err := o.start(ctx, digestOf(format.Name+"\n"+identity), format.Header, resume, source); err != nil {
		_ = o.file.Close() // nothing was written
		return nil, err
	}
	return o, nil
}

func digestOf(text string) string {
	digest := sha256.Sum256([]byte(text))
	return hex.EncodeToString(digest[:])
}

func current(h hash.Hash) string { return hex.EncodeToString(h.Sum(nil)[:16]) }

func (o *Output) start(ctx context.Context, identity, header string, resume bool, source Source) error {
	path := o.file.Name()
	if !lock(o.file) {
		return refuse.Errorf("another run is writing to %s", path)
	}
	info, err := o.file.Stat()
	if err != nil {
		return err
	}
	if info.Size() > 0 {
		past, err := readJournal(path)
		switch {
		case resume && err != nil:
			return err
		case resume && past.Identity != identity:
			return otherInput(path)
		case resume:
			if err := o.replay(ctx, past.checkpoints, info.Size(), source); err != nil {
				return err
			}
		case err == nil && !past.finished():
			return refuse.Errorf("%s holds an unfinished run; add --resume to go on, or delete it to start again", path)
		}
	}
	// Killed between these two steps, the file is only longer than its journal says.
	if o.journal, err = createJournal(path, identity, o.checkpoint(false)); err != nil {
		return err
	}
	if err := o.file.Truncate(o.size); err != nil {
		return err
	}
	if _, err := o.file.Seek(o.size, io.SeekStart); err != nil {
		return err
	}
	if o.buffer = bufio.NewWriterSize(o.file, 1<<16); o.size > 0 {
		return nil
	}
	return o.append([]byte(header))
}

func otherInput(path string) error {
	return refuse.Errorf("cannot resume: %s belongs to other input or other settings; choose another --output, or delete it", path)
}

// replay goes back to the last checkpoint that the file still reaches, and checks both sides against it.
func (o *Output) replay(ctx context.Context, checkpoints []checkpoint, size int64, source Source) error {
	var last checkpoint
	for _, c := range checkpoints {
		if c.Bytes <= size {
			last = c
		}
	}
	if last.Rows == 0 {
		return nil
	}
	if _, err := io.CopyN(o.answers, o.file, last.Bytes); err != nil {
		return err
	}
	if current(o.answers) != last.Answers {
		return refuse.Errorf("cannot resume: %s was changed after it was written; choose another --output, or delete it", o.file.Name())
	}
	for range last.Rows {
		job, err := source(ctx)
		if errors.Is(err, io.EOF) {
			return otherInput(o.file.Name())
		} else if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		o.noteJob(job.Text)
	}
	if current(o.jobs) != last.Jobs {
		return otherInput(o.file.Name())
	}
	o.tally, o.size = Tally{last.Rows, last.Refused, last.Failed}, last.Bytes
	return nil
}

func (o *Output) noteJob(text string) { o.jobs.Write([]byte(text + "\x00")) }

func (o *Output) append(text []byte) error {
	if o.journal != nil {
		o.answers.Write(text)
		o.size += int64(len(text))
	}
	_, err := o.buffer.Write(text)
	return err
}

func (o *Output) checkpoint(finished bool) checkpoint {
	return checkpoint{o.tally.Rows, o.tally.Refused, o.tally.Failed, o.size, current(o.jobs), current(o.answers), finished}
}

func (o *Output) write(job string, answer []byte, isError, refused bool) error {
	if o.tally.Rows++; refused {
		o.tally.Refused++
	} else if isError {
		o.tally.Failed++
	}
	if err := o.append(answer); err != nil || o.journal == nil {
		return err
	}
	if o.noteJob(job); time.Since(o.recorded) < checkpointInterval {
		return nil
	}
	return o.record(false)
}

func (o *Output) record(finished bool) error {
	if err := o.flush(); err != nil {
		return err
	}
	o.recorded = time.Now()
	return o.journal.add(o.checkpoint(finished))
}

func (o *Output) flush() error { return o.buffer.Flush() }

func (o *Output) close(finished bool) error {
	err := o.flush()
	if o.journal != nil {
		// Some file systems report a full disk only now.
		if err = cmp.Or(err, o.file.Sync()); err == nil {
			err = o.record(finished)
		}
		err = cmp.Or(err, o.journal.file.Close())
	}
	if o.file != nil {
		err = cmp.Or(err, o.file.Close())
	}
	return err
}
