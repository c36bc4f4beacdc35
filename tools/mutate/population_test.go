package main

import (
	"slices"
	"testing"
)

const sample = `package p

func f(n int) []int {
	budget.Spend(3 * n)
	cost := n * n
	if n < tuning.Few+1 && cost > 2.5 {
		n++
	}
	return make([]int, 0, n+1)
}
`

func TestEstimatesAreLeftOut(t *testing.T) {
	faults, err := faultsOf("p.go", sample)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, f := range faults {
		got = append(got, f.String())
	}
	want := []string{
		"p.go:6:5: n < tuning.Few+1 && cost > 2.5 => !(n < tuning.Few+1 && cost > 2.5)",
		"p.go:6:22: && => ||",
		"p.go:6:30: > => >=",
		"p.go:7:4: ++ => --",
		"p.go:9:21: 0 => 1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSurvivorsAreReadBack(t *testing.T) {
	faults, err := faultsOf("p.go", sample)
	if err != nil {
		t.Fatal(err)
	}
	got, err := survivorsIn("survived p.go:7:4: ++ => --\nkilled 4 of 5\n", faults)
	if err != nil || !slices.Equal(got, faults[3:4]) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := survivorsIn("survived p.go:8:4: ++ => --\n", faults); err == nil {
		t.Error("a fault of another source was accepted")
	}
}

func TestACaseIsReachedWithItsSwitch(t *testing.T) {
	const source = `package p

const c = 1

func f(a, b int) {
	switch {
	case a < b:
		a++
	}
}
`
	faults, err := faultsOf("p.go", source)
	if err != nil {
		t.Fatal(err)
	}
	var got []int
	for _, f := range faults {
		got = append(got, f.statementLine)
	}
	if want := []int{0, 6, 8}; !slices.Equal(got, want) {
		t.Errorf("got the lines %v, want %v", got, want)
	}
}
