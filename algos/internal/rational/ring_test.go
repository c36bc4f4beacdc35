package rational_test

import (
	"math/big"
	"testing"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core/ringtest"
)

func TestTheRationalsAreARing(t *testing.T) {
	ringtest.Ring(t, rational.NewPolys(backend.Auto).Ring(), []rational.Number{big.NewRat(2, 3)})
}
