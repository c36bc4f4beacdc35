package smallroots_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/smallroots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

// A factor of the modulus is known but for its last digits.
func ExampleFind() {
	n, _ := new(big.Int).SetString("105312291668557186697918027513529248857806893649219117400977309697", 10)
	f, _ := expr.Parse("170141183460469231731687303700000000000 + x", core.Limits{})
	set, err := smallroots.Find(context.Background(), algos.Settings[uint64]{Backend: backend.Auto}, smallroots.Problem{
		Poly: f, Modulus: algos.Mod(n), Bound: big.NewInt(1e11), Divisor: new(big.Int).Lsh(big.NewInt(1), 126),
	})
	if err != nil {
		panic(err)
	}
	for root := range set.All() {
		fmt.Println(root, set.Divisor(root))
	}
	// Output: 15884105727 170141183460469231731687303715884105727
}
