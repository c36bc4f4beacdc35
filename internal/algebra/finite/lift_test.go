package finite_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	. "github.com/cas/cas/testdata/testkit"
)

// Hensel's lift is unique, so it must give back the factors that were multiplied.
func TestLiftAllFindsTheFactorsOfAProduct(t *testing.T) {
	ctx, random := t.Context(), Random(3)
	for round := range 150 {
		p, n := []*big.Int{big.NewInt(2), big.NewInt(7), PrimeBelow(61)}[round%3], 1+round/3
		ring := Must(ideal.PAdic(backend.Auto, p, n))
		px, field := ring.At(n), ring.At(1)
		// The leading coefficient is a unit, or else vanishes modulo p.
		f := px.Add(Small(px, 3), px.MulX(px.FromInts(p), random.IntN(2)*random.IntN(4)))
		var want, residues []core.Poly[uint64]
		for range 1 + random.IntN(12) {
			factor := Monic(random, px, 1+random.IntN(1<<random.IntN(7)))
			residue := ring.Shift(factor, n, 1, 0)
			if field.Degree(Must(field.GCD(ctx, residue, field.Trim(ring.Shift(f, n, 1, 0))))) > 0 {
				continue
			}
			if f = px.Mul(f, factor); round%2 == 0 || random.IntN(3) > 0 {
				want, residues = append(want, factor), append(residues, residue)
			}
		}
		if !slices.EqualFunc(Must(finite.LiftAll(ctx, ring, f, residues, n)), want, slices.Equal) {
			t.Fatalf("round %d: the factors differ", round)
		}
	}
}

func TestLiftAllFails(t *testing.T) {
	ring := Must(ideal.PAdic(backend.Auto, big.NewInt(5), 3))
	factors := []core.Poly[uint64]{ring.At(1).X()}
	for name, f := range map[string]core.Poly[uint64]{"a repeated factor": Small(ring.At(3), 5, 0, 1), "no factor": Small(ring.At(3), 1, 1, 1)} {
		if _, err := finite.LiftAll(t.Context(), ring, f, factors, 3); err == nil {
			t.Errorf("%s was lifted", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := finite.LiftAll(ctx, ring, Small(ring.At(3), 5, 1, 1), factors, 3); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after the context ended", err)
	}
}
