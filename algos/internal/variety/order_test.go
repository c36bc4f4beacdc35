package variety

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/testdata/testkit"
)

// Fields just past Mestre's bound have the most groups of a small exponent.
func TestPlaneCubicsAndQuarticsAgainstTheirPoints(t *testing.T) {
	testkit.Override(t, &tuning.TriedWork, 0)
	for _, f := range []*field{smallField(t, 53, 1), smallField(t, 73, 1), smallField(t, 2, 6), smallField(t, 3, 4)} {
		for seed := range uint64(*rounds / 3) {
			random := testkit.Random(seed)
			g := randomPoly(random, f, 2, 3, 3+random.IntN(20))
			if seed%3 == 0 {
				y := f.variable(1)
				g = f.plus(f.times(y, f.plus(y, 1, randomPoly(random, f, 1, 2, 4))), 1, randomPoly(random, f, 1, 4, 8))
			}
			if !agrees(t, f, system{zero: []polynomial{g}, unknowns: 2}, fmt.Sprint("seed ", seed)) && f.isOdd() {
				t.Errorf("seed %d over GF(%v) was refused", seed, f.Size)
			}
		}
	}
}

func TestEllipticCurvesAgainstPARI(t *testing.T) {
	gp := testkit.Program(t, "gp")
	testkit.Override(t, &tuning.TriedWork, 0)
	var script strings.Builder
	var names, got []string
	fields := []*field{smallField(t, 2, 16), smallField(t, 2, 23), smallField(t, 3, 13), smallField(t, 1009, 2), smallField(t, 65537, 1)}
	for _, bits := range []int64{14, 20, 32, 47, 64} {
		fields = append(fields, fieldOf(t, testkit.PrimeBelow(bits), 1))
	}
	for _, f := range fields {
		// They have complex multiplication by i or by a cube root of 1, or are supersingular, or are ordinary.
		curves := [][5]int{{0, 0, 0, -1, 0}, {0, 0, 0, 0, 1}, {0, 0, 1, 0, 0}, {1, 1, 0, 5, 7}, {1, -1, 1, 0, 4}}
		for _, a := range curves {
			text := fmt.Sprintf("y^2 + (%d)*x*y + (%d)*y - x^3 - (%d)*x^2 - (%d)*x - (%d)", a[0], a[2], a[1], a[3], a[4])
			names = append(names, fmt.Sprintf("%s over GF(%v)", text, f.Size))
			got = append(got, testkit.Must(parse(t, f, text).count(f)).String())
			fmt.Fprintf(&script, "E = ellinit([%d, %d, %d, %d, %d]*ffgen(%v)^0);\n", a[0], a[1], a[2], a[3], a[4], f.Size)
			fmt.Fprintln(&script, `print(if(#E, ellcard(E) - 1, "singular"))`)
		}
	}
	command := exec.CommandContext(t.Context(), gp, "-q", "-f", "-s", "100M")
	command.Stdin = strings.NewReader(script.String())
	want := strings.Fields(string(testkit.Must(command.Output())))
	if len(want) != len(got) {
		t.Fatalf("gp printed %q", want)
	}
	for i, name := range names {
		if want[i] != "singular" && got[i] != want[i] {
			t.Errorf("%s: got %s, want %s", name, got[i], want[i])
		}
	}
}
