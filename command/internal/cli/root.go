package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cas/cas/command/internal/config"
	"github.com/cas/cas/command/internal/memory"
	"github.com/cas/cas/command/internal/pluginhost"
	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/report/refuse"
)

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
		if e.Path != "" && a.Algorithms.Reserves(name) {
			return refuse.Errorf("%s: a plugin cannot take the name of the built-in algorithm %s", a.config.File, name)
		}
	}
	if err := a.keepFile(a.config.File, command.Flags()); err != nil {
		return err
	}
	isa.Cap(a.config.MaxISA)
	jobs := a.config.Jobs
	if command.Name() != "batch" && command.Name() != bridgeName && !isSweep(command.Flags()) {
		jobs = 1
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	host := &pluginhost.Host{
		Builtin: a.Algorithms, Folder: a.config.PluginDir, Configured: a.config.Plugins, Preferred: a.config.Defaults,
		Patience: a.config.PluginTimeout, Warn: a.warn,
	}
	a.engine = query.NewEngine(a.menu, host, a.Backends, memory.NewPool(jobs, a.config.MaxMemory), a.Stdin)
	return nil
}

// Command returns the tree of commands.
func (a *App) Command() *cobra.Command {
	a.menu = question.NewMenu(a.Algorithms)
	root := &cobra.Command{
		Use:   "cas",
		Short: "Count and describe the roots and factors of a polynomial modulo a prime power",
		Long: `cas counts and describes the roots and the factors of a polynomial modulo a prime power p^k,
exactly and in polynomial time, however many there are. It also solves congruences modulo any
number, systems of them, and equations over the p-adic numbers and power series.

A basic-irreducible factor is a monic divisor modulo p^k that is irreducible modulo p.
Modulo 9, x^2 has three: x, x + 3 and x + 6.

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
	root.AddCommand(a.batchCommand(), a.backendsCommand(), a.pluginsCommand(), a.configCommand(), a.versionCommand(), a.bridgeCommand())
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
		completion.Args = cobra.ArbitraryArgs
		completion.RunE = func(command *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				return command.Help()
			}
			return refuse.Errorf("unknown shell %q; there are completions for bash, fish, powershell and zsh", refuse.Excerpt(asText(arguments[0])))
		}
	}
}
