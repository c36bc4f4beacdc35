package testkit

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Unconfigured runs tests that call the command in process, hidden from the settings of whoever runs them.
func Unconfigured(m *testing.M) int {
	home := Must(os.MkdirTemp("", "cas"))
	defer os.RemoveAll(home)
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "CAS_") {
			_ = os.Unsetenv(name) // fails only for an invalid name
		}
	}
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		_ = os.Setenv(name, home) // likewise
	}
	return m.Run()
}

// RunsAs reports whether the test binary was started under that name, as SelfAs arranges.
func RunsAs(name string) bool { return filepath.Base(os.Args[0]) == name }

// SelfAs links the test binary under a name in a new folder, which spares building a program.
func SelfAs(name string) (path string, remove func()) {
	folder := Must(os.MkdirTemp("", "cas"))
	path = filepath.Join(folder, name)
	if err := os.Symlink(Must(os.Executable()), path); err != nil {
		panic(err)
	}
	return path, func() { os.RemoveAll(folder) }
}
