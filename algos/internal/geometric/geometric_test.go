package geometric_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	. "github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	. "github.com/cas/cas/testdata/testkit"
)

const precision = 40

var px = rational.NewPolys(backend.Auto)

func multiply(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func polyOf(values []*big.Rat) (poly rational.Poly) {
	for _, v := range values {
		poly = append(poly, rational.Of(v))
	}
	return px.Trim(poly)
}

func monomial(q int64, count int64, a Ratio) rational.Poly {
	return px.MulX(polyOf([]*big.Rat{new(big.Rat).SetFrac(big.NewInt(count), Power(q, int64(a.Nu)))}), a.N)
}

func binomials(q int64, ratios []Ratio) rational.Poly {
	product := px.One()
	for _, a := range ratios {
		product = px.Mul(product, px.Sub(px.One(), monomial(q, 1, a)))
	}
	return product
}

// over divides a power series by 1 - a.
func over(q int64, series rational.Poly, a Ratio) rational.Poly {
	if a.N == 0 {
		return px.Quo(series, binomials(q, []Ratio{a}))
	}
	var sum rational.Poly
	for e := 0; e*a.N < precision; e++ {
		sum = px.Add(sum, monomial(q, 1, a.Power(e)))
	}
	return px.MulLow(series, sum, precision)
}

// sample returns a function and its power series.
func sample(random *rand.Rand, r *Ring, q int64, depth int) (f Function, series rational.Poly) {
	if depth == 0 {
		var terms []Term
		for range 1 + random.IntN(3) {
			count, a := random.Int64N(7)-3, Ratio{random.IntN(4), random.IntN(3)}
			terms, series = append(terms, Term{big.NewInt(count), a}), px.Add(series, monomial(q, count, a))
		}
		a := Ratio{random.IntN(3), 1 + random.IntN(2)}.Power(1 + random.IntN(3))
		return Must(r.Over(Must(r.Polynomial(terms...)), a)), over(q, series, a)
	}
	f, a := sample(random, r, q, depth-1)
	g, b := sample(random, r, q, depth-1)
	if random.IntN(2) == 0 {
		return Must(r.Product(f, g)), px.MulLow(a, b, precision)
	}
	return Must(r.Sum(f, g)), px.Add(a, b)
}

func isSeriesOf(series rational.Poly, num []*big.Rat, den rational.Poly) bool {
	return px.Equal(px.Trim(px.MulLow(series, den, precision)), px.Trim(px.Truncate(polyOf(num), precision)))
}

func TestArithmeticIsThatOfPowerSeries(t *testing.T) {
	random := Random(1)
	for round := range 45 {
		q := []int64{2, 3, 5}[round%3]
		r := NewRing(big.NewInt(q), work.Unlimited(t.Context()))
		f, series := sample(random, r, q, 1+round%2)
		if num, ratios := r.Fraction(f); !isSeriesOf(series, num, binomials(q, ratios)) {
			t.Fatalf("round %d: %v over %v is not %v", round, num, ratios, series)
		}
	}
}

func TestLowestTermsDependOnTheValuesAlone(t *testing.T) {
	random := Random(2)
	for round := range 45 {
		q := []int64{2, 3, 5}[round%3]
		r := NewRing(big.NewInt(q), work.Unlimited(t.Context()))
		f, series := sample(random, r, q, 1)
		if f.IsZero() {
			continue
		}
		// Product cancels nothing, so this is f in other terms.
		u, e := Ratio{1 + random.IntN(2), 1}, 2+random.IntN(5)
		one := Must(r.Over(Must(r.Polynomial(Term{big.NewInt(1), Ratio{}}, Term{big.NewInt(-1), u.Power(e)})), u.Power(e)))
		z, other := Must(r.Lowest(f, px)), Must(r.Lowest(Must(r.Product(f, one)), px))
		switch {
		case !isSeriesOf(series, z.Num, polyOf(z.Den)) || !isSeriesOf(series, z.Above, polyOf(z.Below)) || !px.Equal(polyOf(z.Below), binomials(q, z.Ratios)):
			t.Fatalf("round %d: %v is not %v", round, z, series)
		case len(Must(px.GCD(t.Context(), polyOf(z.Num), polyOf(z.Den)))) != 1:
			t.Fatalf("round %d: %v is not in lowest terms", round, z)
		case !slices.Equal(z.Ratios, other.Ratios) || !px.Equal(polyOf(z.Above), polyOf(other.Above)):
			t.Fatalf("round %d: one function is both %v and %v", round, z, other)
		}
	}
}

func TestPartsOfBinomialsCancel(t *testing.T) {
	term := func(count int64, n, nu int) Term { return Term{big.NewInt(count), Ratio{n, nu}} }
	for name, c := range map[string]struct {
		q      int64
		num    []Term
		den    []Ratio
		degree int
		ratios []Ratio
		orders map[Ratio]int
	}{
		"the real root":       {5, []Term{term(1, 0, 0), term(-1, 1, 1)}, []Ratio{{3, 3}}, 2, []Ratio{{3, 3}}, map[Ratio]int{}},
		"one of two":          {5, []Term{term(1, 0, 0), term(-1, 1, 1)}, []Ratio{{2, 2}, {3, 3}}, 4, []Ratio{{2, 2}, {3, 3}}, map[Ratio]int{{1, 1}: 1}},
		"a cyclotomic part":   {5, []Term{term(1, 0, 0), term(1, 2, 1)}, []Ratio{{8, 4}}, 6, []Ratio{{8, 4}}, map[Ratio]int{{2, 1}: 1}},
		"Aurifeuillian, at 2": {2, []Term{term(1, 0, 0), term(1, 1, 0), term(1, 2, 1)}, []Ratio{{8, 4}}, 6, []Ratio{{8, 4}}, map[Ratio]int{{2, 1}: 1}},
		"Aurifeuillian, at 3": {3, []Term{term(1, 0, 0), term(1, 1, 0), term(1, 2, 1)}, []Ratio{{12, 6}}, 10, []Ratio{{12, 6}}, map[Ratio]int{{2, 1}: 1}},
	} {
		r := NewRing(big.NewInt(c.q), work.Unlimited(t.Context()))
		z := Must(r.Lowest(Must(r.Over(Must(r.Polynomial(c.num...)), c.den...)), px))
		if len(z.Num) != 1 || len(z.Den) != c.degree+1 || z.Den[0].Cmp(big.NewRat(1, 1)) != 0 || !slices.Equal(z.Ratios, c.ratios) || !reflect.DeepEqual(z.Orders, c.orders) {
			t.Errorf("%s: got %v", name, z)
		}
	}
}

func TestTailsAreThoseOfTheSeries(t *testing.T) {
	random := Random(3)
	for round := range 45 {
		q := []int64{2, 3, 5}[round%3]
		r := NewRing(big.NewInt(q), work.Unlimited(t.Context()))
		f, series := sample(random, r, q, 1)
		const e = 100
		want := new(big.Rat).SetInt(Power(q, e))
		for k := range precision {
			got, err := r.Tail(f, k, e, multiply)
			if want.IsInt() && (err != nil || got.Cmp(want.Num()) != 0) || !want.IsInt() && !errors.Is(err, ErrNotWhole) {
				t.Fatalf("round %d: the tail from %d is %v, %v; want %v", round, k, got, err, want)
			}
			if k < len(series) {
				want.Sub(want, new(big.Rat).Mul(rational.Value(series[k]), new(big.Rat).SetInt(Power(q, e))))
			}
		}
	}
}

// The measure of the x with x^3 ≡ 0 modulo q^k is q^-⌈k/3⌉.
func TestAFarTail(t *testing.T) {
	for _, q := range []int64{2, 7} {
		r := NewRing(big.NewInt(q), work.Unlimited(t.Context()))
		cube := Must(r.Over(Must(r.Polynomial(Term{big.NewInt(q - 1), Ratio{0, 1}})), Ratio{3, 1}))
		// A factor that could cancel leaves a long division for the end.
		one := Must(r.Over(Must(r.Polynomial(Term{big.NewInt(1), Ratio{}}, Term{big.NewInt(-1), Ratio{1, 3}})), Ratio{1, 3}))
		for k := 30000; k < 30003; k++ {
			if Must(r.Tail(Must(r.Product(cube, one)), k, k, multiply)).Cmp(Power(q, int64(k-(k+2)/3))) != 0 {
				t.Errorf("the count modulo %d^%d is wrong", q, k)
			}
		}
	}
}

func TestALongDivisionThatFailsIsCheap(t *testing.T) {
	q := new(big.Int).Sub(Power(2, 521), big.NewInt(1))
	r := NewRing(q, work.New(t.Context(), core.Limits{Work: 1e7}, ""))
	f := Must(r.Over(Must(r.Polynomial(Term{big.NewInt(1), Ratio{}}, Term{big.NewInt(1), Ratio{10000, 2}})), Ratio{1, 1}))
	if _, err := r.Sum(f); err != nil {
		t.Error(err)
	}
	g := Must(r.Over(Must(r.Polynomial(Term{big.NewInt(1), Ratio{}}, Term{big.NewInt(-1), Ratio{20, 20}})), Ratio{1, 1}))
	if _, ratios := r.Fraction(Must(r.Sum(g))); len(ratios) > 0 {
		t.Errorf("%v did not cancel", ratios)
	}
}

func TestATailEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r := NewRing(big.NewInt(3), work.Unlimited(ctx))
	f := Must(r.Over(Must(r.Polynomial(Term{big.NewInt(2), Ratio{0, 1}})), Ratio{1, 1}))
	cancel()
	if _, err := r.Tail(f, 1e9, 1e9, multiply); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
