package core_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
)

func Example() {
	ring, _ := backend.Auto(big.NewInt(7))
	px := core.NewPolys(ring)
	f := px.FromInts(big.NewInt(-2), big.NewInt(0), big.NewInt(0), big.NewInt(0), big.NewInt(1)) // x⁴ - 2
	power, _ := px.PowX(context.Background(), big.NewInt(7), f)
	roots, _ := px.GCD(context.Background(), f, px.Sub(power, px.X()))
	fmt.Println(px.Ints(roots))
	// Output: [3 0 1]
}

func ExampleQuotient() {
	ring, _ := backend.Auto(big.NewInt(3))
	base := core.NewPolys(ring)
	nine := core.NewQuotient(base, base.FromInts(big.NewInt(1), big.NewInt(0), big.NewInt(1))) // GF(3)[a]/(a²+1)
	inverse, _ := core.NewPolys(nine).Inverse(nine.Element(base.X()))
	fmt.Println(base.Ints(inverse))
	// Output: [0 2]
}
