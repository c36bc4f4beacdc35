package core_test

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/core"
	"github.com/cas/cas/testdata/testkit"
)

// A productCounter is a ring that counts its products of polynomials.
type productCounter struct {
	core.Modular[uint64]
	products *int
}

func (r productCounter) MulPoly(z, x, y []uint64) {
	*r.products++
	r.Modular.(core.PolyMultiplier[uint64]).MulPoly(z, x, y)
}

func TestACancelledTaylorShiftMultipliesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	products := 0
	px := core.NewPolys[uint64](productCounter{testkit.Must(bigint.New(big.NewInt(101))), &products})
	const degree = 2000
	_, err := px.TaylorShift(ctx, px.MulX(px.One(), degree), px.Element(3), degree)
	if !errors.Is(err, context.Canceled) || products > 0 {
		t.Errorf("got %v after %d products", err, products)
	}
}
