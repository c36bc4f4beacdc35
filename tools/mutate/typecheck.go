package main

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path"
	"path/filepath"
)

// A checker tells which faults compile, in much less time than the compiler takes.
type checker struct {
	positions *token.FileSet
	config    types.Config
	byFolder  map[string]goPackage
}

func newChecker(w workspace, folders []string) (*checker, error) {
	packages, err := w.list(append([]string{"-export", "-deps", quickBuild}, patterns(folders)...))
	if err != nil {
		return nil, err
	}
	c := &checker{positions: token.NewFileSet(), byFolder: map[string]goPackage{}}
	exports := map[string]string{}
	for _, p := range packages {
		exports[p.ImportPath] = p.Export
		if p.Module.Main {
			c.byFolder[p.folder()] = p
		}
	}
	open := func(importPath string) (io.ReadCloser, error) { return os.Open(exports[importPath]) }
	c.config.Importer = importer.ForCompiler(c.positions, "gc", open)
	return c, nil
}

// firstThatCompile returns up to size of the faults, in their order.
func (c *checker) firstThatCompile(faults []fault, size int) ([]fault, error) {
	var sample []fault
	for _, f := range faults {
		if len(sample) >= size {
			break
		}
		if c.check(f.file, f.apply()) == nil {
			sample = append(sample, f)
		} else if err := c.check(f.file, f.source); err != nil {
			return nil, fmt.Errorf("a package does not compile with no fault: %w", err)
		}
	}
	return sample, nil
}

// check checks the package of a file, with that source for it.
func (c *checker) check(file, source string) error {
	p := c.byFolder[path.Dir(file)]
	var files []*ast.File
	for _, name := range p.GoFiles {
		var replacement any
		if name == path.Base(file) {
			replacement = source
		}
		parsed, err := parser.ParseFile(c.positions, filepath.Join(p.Dir, name), replacement, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		files = append(files, parsed)
	}
	_, err := c.config.Check(p.ImportPath, c.positions, files, nil)
	return err
}
