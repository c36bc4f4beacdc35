package cas_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

const module = "github.com/cas/cas"

// floors runs from the top down. A folder's private packages stand on its floor, unless they are listed.
var floors = []string{
	"/cmd", "/plugins/examples", "/plugins/plugintest", "/command", "/plugins/external", "/plugins/internal/wire",
	"/command/internal/page", "/command/internal/diagnostic", "/command/internal/question", "/command/internal/render", "/command/internal/quantity", "/plugins", "", "/internal/compiled", "/algos",
	"/backend", "/ideal", "/expr", "/internal/algebra", "/internal/report", "/core", "/internal/machine",
}

// floorOf returns that of the narrowest listed folder that holds the package, or -1.
func floorOf(path string) int {
	floor := -1
	for i, folder := range floors {
		holds := path == module+folder || folder != "" && strings.HasPrefix(path, module+folder+"/")
		if holds && (floor < 0 || len(folder) > len(floors[floor])) {
			floor = i
		}
	}
	return floor
}

// packages returns, for each package of the module, a list of go list's such as Imports.
func packages(t *testing.T, list string) map[string][]string {
	found := map[string][]string{}
	listing := Must(exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join `+list+` " "}}`, "./...").Output())
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		found[paths[0]] = paths[1:]
	}
	if len(found) == 0 {
		t.Fatal("go list gave no packages")
	}
	return found
}

func TestImportsPointDown(t *testing.T) {
	for importer, dependencies := range packages(t, ".Deps") {
		own := floorOf(importer)
		if own < 0 {
			t.Errorf("%s is on no floor", importer)
		}
		for _, path := range dependencies {
			above := floorOf(path) >= 0 && floorOf(path) < own
			thirdParty := strings.Contains(strings.Split(path, "/")[0], ".") && !strings.HasPrefix(path, module) && !strings.HasPrefix(path, "golang.org/x/")
			if above || own >= floorOf(module+"/command/internal/page") && thirdParty {
				t.Errorf("%s depends on %s", importer, path)
			}
		}
	}
}

func TestOnlyWhatIsSharedIsAtTheTop(t *testing.T) {
	owners := map[string]map[string]bool{}
	for importer, imports := range packages(t, ".Imports") {
		owner, _, _ := strings.Cut(strings.TrimPrefix(importer, module+"/"), "/")
		for _, path := range imports {
			if strings.HasPrefix(path, module+"/internal/") {
				if owners[path] == nil {
					owners[path] = map[string]bool{}
				}
				owners[path][owner] = true
			}
		}
	}
	for path, folders := range owners {
		if len(folders) == 1 && !folders["internal"] {
			t.Errorf("%s is used only by %v, and belongs there", path, folders)
		}
	}
}

// Without these imports a package cannot exit, read the environment or reach a standard stream, but through fmt.Print.
func TestTheLibraryLeavesTheProcessAlone(t *testing.T) {
	const format = `{{if .Module}}{{if .Module.Main}}{{.ImportPath}} {{join .Imports " "}}{{"\n"}}{{end}}{{end}}`
	listing := Must(exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", format, ".", "./algos/...", "./backend/...", "./plugins", "./command/internal/page").Output())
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
