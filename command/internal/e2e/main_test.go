//go:build unix

package e2e

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cas/cas/command"
	. "github.com/cas/cas/testdata/testkit"
)

// TestMain lets this binary play cas and its plugins, by the name under which it is run.
func TestMain(m *testing.M) {
	switch name := filepath.Base(os.Args[0]); {
	case name == "cas":
		command.Main(command.Extras{})
	case name == "custom-cas":
		command.Main(customExtras())
	case strings.HasPrefix(name, "cas-plugin-"):
		playPlugin(strings.TrimPrefix(name, "cas-plugin-"))
	default:
		os.Exit(m.Run())
	}
}

// A sandbox is a user with nothing configured: a home, a working folder, and cas on the PATH.
type sandbox struct {
	testing.TB
	home, work, bin, tmp string
	env                  []string
}

func newSandbox(t testing.TB) *sandbox {
	// Not t.TempDir: a socket's path must be short.
	root := Must(os.MkdirTemp("", "cas"))
	t.Cleanup(func() { os.RemoveAll(root) })
	folder := func(name string) string {
		if err := os.Mkdir(filepath.Join(root, name), 0o700); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(root, name)
	}
	s := &sandbox{TB: t, home: folder("home"), work: folder("work"), bin: folder("bin"), tmp: folder("tmp")}
	s.env = []string{
		"HOME=" + s.home, "TMPDIR=" + s.tmp, "PATH=" + s.bin + ":" + os.Getenv("PATH"), "LANG=C.UTF-8", "GORACE=atexit_sleep_ms=0",
	}
	s.link(s.bin, "cas")
	return s
}

// link installs this binary under a name.
func (s *sandbox) link(folder, name string) string {
	path := filepath.Join(folder, name)
	if err := errors.Join(os.MkdirAll(folder, 0o700), os.Symlink(Must(os.Executable()), path)); err != nil {
		s.Fatal(err)
	}
	return path
}

// write makes a file, by default in the working folder, and returns its path.
func (s *sandbox) write(name, content string) string {
	if !filepath.IsAbs(name) {
		name = filepath.Join(s.work, name)
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(content), 0o700)); err != nil {
		s.Fatal(err)
	}
	return name
}

func (s *sandbox) read(name string) string {
	data, _ := os.ReadFile(filepath.Join(s.work, name))
	return string(data)
}

func (s *sandbox) command(program string, arguments ...string) *exec.Cmd {
	c := exec.CommandContext(s.Context(), program, arguments...)
	c.Dir, c.Env = s.work, s.env
	return c
}

func (s *sandbox) cas(arguments ...string) *exec.Cmd {
	return s.command(filepath.Join(s.bin, "cas"), arguments...)
}

type result struct {
	out, err string
	code     int
}

func (s *sandbox) finish(c *exec.Cmd) result {
	var out, diagnostics bytes.Buffer
	c.Stdout, c.Stderr = &out, &diagnostics
	if _, exited := errors.AsType[*exec.ExitError](c.Run()); c.ProcessState == nil && !exited {
		s.Fatalf("%v did not start", c)
	}
	return result{out.String(), diagnostics.String(), c.ProcessState.ExitCode()}
}

func (s *sandbox) run(arguments ...string) result { return s.finish(s.cas(arguments...)) }

func (s *sandbox) shell(script string) result { return s.finish(s.command("bash", "-c", script)) }

// answers checks a run that succeeded.
func (s *sandbox) answers(r result, want string) {
	s.Helper()
	if r.code != 0 || r.out != want {
		s.Errorf("got exit %d, %.400q and %.400q; want %.400q", r.code, r.out, r.err, want)
	}
}

// fails checks a run that gave no answer, and a message with those words.
func (s *sandbox) fails(r result, code int, words ...string) {
	s.Helper()
	for _, word := range words {
		if r.code != code || r.out != "" || !strings.Contains(r.err, word) || strings.Contains(r.err, "goroutine ") {
			s.Errorf("got exit %d, %.400q and %.600q; want exit %d with %q", r.code, r.out, r.err, code, word)
		}
	}
}

// converse starts a process that the test talks to.
func (s *sandbox) converse(c *exec.Cmd) (io.WriteCloser, *bufio.Reader) {
	in, out := Must(c.StdinPipe()), Must(c.StdoutPipe())
	if err := c.Start(); err != nil {
		s.Fatal(err)
	}
	return in, bufio.NewReader(out)
}

func (s *sandbox) kill(c *exec.Cmd) {
	s.Helper()
	if c.Process.Kill() != nil || c.Wait() == nil {
		s.Fatal("it was not killed")
	}
}

// eventually waits for a condition. Its limit is only there to end a failed test.
func (s *sandbox) eventually(what string, holds func() bool) {
	s.Helper()
	for start := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			s.Fatalf("still waiting until %s", what)
		}
	}
}

// slow is a question that takes minutes.
var slow = []string{"x^200000+x^77+5x+1", "-p", "2^1279-1"}
