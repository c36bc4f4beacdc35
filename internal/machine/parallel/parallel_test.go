package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// visit is a tree of nested loops with uneven steps, so that callers park and helpers take over.
func visit(seen []atomic.Int32, slow bool) {
	if len(seen) == 1 {
		if seen[0].Add(1); slow {
			time.Sleep(2 * callerPatience)
		}
		return
	}
	cuts := []int{0, (len(seen) + 3) / 4, len(seen)}
	For(2, true, func(i int) { visit(seen[cuts[i]:cuts[i+1]], i == 1 && len(seen)%3 == 0) })
}

func TestEachStepRunsOnceAndHelpersLeave(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 2, 5} {
		runtime.GOMAXPROCS(cores)
		var callers sync.WaitGroup
		for range 3 {
			callers.Go(func() {
				seen := make([]atomic.Int32, 200)
				visit(seen, false)
				For(len(seen), true, func(i int) { seen[i].Add(1) })
				for i := range seen {
					if count := seen[i].Load(); count != 2 {
						t.Errorf("on %d cores, step %d ran %d times in two loops", cores, i, count)
					}
				}
			})
		}
		callers.Wait()
	}
	for start := time.Now(); helpers.Load() != 0 || offered.Load() != nil; time.Sleep(helperPatience) {
		if time.Since(start) > time.Minute {
			t.Fatalf("%d helpers are still counted", helpers.Load())
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	defer func() {
		if cause := recover(); cause != "last" {
			t.Errorf("recovered %v", cause)
		}
	}()
	For(100, true, func(i int) {
		if i == 99 {
			panic("last")
		}
	})
}
