package expr_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func ExampleParse() {
	e, _ := expr.Parse("2n² ≡ 4(n − 1) (mod 2⁵)", core.Limits{})
	modulus, _ := e.Modulus()
	fmt.Println(e, "|", e.Variables(), "|", modulus)
	// Output: 2*n^2 - 4*(n - 1) | [n] | 2^5
}

func ExampleExpand() {
	e, _ := expr.Parse("(x + 1)^4", core.Limits{})
	ring, _ := backend.Auto(big.NewInt(4))
	px := core.NewPolys(ring)
	f, _ := expr.Expand(context.Background(), e, expr.Target[uint64]{Polys: px, Unknown: "x"})
	fmt.Println(px.Ints(f))
	// Output: [1 0 2 0 1]
}
