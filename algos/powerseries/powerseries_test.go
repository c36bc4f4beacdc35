package powerseries_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

var (
	ctx  = context.Background()
	auto = algos.Settings[uint64]{Backend: backend.Auto}
)

func parse(text string) *expr.Expr { return Must(expr.Parse(text, core.Limits{})) }

func problem(f, field, modulus string) powerseries.Problem {
	p := powerseries.Problem{Poly: parse(f), Field: Must(powerseries.ParseField(ctx, field, core.Limits{}))}
	if modulus != "" {
		p.Modulus = parse(modulus)
	}
	return p
}

func summary(c *powerseries.Counts) string {
	if c.Count != nil {
		return c.Count.String()
	} else if c.Families == nil {
		return "infinite"
	}
	return fmt.Sprint(c.Families, " of dimension ", c.Dimension)
}

// clustered returns a polynomial whose roots crowd together h-adically.
func clustered(random *rand.Rand, h, generator string, depth int) string {
	constant := func() string { return fmt.Sprintf("(%d+%d*%s)", random.IntN(7)-3, random.IntN(3), generator) }
	f := fmt.Sprintf("(%s)^%d", h, random.IntN(4)/3)
	centre := constant() + "+t"
	for range 1 + random.IntN(3) {
		centre += fmt.Sprintf("+%s*(%s)^%d", constant(), h, random.IntN(depth+1))
		f += fmt.Sprintf("*((x-(%s))^%d-(%s+%d*t)*(%s)^%d)^%d", centre, 1+random.IntN(3), constant(), random.IntN(2), h, random.IntN(2*depth+1), 1+random.IntN(3))
	}
	return f
}

// smallRing is F[t]/(m), on the plain quotient arithmetic that the conformance suite covers.
type smallRing struct {
	*core.Polys[uint64]
	constants map[string][]uint64
	p         uint64
}

func newSmallRing(p int64, defining, modulus string) smallRing {
	r := smallRing{Polys(backend.Auto, big.NewInt(p)), map[string][]uint64{}, uint64(p)}
	for _, level := range [][2]string{{defining, "a"}, {modulus, "t"}} {
		quotient := core.NewQuotient(r.Polys, Must(r.Monic(r.expand(level[0], level[1]))))
		for name, c := range r.constants {
			r.constants[name] = quotient.Map(c, 1)
		}
		r.constants[level[1]], r.Polys = quotient.Element(r.X()), core.NewPolys[uint64](quotient)
	}
	return r
}

func (r smallRing) expand(text, unknown string) core.Poly[uint64] {
	return Must(expr.Expand(ctx, parse(text), expr.Target[uint64]{Polys: r.Polys, Unknown: unknown, Constants: r.constants}))
}

func (r smallRing) countRoots(f string) (count int64) {
	poly, x := r.expand(f, "x"), r.Vector(1)
	for index := range Power(int64(r.p), int64(len(x))).Uint64() {
		for i := range x {
			x[i], index = index%r.p, index/r.p
		}
		if core.IsZero(r.Eval(poly, x)) {
			count++
		}
	}
	return count
}

func TestFiniteFieldsAgainstEnumeration(t *testing.T) {
	rings := []struct {
		p              int64
		defining, h, m string
	}{
		{2, "a-1", "t", "t^9"}, {2, "a-1", "t^2+t+1", "(t^2+t+1)^4"}, {2, "a-1", "t^2+t", "t^5*(t+1)^4"}, {3, "a-1", "t+1", "(t+1)^6"},
		{3, "a-1", "t^3-t", "(t^3-t)^2"}, {3, "a-1", "t^2+1", "2*(t^2+1)^2*t"}, {5, "a-2", "t^2-1", "(t^2-1)^2"},
		{2, "a^2+a+1", "t", "t^4"}, {2, "a^2+a+1", "t^2+t+1", "(t^2+t+1)^2"}, {3, "a^2+1", "t-a", "(t-a)^3"},
	}
	EachBackend(t, func(t *testing.T, info backend.Info) {
		s, random := algos.Settings[uint64]{Backend: info.New}, Random(1)
		for round := range Rounds(60) {
			c := rings[round%len(rings)]
			f := clustered(random, c.h, "a", 2)
			ring := newSmallRing(c.p, c.defining, c.m)
			q := problem(f, fmt.Sprintf("GF(%d)[a]/(%s)", c.p, c.defining), c.m)
			want := ring.countRoots(f)
			set := Must(powerseries.Find(ctx, s, q, 0))
			if got := Must(powerseries.Count(ctx, s, q)).Count; got.Int64() != want || set.Count.Int64() != want {
				t.Fatalf("%s over %v mod %s: counted %v, found %v, want %d", f, q.Field, c.m, got, set.Count, want)
			}
			for _, part := range set.Parts {
				local := newSmallRing(c.p, c.defining, fmt.Sprintf("(%s)^%d", part.Uniformiser, part.Precision))
				for _, class := range part.Classes {
					member := fmt.Sprintf("(%s + %d*(%s)^%d)", class.Residue, round, part.Uniformiser, class.Length)
					if len(local.expand(strings.ReplaceAll(f, "x", member), "x")) > 0 {
						t.Fatalf("%s over %v mod %s: %s is no root", f, q.Field, c.m, member)
					}
				}
			}
		}
	})
}

// Modulo a large prime, every residual here splits in the extension of degree 6, and each family is q^dimension roots.
func TestComplexNumbersAgainstALargeFiniteField(t *testing.T) {
	random, q := Random(2), Power(1_000_003, 6)
	for round := range Rounds(40) {
		h := []string{"t", "t-2", "t^2-t"}[round%3]
		f := clustered(random, h, "1", 2)
		m := fmt.Sprintf("(%s)^%d", h, 1+random.IntN(9))
		got := Must(powerseries.Count(ctx, auto, problem(f, "C", m)))
		// The count's digits in base q are the numbers of families of each dimension.
		families, dimension, digit := new(big.Int), 0, new(big.Int)
		for count := Must(powerseries.Count(ctx, auto, problem(f, "GF(1000003^6)", m))).Count; count.Sign() > 0; dimension++ {
			count.QuoRem(count, q, digit)
			families.Add(families, digit)
		}
		if got.Families.Cmp(families) != 0 || got.Dimension != max(0, dimension-1) {
			t.Fatalf("%s mod %s: got %s, want %v of dimension %d", f, m, summary(got), families, dimension-1)
		}
	}
}

func TestKnownCounts(t *testing.T) {
	for _, c := range []struct{ f, field, m, want string }{
		{"x^2-t", "GF(5)", "3", "1"},
		{"y^2+(x+1)*y", "GF(2)", "x^8", "2"},
		{"x^2+1", "GF(9)", "t^3", "2"},
		{"x^2", "GF(2)", "t^1001", Power(2, 500).String()},
		// Two of the three roots are t² apart, so the classes have the lengths 100, 99 and 196.
		{"(x^2+x+t)^4*(x+1+t+t^3+t^77)^2", "GF(2)", "t^400", Must(parse("2^300+2^301+2^204").Integer(core.Limits{})).String()},
		{"0", "GF(3)", "", "infinite"},
		{"t^2", "Q", "", "0"},
		{"x^3-t", "GF(3)", "", "0"},
		{"x^3-t^3", "GF(3)", "", "1"},
		{"(x^2-t^101)*(x^2-t^100)^3*x^4", "GF(2)", "", "2"},
		{"(x^9-a*t^9)*(x^3-t)*(x^2-1-t)^6*(x-t^40)^2*x", "GF(3)[a]/(a^2+1)", "", "5"},
		{"(x^2-2-t)^2*(x^2+1+t)*(t*x-1)*(x-t)^3", "Q", "", "1"},
		{"(x^2-2-t)^2*(x^2+1+t)*(t*x-1)*(x-t)^3", "R", "", "3"},
		{"(x^2-2-t)^2*(x^2+1+t)*(t*x-1)*(x-t)^3", "C", "", "5"},
		{"(x^2-2-t)^2*(x^2+1+t)", "Q[a]/(a^4+1)", "", "4"},
		{"x^4-10x^2+1", "Q", "t^4-10t^2+1", "4"},
		{"x^12-1", "Q", "t^12-1", "6912"},
		{"x^2-t", "R", "t^2-2", "0"},
		{"x*(x^2-t)", "R", "t^2-2", "3"},
		{"x*(x^2-t)", "R", "t^3-2", "9"},
		{"(x^2-t)^2*x", "R", "(t^2-2)^4", "3 of dimension 2"},
		{"((x^2-2)^2-x*t^2)^2", "R", "t^8", "2 of dimension 5"},
	} {
		if got := summary(Must(powerseries.Count(ctx, auto, problem(c.f, c.field, c.m)))); got != c.want {
			t.Errorf("%s over %s mod %q: got %s, want %s", c.f, c.field, c.m, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ f, field, m, want string }{
		{"x", "Q[a]/(a^4+4)", "t", "reducible"},
		{"x", "Q[a]/((a^2+1)^2)", "t", "reducible"},
		{"x", "GF(5)[a]/(a^2+1)", "t", "reducible"},
		{"x", "GF(5)[a]/(5a)", "t", "constant"},
		{"x", "GF(5)", "5t", "zero"},
		{"x-a", "GF(9)", "t", "GF(3)[a]"},
		{"x/t", "Q", "t^2", "not invertible"},
		{"x/(1-t)", "Q", "", "not a polynomial"},
		{"tx^2-1", "Q", "t^2", "product"},
		{"x+O(t^2)", "Q", "t^3", "precision"},
		{"x mod t^2", "Q", "t^3", "two moduli"},
		{"x", "GF(5)", "t^10^10", "limit"},
		{"x-t^10^10", "Q", "", "limit"},
	} {
		if _, err := powerseries.Count(ctx, auto, problem(c.f, c.field, c.m)); !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s over %s mod %q: got %v, want a refusal with %q", c.f, c.field, c.m, err, c.want)
		}
	}
}

func TestRootsInPowerSeries(t *testing.T) {
	var got []string
	for _, class := range Must(powerseries.Find(ctx, auto, problem("(x^2-1-t)^2*x*(x-t^5)", "Q", ""), 3)).Parts[0].Classes {
		got = append(got, fmt.Sprint(class.Residue, " @", class.Length))
	}
	tail := "1/8*t^2 %s 1/16*t^3 %s 5/128*t^4 %[1]s 7/256*t^5 @6"
	want := []string{"0 @6", "t^5 @6", "1 + 1/2*t - " + fmt.Sprintf(tail, "+", "-"), "-1 - 1/2*t + " + fmt.Sprintf(tail, "-", "+")}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzParseField(f *testing.F) {
	for _, seed := range []string{"GF(5)", "GF(3^2)", "F_7", "GF(3)[a]/(a^2+1)", "Q[z]/<z^2-2>", "R", "GF(6)"} {
		f.Add(seed)
	}
	limits := core.Limits{ModulusBits: 60}
	f.Fuzz(func(t *testing.T, text string) {
		field, err := powerseries.ParseField(ctx, text, limits)
		if err != nil && !errors.Is(err, core.ErrRefused) {
			t.Fatalf("not a refusal: %v", err)
		} else if again, againErr := powerseries.ParseField(ctx, field.String(), limits); err == nil && (againErr != nil || again.Characteristic().Cmp(field.Characteristic()) != 0) {
			t.Fatalf("%q prints as %q, which reads as %v, %v", text, field, again, againErr)
		}
	})
}
