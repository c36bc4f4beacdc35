//go:build unix

package e2e

import (
	"io"
	"os"
	"strings"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

// withOldOutput returns a sandbox with a finished run in the file old, and a check that it is still there.
func withOldOutput(t *testing.T) (s *sandbox, checkKept func(after string)) {
	s = newSandbox(t)
	s.answers(s.shell("echo x^2 | cas batch - --mod 8 --output old"), "")
	output, journal := s.read("old"), s.read("old.resume")
	return s, func(after string) {
		t.Helper()
		if s.read("old") != output || s.read("old.resume") != journal {
			t.Fatalf("after %q the output is %q", after, s.read("old"))
		}
	}
}

func TestAnInputWithNoRowLeavesTheOutput(t *testing.T) {
	t.Parallel()
	s, checkKept := withOldOutput(t)
	for _, input := range []string{"", "# a comment\n\n", "f,mod\n", "title\nf,mod\n,\nf,mod\n"} {
		s.write("rows", input)
		for _, start := range []string{"cat rows | cas batch -", "cas batch rows --shard 1/2"} {
			s.fails(s.shell(start+" --output old"), 0, "no row")
			checkKept(start + input)
		}
	}
	s.fails(s.shell("false | cas batch - --mod 8 --output old --resume"), 2, "cannot resume")
	s.fails(s.shell("false | cas batch - --output old --format pdf"), 2, "unknown format")
	s.fails(s.shell("printf 'file\nold\n' | cas batch - --output old"), 2, "would replace it")
	checkKept("refusals")
	// A shard may well get none of the rows, and then its answer is an empty file.
	if s.answers(s.shell("echo x | cas batch - --mod 8 --shard 2/2 --output old"), ""); s.read("old") != "" {
		t.Errorf("an empty shard left %q", s.read("old"))
	}
}

func TestAnInterruptBeforeTheFirstRowLeavesTheOutput(t *testing.T) {
	t.Parallel()
	s, checkKept := withOldOutput(t)
	c := s.cas("batch", "-", "--output", "old")
	in, _ := s.converse(c)
	// This is more than a pipe holds, so the run is past the header when the write returns.
	Must(io.WriteString(in, "f,mod\n"+strings.Repeat("# a comment\n", 50_000)))
	if c.Process.Signal(os.Interrupt) != nil || c.Wait() == nil {
		t.Fatal("it was not interrupted")
	}
	checkKept("an interrupt")
}
