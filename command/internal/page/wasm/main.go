//go:build js && wasm

// Command wasm is package page in a Worker. web/static/worker.js starts it, and has the other end of its calls.
package main

import (
	"context"
	"runtime"
	"runtime/debug"
	"syscall/js"
	"time"

	"github.com/cas/cas/command/internal/page"
	"github.com/cas/cas/internal/machine/progress"
)

const (
	// The Worker's memory never shrinks, and ends at 4 GiB.
	heapLimit      = 2 << 30
	reportInterval = 100 * time.Millisecond
)

func main() {
	debug.SetMemoryLimit(heapLimit)
	debug.SetGCPercent(400)
	host, requests := js.Global().Get("casHost"), make(chan string, 1)
	// A callback must not wait for a timer or a goroutine, as a question may.
	host.Call("ready", page.Menu(), js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		requests <- arguments[0].String()
		return nil
	}))
	for request := range requests {
		ctx := progress.With(context.Background(), reporter(host))
		host.Call("reply", page.Ask(ctx, request, func(reply string) { host.Call("understood", reply) }))
	}
}

func reporter(host js.Value) progress.Func {
	last := time.Now()
	return func(stage string, done, total int64) {
		if time.Since(last) >= reportInterval {
			last = time.Now()
			host.Call("progress", stage, done, total)
			runtime.Gosched() // nothing else lets a deadline pass, on one thread
		}
	}
}
