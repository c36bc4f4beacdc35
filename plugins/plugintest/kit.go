package plugintest

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
)

const exitRefused = 2

// A kit runs the command with one plugin configured.
type kit struct {
	testing.TB
	name, verb, format, config string
}

func newKit(t testing.TB, name, path string) (_ kit, remove func(), err error) {
	folder, err := os.MkdirTemp("", "plugintest")
	if err != nil {
		return kit{}, nil, err
	}
	k := kit{t, name, plugins.Count.String(), "jsonl", filepath.Join(folder, "config.json")}
	remove = func() { _ = os.RemoveAll(folder) } // it is temporary
	settings, err := json.Marshal(map[string]map[string]map[string]string{"plugins": {name: {"path": path}}})
	if err = cmp.Or(err, os.WriteFile(k.config, settings, 0o600)); err != nil {
		remove()
	}
	return k, remove, err
}

type outcome struct {
	code int
	// objects has each line of JSON, with strings unquoted and other values as they stand.
	objects     []map[string]string
	diagnostics string
}

func (k kit) run(ctx context.Context, stdin io.Reader, arguments ...string) (o outcome) {
	// The flags outrank the CAS_* variables of whoever runs the test.
	arguments = append(arguments, "--json", "--config", k.config, "--backend", "auto", "--timeout", "0", "--plugin-timeout", "30s")
	var out, diagnostics bytes.Buffer
	o.code = command.Run(ctx, command.Extras{}, arguments, stdin, &out, &diagnostics)
	o.diagnostics = diagnostics.String()
	for decoder := json.NewDecoder(&out); ; {
		var members map[string]json.RawMessage
		if decoder.Decode(&members) != nil {
			return o
		}
		object := map[string]string{}
		for name, raw := range members {
			text := string(raw)
			_ = json.Unmarshal(raw, &text) // leaves alone what is no string
			object[name] = text
		}
		o.objects = append(o.objects, object)
	}
}

// ask runs the cases as one batch, all at the same time.
func (k kit) ask(ctx context.Context, cases ...Case) outcome {
	var rows bytes.Buffer
	for _, c := range cases {
		row := map[string]string{"f": c.Poly, "algo": k.name}
		maps.Copy(row, c.Flags)
		_ = json.NewEncoder(&rows).Encode(row) // strings into a buffer cannot fail
	}
	const mostJobs = 256
	return k.run(ctx, &rows, "batch", "-", "--cmd", k.verb, "--format", k.format, "--jobs", strconv.Itoa(min(len(cases), mostJobs)))
}
