package algos_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/core"
)

func ExampleModulus_Factored() {
	m, _ := algos.Mod(big.NewInt(360)).Factored(context.Background(), core.Limits{})
	fmt.Println(m)
	// Output: 2^3*3^2*5
}
