package main

import (
	"fmt"
	"strings"
)

// A fault replaces the text before, at an offset in a file, by the text after.
type fault struct {
	file                 string // from the module's root, with slashes
	source               string // of the whole file
	offset, line, column int
	before, after        string
	// statementLine is where coverage shows which tests reach it, or 0 in a declaration.
	statementLine int
	// host is nil if the fault needs a build of its own.
	host *host
}

func (f fault) String() string {
	change := strings.Fields(f.before + " => " + f.after)
	return fmt.Sprintf("%s:%d:%d: %s", f.file, f.line, f.column, strings.Join(change, " "))
}

// apply returns the file's source with the fault.
func (f fault) apply() string {
	return f.source[:f.offset] + f.after + f.source[f.offset+len(f.before):]
}

const survivorPrefix = "survived "

// survivorsIn returns the faults that an earlier run's output lists.
func survivorsIn(report string, all []fault) ([]fault, error) {
	byText := map[string]fault{}
	for _, f := range all {
		byText[f.String()] = f
	}
	var survivors []fault
	for line := range strings.Lines(report) {
		text, isSurvivor := strings.CutPrefix(strings.TrimSpace(line), survivorPrefix)
		if !isSurvivor {
			continue
		}
		f, found := byText[text]
		if !found {
			return nil, fmt.Errorf("the source of these folders has no fault %s", text)
		}
		survivors = append(survivors, f)
	}
	return survivors, nil
}
