//go:build unix

package e2e

import (
	"cmp"
	"encoding/json"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/command/internal/question"
	. "github.com/cas/cas/testdata/testkit"
)

var update = flag.Bool("update", false, "rewrite the output of the manual's examples")

var (
	fenced = regexp.MustCompile("(?s)(?:<!-- file: (\\S+) -->\n)?```(\\w+)\n(.*?)```")
	link   = regexp.MustCompile(`\]\(([\w-]*[./][\w./-]*)?(?:#([\w-]+))?\)`)
	title  = regexp.MustCompile(`(?m)^#+ (.*)`)
)

func pages() []string { return append(Must(filepath.Glob("../../../docs/*.md")), "../../../README.md") }

// keep compares a file of the manual with what it should hold.
func keep(t *testing.T, path, want string) {
	if got, _ := os.ReadFile(path); *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if string(got) != want {
		t.Errorf("%s is out of date; see the change with: go test ./command/internal/e2e -run Manual -update", path)
	}
}

// TestManual runs each "$ " line of a console block, after writing the blocks that are marked as files.
func TestManual(t *testing.T) {
	for _, page := range pages() {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			s := newSandbox(t)
			keep(t, page, fenced.ReplaceAllStringFunc(string(Must(os.ReadFile(page))), func(block string) string {
				parts := fenced.FindStringSubmatch(block)
				if parts[1] != "" {
					s.write(parts[1], parts[3])
				}
				if parts[2] != "console" {
					return block
				}
				return "```console\n" + s.transcript(parts[3]) + "```"
			}))
			if picture := s.read("tree.svg"); picture != "" {
				keep(t, "../../../docs/tree.svg", picture)
			}
		})
	}
}

func (s *sandbox) transcript(block string) (text string) {
	for line := range strings.Lines(block) {
		if script, ok := strings.CutPrefix(line, "$ "); ok {
			if program := strings.Fields(script)[0]; slices.Contains([]string{"gp", "parallel", "python3"}, program) {
				Program(s, program)
			}
			text += line + s.shell("exec 2>&1; "+script).out
		}
	}
	return text
}

func TestManualQuotesRealCodeAndLinksToRealFiles(t *testing.T) {
	var source strings.Builder
	if err := filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") {
			source.WriteString(strings.Join(strings.Fields(string(Must(os.ReadFile(path)))), " "))
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}
	for _, page := range pages() {
		text := string(Must(os.ReadFile(page)))
		for _, block := range fenced.FindAllStringSubmatch(text, -1) {
			if block[2] == "go" && block[1] == "" && !strings.Contains(source.String(), strings.Join(strings.Fields(block[3]), " ")) {
				t.Errorf("%s: no Go file has\n%s", page, block[3])
			}
		}
		for _, target := range link.FindAllStringSubmatch(text, -1) {
			path := filepath.Join(filepath.Dir(page), cmp.Or(target[1], filepath.Base(page)))
			if _, err := os.Stat(path); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if target[2] != "" && !slices.Contains(anchors(path), target[2]) {
				t.Errorf("%s: %s has no heading %s", page, path, target[2])
			}
		}
	}
}

// anchors returns the names that GitHub gives a page's headings.
func anchors(path string) (names []string) {
	for _, heading := range title.FindAllStringSubmatch(string(Must(os.ReadFile(path))), -1) {
		names = append(names, regexp.MustCompile(`[^\w-]`).ReplaceAllString(strings.ReplaceAll(strings.ToLower(heading[1]), " ", "-"), ""))
	}
	return names
}

func TestManualHasAWholeProgram(t *testing.T) {
	t.Parallel()
	files := map[string]string{}
	for _, block := range fenced.FindAllStringSubmatch(string(Must(os.ReadFile("../../../docs/library.md"))), -1) {
		files[block[1]] = block[3]
	}
	// An overlay gives the program the same path in every run, as the build cache needs.
	s, path := newSandbox(t), Must(filepath.Abs("testdata/main.go"))
	overlay := Must(json.Marshal(map[string]any{"Replace": map[string]string{path: s.write("main.go", files["main.go"])}}))
	run := exec.CommandContext(t.Context(), "go", "run", "-overlay", s.write("overlay.json", string(overlay)), path)
	output, err := run.CombinedOutput()
	if err != nil || string(output) != files["main.out"] {
		t.Errorf("%v: it printed\n%s", err, output)
	}
}

func TestManualHasTheTableOfPairs(t *testing.T) {
	const page = "../../../docs/commands.md"
	table := regexp.MustCompile(`(?m)^\| Ring \| Command .*\n(\|.*\n)+`)
	text := string(Must(os.ReadFile(page)))
	if !table.MatchString(text) {
		t.Fatal("the table is missing")
	}
	keep(t, page, table.ReplaceAllLiteralString(text, question.Builtin.Table()))
}

func TestManualCommandsInTheREADMETableAnswer(t *testing.T) {
	t.Parallel()
	rows := regexp.MustCompile("(?m)\\| `(cas .*)` \\|$").FindAllStringSubmatch(string(Must(os.ReadFile("../../../README.md"))), -1)
	if len(rows) == 0 {
		t.Fatal("the table is missing")
	}
	s := newSandbox(t)
	for _, row := range rows {
		if out := s.shell(row[1] + " 2>&1 >/dev/null || echo failed").out; out != "" {
			t.Errorf("%s: %s", row[1], out)
		}
	}
}
