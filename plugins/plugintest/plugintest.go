// Package plugintest checks a plugin executable, in any language, against the protocol.
package plugintest

import (
	"context"
	"errors"
	"maps"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/pluginhost"
	"github.com/cas/cas/internal/query"
	"github.com/cas/cas/plugins"
)

// A Case is a question and what the plugin must say to it.
type Case struct {
	Poly string
	// Flags are those of cas count, by name: {"mod": "27"}, {"p": "7"}, {"opt": "key=value"}.
	Flags map[string]string
	// Want holds fields that the result must have, as JSON shows them but without quotation marks.
	Want map[string]string
	// Refused says that the question must be refused.
	Refused bool
}

// Build compiles the main package in a folder as the plugin of that name, and returns its path.
func Build(t testing.TB, folder, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "cas-plugin-"+name)
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	build := exec.CommandContext(t.Context(), "go", "build", "-o", path, ".")
	build.Dir = folder
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	return path
}

// Check starts the executable as cas does. It checks the handshake and the description; each
// case alone, and then all at once; and that the plugin takes a problem past gRPC's default size.
func Check(t testing.TB, executable string, cases ...Case) {
	t.Helper()
	path, err := filepath.Abs(executable)
	name, named := strings.CutPrefix(strings.TrimSuffix(filepath.Base(path), ".exe"), "cas-plugin-")
	if err != nil || !named {
		t.Fatalf("%s is not named cas-plugin-NAME", executable)
	}
	host := &pluginhost.Host{
		Builtin: &plugins.Registry{}, Patience: 30 * time.Second,
		Configured: map[string]pluginhost.External{name: {Path: path}},
	}
	defer host.Close()
	if _, taken := plugins.Builtin().Find(name); taken {
		t.Errorf("%s is the name of a built-in algorithm", name)
	}
	a, err := host.Find(t.Context(), name)
	if err != nil {
		t.Fatal(err)
	}
	if a.Version == "" || a.Summary == "" {
		t.Error("the description lacks a version or a summary")
	}
	k := kit{t, &query.Engine{Algorithms: host, Backends: backend.Builtin()}, name}
	for _, c := range cases {
		k.check(c)
	}
	var group sync.WaitGroup
	for _, c := range cases {
		group.Go(func() { k.check(c) })
	}
	group.Wait()
	k.checkLargeProblem(a.Ring)
}

type kit struct {
	testing.TB
	engine *query.Engine
	name   string
}

func (k kit) ask(ctx context.Context, poly string, flags map[string]string) (map[string]string, error) {
	spec := query.Spec{Command: query.Count, Poly: poly, Algo: k.name, Backend: "auto"}
	if err := spec.Override(flags); err != nil {
		return nil, err
	}
	fields, err := k.engine.Fields(ctx, spec)
	texts := map[string]string{}
	for _, field := range fields {
		texts[field.Name] = field.Text()
	}
	return texts, err
}

func (k kit) check(c Case) {
	ctx, cancel := context.WithTimeout(k.Context(), time.Minute)
	defer cancel()
	got, err := k.ask(ctx, c.Poly, c.Flags)
	maps.DeleteFunc(got, func(name, _ string) bool { _, wanted := c.Want[name]; return !wanted })
	switch {
	case c.Refused && !errors.Is(err, core.ErrRefused):
		k.Errorf("%s with %v: want a refusal, got the error %v", c.Poly, c.Flags, err)
	case !c.Refused && (err != nil || !maps.Equal(got, c.Want)):
		k.Errorf("%s with %v: got %v and the error %v, want %v", c.Poly, c.Flags, got, err, c.Want)
	}
}

// checkLargeProblem sends 5 MB. The plugin may answer, refuse, or still be at work when time is up.
func (k kit) checkLargeProblem(ring plugins.Ring) {
	ctx, cancel := context.WithTimeout(k.Context(), 3*time.Second)
	defer cancel()
	flags := map[string]string{"mod": "2^40000001"}
	switch ring {
	case plugins.PAdic:
		flags = map[string]string{"p": "3"}
	case plugins.Series:
		flags = map[string]string{"field": "GF(3)", "mod": "t"}
	}
	if _, err := k.ask(ctx, "x + 2^40000000", flags); err != nil && !errors.Is(err, core.ErrRefused) && ctx.Err() == nil {
		k.Errorf("a problem of 5 MB: %v", err)
	}
}
