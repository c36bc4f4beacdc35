// Package memory finds out what the process may have, shares that among the questions, and tunes
// the collector. Only the command uses it, never the library.
package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// A small question ends before this, and is spared the cost.
	delay    = 15 * time.Millisecond
	interval = 20 * time.Millisecond
	// Each collection scans what the imports allocated at the start; this much between two makes that cheap.
	leastGrowth = 32 << 20
	// firstGrowth is allowed before the limits are known.
	firstGrowth = 16 << 20
	hugeBytes   = 128 << 20
	// leastHeap is the size from which Go reckons the growth of any smaller heap.
	leastHeap = 4 << 20
)

var allowed = sync.OnceValue(func() int64 { return max(room(), 1<<24) })

// Usable returns how many bytes the questions may hold. The rest of what is allowed
// is for garbage, for the gaps that large vectors leave in the heap, and for GMP.
func Usable() int64 { return allowed() / 5 * 3 }

// Tune has the collector follow the heap, and calls overflow when what is alive passes what is usable. It also asks for
// huge pages for the heap's next part, unless it has them: in a virtual machine, faulting in small ones takes a sixth of a large count's time.
func Tune(overflow func()) {
	spareAddressSpace()
	f := &follower{setsGrowth: os.Getenv("GOGC") == "", percent: 100, overflow: overflow}
	f.grow(firstGrowth, 0)
	start := sync.OnceFunc(func() {
		if os.Getenv("GOMEMLIMIT") == "" {
			debug.SetMemoryLimit(allowed() / 4 * 3)
		}
		if runtime.GOOS == "linux" && !heapIsHuge() && allowed() >= 16*hugeBytes {
			percent := debug.SetGCPercent(-1) // or taking the range would start a collection of its own
			adviseHugePages(hugeBytes)
			runtime.GC() // frees the advised range for use
			debug.SetGCPercent(percent)
		}
		f.look()
		go func() {
			for range time.Tick(interval) {
				f.look()
			}
		}()
	})
	tuning.Store(&start)
	time.AfterFunc(delay, start)
}

// tuning holds what Tune has put off.
var tuning atomic.Pointer[func()]

// ExpectWork does that at once, for a run that will not be a small one. It costs less before the work than beside it.
func ExpectWork() {
	if start := tuning.Load(); start != nil {
		(*start)()
	}
}

// expected is how many bytes the first long text and its formula will take, which a collection could not free.
var expected atomic.Int64

type follower struct {
	setsGrowth bool
	percent    int64
	overflow   func()
}

func heapBytes() (live, pointers int64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
}

func (f *follower) look() {
	live, pointers := heapBytes()
	if live > Usable() {
		runtime.GC() // the figure may be from before a question ended
		if live, pointers = heapBytes(); live > Usable() {
			f.overflow()
		}
	}
	// A large heap is mostly coefficients, which cost the collector nothing to scan, so it may run often.
	growth := max(min(leastGrowth, allowed()/16), live/8, pointers/2)
	if live == 0 { // nothing has been collected yet
		growth += min(expected.Load(), allowed()/16)
	}
	f.grow(growth, live)
}

// grow lets the heap grow by about that many bytes between two collections.
func (f *follower) grow(growth, live int64) {
	if next := 100 * growth / max(live, leastHeap); f.setsGrowth && (next > f.percent+f.percent/4 || next < f.percent-f.percent/4) {
		f.percent = next
		debug.SetGCPercent(int(next))
	}
}
