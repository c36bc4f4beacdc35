package ringtest_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/core/ringtest"
)

// reporter stands in for the *testing.T of a test.
type reporter struct{ testing.TB }

func (reporter) Helper()                                {}
func (reporter) Fatalf(format string, arguments ...any) { fmt.Printf(format+"\n", arguments...) }

func ExampleRing() {
	ring, _ := bigint.New(big.NewInt(360))
	ringtest.Ring(reporter{}, ring)
	fmt.Println("no complaint")
	// Output: no complaint
}
