package fractions_test

import (
	"math/big"
	"testing"

	"github.com/cas/cas/core/ringtest"
	"github.com/cas/cas/internal/algebra/fractions"
)

func TestTheFractionsAreARing(t *testing.T) {
	ringtest.Ring(t, fractions.Field{}, []fractions.Number{big.NewRat(2, 3)})
}
