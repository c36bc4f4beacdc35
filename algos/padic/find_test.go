package padic_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

func find(t *testing.T, create core.Backend[uint64], f string, p int64, digits int, ext algos.Extension) *padic.Set {
	return Must(padic.Find(t.Context(), algos.Settings[uint64]{Backend: create}, Must(expr.Parse(f, core.Limits{})), big.NewInt(p), digits, ext))
}

// cut returns the rational in Z[1/p] below p^digits that is congruent to v modulo that.
func cut(v *big.Rat, p int64, digits int) *big.Rat {
	unit, shift := intfactor.Remove(v.Denom(), big.NewInt(p))
	modulus := Power(p, int64(digits+shift))
	numerator := new(big.Int).Mul(v.Num(), new(big.Int).ModInverse(unit, modulus))
	return new(big.Rat).SetFrac(numerator.Mod(numerator, modulus), Power(p, int64(shift)))
}

func written(roots []padic.Root, p int64, digits int) (texts []string) {
	for _, root := range roots {
		text := fmt.Sprint(root.Multiplicity)
		for _, c := range root.Value {
			text += " " + cut(c, p, digits).String()
		}
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return texts
}

func TestChosenRootsAreFoundDigitForDigit(t *testing.T) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		random := Random(2)
		for round := range Rounds(48) {
			p, digits, degree := []int64{2, 3, 227}[round%3], 1+random.IntN(30), 1+round/3%2
			var ext algos.Extension
			if degree == 2 {
				ext.Poly = Must(expr.Parse(map[bool]string{true: "a^2+a+1", false: "a^2+1"}[p == 2], core.Limits{}))
			}
			f, last := fmt.Sprintf("(x^2-%d)", p), []*big.Rat{new(big.Rat), new(big.Rat)}[:degree]
			var want []padic.Root
			for range 1 + random.IntN(5) { // each is close to the last
				root, text := padic.Root{Multiplicity: 1 + random.IntN(3)}, ""
				for i, c := range last {
					step := new(big.Rat).SetFrac(Power(p, random.Int64N(9)), big.NewInt(p*p*(1+random.Int64N(5))))
					root.Value = append(root.Value, step.Add(step, c))
					text += "-" + step.String() + []string{"", "*a"}[i]
				}
				f, last, want = fmt.Sprintf("%s*(x%s)^%d", f, text, root.Multiplicity), root.Value, append(want, root)
			}
			set := find(t, info.New, f, p, digits, ext)
			if !slices.Equal(written(set.Roots, p, digits+9), written(want, p, digits)) || set.InField != len(want) {
				t.Fatalf("%s at %d: got %v, want %v", f, p, set.Roots, written(want, p, digits))
			}
		}
	})
}

func TestMoreDigitsChangeNoEarlierOnesAndMakeRoots(t *testing.T) {
	random := Random(3)
	for round := range Rounds(150) {
		p, digits, ext := []int64{2, 3, 5, 211}[round%4], 1+random.IntN(12), algos.Extension{Degree: 1 + round%5/4}
		f := Clustered(random, big.NewInt(p), 4, 6)
		text := expr.Coefficients(f...).String()
		short, long := find(t, backend.Auto, text, p, digits, ext), find(t, backend.Auto, text, p, 90, ext)
		if !slices.Equal(written(short.Roots, p, 99), written(long.Roots, p, digits)) || len(long.Roots) != count(t, text, p, ext)[2] {
			t.Fatalf("%s at %d: got %v, and then %v", text, p, short, long)
		}
		for _, root := range long.Roots {
			if x := root.Value[0]; ext.IsTrivial() && x.IsInt() && len(f.Of(IntPoly{x.Num()}).Mod(Power(p, 90))) > 0 {
				t.Fatalf("%s at %d: %v is no root", text, p, x)
			}
		}
	}
}

// A lift may stop at a rational root, but not at a rational that is only near a root, even if that is another root.
func TestLongRootsNearRationals(t *testing.T) {
	const digits = 3000
	for _, p := range []int64{2, 3, 1000003} {
		near := new(big.Rat).SetInt(Power(p, 20))
		values := []*big.Rat{big.NewRat(0, 1), big.NewRat(-7, 1), big.NewRat(5, 11), big.NewRat(-13, 6), big.NewRat(17, 1), near.Add(near, big.NewRat(17, 1))}
		// This factor has a root near 19 and one near -19.
		f, want := fmt.Sprintf("(x^2 - 361 - %d^400)", p), []padic.Root(nil)
		for _, v := range values {
			f, want = f+fmt.Sprintf("*(x - (%s))", v), append(want, padic.Root{Value: []*big.Rat{v}, Multiplicity: 1})
		}
		square := new(big.Int).Add(Power(p, 400), big.NewInt(361))
		roots := find(t, backend.Auto, f, p, digits, algos.Extension{}).Roots
		others := slices.DeleteFunc(slices.Clone(roots), func(root padic.Root) bool {
			x := root.Value[0].Num()
			return new(big.Int).Exp(x, big.NewInt(2), Power(p, digits)).Cmp(square) == 0
		})
		if len(roots) != len(others)+2 || !slices.Equal(written(others, p, digits), written(want, p, digits)) {
			t.Errorf("p = %d: the roots differ", p)
		}
	}
}
