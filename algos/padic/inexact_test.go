package padic_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

var automatic = algos.Settings[uint64]{Backend: backend.Auto}

func formula(text string) *expr.Expr { return Must(expr.Parse(text, core.Limits{})) }

func TestKnownInexactRoots(t *testing.T) {
	for text, want := range map[string]string{
		"x = 3*5^-1 + 2 + O(5^2)":          "x = 3*5^-1 + 2 + O(5^2)",
		"x = 5^-3 + O(5^-1)":               "x = 5^-3 + O(5^-1)",
		"x + O(5^0)":                       "x = O(5^0)",
		"x = 1 + O(5): at most 2 roots":    "x = 1 + O(5)",
		"x + 124 + O(5^3): e = 1, f = 1":   "x = 1 + O(5^3)",
		"x/(5 + O(5^3)) - 1":               "x = 5 + O(5^3)",
		"x - (5 + O(5^3))^-1":              "x = 5^-1 + O(5)",
		"x - (5 + O(5^3))*(25 + O(5^3))":   "x = 5^3 + O(5^4)",
		"(x - (1 + O(5^3)))^2":             "x = 1 + O(5^2): at most 2 roots",
		"(1 + O(5))*x^3 - x^2":             "x = 0: 2 times|x = 1 + O(5)",
		"x*(x + O(5^3))":                   "x = 0|x = O(5^3): at most 2 roots",
		"O(5^3)*x + 1":                     "1/x = O(5^3): at most 1 root",
		"x^3 + O(5)*x^2 + 5^4*x - 5^9":     "x = 5^5 + O(5^7)|x = O(5): at most 3 roots",
		"(x-1)*((x-1)^2 - 5) + O(5^2)":     "x = 1 + O(5)",
		"x^2 + O(5)*x + 5 + O(5^2)":        "",
		"x - 1 + O(7^0)":                   "no power of the prime",
		"x - 1 + O(10)":                    "no power of the prime",
		"Mod(x - 1, 25) + O(5^3)":          "exact polynomial",
		"x - 1 + O(5^3) = 0 (mod 25)":      "congruence",
		"O(5)*x + 5 + O(5)":                "every coefficient may be zero",
		"x/(5 + O(5)) - 1":                 "may be zero",
		"x - (1 + O(5))^(10^30)":           "limit",
		"x - 1 + O(5^(10^30))":             "limit",
		"(x^2 - 1 + O(5^3))/(x - 1) - 100": "not a polynomial",
	} {
		set, err := padic.FindInexact(t.Context(), automatic, formula(text), big.NewInt(5), math.MaxInt, algos.Extension{})
		if err != nil {
			if want == "" || !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", text, err, want)
			}
		} else if got := strings.Join(strings.Split(set.String(), "\n")[1:], "|"); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

// A sample is an inexact polynomial, some of whose coefficients may be exact.
type sample struct {
	p       int64
	ext     algos.Extension
	centres []string
	digits  []int
}

const exact = -1

// randomSample has clusters of roots, roots of either sign of valuation, and often too few digits. One in five is over a quadratic extension.
func randomSample(random *rand.Rand) sample {
	s := sample{p: []int64{2, 3, 5}[random.IntN(3)]}
	if random.IntN(5) == 0 {
		s.ext.Poly = formula(map[int64]string{2: "a^2+a+1", 3: "2*a^2+5", 5: "a^2-2"}[s.p])
	}
	var factors []string
	for range 1 + random.IntN(3) {
		factors = append(factors, fmt.Sprintf("((%d^%d*x - %s)^%d - %d*%d^%d)",
			s.p, random.IntN(5)/4, s.integer(random, 5), 1+random.IntN(2), 1+random.IntN(4), s.p, random.IntN(5)))
	}
	terms := Must(formula(strings.Join(factors, "*")).SparseTerms(context.Background(), []string{"x", "a"}, nil))
	least, degree := random.IntN(14), 0
	for _, term := range terms {
		degree = max(degree, append(term.Exponents, 0)[0])
	}
	for i := range degree + 1 + random.IntN(8)/7 {
		s.centres, s.digits = append(s.centres, "0"), append(s.digits, least+random.IntN(4))
		if i > 0 && random.IntN(5) == 0 {
			s.digits[i] = exact
		}
	}
	for _, term := range terms {
		exponents := slices.Concat(term.Exponents, []int{0, 0})
		s.centres[exponents[0]] += fmt.Sprintf(" + (%s)", term.Coefficient.Num()) + strings.Repeat("*a", exponents[1])
	}
	return s
}

// steepSample has few digits, each coefficient just those that put it near a line, so that only its own precision can decide.
func steepSample(random *rand.Rand) sample {
	s := randomSample(random)
	s.centres, s.digits = nil, nil
	degree, left, right := 1+random.IntN(5), random.IntN(6), random.IntN(3)
	for i := range degree + 1 {
		v := (left*(degree-i)+right*i)/degree + random.IntN(2)
		s.centres = append(s.centres, fmt.Sprintf("(1 + %s)*%d^%d", s.integer(random, 4), s.p, v))
		s.digits = append(s.digits, v+random.IntN(4))
	}
	return s
}

func (s sample) integer(random *rand.Rand, below int) string {
	if s.ext.Poly == nil {
		return fmt.Sprint(random.IntN(below))
	}
	return fmt.Sprintf("(%d + %d*a)", random.IntN(below), random.IntN(below))
}

// write puts something in the place of each O(p^n).
func (s sample) write(missing func(i int, power string) string) string {
	var terms []string
	for i, c := range s.centres {
		rest := "0"
		if s.digits[i] != exact {
			rest = missing(i, fmt.Sprintf("%d^%d", s.p, s.digits[i]))
		}
		terms = append(terms, fmt.Sprintf("(%s + %s)*x^%d", c, rest, i))
	}
	return strings.Join(terms, " + ")
}

func (s sample) String() string {
	return s.write(func(_ int, power string) string { return "O(" + power + ")" })
}

// lifts has random ones, and the centre with each coefficient moved alone, which moves each root as far as it can go.
func (s sample) lifts(random *rand.Rand) (lifts []*expr.Expr) {
	for moved := range len(s.centres) + 9 {
		lifts = append(lifts, formula(s.write(func(i int, power string) string {
			switch {
			case moved > len(s.centres):
				return fmt.Sprintf("%s*%s", s.integer(random, 1000), power)
			case moved == i:
				return power
			}
			return "0"
		})))
	}
	return lifts
}

func valuation(value []*big.Rat, p *big.Int) int {
	least := math.MaxInt
	for _, v := range value {
		if v.Sign() != 0 {
			_, up := intfactor.Remove(v.Num(), p)
			_, down := intfactor.Remove(v.Denom(), p)
			least = min(least, up-down)
		}
	}
	return least
}

func agreement(a, b []*big.Rat, p *big.Int) int {
	var difference []*big.Rat
	for i := range a {
		difference = append(difference, new(big.Rat).Sub(a[i], b[i]))
	}
	return valuation(difference, p)
}

func TestInexactRootsHoldForEveryLift(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 5))
	for range Rounds(150) {
		s := randomSample(random)
		p := big.NewInt(s.p)
		set, err := padic.FindInexact(t.Context(), automatic, formula(s.String()), p, math.MaxInt, s.ext)
		if err != nil {
			if !strings.Contains(err.Error(), "every coefficient may be zero") {
				t.Fatalf("%s: %v", s, err)
			}
			continue
		}
		seen := make([][][]*big.Rat, len(set.Roots))
		for _, lift := range s.lifts(random) {
			found := Must(padic.Find(t.Context(), automatic, lift, p, 60, s.ext))
			isListed := make([]bool, len(found.Roots))
			within := func(holds func([]*big.Rat) bool) (roots [][]*big.Rat) {
				for i, root := range found.Roots {
					if holds(root.Value) {
						roots, isListed[i] = append(roots, slices.Repeat([][]*big.Rat{root.Value}, root.Multiplicity)...), true
					}
				}
				return roots
			}
			for i, root := range set.Roots {
				roots := within(func(x []*big.Rat) bool { return agreement(x, root.Value, p) >= root.Digits })
				if seen[i] = append(seen[i], roots...); len(roots) != 1 {
					t.Fatalf("%s has %s\nbut %s has %s", s, set, lift, found)
				}
			}
			for _, class := range set.Undecided {
				holds := func(x []*big.Rat) bool { return valuation(x, p) <= -class.Digits }
				if class.Value != nil {
					holds = func(x []*big.Rat) bool { return agreement(x, class.Value, p) >= class.Digits }
				}
				if len(within(holds)) > class.AtMost {
					t.Fatalf("%s has %s\nbut %s has %s", s, set, lift, found)
				}
			}
			if slices.Contains(isListed, false) || set.Counts != nil && set.Counts.String() != found.Counts.String() {
				t.Fatalf("%s has %s\nbut %s has %s", s, set, lift, found)
			}
		}
		for i, root := range set.Roots {
			if !slices.ContainsFunc(seen[i], func(x []*big.Rat) bool { return agreement(x, seen[i][0], p) == root.Digits }) {
				t.Fatalf("%s: all lifts agree on a further digit of %s", s, set.Write(root))
			}
		}
	}
}

func TestInexactFactorsHoldForEveryLift(t *testing.T) {
	random, answered := rand.New(rand.NewPCG(26, 6)), 0
	for round := range Rounds(200) {
		s := []func(*rand.Rand) sample{randomSample, steepSample}[round%2](random)
		f, p := formula(s.String()), big.NewInt(s.p)
		counts, err := padic.CountFactors(t.Context(), automatic, f, p, s.ext)
		if err != nil {
			checkAdvice(t, s, err)
			continue
		}
		found, err := padic.FindFactors(t.Context(), automatic, f, p, math.MaxInt, s.ext)
		if err != nil && !strings.Contains(err.Error(), "a digit of each") {
			t.Fatalf("%s: %v", s, err)
		}
		for _, lift := range s.lifts(random) {
			if got := Must(padic.CountFactors(t.Context(), automatic, lift, p, s.ext)); got.String() != counts.String() {
				t.Fatalf("%s has %s, but %s has %s", s, counts, lift, got)
			}
			if found == nil {
				continue
			}
			answered++
			if got := Must(padic.FindFactors(t.Context(), automatic, lift, p, found.Digits, s.ext)); got.String() != found.String() {
				t.Fatalf("%s has %s\nbut %s has %s", s, found, lift, got)
			}
		}
	}
	if answered < Rounds(300) {
		t.Errorf("only %d lifts were compared", answered)
	}
}

func TestThePolygonUsesEachPrecision(t *testing.T) {
	for text, want := range map[string]string{
		"x^2 + O(5)*x + 5 + O(5^2)":                "1 irreducible factor; 1 with e = 2, f = 1",
		"(5 + O(5^2))*x^3 + O(5)*x + 1 + O(5)":     "1 irreducible factor; 1 with e = 3, f = 1",
		"x^3 + O(5)*x^2 + (5 + O(5^2))*x + O(5^2)": "2 irreducible factors; 1 with e = 1, f = 1; 1 with e = 2, f = 1",
		"x^4 + O(5)*x^3 + 50 + O(5^3)":             "1 irreducible factor; 1 with e = 2, f = 2",
		"x^2 + O(5^2)":                             "this method cannot prove",
	} {
		counts, err := padic.CountFactors(t.Context(), automatic, formula(text), big.NewInt(5), algos.Extension{})
		if got := fmt.Sprint(counts, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// checkAdvice adds the digits that a refusal says would be enough.
func checkAdvice(t *testing.T, s sample, refusal error) {
	_, advice, _ := strings.Cut(refusal.Error(), "; ")
	var more int
	if !strings.Contains(refusal.Error(), "precision") {
		t.Fatalf("%s: %v", s, refusal)
	} else if _, err := fmt.Sscanf(advice, "%d more", &more); err != nil {
		return
	}
	f := formula(s.write(func(_ int, power string) string { return fmt.Sprintf("O(%s*%d^%d)", power, s.p, more) }))
	_, ofRoots := padic.Count(t.Context(), automatic, f, big.NewInt(s.p), s.ext)
	_, ofFactors := padic.CountFactors(t.Context(), automatic, f, big.NewInt(s.p), s.ext)
	if ofRoots != nil || ofFactors != nil {
		t.Fatalf("%s: %v, but then: %v, %v", s, refusal, ofRoots, ofFactors)
	}
}
