package padic_test

import (
	"flag"
	"fmt"
	"math/big"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

var rounds = flag.Int("rounds", Rounds(60), "how many random polynomials each test of factors tries")

var auto = algos.Settings[uint64]{Backend: backend.Auto}

func samplePrime(i int) *big.Int {
	return big.NewInt([]int64{2, 2, 3, 3, 5, 7, 1000003, 1<<61 - 1}[i%8])
}

func integers(factor padic.Factor) (f IntPoly) {
	for _, c := range factor.Coefficients {
		f = append(f, c[0].Num())
	}
	return f
}

func TestFactorsMultiplyToThePolynomialAndAgreeWithTheCount(t *testing.T) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		random, s := Random(uint64(len(info.Name))), algos.Settings[uint64]{Backend: info.New}
		for i := range *rounds {
			p, digits := samplePrime(i), 1+random.IntN(12)
			f := Ramified(random, p, 18)
			found, err := padic.FindFactors(t.Context(), s, expr.Coefficients(f...), p, digits, algos.Extension{})
			if err != nil && info.Name == "montgomery" && strings.Contains(err.Error(), "1024") {
				continue
			}
			product, degree, modulus := Ints(1), 0, Power(p.Int64(), int64(digits))
			for _, factor := range Must(found, err).Factors {
				product, degree = product.Times(integers(factor).Pow(factor.Multiplicity)), degree+factor.E*factor.F*factor.Multiplicity
			}
			counts := Must(padic.CountFactors(t.Context(), auto, expr.Coefficients(f...), p, algos.Extension{}))
			if fmt.Sprint(product.Mod(modulus)) != fmt.Sprint(f.Mod(modulus)) || degree != len(f)-1 || !reflect.DeepEqual(*counts, found.FactorCounts) {
				t.Fatalf("%v at %s: %s; counted %s", f, p, found, counts)
			}
		}
	})
}

func TestMoreDigitsOfAFactorChangeNoEarlierOnes(t *testing.T) {
	random := Random(1)
	for i := range *rounds {
		p, digits := samplePrime(i), 1+random.IntN(6)
		f := expr.Coefficients(Ramified(random, p, 14).Times(Clustered(random, p, 1, 3)).Of(IntPoly{big.NewInt(1), Power(p.Int64(), int64(i/8%2))})...)
		written := func(asked int) (texts []string) {
			for _, factor := range Must(padic.FindFactors(t.Context(), auto, f, p, asked, algos.Extension{})).Factors {
				text := fmt.Sprint(factor.E, factor.F, factor.Multiplicity)
				for _, c := range factor.Coefficients {
					text += " " + cut(c[0], p.Int64(), digits).String()
				}
				texts = append(texts, text)
			}
			return slices.Sorted(slices.Values(texts))
		}
		if few, many := written(digits), written(digits+100); !slices.Equal(few, many) {
			t.Fatalf("%s at %s: %v, but later %v", f, p, few, many)
		}
	}
}

// PARI finds a maximal order, and decomposes the prime in that.
func TestTypesAreThoseOfThePrimesInANumberField(t *testing.T) {
	gp := exec.CommandContext(t.Context(), Program(t, "gp"), "-q", "-f", "-s", "500M")
	script := `types(f, p) = my(all = []); foreach(factor(f)[,1], g, all = concat(all, [[P.e, P.f] | P <- idealprimedec(nfinit([g, [p]]), p)])); print(vecsort(all));` + "\n"
	var questions, ours []string
	random := Random(2)
	for i := range *rounds {
		p := samplePrime(i)
		f := expr.Coefficients(Ramified(random, p, 12)...)
		var types []string
		for _, found := range Must(padic.CountFactors(t.Context(), auto, f, p, algos.Extension{})).Types {
			types = append(types, slices.Repeat([]string{fmt.Sprintf("[%d, %d]", found.E, found.F)}, found.Count)...)
		}
		questions, ours = append(questions, fmt.Sprintf("types(%s, %s)\n", f, p)), append(ours, "["+strings.Join(types, ", ")+"]")
	}
	gp.Stdin = strings.NewReader(script + strings.Join(questions, ""))
	theirs := strings.Split(string(Must(gp.Output())), "\n")
	for i, question := range questions {
		if i >= len(theirs) || ours[i] != theirs[i] {
			t.Fatalf("%s: we count %s, and gp says %v", question, ours[i], theirs[min(i, len(theirs)-1)])
		}
	}
}

// Over the field of an irreducible g, the generator is a root of g, and the linear factors are the roots.
func TestAFieldHasItsOwnGenerator(t *testing.T) {
	random := Random(3)
	for i := range *rounds {
		p := samplePrime(i)
		for _, factor := range Must(padic.FindFactors(t.Context(), auto, expr.Coefficients(Ramified(random, p, 8)...), p, 160, algos.Extension{})).Factors {
			text := expr.Coefficients(integers(factor)...).String()
			if factor.E*factor.F == 1 || p.BitLen() > 30 && factor.E*factor.F > 4 {
				continue
			}
			ext := algos.Extension{Poly: Must(expr.Parse(strings.ReplaceAll(text, "x", "a"), core.Limits{}))}
			f := Must(expr.Parse(fmt.Sprintf("(%s)*(%s*x - a^2 - 1)", text, p), core.Limits{}))
			roots, factors := Must(padic.Find(t.Context(), auto, f, p, 5, ext)), Must(padic.FindFactors(t.Context(), auto, f, p, 5, ext))
			linear := factors.Types[0]
			hasGenerator := slices.ContainsFunc(roots.Roots, func(root padic.Root) bool { return roots.Write(root) == fmt.Sprintf("a + O(%s^5)", p) })
			if !hasGenerator || linear != (padic.Type{E: 1, F: 1, Count: roots.InField}) {
				t.Fatalf("%s\n%s", roots, factors)
			}
		}
	}
}
