package batch

import (
	"cmp"
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cas/cas/core"
)

const (
	// aheadPerWorker bounds the answers that wait behind a slow one, and with them memory.
	aheadPerWorker = 256
	aheadBytes     = 1 << 26
	flushInterval  = 20 * time.Millisecond
)

// A Tally counts a run's outcomes.
type Tally struct{ Rows, Refused, Failed int64 }

// A record is an outcome, written out.
type record struct {
	job  string
	text []byte
	err  error
	// saved says that the journal has it.
	saved bool
}

func (r *record) size() int { return len(r.job) + len(r.text) }

// A run has no goroutine between its workers: each takes a job, and the
// one that finishes the oldest writes all that are ready.
type run struct {
	output *Output
	format Format
	// conversation flushes whenever nothing is under way, for a reader who waits before asking more.
	conversation bool

	reading sync.Mutex
	source  Source
	drained bool

	mutex           sync.Mutex
	room            *sync.Cond
	issued, written int64
	// resumed is how many rows the output had at the start.
	resumed      int64
	waiting      []*record // a ring, by number
	waitingBytes int
	// err ends the run at once; sourceErr, after the jobs before it.
	err, sourceErr error
}

// Run answers the jobs on that many workers and writes them in order. It closes the
// output, and returns soon after the context ends even if a worker cannot.
func Run(ctx context.Context, source Source, format Format, output *Output, workers int, conversation bool) (Tally, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	r := &run{output: output, format: format, conversation: conversation, source: source, resumed: output.tally.Rows, waiting: make([]*record, aheadPerWorker*workers)}
	r.room = sync.NewCond(&r.mutex)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() { r.work(ctx) })
	}
	finished := make(chan struct{})
	go func() {
		group.Wait()
		close(finished)
	}()
	r.watch(ctx, finished)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	err := cmp.Or(r.err, r.sourceErr)
	if output.journal != nil {
		err = cmp.Or(err, r.saveWaiting())
	}
	return output.tally, cmp.Or(err, output.close(err == nil))
}

// watch flushes, records and syncs at their intervals, until the run is over.
func (r *run) watch(ctx context.Context, finished <-chan struct{}) {
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	var recorded, synced time.Time
	var syncing sync.WaitGroup
	var syncIsBusy atomic.Bool
	defer syncing.Wait()
	for over, journalSize := false, int64(0); !over; {
		select {
		case <-ticker.C:
		case <-ctx.Done():
		case <-finished:
			over = true
		}
		r.mutex.Lock()
		r.err = cmp.Or(r.err, ctx.Err(), r.output.flush())
		if j := r.output.journal; j != nil && r.err == nil && time.Since(recorded) >= checkpointInterval-flushInterval {
			r.err, recorded = cmp.Or(r.output.record(false), r.saveWaiting()), time.Now()
			// A slow disk must hold up neither the workers nor the checkpoints.
			if time.Since(synced) >= syncInterval && j.size > journalSize && !syncIsBusy.Swap(true) {
				synced, journalSize = time.Now(), j.size
				syncing.Go(func() {
					err := r.output.sync()
					r.mutex.Lock()
					defer r.mutex.Unlock()
					r.err = cmp.Or(r.err, err)
					syncIsBusy.Store(false)
				})
			}
		}
		if r.err != nil {
			over = true
			r.room.Broadcast()
		}
		r.mutex.Unlock()
	}
}

// saveWaiting puts the answers that wait behind a slow row into the journal.
func (r *run) saveWaiting() error {
	for number := r.written; number < r.issued; number++ {
		if done := r.waiting[number%int64(len(r.waiting))]; done != nil && done.err == nil && !done.saved {
			done.saved = true
			if err := write(r.output.journal, keptAnswer{r.resumed + number + 1, done.job, done.text}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *run) work(ctx context.Context) {
	for jobs, number := r.take(ctx, nil); len(jobs) > 0; jobs, number = r.take(ctx, jobs[:0]) {
		records := make([]record, len(jobs))
		for i := 0; i < len(jobs) && r.output.journal != nil; i++ {
			records[i].job = jobs[i].digest()
			records[i].text = r.output.kept(r.resumed+number+int64(i)+1, records[i].job)
			records[i].saved = records[i].text != nil
		}
		quick := len(jobs)
		if jobs[quick-1].quick.counter == nil {
			quick--
		}
		if quick > 0 {
			r.format.counts.answer(jobs[:quick], records)
			r.deliver(number, records[:quick])
		}
		if quick == len(jobs) {
			continue
		}
		if done := &records[quick]; !done.saved {
			outcome := jobs[quick].answer(ctx, r.format.isTable)
			if ctx.Err() != nil { // its error is not the row's
				return
			}
			done.text, done.err = r.format.Row(outcome), outcome.Err
		}
		r.deliver(number+int64(quick), records[quick:])
	}
}

// take appends the next jobs, of which all but the last are quick, and returns the first one's number. At the end there are none.
func (r *run) take(ctx context.Context, jobs []Job) (_ []Job, number int64) {
	r.reading.Lock()
	defer r.reading.Unlock()
	var err error
	for isQuick := true; isQuick && !r.drained && len(jobs) < mostQuick; {
		var job Job
		job, err = r.source(ctx)
		if r.drained = err != nil; !r.drained {
			jobs, isQuick = append(jobs, job), job.quick.counter != nil
		}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if err != nil && !errors.Is(err, io.EOF) {
		r.sourceErr = err
	}
	for r.err == nil && len(jobs) > 0 && (r.issued-r.written > int64(len(r.waiting)-len(jobs)) || r.waitingBytes > aheadBytes) {
		r.room.Wait()
	}
	if r.err != nil {
		return nil, 0
	}
	number = r.issued
	r.issued += int64(len(jobs))
	return jobs, number
}

// deliver takes the records from that number on.
func (r *run) deliver(number int64, records []record) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	size := int64(len(r.waiting))
	for i := range records {
		r.waiting[(number+int64(i))%size] = &records[i]
		r.waitingBytes += records[i].size()
	}
	for next := r.waiting[r.written%size]; next != nil && r.err == nil; next = r.waiting[r.written%size] {
		r.err = r.output.write(next.job, next.text, next.err != nil, errors.Is(next.err, core.ErrRefused))
		r.waiting[r.written%size] = nil
		r.waitingBytes -= next.size()
		r.written++
	}
	if r.conversation && r.written == r.issued && r.err == nil {
		r.err = r.output.flush()
	}
	r.room.Signal()
}
