package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A suite is a package's tests, the quickest first.
type suite struct {
	goPackage
	tests []test
}

// A test is one that passes on the source as it is.
type test struct {
	name string
	took time.Duration
	// reached has, for each file, the lines that it runs.
	reached map[string][]lineRange
}

type lineRange struct{ first, last int }

// surveyTests runs each wanted test alone, to learn what it reaches in the folders.
func surveyTests(w workspace, folders []string, wanted *regexp.Regexp) ([]suite, error) {
	packages, err := w.list(append(patterns(slices.Concat(defaultFolders, folders)), "."))
	if err != nil {
		return nil, err
	}
	covered, err := newBuild(w, "-coverpkg="+strings.Join(patterns(folders), ","))
	if err != nil {
		return nil, err
	}
	var suites []suite
	for _, p := range packages {
		if len(p.TestGoFiles)+len(p.XTestGoFiles) == 0 {
			continue
		}
		log.Printf("surveying the tests of %s", p.ImportPath)
		tests, err := surveyPackage(covered, p, wanted)
		if err != nil {
			return nil, err
		}
		suites = append(suites, suite{p, tests})
	}
	return suites, nil
}

func surveyPackage(covered build, p goPackage, wanted *regexp.Regexp) ([]test, error) {
	binary, err := covered.binary(p)
	if err != nil {
		return nil, err
	}
	names, _, err := gently(context.Background(), p.Dir, binary, "-test.list=^(Test|Example|Fuzz)")
	if err != nil {
		return nil, err
	}
	profilePath := filepath.Join(covered.folder, "profile")
	var tests []test
	for name := range strings.FieldsSeq(string(names)) {
		if !wanted.MatchString(name) {
			continue
		}
		took, err := runTests(p, 5*time.Minute, binary, only(name), "-test.coverprofile="+profilePath)
		if err != nil {
			return nil, fmt.Errorf("a test fails with no fault: %w", err)
		}
		profile, err := os.ReadFile(profilePath)
		if err != nil {
			return nil, err
		}
		reached, err := linesRun(string(profile), p.Module.Path)
		if err != nil {
			return nil, err
		}
		tests = append(tests, test{name, took, reached})
	}
	slices.SortStableFunc(tests, func(a, b test) int { return cmp.Compare(a.took, b.took) })
	return tests, nil
}

// linesRun reads a coverage profile.
func linesRun(profile, module string) (map[string][]lineRange, error) {
	reached := map[string][]lineRange{}
	for line := range strings.Lines(profile) {
		file, block, _ := strings.Cut(strings.TrimPrefix(line, module+"/"), ":")
		if file == "mode" {
			continue
		}
		var lines lineRange
		var unused, count int
		_, err := fmt.Sscanf(block, "%d.%d,%d.%d %d %d", &lines.first, &unused, &lines.last, &unused, &unused, &count)
		if err != nil {
			return nil, fmt.Errorf("the profile's line %q: %w", line, err)
		}
		if count > 0 {
			reached[file] = append(reached[file], lines)
		}
	}
	return reached, nil
}
