package cas_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/cas/cas/internal/testkit"
)

const module = "github.com/cas/cas"

// layers runs from the top down. A package, even through internal ones, imports none from above its own.
var layers = []string{"/cmd", "/command", "/plugins", "", "/algos", "/ideal", "/backend", "/expr", "/core"}

// layerOf returns -1 outside the layers.
func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer string) bool {
		return path == module+layer || layer != "" && strings.HasPrefix(path, module+layer+"/")
	})
}

func TestImportsPointDown(t *testing.T) {
	listing := Must(exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output())
	checked := 0
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		own := layerOf(paths[0])
		for _, path := range paths[1:] {
			above := layerOf(path) >= 0 && layerOf(path) < own
			namesBackend := own == layerOf(module+"/ideal") && layerOf(path) == layerOf(module+"/backend")
			thirdParty := strings.Contains(strings.Split(path, "/")[0], ".") && !strings.HasPrefix(path, module) && !strings.HasPrefix(path, "golang.org/x/")
			checked++
			if above || namesBackend || own >= layerOf(module) && thirdParty {
				t.Errorf("%s depends on %s", paths[0], path)
			}
		}
	}
	if checked == 0 {
		t.Error("go list gave no packages")
	}
}

// Without these imports a package cannot exit, read the environment or reach a standard stream, but through fmt.Print.
func TestTheLibraryLeavesTheProcessAlone(t *testing.T) {
	const format = `{{if .Module}}{{if .Module.Main}}{{.ImportPath}} {{join .Imports " "}}{{"\n"}}{{end}}{{end}}`
	listing := Must(exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", format, ".", "./algos/...", "./backend/...", "./plugins").Output())
	packages := 0
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		for _, path := range paths[1:] {
			if slices.Contains([]string{"os", "log", "flag", "net"}, strings.Split(path, "/")[0]) {
				t.Errorf("%s imports %s", paths[0], path)
			}
		}
		for _, file := range Must(filepath.Glob("." + strings.TrimPrefix(paths[0], module) + "/*.go")) {
			if !strings.HasSuffix(file, "_test.go") && bytes.Contains(Must(os.ReadFile(file)), []byte("fmt.Print")) {
				t.Errorf("%s prints", file)
			}
		}
		packages++
	}
	if packages == 0 {
		t.Error("go list gave no packages")
	}
}
