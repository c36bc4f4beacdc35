package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"path"
	"slices"
	"time"
)

// score tries the faults. It prints the survivors and the score, and logs the rest.
func score(w workspace, suites []suite, faults []fault) error {
	shared, err := newOverlaidBuild(w, withSwitches(faults))
	if err != nil {
		return err
	}
	if err := checkSwitches(shared, suites); err != nil {
		return err
	}
	killed := 0
	for number, f := range faults {
		killer, err := try(shared, suites, f, number)
		if err != nil {
			return fmt.Errorf("%v: %w", f, err)
		}
		if killer == "" {
			fmt.Println(survivorPrefix + f.String())
			continue
		}
		killed++
		log.Printf("%d/%d: %v is killed by %s", number+1, len(faults), f, killer)
	}
	fmt.Printf("killed %d of %d\n", killed, len(faults))
	return nil
}

// checkSwitches runs each suite's quickest test with no fault on. If that failed, every fault would seem killed.
func checkSwitches(shared build, suites []suite) error {
	for _, s := range suites {
		if len(s.tests) == 0 {
			continue
		}
		binary, err := shared.binary(s.goPackage)
		if err != nil {
			return err
		}
		if _, err := runTests(s.goPackage, s.tests[0].limit(), binary, only(s.tests[0].name)); err != nil {
			return fmt.Errorf("a test fails with no fault on: %w", err)
		}
	}
	return nil
}

func (t test) limit() time.Duration { return 2*time.Second + 3*t.took }

// try returns the name of a test that kills the fault, or "".
func try(b build, suites []suite, f fault, number int) (killer string, err error) {
	if f.host == nil {
		b, err = newOverlaidBuild(b.workspace, map[string]string{f.file: f.apply()})
		if err != nil {
			return "", err
		}
		defer os.RemoveAll(b.folder)
	}
	setting := fmt.Sprint(switchVariable, "=", number)
	for _, s := range witnesses(suites, f) {
		binary, err := b.binary(s.goPackage)
		if err != nil {
			return "", err
		}
		for _, t := range s.tests {
			_, err := runTests(s.goPackage, t.limit(), "env", setting, binary, "-test.failfast", only(t.name))
			if err != nil {
				return s.folder() + " " + t.name, nil
			}
		}
	}
	return "", nil
}

// witnesses returns the tests that reach the fault: its own package's, and then the suites with the most of them.
func witnesses(suites []suite, f fault) []suite {
	var own, others []suite
	for _, s := range suites {
		s.tests = slices.DeleteFunc(slices.Clone(s.tests), func(t test) bool { return !t.reaches(f) })
		switch {
		case len(s.tests) == 0:
		case s.folder() == path.Dir(f.file):
			own = append(own, s)
		default:
			others = append(others, s)
		}
	}
	slices.SortStableFunc(others, func(a, b suite) int { return cmp.Compare(len(b.tests), len(a.tests)) })
	return append(own, others...)
}

func (t test) reaches(f fault) bool {
	if f.statementLine > 0 {
		holds := func(r lineRange) bool { return r.first <= f.statementLine && f.statementLine <= r.last }
		return slices.ContainsFunc(t.reached[f.file], holds)
	}
	// Coverage does not say who reads a declaration, so anything that runs in its package may.
	for file := range t.reached {
		if path.Dir(file) == path.Dir(f.file) {
			return true
		}
	}
	return false
}
