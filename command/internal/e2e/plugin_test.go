//go:build unix

package e2e

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/cas/cas/plugins/plugintest"
	. "github.com/cas/cas/testdata/testkit"
)

func withPlugins(t *testing.T, names ...string) *sandbox {
	t.Parallel()
	s := newSandbox(t)
	for _, name := range names {
		s.link(s.bin, "cas-plugin-"+name)
	}
	return s
}

func running(pid int) bool {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	return syscall.Kill(pid, 0) == nil && !strings.Contains(string(status), ") Z ")
}

func (s *sandbox) nothingIsLeft() {
	s.Helper()
	if left := Must(os.ReadDir(s.tmp)); len(left) > 0 || slices.ContainsFunc(s.noted("started"), running) {
		s.Errorf("left behind: the files %v, or one of the processes %v", left, s.noted("started"))
	}
}

func TestAnExternalAlgorithmAnswersAsABuiltInDoes(t *testing.T) {
	s := withPlugins(t, "copy-roots", "copy-factors", "copy-padic", "copy-powerseries", "copy-systems")
	for _, question := range [][]string{
		{"roots", "(n-1/5)^2*n", "--mod", "72"}, {"roots", "x", "--mod", "1"}, {"roots", "(x^2-a)^2", "--mod", "81", "--ext", "a^2+1"}, {"roots", "x^2+1", "-p", "3", "--ext", "2"},
		{"factors", "(x^2+1)^2*x", "--mod", "27"}, {"factors", "3", "--mod", "27"}, {"padic", "(3x-1)*(x+1/2)^2", "-p", "3"},
		{"powerseries", "(y-x)^2*(y-a)", "--field", "Q[a]/(a^2-2)", "--mod", "x^4"}, {"powerseries", "x^2-1-t", "--field", "GF(9)"},
		{"systems", "x^2 = y/5, 3 = 0, 0", "--vars", "x,y,z", "--mod", "3", "--primitive"}, {"systems", "2x = y (mod 4), y^2 = 1 (mod 6)", "--vars", "x,y"},
	} {
		want := s.run(append([]string{"count", "--json", "--algo"}, question...)...)
		s.answers(s.run(append([]string{"count", "--json", "--algo", "copy-" + question[0]}, question[1:]...)...), want.out)
	}
	s.fails(s.run("count", "--algo", "copy-factors", "x", "--mod", "6"), 2, "prime power")
	s.nothingIsLeft()
}

func TestOptionsInputAndEnvironment(t *testing.T) {
	s := withPlugins(t, "moody", "dies")
	s.env = append(s.env, "SECRET=leaked", "CAS_CONFIG="+s.write("c.toml", "algo = 'moody'\n[plugins.moody.options]\nOther = '+file'\ndo = 'refuse'\n"))
	s.fails(s.run("count", "x", "--mod", "8"), 2, "moody", "not for me")
	s.fails(s.run("count", "x", "--mod", "8", "--opt", "don=t"), 2, `"don"`, "Other, do")
	s.answers(s.run("count", "x+1", "--mod", "8", "--opt", "do=noise"), "2\n")
	before := len(s.noted("started"))
	// The plugin reads its standard input to the end while ours still has rows to come.
	row := `{"f":"x","mod":8,"opt":{"do":"echo"}}`
	r := s.shell(fmt.Sprintf("(echo '%s'; sleep 0.5; yes '%[1]s' | head -50) | cas batch - --backend bigint", row))
	if r.code != 0 || strings.Count(r.out, `"terms":"1","seen":"bigint+file"}`) != 51 || len(s.noted("started")) != before+1 {
		t.Errorf("got %+v from %d launches", r, len(s.noted("started"))-before)
	}
	s.nothingIsLeft()
}

func TestABrokenPluginFailsAlone(t *testing.T) {
	s := withPlugins(t, "moody", "dies", "stalls", "chatters", "future", "impostor")
	s.write(filepath.Join(s.bin, "cas-plugin-junk"), "\x00junk")
	check := func(name, want string, arguments ...string) {
		t.Helper()
		r := s.run(append([]string{"count", "x", "-p", "2", "--algo", name}, arguments...)...)
		s.fails(r, 1, name, want)
		if strings.Count(r.err, "\n") != 1 {
			t.Errorf("not one line: %q", r.err)
		}
	}
	for name, want := range map[string]string{"dies": "no good", "chatters": "Welcome!", "future": "protocol version", "impostor": "calls itself", "junk": "format"} {
		check(name, want)
	}
	check("stalls", "did not start", "--plugin-timeout", "300ms")
	check("moody", "boom", "--opt", "do=crash")
	check("moody", "boom", "--opt", "do=panic")
	check("moody", "malformed", "--opt", "do=empty")
	check("moody", "--timeout", "--opt", "do=hang", "--timeout", "2s")
	if err := os.Remove(filepath.Join(s.bin, "cas-plugin-stalls")); err != nil {
		t.Fatal(err)
	}
	s.shows(s.run("plugins"), "a test; takes any modulus, --opt do=echo", "unusable: plugin dies", "unusable: plugin future")
	s.write("rows", "id,algo,opt,timeout,f\nnap,moody,do=nap,,x\ncrash,moody,do=crash,,x\nbroken,dies,,,x\nhang,moody,do=hang,3s,x\nlater,moody,,,x\nbuiltin,,,,x\n")
	r := s.run("batch", "rows", "--mod", "8", "--jobs", "2")
	for i, line := range strings.Split(strings.TrimSpace(r.out), "\n") {
		if r.code != 1 || strings.Count(r.out, "\n") != 6 || strings.Contains(line, `"error"`) != (i >= 1 && i <= 3) {
			t.Errorf("row %d of %+v", i, r)
		}
	}
	s.nothingIsLeft()
}

func TestSignalsLeaveNoPlugin(t *testing.T) {
	for signal, code := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143, syscall.SIGKILL: -1} {
		for name, sign := range map[string]string{"moody": "busy", "stalls": "started"} {
			t.Run(fmt.Sprint(signal, "/", name), func(t *testing.T) {
				s := withPlugins(t, name)
				c := s.cas("count", "x", "--mod", "8", "--algo", name, "--opt", "do=hang", "--plugin-timeout", "1h")
				s.converse(c)
				s.eventually("the plugin is "+sign, func() bool { return len(s.noted(sign)) > 0 })
				if c.Process.Signal(signal) != nil || c.Wait() == nil || c.ProcessState.ExitCode() != code {
					t.Errorf("got exit %d, want %d", c.ProcessState.ExitCode(), code)
				}
				if signal == syscall.SIGKILL {
					s.eventually("the plugin has ended", func() bool { return !running(s.noted(sign)[0]) })
				} else {
					s.nothingIsLeft()
				}
			})
		}
	}
}

func TestAProblemOf50MB(t *testing.T) {
	s := withPlugins(t, "moody")
	f := "" // 400 coefficients of 2^20 bits
	for i := range 400 {
		f += fmt.Sprint("-x^", 399-i)
	}
	s.answers(s.run("count", f, "--mod", "2^(2^20)", "--algo", "moody"), "400\n")
}

func TestChecksumsNamesAndSwitches(t *testing.T) {
	s := withPlugins(t, "roots")
	path := s.link(filepath.Join(s.home, "elsewhere"), "cas-plugin-moody")
	ask := func(settings string) result {
		return s.run("count", "x", "--mod", "8", "--algo", "moody", "--config", s.write(filepath.Join(s.home, "c.yaml"), "plugins:\n  moody:\n    path: elsewhere/cas-plugin-moody\n    "+settings))
	}
	s.fails(ask("sha256: "+strings.Repeat("0", 64)), 1, "moody", "checksum")
	s.fails(ask("sha256:"), 2, "moody", "sha256")
	s.fails(ask("enabled: false"), 2, "disabled")
	r := s.run("count", "x", "--mod", "8")
	s.answers(r, "1\n")
	if !strings.Contains(r.err, "cas-plugin-roots is ignored") || len(s.noted("started")) > 0 {
		t.Errorf("got %+v, and %d launches", r, len(s.noted("started")))
	}
	s.shows(s.run("plugins"), "has the name of a built-in")
	s.answers(ask(fmt.Sprintf("sha256: %X", sha256.Sum256(Must(os.ReadFile(path))))), "1\n")
}

func TestOwnBuildWithExtras(t *testing.T) {
	s := withPlugins(t)
	custom := s.link(s.bin, "custom-cas")
	s.answers(s.finish(s.command(custom, "count", "x+1", "--mod", "8", "--algo", "moody", "--backend", "mine", "--json")), `{"terms":"2","seen":"mine"}`+"\n")
	s.answers(s.finish(s.command(custom, "count", "x^2", "--mod", "16", "--backend", "mine")), "4\n")
}

func TestValuationExample(t *testing.T) {
	s := withPlugins(t)
	const folder = "../../../plugins/examples/valuation"
	s.env = append(s.env, "CAS_PLUGIN_DIR="+filepath.Dir(plugintest.Build(t, folder, "valuation")))
	s.answers(s.run("count", "--algo", "valuation", "x^3", "-p", "7", "--json"), `{"mean_valuation":"1/2"}`+"\n")
	s.answers(s.run("count", "--algo", "valuation", "x^2-1", "--primes", "2..5"), "2\t2\n3\t1\n5\t1/2\n")
}

func TestPythonExample(t *testing.T) {
	t.Parallel()
	if output, err := exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", "import grpc, google.protobuf").CombinedOutput(); err != nil {
		Missing(t, fmt.Sprintf("it needs Debian's python3-grpcio and python3-protobuf: %v: %s", err, output))
	}
	plugintest.Check(t, "../../../plugins/examples/enumerate/cas-plugin-enumerate",
		plugintest.Case{Poly: "x^2 - 1", Flags: map[string]string{"mod": "24"}, Want: map[string]string{"count": "8"}},
		plugintest.Case{Poly: "x^2/2 + 1", Flags: map[string]string{"mod": "5^7"}, Want: map[string]string{"count": "0"}},
		plugintest.Case{Poly: "x", Flags: map[string]string{"mod": "24", "opt": "most=23"}, Refused: true},
	)
}

func TestWhatAPluginPrintsAndStartsHoldsNothingUp(t *testing.T) {
	s := withPlugins(t, "logs", "detaches", "moody")
	s.answers(s.run("count", "x", "--mod", "8", "--algo", "logs"), "1\n")
	s.answers(s.run("count", "x", "--mod", "8", "--algo", "moody", "--opt", "do=dots", "--timeout", "1m"), "1\n")
	s.answers(s.run("count", "x", "--mod", "8", "--algo", "detaches"), "1\n")
	s.fails(s.run("count", "x", "--mod", "8", "--algo", "detaches", "--opt", "do=crash"), 1, "boom")
	for _, pid := range s.noted("detached") {
		if !running(pid) {
			t.Error("cas waited for the detached child")
		}
		_ = syscall.Kill(pid, syscall.SIGKILL)
	}
}

func TestAWrappedPluginEndsWithAKilledCas(t *testing.T) {
	s := withPlugins(t)
	s.write(filepath.Join(s.bin, "cas-plugin-moody"), "#!/bin/sh\n"+s.link(s.home, "cas-plugin-moody")+"\nexit $?\n")
	c := s.cas("count", "x", "--mod", "8", "--algo", "moody", "--opt", "do=hang")
	s.converse(c)
	s.eventually("the plugin is busy", func() bool { return len(s.noted("busy")) > 0 })
	s.kill(c)
	s.eventually("the plugin has ended", func() bool { return !running(s.noted("busy")[0]) })
	s.nothingIsLeft()
}

func TestAPluginKeepsANameThatABuiltInTookLater(t *testing.T) {
	s := withPlugins(t, "systems")
	s.answers(s.run("count", "--algo", "systems", "x^2 + x + 1", "--mod", "7"), "3\n")
	s.answers(s.run("count", "x*y", "--vars", "x,y", "--mod", "7"), "13\n")
}
