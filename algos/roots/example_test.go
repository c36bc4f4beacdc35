package roots_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func ExampleCounter() {
	f, _ := expr.Parse("x^3 - 2", core.Limits{})
	counter, _ := roots.NewCounter(context.Background(), algos.Settings[uint64]{Backend: backend.Auto}, f)
	for _, p := range []int64{5, 7, 31} {
		n, _ := counter.Count(context.Background(), algos.Mod(big.NewInt(p)))
		fmt.Print(n, " ")
	}
	// Output: 1 0 3
}
