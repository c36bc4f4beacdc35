package gmp_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/backend/gmp"
)

func ExampleVersion() {
	chosen := gmp.New
	if _, missing := gmp.Version(); missing != nil {
		chosen = bigint.New
	}
	f, _ := cas.Parse("x^2")
	n, _ := cas.CountRoots(context.Background(), f, cas.Mod(big.NewInt(10_000)), cas.WithBackend(chosen))
	fmt.Println(n)
	// Output: 100
}
