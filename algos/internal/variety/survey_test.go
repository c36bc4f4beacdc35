package variety

import (
	"math"
	"math/big"
	"testing"

	"github.com/cas/cas/testdata/testkit"
)

func TestASurveyPartsTheSmoothPointsFromTheSingular(t *testing.T) {
	for _, p := range []int64{2, 3, 7, 19} {
		f := smallField(t, p, 1)
		for _, text := range []string{"y^2 - x^3", "x^2 - y^2*z", "x^3 + y^3 + z^3 - 3*z - 2", "x*y*z", "x^4 + y^3*x + 1"} {
			s := parse(t, f, text)
			singular := system{zero: s.zero, unknowns: s.unknowns}
			for x := range s.unknowns {
				singular.zero = append(singular.zero, testkit.Must(f.Derivative(s.zero[0], x)))
			}
			equations := []Equation[uint64]{{s.zero[0], true}}
			survey, ok, err := f.Survey(equations, s.variables(), math.Inf(1))
			if err != nil || !ok {
				t.Fatalf("%s modulo %d: got %v, %v", text, p, ok, err)
			}
			inCells := new(big.Int)
			for _, cell := range survey.Singular {
				inCells = add(inCells, f.power(s.unknowns-len(cell)))
			}
			if want := singular.tried(f); inCells.Cmp(want) != 0 || add(survey.Smooth, want).Cmp(s.tried(f)) != 0 {
				t.Errorf("%s modulo %d: %v smooth points and %v singular", text, p, survey.Smooth, inCells)
			}
			if _, ok, _ := f.Survey(equations, s.variables(), 100); ok {
				t.Errorf("%s modulo %d was surveyed in 100 steps", text, p)
			}
		}
	}
}

func TestZerosOfASumModuloAComposite(t *testing.T) {
	const n = 12
	want := int64(0)
	for i := range n * n * n {
		if x, y, z := i%n, i/n%n, i/n/n; (x*x*x+2*y*z+5)%n == 0 {
			want++
		}
	}
	f := smallField(t, 101, 1)
	if got, err := f.ZerosOfSum(f.residues(parse(t, f, "x^3 + 2*y*z + 5").zero[0]), n); err != nil || got.Int64() != want {
		t.Errorf("got %v, %v, want %d", got, err, want)
	}
}

// Each way to try points is compared with the plainest, on problems with characters too.
func TestEachEnumeration(t *testing.T) {
	for _, c := range []struct {
		f        *field
		unknowns int
	}{{smallField(t, 2, 1), 9}, {smallField(t, 31, 1), 3}, {smallField(t, 3, 3), 2}, {smallField(t, 2, 4), 3}, {smallField(t, 101, 1), 1}} {
		f := c.f
		for seed := range uint64(3) {
			random, s := testkit.Random(seed), system{unknowns: c.unknowns}
			some := func() polynomial { return randomPoly(random, f, c.unknowns, 4, 30) }
			if c.unknowns > 1 {
				s.zero = []polynomial{some()}
			}
			if seed%2 == 1 {
				s.nonzero = []polynomial{some()}
			}
			p := f.where(f.where(problem[uint64]{dimension: c.unknowns}, vanishing, s.zero...), invertible, s.nonzero...)
			want := s.tried(f)
			if f.isOdd() && c.unknowns < 3 { // z² = w has 1 + χ(w) roots
				w, z := some(), f.variable(c.unknowns)
				p, s.zero, s.unknowns = f.where(p, signed, w), append(s.zero, f.plus(f.times(z, z), -1, w)), c.unknowns+1
				want = sub(s.tried(f), want)
			}
			if len(p.variables()) < c.unknowns {
				continue
			}
			if _, run := f.enumeration(p); run().Cmp(want) != 0 {
				t.Errorf("seed %d over GF(%v): got %v, want %v", seed, f.Size, run(), want)
			}
		}
	}
}
