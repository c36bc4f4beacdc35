package plugins_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/plugins"
)

func ExampleAlgorithm_Solve() {
	algorithm, _ := plugins.Builtin().Find("factors")
	f, _ := expr.Parse("x^2", core.Limits{})
	result, _ := algorithm.Solve(context.Background(), plugins.Problem{Settings: algos.Settings[uint64]{Backend: backend.Auto}, Poly: f, Modulus: algos.Mod(big.NewInt(9))})
	fmt.Println(result)
	// Output: [{count 3} {by_degree [{1 3}]}]
}

func ExampleRegistry_Register() {
	registry := plugins.Builtin()
	fmt.Println(registry.Register(registry.All()[0]))
	// Output: cannot register an algorithm: the name roots is taken
}
