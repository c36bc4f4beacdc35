package systems_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/testdata/testkit"
)

// denseEquation has every monomial up to a degree in n unknowns, and vanishes at a point.
func denseEquation(random *rand.Rand, degree int, point []int64) string {
	terms := []string{"1"}
	for range degree {
		for _, t := range terms {
			for i, c := range point {
				terms = append(terms, fmt.Sprintf("%s*(%s-%d)", t, names[i], c))
			}
		}
	}
	text := "0"
	for _, t := range terms[1:] {
		text += fmt.Sprintf("+%d*%s", random.IntN(1000), t)
	}
	return text
}

// Singular counts the points as the dimension of the quotient by the system and each x^p - x.
func TestFiniteSystemsAgreeWithSingular(t *testing.T) {
	const script = `ring r = %d, (%s), dp; ideal i = std(ideal(%s)); ideal j = i;
for (int v = 1; v <= nvars(r); v++) {
  poly z = 1; poly b = var(v);
  for (int e = %[1]d; e > 0; e = e div 2) { if (e %% 2) { z = reduce(z*b, i); } b = reduce(b*b, i); }
  j = j + ideal(z - var(v)); kill z, b, e;
}
dim(i); vdim(std(j)); kill v, r;
`
	random, input := testkit.Random(31), ""
	var counts []string
	for range 30 {
		n, p := 2+random.IntN(3), []int64{10007, 65521, 536870909}[random.IntN(3)]
		point := []int64{random.Int64N(50), random.Int64N(50), random.Int64N(50), random.Int64N(50)}[:n]
		var equations []string
		for range n + random.IntN(4)/3 {
			equations = append(equations, denseEquation(random, 1+random.IntN(5-n)+random.IntN(2), point))
		}
		if random.IntN(3) == 0 { // a singular point, or more
			equations[0] = "(" + equations[0] + ")*(" + denseEquation(random, 1, point) + ")"
		}
		text := strings.Join(equations, ",")
		input += fmt.Sprintf(script, p, strings.Join(names[:n], ","), text)
		counts = append(counts, "0", testkit.Must(systems.Count(t.Context(), settings, parse([]poly{{text: text}}, n, false), algos.Mod(big.NewInt(p)))).String())
	}
	command := testkit.Singular(t)
	command.Stdin = strings.NewReader(input + "quit;\n")
	if want := strings.Fields(string(testkit.Must(command.Output()))); !slices.Equal(counts, want) {
		t.Errorf("the dimensions and counts are\n%v, and Singular's are\n%v", counts, want)
	}
}
