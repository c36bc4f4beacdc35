package zeta_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func ExampleFunction_Terms() {
	f, _ := expr.Parse("x^2 - 1", core.Limits{})
	z, _ := zeta.Compute(context.Background(), algos.Settings[uint64]{Backend: backend.Auto}, f, big.NewInt(2))
	for count := range z.Terms() {
		fmt.Print(count, " ")
		if count.Int64() == 4 {
			break
		}
	}
	// Output: 1 1 2 4
}
