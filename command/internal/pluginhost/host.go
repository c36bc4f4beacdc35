// Package pluginhost finds, starts and stops external plugins, and offers them beside the built-in algorithms.
package pluginhost

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

const filePrefix = "cas-plugin-"

// An External is what the configuration says of a plugin.
type External struct {
	Name string
	// Path is absolute, or "" to search for the plugin.
	Path   string
	SHA256 string
	// BlankSHA256 says that the key has no value, as an unset variable in a template leaves it.
	BlankSHA256 bool
	Disabled    bool
	Options     map[string]string
}

// A Host offers algorithms by name. It is safe for concurrent use.
type Host struct {
	Builtin *plugins.Registry
	// Folder, if not "", is searched before the absolute entries of the PATH.
	Folder     string
	Configured map[string]External
	// Preferred names the configuration's defaults, by verb.
	Preferred map[string][]string
	Patience  time.Duration
	// Warn hears of a plugin that is passed over.
	Warn func(message string)

	mutex   sync.Mutex
	started map[string]*Plugin
	checked sync.Map // the path, or "", of each built-in name that was looked for as a file
	closed  bool
}

// IsName reports whether an algorithm can have that name.
func IsName(name string) bool {
	run := func(context.Context, *plugins.Problem) (plugins.Result, error) { return nil, nil }
	return plugins.Algorithm{Name: name, Ring: plugins.Modular, Run: run}.Validate() == nil
}

func (h *Host) folders() []string {
	if h.Folder == "" {
		return absoluteEntries("PATH")
	}
	return append([]string{h.Folder}, absoluteEntries("PATH")...)
}

// locate returns the plugin's configuration with its path, which is "" if there is no such plugin.
func (h *Host) locate(name string) External {
	e := h.Configured[name]
	e.Name = name
	if e.Path != "" || !IsName(name) {
		return e
	}
	for _, folder := range h.folders() {
		path := filepath.Join(folder, filePrefix+name+executableSuffix)
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			e.Path = path
			break
		}
	}
	return e
}

// externalNames returns those of all external plugins, found or configured.
func (h *Host) externalNames() []string {
	found := slices.Collect(maps.Keys(h.Configured))
	for _, folder := range h.folders() {
		entries, _ := os.ReadDir(folder) // the PATH often names folders that do not exist
		for _, entry := range entries {
			if name, ok := strings.CutPrefix(entry.Name(), filePrefix); ok && !entry.IsDir() {
				found = append(found, strings.TrimSuffix(name, executableSuffix))
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// Find returns the algorithm of that name, starting it if it is external.
func (h *Host) Find(ctx context.Context, name string) (plugins.Algorithm, error) {
	if h.Configured[name].Disabled {
		return plugins.Algorithm{}, refuse.Errorf("the algorithm %s is disabled in the configuration", name)
	}
	if a, builtin := h.Builtin.Find(name); builtin && !h.isReplaced(name) {
		return a, nil
	}
	plugin, err := h.plugin(name)
	if err != nil {
		return plugins.Algorithm{}, err
	}
	return plugin.Algorithm(ctx)
}

// IsBuiltin reports whether a name is that of built-in algorithms, and no user's own has taken it.
func (h *Host) IsBuiltin(name string) bool {
	a, found := h.Builtin.Find(name)
	return found && a.IsBuiltin() && (h.Builtin.Reserves(name) || !h.isReplaced(name))
}

// Options returns the configuration's for an algorithm.
func (h *Host) Options(name string) map[string]string { return h.Configured[name].Options }

// Defaults returns the configuration's algorithms for a verb.
func (h *Host) Defaults(verb plugins.Verb) []string { return h.Preferred[verb.String()] }

// isReplaced reports whether an external plugin takes a built-in name. It warns once of one that does not.
func (h *Host) isReplaced(name string) bool {
	path, done := h.checked.Load(name)
	if !done {
		path, done = h.checked.LoadOrStore(name, h.locate(name).Path)
	}
	if path != "" && !done && h.Builtin.Reserves(name) {
		h.Warn(fmt.Sprintf("%s is ignored: %s is the name of a built-in algorithm", path, name))
	}
	return path != "" && !h.Builtin.Reserves(name)
}

func (h *Host) plugin(name string) (*Plugin, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.closed {
		return nil, context.Canceled
	}
	if plugin := h.started[name]; plugin != nil {
		return plugin, nil
	}
	e := h.locate(name)
	if e.Path == "" {
		return nil, h.Unknown(name)
	}
	if h.started == nil {
		h.started = map[string]*Plugin{}
	}
	h.started[name] = newPlugin(e, h.Patience)
	return h.started[name], nil
}

// Unknown returns the refusal of a name that no algorithm has.
func (h *Host) Unknown(name string) error {
	return refuse.Errorf("unknown algorithm %q; the algorithms are %s", refuse.Excerpt(name), refuse.Printable(strings.Join(h.Names(), ", ")))
}

// Names returns those of the built-in algorithms and of the plugins that exist, without starting any.
func (h *Host) Names() (known []string) {
	for _, a := range h.Builtin.All() {
		known = append(known, a.Name)
	}
	for _, name := range h.externalNames() {
		if !slices.Contains(known, name) && h.locate(name).Path != "" {
			known = append(known, name)
		}
	}
	return known
}

// An Entry is an algorithm in a listing.
type Entry struct {
	plugins.Algorithm
	// Path is "" for a built-in.
	Path string
	// Problem is why it cannot be used, or nil.
	Problem error
}

// List starts the enabled plugins of those names, or all, to ask for their descriptions.
func (h *Host) List(ctx context.Context, only ...string) (entries []Entry) {
	unwanted := func(name string) bool { return len(only) > 0 && !slices.Contains(only, name) }
	disabled := errors.New("disabled in the configuration")
	for _, a := range slices.DeleteFunc(h.Builtin.All(), func(a plugins.Algorithm) bool {
		return unwanted(a.Name) || !h.Builtin.Reserves(a.Name) && h.isReplaced(a.Name)
	}) {
		entry := Entry{Algorithm: a}
		if h.Configured[a.Name].Disabled {
			entry.Problem = disabled
		}
		entries = append(entries, entry)
	}
	for _, name := range slices.DeleteFunc(h.externalNames(), unwanted) {
		e := h.locate(name)
		entry := Entry{Path: cmp.Or(e.Path, filePrefix+name)}
		switch _, builtin := h.Builtin.Find(name); {
		case builtin && e.Path == "":
			continue
		case builtin && h.Builtin.Reserves(name):
			entry.Problem = errors.New("ignored: it has the name of a built-in algorithm")
		case !IsName(name):
			entry.Problem = errors.New("ignored: a name has only lower-case letters, digits, - and _")
		case e.Disabled:
			entry.Problem = disabled
		case e.Path == "":
			entry.Problem = errors.New("configured, but in neither the plugin folder nor the PATH")
		default:
			entry.Algorithm, entry.Problem = h.Find(ctx, name)
		}
		entry.Name = name
		entries = append(entries, entry)
	}
	return entries
}

// Close ends every plugin.
func (h *Host) Close() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.closed = true
	for _, plugin := range h.started {
		plugin.Close()
	}
}
