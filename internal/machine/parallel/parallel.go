// Package parallel shares short loops among idle cores.
//
// Waking a parked thread costs as much as the loops that we share, so helpers poll for a while before they leave.
// Moving a vector to another core's cache costs as much as transforming it, so the caller takes its steps
// from the front and helpers from the back: in a run of like loops, each step stays on its core.
//
// One loop is on offer at a time, until somebody finds no step left in it. Any other, nested ones too, runs on its caller alone.
package parallel

import (
	"math"
	"runtime"
	"sync/atomic"
	"time"
)

const (
	helperPatience = 2 * time.Millisecond
	// A caller that has waited this long for the last steps gives its core to a helper, since they may have loops of their own.
	callerPatience = 100 * time.Microsecond
	// polls is how many looks take some microseconds.
	polls = 1 << 13
)

type loop struct {
	body func(int)
	// ends has the first step that is left in its low half, and the end of those in its high half.
	ends       atomic.Uint64
	unfinished atomic.Int32
	// wake is set by a caller that parks, and to ended by the last step.
	wake     atomic.Pointer[chan struct{}]
	panicked atomic.Pointer[any]
}

var (
	offered atomic.Pointer[loop]
	// helpers counts those that are running, less the callers that are parked.
	helpers atomic.Int32
	ended   = new(chan struct{})
)

// For calls body(i) for each i below count and returns when all have. It uses
// other cores only if worthSharing.
func For(count int, worthSharing bool, body func(i int)) {
	if worthSharing && count > 1 && count <= math.MaxInt32 && share(count, body) {
		return
	}
	for i := range count {
		body(i)
	}
}

// Cores returns how many would share a loop that started now.
func Cores() int {
	if offered.Load() != nil {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}

func share(count int, body func(int)) bool {
	wanted := int32(min(count, Cores()) - 1)
	if wanted == 0 {
		return false
	}
	l := &loop{body: body}
	l.ends.Store(uint64(count) << 32)
	l.unfinished.Store(int32(count))
	if !offered.CompareAndSwap(nil, l) {
		return false
	}
	hire(wanted)
	l.work(true)
	l.wait()
	if cause := l.panicked.Load(); cause != nil {
		panic(*cause)
	}
	return true
}

func hire(wanted int32) {
	for helpers.Load() < wanted {
		helpers.Add(1)
		go help()
	}
}

func help() {
	for busy := time.Now(); time.Since(busy) < helperPatience; {
		if l := nextOffer(); l == nil {
			runtime.Gosched()
		} else if l.work(false) {
			return // its place in the count goes to the caller that it woke
		} else {
			busy = time.Now()
		}
	}
	helpers.Add(-1)
}

func nextOffer() (l *loop) {
	for i := 0; i < polls && l == nil; i++ {
		l = offered.Load()
	}
	return l
}

// take returns the next step from one end.
func (l *loop) take(front bool) (step int, ok bool) {
	for {
		ends := l.ends.Load()
		first, end := uint32(ends), uint32(ends>>32)
		switch {
		case first == end:
			return 0, false
		case front && l.ends.CompareAndSwap(ends, ends+1):
			return int(first), true
		case !front && l.ends.CompareAndSwap(ends, ends-1<<32):
			return int(end - 1), true
		}
	}
}

// work takes steps until none is left, and reports whether it woke the loop's caller.
func (l *loop) work(front bool) (woke bool) {
	var done int32
	for i, ok := l.take(front); ok; i, ok = l.take(front) {
		l.step(i)
		done++
	}
	offered.CompareAndSwap(l, nil)
	if done == 0 || l.unfinished.Add(-done) > 0 {
		return false
	}
	wake := l.wake.Swap(ended)
	if wake != nil {
		close(*wake)
	}
	return wake != nil
}

func (l *loop) wait() {
	for start := time.Now(); time.Since(start) < callerPatience; {
		for range polls {
			if l.unfinished.Load() == 0 {
				return
			}
		}
	}
	if wake := make(chan struct{}); l.wake.CompareAndSwap(nil, &wake) {
		go help() // in this one's place
		<-wake
	}
}

// step keeps a panic for the caller of For, who may be prepared to recover it.
func (l *loop) step(i int) {
	defer func() {
		if cause := recover(); cause != nil {
			kept := cause
			l.panicked.Store(&kept)
		}
	}()
	l.body(i)
}
