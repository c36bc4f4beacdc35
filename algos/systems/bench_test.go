package systems_test

import (
	"fmt"
	"math/big"
	"os/exec"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

// againstGP reports gp's time for the last statement of a script over ours for the same answer, which the script prints before that time.
func againstGP(b *testing.B, script string, answer func() *big.Int) {
	gp := exec.CommandContext(b.Context(), testkit.Program(b, "gp"), "-q", "-f", "-s", "2G")
	gp.Stdin = strings.NewReader(script + `; print(n, " ", getabstime() - start)` + "\n")
	want, milliseconds := new(big.Int), 0.0
	if _, err := fmt.Sscan(string(testkit.Must(gp.Output())), want, &milliseconds); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if got := answer(); got.Cmp(want) != 0 {
			b.Fatalf("we count %s, and gp %s", got, want)
		}
	}
	b.ReportMetric(milliseconds/1000/(b.Elapsed().Seconds()/float64(b.N)), "gp/cas")
}

// BenchmarkLinear includes our parsing, but not gp's.
func BenchmarkLinear(b *testing.B) {
	const n = 200
	for name, m := range map[string]*big.Int{"2^64": testkit.Power(2, 64), "10^30": testkit.Power(10, 30)} {
		b.Run(name, func(b *testing.B) {
			random := testkit.Random(1)
			var unknowns, equations, rows, sides []string
			for i := range n {
				var terms, row []string
				side := new(big.Int)
				for j := range n {
					c := testkit.Below(random, m)
					terms, row = append(terms, fmt.Sprintf("%s*x%d", c, j)), append(row, c.String())
					side.Add(side, c.Mul(c, big.NewInt(int64(j*j))))
				}
				unknowns, equations = append(unknowns, fmt.Sprint("x", i)), append(equations, strings.Join(terms, "+")+" = "+side.String())
				rows, sides = append(rows, strings.Join(row, ",")), append(sides, side.String())
			}
			script := fmt.Sprintf("A = [%s]; B = [%s]~; start = getabstime(); S = matsolvemod(A, %s, B, 1); n = %[3]s^%d / prod(i = 1, %[4]d, S[2][i,i])",
				strings.Join(rows, ";"), strings.Join(sides, ","), m, n)
			againstGP(b, script, func() *big.Int {
				system := systems.System{Equations: testkit.Must(expr.ParseSystem(strings.Join(equations, ","), unknowns, nil, core.Limits{})), Unknowns: unknowns}
				return testkit.Must(systems.Find(b.Context(), settings, system, algos.Mod(m))).Count
			})
		})
	}
}

func BenchmarkQuartic(b *testing.B) {
	const f = "x^4 + y^4 + x*y^3 + 3*x^2*y + 5*y + 7"
	againstGP(b, "start = getabstime(); n = sum(x = 0, 1000002, #polrootsmod("+f+", 1000003))", func() *big.Int {
		return testkit.Must(systems.Count(b.Context(), settings, parse([]poly{{text: f}}, 2, false), algos.Mod(big.NewInt(1000003))))
	})
}
