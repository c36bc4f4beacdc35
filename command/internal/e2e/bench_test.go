//go:build linux

package e2e

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/internal/report/notation"
	. "github.com/cas/cas/testdata/testkit"
)

// A bench runs the real binary on one core.
type bench struct {
	*sandbox
	b *testing.B
}

func newBench(b *testing.B) bench {
	s := newSandbox(b)
	if output, err := exec.CommandContext(b.Context(), "go", "build", "-o", filepath.Join(s.bin, "built"), "../../../cmd/cas").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	s.env = append(s.env, "GOMAXPROCS=1")
	return bench{s, b}
}

type cost struct{ seconds, megabytes float64 }

// measure returns each question's least time and its memory.
func (b bench) measure(questions ...[]string) []cost {
	costs := make([]cost, len(questions))
	for b.b.Loop() {
		for i, question := range questions {
			// The peak comes from GNU time: a child of this process would start with its memory.
			c := b.command(Program(b, "time"), append([]string{"-f", "%M", "-o", "peak", filepath.Join(b.bin, "built")}, question...)...)
			start := time.Now()
			c.Stderr = os.Stderr
			if c.Run() != nil {
				b.Fatalf("%.80q failed", question)
			}
			costs[i] = cost{min(cmp.Or(costs[i].seconds, math.Inf(1)), time.Since(start).Seconds()), Must(strconv.ParseFloat(strings.TrimSpace(b.read("peak")), 64)) / 1024}
		}
	}
	b.b.ReportMetric(0, "ns/op")
	b.b.ReportMetric(costs[len(costs)-1].seconds, "s")
	b.b.ReportMetric(costs[len(costs)-1].megabytes, "MB")
	return costs
}

// growth reports the large question's cost, and its ratios to the small one's.
func (b bench) growth(small, large []string) {
	costs := b.measure(small, large)
	b.b.ReportMetric(costs[1].seconds/costs[0].seconds, "time-ratio")
	b.b.ReportMetric(costs[1].megabytes/costs[0].megabytes, "memory-ratio")
}

func BenchmarkGrowthInK(b *testing.B) {
	at := func(m string) []string { return []string{"count", "(x^2-7)^2*(x^3-10)^3", "--mod", m} }
	newBench(b).growth(at("3^100000"), at("3^1000000"))
}

func BenchmarkGrowthInSeriesPrecision(b *testing.B) {
	at := func(m string) []string {
		return []string{"count", "--algo", "powerseries", "--field", "GF(2^61-1)", "(x^2-1-t)^2*(x^3-1-t^2)^3", "--mod", m}
	}
	newBench(b).growth(at("t^10000"), at("t^100000"))
}

func (b bench) dense(degree int) []string {
	px := Polys(backend.Auto, new(big.Int).Exp(PrimeBelow(60), big.NewInt(4), nil))
	f := px.Mul(Monic(Random(1), px, degree), Small(px, -125, 75, -15, 1))
	return []string{"count", "-p", PrimeBelow(60).String(), "-k", "4", "--file", b.write(fmt.Sprint(degree), notation.Poly(px.Ints(f), "x"))}
}

func BenchmarkGrowthInDegree(b *testing.B) {
	s := newBench(b)
	s.growth(s.dense(20_000), s.dense(200_000))
}

func BenchmarkDegreeOfAMillion(b *testing.B) {
	s := newBench(b)
	s.measure(s.dense(1_000_000))
}

func BenchmarkSparse(b *testing.B) {
	newBench(b).measure([]string{"count", "x^600011 - 5", "-p", "2^255-19", "-k", "5"})
}

func BenchmarkGrowthInRows(b *testing.B) {
	s := newBench(b)
	s.growth([]string{"batch", s.write("small", rowsOf(100_000, "x^2"))}, []string{"batch", s.write("large", rowsOf(1_000_000, "x^2"))})
}

func BenchmarkSmallProcess(b *testing.B) {
	s := newBench(b)
	for b.Loop() {
		s.answers(s.finish(s.command(filepath.Join(s.bin, "built"), "count", "x^8 - 1", "--mod", "17^5")), "8\n")
	}
}
