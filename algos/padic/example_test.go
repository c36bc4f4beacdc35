package padic_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func ExampleCount() {
	f, _ := expr.Parse("(x^2 - 17)^2 * (2x - 1)", core.Limits{})
	counts, _ := padic.Count(context.Background(), algos.Settings[uint64]{Backend: backend.Auto}, f, big.NewInt(2), algos.Extension{})
	fmt.Println(counts.Distinct, counts.WithMultiplicity, counts.InField)
	// Output: 2 4 3
}
