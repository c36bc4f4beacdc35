// Package cli is the cas command.
package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/command/internal/config"
	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/memory"
	"github.com/cas/cas/command/internal/meter"
	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// The exit codes.
const (
	ExitFailed  = 1
	exitRefused = 2
	exitSignal  = 128 // plus the signal's number
)

// An App is one run of the command.
type App struct {
	Algorithms     *plugins.Registry
	Backends       []backend.Info
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	// listen, if not nil, gets the errors and warnings in place of Stderr.
	listen func(diagnostic.Diagnostic)
	// given has the flags that say how to tell of an error in the others.
	given struct{ errorFormat, config string }

	menu *question.Menu
	// These are set once the flags are parsed.
	config *config.Config
	engine *query.Engine
	meter  *meter.Meter
	draft  *outfile.Draft
	// isResumable says that the run keeps a journal.
	isResumable atomic.Bool

	mutex sync.Mutex // guards engine and draft against a signal, and the order of warnings
}

// Main runs the command as the process, and returns its exit code.
func (a *App) Main() int {
	memory.Tune(a.relieve) // first, since listening for signals starts threads
	signals := make(chan os.Signal, 4)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	// A closed pipe must come as an error, not end us before the plugins.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if file, ok := a.Stdin.(*os.File); ok && runtime.GOOS == "windows" && meter.IsTerminal(file) {
		a.Stdin = awaitingSignal(ctx, file, signalDelay)
	}
	done := make(chan int, 1)
	go func() { done <- a.Run(ctx, os.Args[1:]) }()
	select {
	case code := <-done:
		return code
	case received := <-signals:
		cancel()
		select {
		case <-done:
		case <-time.After(300 * time.Millisecond): // one huge product, or a read, cannot be interrupted
			a.close()
		}
		a.tellInterrupted()
		return exitSignal + int(received.(syscall.Signal))
	}
}

// Run runs the command with these arguments, and returns its exit code.
func (a *App) Run(ctx context.Context, arguments []string) int {
	root := a.Command()
	a.mutex.Lock()
	a.meter = meter.Start(a.Stderr)
	a.given.errorFormat = givenValue(root, arguments, "error-format")
	a.given.config = givenValue(root, arguments, "config")
	a.mutex.Unlock()
	root.SetArgs(protectPolynomials(root, arguments))
	err := root.ExecuteContext(ctx)
	a.close()
	switch {
	case err == nil || isClosedPipe(err, runtime.GOOS):
		return 0
	case ctx.Err() != nil || isInterrupt(err, runtime.GOOS):
		return exitSignal + int(syscall.SIGINT)
	}
	if _, isRun := errors.AsType[runError](err); !isRun {
		err = refuse.Errorf("%w", err)
	}
	a.tellError(err)
	if errors.Is(err, core.ErrRefused) {
		return exitRefused
	}
	return ExitFailed
}

// A runError comes from a command, not from cobra's reading of the arguments.
type runError struct{ error }

func (e runError) Unwrap() error { return e.error }

func (a *App) relieve() {
	a.mutex.Lock()
	engine := a.engine
	a.mutex.Unlock()
	if engine != nil {
		engine.Memory.Relieve()
	}
}

func (a *App) close() {
	a.mutex.Lock()
	engine, bar, draft := a.engine, a.meter, a.draft
	a.mutex.Unlock()
	bar.Stop()
	if draft != nil {
		draft.Discard()
	}
	if engine != nil {
		engine.Algorithms.Close()
	}
}
