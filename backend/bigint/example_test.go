package bigint_test

import (
	"fmt"
	"math/big"

	"github.com/cas/cas/backend/bigint"
)

func ExampleNew() {
	ring, _ := bigint.New(big.NewInt(100))
	z := make([]uint64, ring.Width())
	ring.SetInt(z, big.NewInt(-1))
	fmt.Println(ring.Int(z))
	// Output: 99
}
