package ideal_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	. "github.com/cas/cas/testdata/testkit"
)

type term = ideal.Term[uint64]

// cube returns ⟨y0² - y0, (y1 - y0)(y1 - 2), y2² - 1⟩ over F_7, with its eight zeros.
func cube() (*ideal.Triangular[uint64], [][]int64) {
	base := Polys(backend.Auto, big.NewInt(7))
	t := ideal.New(base).Extend(Small(base, 0, -1, 1))
	t = t.Extend(t.Polys().Mul(t.Polys().Linear(t.Variable(0)), Small(t.Polys(), -2, 1)))
	var zeros [][]int64
	for i := range int64(8) {
		zeros = append(zeros, []int64{i & 1, []int64{i & 1, 2}[i>>1&1], 1 + 5*(i>>2)})
	}
	return t.Extend(Small(t.Polys(), -1, 0, 1)), zeros
}

func evaluate(terms []term, at []int64) (sum int64) {
	for _, t := range terms {
		product := int64(t.Coeff[0])
		for i, e := range t.Exponents {
			product *= Power(at[i], int64(e)).Int64()
		}
		sum += product
	}
	return sum % 7
}

func TestArithmeticAgreesWithValuesAtTheZeros(t *testing.T) {
	whole, zeros := cube()
	random, splits := Random(1), 0
	for range 300 {
		var terms []term
		for range 1 + random.IntN(4) {
			terms = append(terms, term{Coeff: []uint64{1 + random.Uint64N(6)}, Exponents: []int{random.IntN(5), random.IntN(5), random.IntN(5)}})
		}
		a, vanishing := Must(whole.Reduce(ctx, terms...)), 0
		for _, zero := range zeros {
			if evaluate(whole.Terms(a), zero) != evaluate(terms, zero) {
				t.Fatalf("Reduce changed the value of %v at %v", terms, zero)
			} else if evaluate(terms, zero) == 0 {
				vanishing++
			}
		}
		inverse, err := whole.Inv(a)
		split, testErr := whole.TestZeroDiv(a)
		switch {
		case err == nil && (split != nil || !slices.Equal(whole.Polys().Times(a, inverse), whole.Polys().One())):
			t.Fatalf("a wrong inverse of %v", terms)
		case err != nil && (!errors.Is(err, core.ErrNotInvertible) || (split == nil) != (vanishing == 8) || (testErr != nil) != (vanishing == 8)):
			t.Fatalf("%v vanishes at %d zeros: %v, %v, %v", terms, vanishing, err, split, testErr)
		case split != nil:
			splits++
			checkSplit(t, whole, split, a)
		}
	}
	if splits < 50 {
		t.Errorf("only %d splits", splits)
	}
}

func checkSplit(t *testing.T, whole *ideal.Triangular[uint64], split *ideal.Split[uint64], a []uint64) {
	if !slices.Equal(whole.Prefix(split.Level).Polys().Mul(split.Factors[0], split.Factors[1]), whole.Generator(split.Level)) {
		t.Fatal("the factors' product is not the generator")
	}
	for _, piece := range whole.Split(split) {
		square := piece.Polys().Times(piece.Project(a), piece.Project(a))
		if piece.Degree() != 4 || !slices.Equal(piece.Project(whole.Polys().Times(a, a)), square) {
			t.Fatal("a projection is no homomorphism onto half of the ring")
		}
	}
}

func TestGCD(t *testing.T) {
	whole, _ := cube()
	px := whole.Polys()
	y0, y2 := px.Linear(whole.Variable(0)), px.Linear(whole.Variable(2))
	if gcd, err := whole.GCD(ctx, px.Mul(y2, Small(px, 3, 1)), px.Mul(y2, Small(px, 4, 1))); err != nil || !slices.Equal(gcd, y2) {
		t.Errorf("got %v, %v; want x - y2", gcd, err)
	}
	// x - y0 and x share a root at half of the zeros.
	_, err := whole.GCD(ctx, y0, px.X())
	if split, ok := errors.AsType[*ideal.Split[uint64]](err); !ok || split.Level != 0 {
		t.Errorf("got %v, want a split of generator 0", err)
	}
}

func TestZeroAsAPolynomialIsNotInvertible(t *testing.T) {
	whole, _ := cube()
	for _, of := range []*ideal.Triangular[uint64]{whole, whole.Prefix(0)} {
		if split, err := of.TestZeroDiv(nil); split != nil || !errors.Is(err, core.ErrNotInvertible) {
			t.Errorf("%d generators: got %v, %v", of.Len(), split, err)
		}
	}
}
