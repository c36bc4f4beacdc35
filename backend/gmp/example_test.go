package gmp_test

import (
	"fmt"
	"math/big"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/backend/gmp"
)

// A program falls back on another backend where GMP is missing, and gives its choice to cas.WithBackend.
func ExampleVersion() {
	chosen := gmp.New
	if _, missing := gmp.Version(); missing != nil {
		chosen = bigint.New
	}
	ring, _ := chosen(big.NewInt(10_000))
	z := make([]uint64, ring.Width())
	ring.SetInt(z, big.NewInt(-1))
	fmt.Println(ring.Int(z))
	// Output: 9999
}
