package cli

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/cas/cas/command/internal/config"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
)

// releaseVersion is set by tools/release.
var releaseVersion string

func version() string {
	const module = "github.com/cas/cas"
	found := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "(devel)" {
				found = m.Version
			}
		}
	}
	return cmp.Or(releaseVersion, found, "development")
}

// writeItems writes each item as a line of JSON, or as the columns that row gives.
func writeItems[T any](a *App, items []T, row func(T) []string) error {
	a.meter.Stop()
	return buffered(a.Stdout, func(out io.Writer) (err error) {
		table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
		for i := 0; i < len(items) && err == nil; i++ {
			if a.config.JSON {
				_, err = fmt.Fprintf(out, "%s\n", render.NewField("", items[i]).JSON)
				continue
			}
			cells := row(items[i])
			for j, cell := range cells {
				cells[j] = refuse.Printable(cell)
			}
			_, err = fmt.Fprintln(table, strings.Join(cells, "\t"))
		}
		return cmp.Or(err, table.Flush())
	})
}

func (a *App) infoCommand(name, short, example string, run func(*cobra.Command) error) *cobra.Command {
	return &cobra.Command{
		Use: name, Short: short, Example: "  cas " + name + "\n  cas " + name + " " + example, Args: cobra.NoArgs,
		RunE: a.action(func(command *cobra.Command, _ []string) error { return run(command) }),
	}
}

type backendJSON struct {
	Name      string `json:"name"`
	Summary   string `json:"summary"`
	Available bool   `json:"available"`
	// Detail is a version, or why the backend is missing and how to get it.
	Detail string `json:"detail"`
}

func (a *App) backends() (items []backendJSON) {
	for _, info := range a.Backends {
		item := backendJSON{Name: info.Name, Summary: info.Summary, Available: true}
		if info.Status != nil {
			var err error
			if item.Detail, err = info.Status(); err != nil {
				item.Available, item.Detail = false, err.Error()
			}
		}
		items = append(items, item)
	}
	return items
}

func (a *App) backendsCommand() *cobra.Command {
	return a.infoCommand("backends", "List the backends, and why any is missing", "--json", func(*cobra.Command) error {
		return writeItems(a, a.backends(), func(b backendJSON) []string {
			if !b.Available {
				return []string{b.Name, "missing", b.Detail}
			}
			return []string{b.Name, "available", strings.TrimSuffix(b.Summary+"; "+b.Detail, "; ")}
		})
	})
}

type optionJSON struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	Default string `json:"default"`
}

type pluginJSON struct {
	Name       string       `json:"name"`
	Version    string       `json:"version,omitempty"`
	Summary    string       `json:"summary,omitempty"`
	Verb       string       `json:"verb,omitempty"`
	Source     string       `json:"source"`
	Accepts    string       `json:"accepts,omitempty"`
	Extensions bool         `json:"extensions"`
	Options    []optionJSON `json:"options,omitempty"`
	Error      string       `json:"error,omitempty"`
}

func (a *App) pluginsCommand() *cobra.Command {
	const short = "List the algorithms, built in and external, and why any is broken"
	list := a.infoCommand("plugins", short, "--plugin-dir ./plugins --json", func(command *cobra.Command) error {
		var items []pluginJSON
		for _, entry := range a.engine.Algorithms.List(command.Context(), command.Flags().Args()...) {
			item := pluginJSON{Name: entry.Name, Source: cmp.Or(entry.Path, "built in")}
			if entry.Problem != nil {
				item.Error = entry.Problem.Error()
			} else {
				item.Version = entry.Version
				item.Summary = entry.Summary
				item.Accepts = entry.Ring.String()
				if entry.Verb != plugins.Count {
					item.Verb = entry.Verb.String()
				}
				item.Extensions = entry.Extensions
				for _, option := range entry.Options {
					item.Options = append(item.Options, optionJSON(option))
				}
			}
			items = append(items, item)
		}
		for _, name := range command.Flags().Args() {
			if !slices.ContainsFunc(items, func(item pluginJSON) bool { return item.Name == name }) {
				return a.engine.Algorithms.Unknown(name)
			}
		}
		return cmp.Or(command.Context().Err(), writeItems(a, items, pluginRow))
	})
	list.Use, list.Args = "plugins [NAME...]", cobra.ArbitraryArgs
	return list
}

func pluginRow(p pluginJSON) []string {
	if p.Error != "" {
		return []string{p.Name, "-", p.Source, "unusable: " + p.Error}
	}
	about := p.Summary + "; takes " + p.Accepts
	if p.Verb != "" {
		about = "for cas " + p.Verb + ": " + about
	}
	if p.Extensions {
		about += ", --ext"
	}
	for _, option := range p.Options {
		about += fmt.Sprintf(", --opt %s=%s (%s)", option.Name, option.Default, option.Summary)
	}
	return []string{p.Name, p.Version, p.Source, about}
}

func (a *App) configCommand() *cobra.Command {
	return a.infoCommand("config", "Print each setting with where it came from", "--config cas.yaml --backend gmp", func(*cobra.Command) error {
		return writeItems(a, a.config.Entries, func(e config.Entry) []string { return []string{e.Key, e.Value, e.Source} })
	})
}

type versionJSON struct {
	Version  string   `json:"version"`
	Platform string   `json:"platform"`
	Backends []string `json:"backends"`
	Protocol uint     `json:"plugin_protocol"`
}

func (a *App) versionCommand() *cobra.Command {
	return a.infoCommand("version", "Print the version and the backends", "--json", func(*cobra.Command) error {
		v := versionJSON{version(), runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH, nil, external.HostConfig().ProtocolVersion}
		for _, b := range a.backends() {
			if b.Available {
				v.Backends = append(v.Backends, b.Name)
			}
		}
		return writeItems(a, []versionJSON{v}, func(v versionJSON) []string {
			return []string{fmt.Sprintf("cas %s (%s); backends: %s; plugin protocol %d", v.Version, v.Platform, strings.Join(v.Backends, ", "), v.Protocol)}
		})
	})
}
