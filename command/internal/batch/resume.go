package batch

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/internal/report/refuse"
)

// start writes a new journal, and cuts the file back to what that records. It returns the jobs that are left.
func (o *Output) start(ctx context.Context, plan Plan, source Source) (Source, error) {
	path := o.file.Name()
	draft, err := outfile.NewDraft(path + journalSuffix)
	if err != nil {
		return nil, err
	}
	defer draft.Discard()
	o.journal = &journal{file: draft.File, kept: map[int64]span{}}
	header := journalHeader{Version: journalVersion, Identity: digestOf(plan.Format.Name + "\n" + plan.Identity), Synonyms: true, Bounds: true, All: true}
	if err := write(o.journal, header); err != nil {
		return nil, err
	}
	if plan.Resume {
		if source, err = o.resume(ctx, plan, header.Identity, source); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(write(o.journal, o.checkpoint(false)), ctx.Err()); err != nil {
		return nil, err
	}
	// Killed between these two steps, the file is only longer than its journal says.
	if err := draft.Commit(); err != nil {
		return nil, err
	}
	if err := o.file.Truncate(o.size); err != nil {
		return nil, err
	}
	if _, err := o.file.Seek(o.size, io.SeekStart); err != nil {
		return nil, err
	}
	if o.journal.file, err = outfile.Claim(path+journalSuffix, os.O_RDWR|os.O_APPEND); err != nil {
		return nil, err
	}
	o.buffer = bufio.NewWriterSize(o.file, 1<<16)
	if o.size > 0 {
		return source, nil
	}
	return source, o.append([]byte(plan.Format.Header))
}

func otherInput(path string) error {
	return refuse.Errorf("cannot resume: %s belongs to other input or other settings; choose another `--output`, or delete it", path)
}

// resume checks the file and the jobs against the old journal, and carries what holds into the new one.
func (o *Output) resume(ctx context.Context, plan Plan, identity string, source Source) (Source, error) {
	info, err := o.file.Stat()
	if err != nil {
		return nil, err
	}
	past, err := readJournal(o.file.Name())
	switch {
	case info.Size() == 0 && (err != nil || past.Identity != identity):
		return source, nil
	case err != nil:
		return nil, err
	case past.Identity != identity:
		return nil, otherInput(o.file.Name())
	}
	last, err := o.lastThatHolds(past.checkpoints, info.Size())
	if err == nil && past.Version == 1 {
		last, source, err = o.fromVersion1(ctx, plan, last, source)
	}
	if err == nil && last.Rows > 0 {
		source, err = o.replay(ctx, plan.Format, past.journalHeader, last, source)
	}
	if err != nil {
		return nil, err
	}
	return source, o.carryKept(past, last.Rows)
}

// lastThatHolds returns the last checkpoint that the file reaches and agrees with. After
// a power cut what was not synced may read as zeros. Any other difference is someone's edit.
func (o *Output) lastThatHolds(checkpoints []checkpoint, size int64) (last checkpoint, err error) {
	answers := sha256.New()
	for _, c := range checkpoints {
		if c.Bytes > size || c.Bytes < last.Bytes {
			break
		}
		var zeros zeroFinder
		if _, err := io.Copy(io.MultiWriter(answers, &zeros), io.NewSectionReader(o.file, last.Bytes, c.Bytes-last.Bytes)); err != nil {
			return last, err
		}
		if holds := current(answers) == c.Answers; !holds && zeros.found {
			break
		} else if !holds {
			return last, refuse.Errorf("cannot resume: %s was changed after it was written; choose another `--output`, or delete it", o.file.Name())
		}
		last = c
	}
	return last, nil
}

type zeroFinder struct{ found bool }

func (z *zeroFinder) Write(data []byte) (int, error) {
	z.found = z.found || bytes.IndexByte(data, 0) >= 0
	return len(data), nil
}

func (o *Output) nextAnswered(ctx context.Context, source Source) (Job, error) {
	job, err := source(ctx)
	if errors.Is(err, io.EOF) {
		return job, otherInput(o.file.Name())
	}
	return job, cmp.Or(err, ctx.Err())
}

// replay takes the jobs that the checkpoint covers. From the first that ended in an error or
// was read otherwise, they come again: such ones to be answered once more, and the others as kept answers.
func (o *Output) replay(ctx context.Context, format Format, past journalHeader, last checkpoint, source Source) (Source, error) {
	header := int64(len(format.Header))
	rows, jobs := bufio.NewReader(io.NewSectionReader(o.file, header, last.Bytes-header)), sha256.New()
	o.note([]byte(format.Header))
	var again []Job
	for row := int64(1); row <= last.Rows; row++ {
		job, err := o.nextAnswered(ctx, source)
		if err != nil {
			return nil, err
		}
		digest := job.digest()
		recorded := digest
		if !past.Synonyms || !past.Bounds || !past.All {
			recorded = job.digestIn(past)
		}
		jobs.Write([]byte(recorded))
		text, err := format.readRow(rows)
		switch {
		case err != nil:
		case recorded != digest, last.Refused+last.Failed > 0 && format.mayBeError(text):
			again = append(again, job)
		case len(again) > 0:
			again = append(again, Job{known: digest})
			err = o.journal.carry(keptAnswer{row, digest, text})
		default:
			o.note(text)
			o.jobs.Write([]byte(digest))
			o.tally.Rows++
		}
		if err != nil {
			return nil, err
		}
	}
	if current(jobs) != last.Jobs {
		return nil, otherInput(o.file.Name())
	}
	return before(again, source), nil
}

func (o *Output) carryKept(past history, after int64) error {
	old, err := os.Open(o.file.Name() + journalSuffix)
	if err != nil {
		return err
	}
	defer old.Close()
	for _, row := range slices.Sorted(maps.Keys(past.kept)) {
		if answer, err := readKept(old, past.kept[row]); err == nil && row > after {
			if err := o.journal.carry(answer); err != nil {
				return err
			}
		}
	}
	return nil
}

// fromVersion1 checks the jobs as that version did, and returns the checkpoint as this one has it. Where the
// first release read the rows otherwise, or wrote another kind of table, that is the start of the file.
func (o *Output) fromVersion1(ctx context.Context, plan Plan, last checkpoint, source Source) (checkpoint, Source, error) {
	var taken []Job
	texts, digests, unchecked := sha256.New(), sha256.New(), false
	for range last.Rows {
		job, err := o.nextAnswered(ctx, source)
		if err != nil {
			return last, nil, err
		}
		taken = append(taken, job)
		facts := job.Facts()
		if facts.ReadAnew {
			return checkpoint{}, before(taken, source), nil
		}
		unchecked = unchecked || facts.Outside != ""
		texts.Write([]byte(job.Text + "\x00"))
		digests.Write([]byte(job.digestIn(journalHeader{})))
	}
	if last.Rows > 0 && current(texts) != last.Jobs {
		return last, nil, otherInput(o.file.Name())
	}
	if plan.Format.isNewTable {
		return checkpoint{}, before(taken, source), nil
	}
	if unchecked {
		plan.Warn("this journal is of version 1, which cannot tell whether the rows' files or a plugin's options have changed; if they have, delete the output and start again")
	}
	last.Jobs = current(digests)
	return last, before(taken, source), nil
}

// before returns the jobs, and then the source's.
func before(jobs []Job, source Source) Source {
	return func(ctx context.Context) (Job, error) {
		if len(jobs) == 0 {
			return source(ctx)
		}
		job := jobs[0]
		jobs[0], jobs = Job{}, jobs[1:]
		return job, nil
	}
}
