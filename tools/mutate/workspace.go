package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// A workspace runs commands on a module, on one core and at a low priority. It writes only to scratch.
type workspace struct{ root, scratch string }

func newWorkspace(root string) (workspace, error) {
	root, err := filepath.Abs(root)
	if err != nil {
		return workspace{}, err
	}
	root, err = filepath.EvalSymlinks(root)
	if err != nil {
		return workspace{}, err
	}
	scratch, err := os.MkdirTemp("", "mutate")
	return workspace{root, scratch}, err
}

// gently runs a command in a folder. Its error holds what the command printed.
func gently(ctx context.Context, folder string, words ...string) ([]byte, *os.ProcessState, error) {
	command := exec.CommandContext(ctx, "nice", append([]string{"-n", "10"}, words...)...)
	command.Dir = folder
	command.Env = append(command.Environ(), "GOMAXPROCS=1")
	command.WaitDelay = time.Second
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s%s", strings.Join(words, " "), err, output, &complaints)
	}
	return output, command.ProcessState, err
}

func (w workspace) goTool(arguments ...string) ([]byte, error) {
	// The compiler spends much of its time collecting garbage.
	output, _, err := gently(context.Background(), w.root, append([]string{"env", "GOGC=400", "go"}, arguments...)...)
	return output, err
}

// runTests runs a command that starts a test binary, and returns the processor time that it took. The limit is
// on that time, so that a busy machine kills no fault. The clock only ends a test that waits for ever.
func runTests(p goPackage, limit time.Duration, words ...string) (time.Duration, error) {
	const kilobytes, patience = 2 << 20, 30
	ctx, cancel := context.WithTimeout(context.Background(), patience*limit)
	defer cancel()
	script := fmt.Sprintf(`ulimit -c 0; ulimit -d %d; ulimit -t %.0f; exec "$@"`, kilobytes, limit.Seconds())
	_, state, err := gently(ctx, p.Dir, append([]string{"sh", "-c", script, "sh"}, words...)...)
	if err != nil {
		return 0, err
	}
	return state.UserTime() + state.SystemTime(), nil
}

func only(test string) string { return "-test.run=^" + test + "$" }

// A goPackage is what go list says of one.
type goPackage struct {
	Dir, ImportPath, Export string
	Module                  struct {
		Path string
		Main bool
	}
	GoFiles, Imports          []string
	TestGoFiles, XTestGoFiles []string
}

// folder returns its path from the module's root.
func (p goPackage) folder() string {
	return path.Clean("." + strings.TrimPrefix(p.ImportPath, p.Module.Path))
}

func (w workspace) list(arguments []string) ([]goPackage, error) {
	output, err := w.goTool(append([]string{"list", "-json"}, arguments...)...)
	if err != nil {
		return nil, err
	}
	var packages []goPackage
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return packages, nil
}

// patterns names, for the go command, all packages under the folders.
func patterns(folders []string) []string {
	var all []string
	for _, folder := range folders {
		all = append(all, "./"+path.Join(folder, "..."))
	}
	return all
}
