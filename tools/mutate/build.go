package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// quickBuild turns off inlining and debugging data in the module's own packages, which then compile faster.
const quickBuild = "-gcflags=./...=-l -dwarf=false"

// A build compiles packages' tests with one flag, each once and when it is first needed.
type build struct {
	workspace
	folder, flag string
}

func newBuild(w workspace, flag string) (build, error) {
	folder, err := os.MkdirTemp(w.scratch, "build")
	return build{w, folder, flag}, err
}

// newOverlaidBuild has those sources in place of the module's files.
func newOverlaidBuild(w workspace, files map[string]string) (build, error) {
	b, err := newBuild(w, "")
	if err != nil {
		return b, err
	}
	replace := map[string]string{}
	for file, source := range files {
		standIn := filepath.Join(b.folder, strconv.Itoa(len(replace))+".go")
		replace[filepath.Join(w.root, file)] = standIn
		if err := os.WriteFile(standIn, []byte(source), 0o600); err != nil {
			return b, err
		}
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return b, err
	}
	overlayPath := filepath.Join(b.folder, "overlay.json")
	b.flag = "-overlay=" + overlayPath
	return b, os.WriteFile(overlayPath, overlay, 0o600)
}

// binary returns the path of a package's compiled tests.
func (b build) binary(p goPackage) (string, error) {
	binary := filepath.Join(b.folder, strings.ReplaceAll(p.ImportPath, "/", "+"))
	if _, err := os.Stat(binary); err == nil {
		return binary, nil
	}
	_, err := b.goTool("test", "-c", "-vet=off", quickBuild, "-ldflags=-s -w", b.flag, "-o", binary, p.ImportPath)
	return binary, err
}
