// Package meter shows a progress bar, once a run has lasted a second.
package meter

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/cas/cas/internal/machine/progress"
)

const (
	delay    = time.Second
	interval = 100 * time.Millisecond
)

// A Meter draws on a terminal. The nil Meter does nothing.
type Meter struct {
	terminal io.Writer
	stop     chan struct{}
	start    time.Time

	mutex       sync.Mutex
	stage       string
	done, total int64
	bar         *progressbar.ProgressBar
	isOpenEnded bool // as bar was made
	// pace is the start of the present stretch of steady progress.
	pace    pace
	stopped bool
}

// IsTerminal reports whether w is one.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Start returns a meter on w, or nil if that is no terminal.
func Start(w io.Writer) *Meter {
	if !IsTerminal(w) {
		return nil
	}
	m := &Meter{terminal: w, stop: make(chan struct{}), start: time.Now(), stage: "working"}
	go func() {
		for wait := delay; ; wait = interval {
			select {
			case <-m.stop:
				return
			case <-time.After(wait):
				m.draw()
			}
		}
	}()
	return m
}

// Report notes the state of a stage. A total of 0 is unknown.
func (m *Meter) Report(stage string, done, total int64) {
	if m != nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.stage, m.done, m.total = stage, done, total
	}
}

// Errors in drawing are ignored: the bar is a courtesy.
func (m *Meter) draw() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.stopped {
		return
	}
	const steps = 1000
	size, position := int64(-1), m.done
	if m.total > 0 {
		size = steps
		position = max(0, min(steps-1, int64(steps*float64(m.done)/float64(m.total))))
	}
	if m.bar == nil || m.isOpenEnded != (size < 0) {
		m.erase()
		m.isOpenEnded = size < 0
		m.bar = progressbar.NewOptions64(size, progressbar.OptionSetWriter(m.terminal), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	m.bar.Describe(m.description(time.Now()))
	_ = m.bar.Set64(position)
	_ = m.bar.RenderBlank()
}

// A pace is where a stage stood at some time, and the furthest that it has been seen since.
type pace struct {
	stage                string
	since                time.Time
	from, reached, total int64
}

// description has the stage and the times. What is left is that of the stage, and is shown only while it moves steadily.
func (m *Meter) description(now time.Time) string {
	p := &m.pace
	if p.stage != m.stage || p.total != m.total || m.done < p.reached {
		*p = pace{stage: m.stage, since: now, from: m.done, total: m.total}
	}
	p.reached = m.done
	text := m.stage
	if m.stage == progress.Depth {
		text = fmt.Sprintf("depth %d of %d", m.done, m.total)
	}
	text += fmt.Sprintf(", %v spent", now.Sub(m.start).Truncate(time.Second))
	// The depth says little of the time: a search may end early, or turn back.
	if watched := now.Sub(p.since); m.stage != progress.Depth && m.total > 0 && watched >= 5*interval {
		const longest = 1000 * time.Hour
		if left := float64(watched) * float64(m.total-m.done) / float64(m.done-p.from); left < float64(longest) {
			text += fmt.Sprintf(", %v left", time.Duration(left).Round(time.Second))
		} else if m.done > p.from {
			text += fmt.Sprintf(", over %.0fh left", longest.Hours())
		}
	}
	return text
}

func (m *Meter) erase() {
	if m.bar != nil {
		_ = m.bar.Clear()
		m.bar = nil
	}
}

// Stop takes the bar off the screen for good.
func (m *Meter) Stop() {
	if m == nil {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !m.stopped {
		m.stopped = true
		close(m.stop)
		m.erase()
	}
}

// Beside returns a writer to w that erases the bar first, if they share the screen.
func (m *Meter) Beside(w io.Writer) io.Writer {
	if m == nil || !IsTerminal(w) {
		return w
	}
	return beside{m, w}
}

type beside struct {
	*Meter
	w io.Writer
}

func (b beside) Write(data []byte) (int, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.erase()
	return b.w.Write(data)
}
