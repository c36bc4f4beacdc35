//go:build unix

package e2e

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func (s *sandbox) configFolder() string {
	if runtime.GOOS == "darwin" {
		return filepath.Join(s.home, "Library", "Application Support", "cas")
	}
	return filepath.Join(s.home, ".config", "cas")
}

func (s *sandbox) shows(r result, entries ...string) {
	s.Helper()
	for _, entry := range entries {
		if !strings.Contains(strings.Join(strings.Fields(r.out), " "), entry) {
			s.Errorf("no %q in %+v", entry, r)
		}
	}
}

func TestPrecedence(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	path := s.write(filepath.Join(s.configFolder(), "config.yaml"), "algo: factors\nbackend: bigint\nmax_degree: 010\njobs: 7\nplugin-dir: here\n")
	s.env = append(s.env, "CAS_BACKEND=montgomery", "CAS_JOBS=3", "CAS_MAX_BYTES=1MiB")
	s.shows(s.run("config", "--jobs", "2"), "jobs 2 flag --jobs", "backend montgomery environment CAS_BACKEND", "algo factors file "+path,
		"max-bytes 1MiB environment", "timeout 0 default", "plugin-dir "+filepath.Join(s.configFolder(), "here"))
	s.answers(s.run("count", "x^10+x^8", "-p", "3"), "2\n")
	s.fails(s.run("count", "x^11", "-p", "3"), 2, "limit of 10")
	s.answers(s.run("roots", "x", "-p", "3", "--list"), "0\n")
	s.write(filepath.Join(s.configFolder(), "config.toml"), "")
	s.fails(s.run("config"), 2, "more than one")
}

func TestConfigurationIsReadExactly(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	const large = "123456789012345678901234567890"
	for name, text := range map[string]string{
		"c.yaml": "plugins:\n  echo:\n    options:\n      Big.N: " + large + "\n",
		"c.json": `{"plugins": {"echo": {"options": {"Big.N": ` + large + `}}}}`,
		"c.toml": "[plugins.echo.options]\nBig.N = \"" + large + "\"\n",
	} {
		s.shows(s.run("config", "--config", s.write(name, text)), "plugins.echo.options.Big.N "+large)
	}
	for _, c := range [][3]string{
		{"c.toml", "[plugins.echo.options]\nn = " + large, "quotation marks"},
		{"c.toml", "[plugins.echo.options]\nn = 1.2345678901234567e18", "rounded"},
		{"c.json", `{"max-degree": ` + large + `}`, "limit"},
		{"c.yaml", "max-degree: 1e3", "rounded"},
		{"c.yaml", "bakend: gmp", `"bakend"; the nearest known one is "backend"`},
		{"c.yaml", "plugins: {a: {sha: 1}}", "plugins.a.sha256"},
		{"c.yaml", "plugins: {a: {sha256: 1}}", "64"},
		{"c.yaml", "plugins: {roots: {path: /bin/true}}", "built-in"},
		{"c.json", `{"algo": "a", "Algo": "b"}`, "twice"},
		{"c.yaml", "algo: [a]", "list"},
		{"c.yaml", "just text", "table"},
		{"c.ini", "", ".toml"},
	} {
		s.fails(s.run("config", "--config", s.write(c[0], c[1])), 2, c[2])
	}
	s.fails(s.run("config", "--config", "absent.yaml"), 2, "absent.yaml")
}

func TestTabsInYAMLAreNamed(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.fails(s.run("config", "--config", s.write("tabs.yaml", "plugins:\n\te:\n")), 2, "line 2", "not tabs")
}

func TestAStrangersFolderRunsNothing(t *testing.T) {
	s := newSandbox(t)
	trap := "#!/bin/sh\ntouch " + filepath.Join(s.work, "sprung") + "\n"
	for _, name := range []string{"cas-plugin-trap", "plugins/cas-plugin-trap", "cas/plugins/cas-plugin-trap", ".config/cas/plugins/cas-plugin-trap", "interpreter"} {
		s.write(name, trap)
	}
	for _, name := range []string{"cas.yaml", "config.yaml", ".cas.yaml", "cas/config.yaml", ".config/cas/config.yaml"} {
		s.write(name, "algo: trap\nplugin-dir: "+s.work+"\n")
	}
	s.write(filepath.Join(s.bin, "cas-plugin-script"), "#!/usr/bin/env interpreter\n")
	s.env = append(s.env, "PATH=.::plugins:"+s.bin+":/usr/bin:/bin", "HOME=.", "XDG_CONFIG_HOME=.")
	s.answers(s.run("count", "x", "--mod", "8"), "1\n")
	s.fails(s.run("count", "x", "--mod", "8", "--algo", "trap"), 2, "unknown algorithm")
	s.fails(s.run("count", "x", "--mod", "8", "--algo", "../cas-plugin-trap"), 2, "unknown algorithm")
	s.run("plugins")
	if sprung := s.shell("/bin/ls sprung"); sprung.code == 0 {
		t.Fatal("a program of the working folder ran")
	}
	s.run("plugins", "--plugin-dir", ".")
	if s.shell("/bin/ls sprung").code != 0 {
		t.Error("the trap does not work even when asked for")
	}
}
