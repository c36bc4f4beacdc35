// Package cli is the cas command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/config"
	"github.com/cas/cas/internal/meter"
	"github.com/cas/cas/internal/pluginhost"
	"github.com/cas/cas/internal/query"
	"github.com/cas/cas/internal/refuse"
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

	// These are set once the flags are parsed.
	config *config.Config
	engine *query.Engine
	meter  *meter.Meter

	mutex sync.Mutex // guards engine against a signal, and the order of warnings
}

// Main runs the command as the process, and returns its exit code.
func (a *App) Main() int {
	signals := make(chan os.Signal, 4)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	// A closed pipe must come as an error, not end us before the plugins.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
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
		fmt.Fprintln(a.Stderr, "cas: interrupted")
		return exitSignal + int(received.(syscall.Signal))
	}
}

// Run runs the command with these arguments, and returns its exit code.
func (a *App) Run(ctx context.Context, arguments []string) int {
	a.mutex.Lock()
	a.meter = meter.Start(a.Stderr)
	a.mutex.Unlock()
	root := a.Command()
	root.SetArgs(protectPolynomials(root, arguments))
	err := root.ExecuteContext(ctx)
	a.close()
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE):
		return 0
	case ctx.Err() != nil:
		return exitSignal + int(syscall.SIGINT)
	}
	lines := strings.Split(strings.TrimSpace(err.Error()), "\n")
	for i, line := range lines {
		lines[i] = refuse.Printable(line)
	}
	fmt.Fprintln(a.Stderr, "cas:", strings.Join(lines, "\n"))
	if _, isRun := errors.AsType[runError](err); errors.Is(err, core.ErrRefused) || !isRun {
		return exitRefused
	}
	return ExitFailed
}

// A runError comes from a command, not from cobra's reading of the arguments.
type runError struct{ error }

func (e runError) Unwrap() error { return e.error }

func (a *App) close() {
	a.mutex.Lock()
	engine, bar := a.engine, a.meter
	a.mutex.Unlock()
	if bar.Stop(); engine != nil {
		engine.Algorithms.Close()
	}
}

func (a *App) warn(message string) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	fmt.Fprintln(a.meter.Beside(a.Stderr), "cas: warning:", refuse.Printable(message))
}

// action loads the configuration before it runs a command.
func (a *App) action(run func(command *cobra.Command, arguments []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, arguments []string) error {
		err := a.configure(command)
		if err == nil {
			err = run(command, arguments)
		}
		if err != nil {
			return runError{err}
		}
		return nil
	}
}

func (a *App) configure(command *cobra.Command) (err error) {
	if a.config, err = config.Load(command.Flags()); err != nil {
		return err
	}
	for name, e := range a.config.Plugins {
		if _, builtin := a.Algorithms.Find(name); builtin && e.Path != "" {
			return refuse.Errorf("%s: a plugin cannot take the name of the built-in algorithm %s", a.config.File, name)
		}
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.engine = &query.Engine{Backends: a.Backends, Stdin: a.Stdin, Algorithms: &pluginhost.Host{
		Builtin: a.Algorithms, Folder: a.config.PluginDir, Configured: a.config.Plugins, Patience: a.config.PluginTimeout, Warn: a.warn,
	}}
	return nil
}

// Command returns the tree of commands.
func (a *App) Command() *cobra.Command {
	root := &cobra.Command{
		Use:   "cas",
		Short: "Count and describe the roots and factors of a polynomial modulo a prime power",
		Long: `cas counts and describes the roots and the basic-irreducible factors of a polynomial
modulo a prime power, exactly and in polynomial time, however many there are.

It exits with 0 for an answer, 2 for refused input, 1 for a failed run and 130 if interrupted.`,
		Example:       "  cas count 'x^2 - 1' --mod 2^100\n  cas roots 'x^3 = x' --mod 360",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(a.Stdin)
	root.SetOut(a.Stdout)
	root.SetErr(a.Stderr)
	root.Flags().Bool("version", false, "print the version") // so that cobra does not claim -v
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, command.CommandPath())
	})
	config.AddFlags(root.PersistentFlags(), a.Algorithms.All()[0].Name)
	root.AddCommand(a.questionCommands()...)
	root.AddCommand(a.batchCommand(), a.backendsCommand(), a.pluginsCommand(), a.configCommand(), a.versionCommand())
	root.InitDefaultCompletionCmd()
	a.addCompletions(root)
	return root
}

func (a *App) addCompletions(root *cobra.Command) {
	var algorithms, backends []string
	for _, algorithm := range a.Algorithms.All() {
		algorithms = append(algorithms, algorithm.Name)
	}
	for _, info := range a.Backends {
		backends = append(backends, info.Name)
	}
	for flag, names := range map[string][]string{"algo": algorithms, "backend": backends} {
		// It fails only for a flag that does not exist.
		_ = root.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
	}
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(cas completion bash)"
	}
}
