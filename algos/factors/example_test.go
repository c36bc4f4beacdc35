package factors_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func ExampleFind() {
	f, _ := expr.Parse("(x^2 + 1)^2", core.Limits{})
	found, _ := factors.Find(context.Background(), algos.Settings[uint64]{Backend: backend.Auto}, f, algos.Mod(big.NewInt(27)))
	fmt.Println(found.Families)
	// Output: [{[1 0 1] 2 9}]
}
