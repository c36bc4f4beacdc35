package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed static/index.html static/*.css static/*.svg static/*.js static/worker/*.js static/katex
var static embed.FS

const module = "github.com/cas/cas"

// inlined are the packages that have the inner loops. Inlining in the others would add a fifth to the download.
var inlined = []string{
	"math/bits", "math/big", module + "/internal/machine/...", module + "/backend/montgomery", module + "/backend/internal/ntt", module + "/algos/internal/intfactor",
}

// build writes the whole page. It runs in this module's folder, within a clone.
func build(folder string) error {
	if present, _ := os.ReadDir(folder); len(present) > 0 {
		return fmt.Errorf("%s is not empty", folder)
	}
	scratch, err := os.MkdirTemp("", "cas-wasm")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	program := filepath.Join(scratch, "cas.wasm")
	arguments := []string{"build", "-C", "..", "-trimpath", "-ldflags=-s -w", "-o", program, "-gcflags=all=-dwarf=false -l"}
	for _, pattern := range inlined {
		arguments = append(arguments, "-gcflags="+pattern+"=-dwarf=false")
	}
	if _, err := runGo(append(arguments, "./command/internal/page/wasm")...); err != nil {
		return err
	}
	root, err := runGo("env", "-C", "..", "GOROOT")
	if err != nil {
		return err
	}
	files, _ := fs.Sub(static, "static") // the name is valid
	return cmp.Or(
		os.CopyFS(folder, files),
		write(filepath.Join(folder, "worker", "cas.wasm.gz"), program, packed),
		// This script belongs to the version of Go that made the program.
		write(filepath.Join(folder, "worker", "wasm_exec.js"), filepath.Join(root, "lib", "wasm", "wasm_exec.js"), unchanged),
	)
}

func runGo(arguments ...string) (string, error) {
	command := exec.Command("go", arguments...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", arguments[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

func write(to, from string, convert func([]byte) ([]byte, error)) error {
	content, err := os.ReadFile(from)
	if err == nil {
		content, err = convert(content)
	}
	if err != nil {
		return err
	}
	return os.WriteFile(to, content, 0o644)
}

func unchanged(content []byte) ([]byte, error) { return content, nil }

// packed spares the host from compressing, which many do not do for WebAssembly. The Worker undoes it.
func packed(program []byte) ([]byte, error) {
	program, err := withOneSegment(program)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestCompression) // the level is valid
	_, err = w.Write(program)
	err = cmp.Or(err, w.Close())
	return b.Bytes(), err
}
