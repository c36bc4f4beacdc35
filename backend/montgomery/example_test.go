package montgomery_test

import (
	"fmt"
	"math/big"

	"github.com/cas/cas/backend/montgomery"
)

func ExampleNew() {
	_, err := montgomery.New(new(big.Int).Lsh(big.NewInt(1), 2000))
	fmt.Println(err)
	// Output: the montgomery backend holds moduli up to 1024 bits, and this needs 2001; use --backend auto
}
