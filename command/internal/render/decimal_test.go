package render

import (
	"math/big"
	"strconv"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

func TestDecimalsAreThoseOfMathBig(t *testing.T) {
	random := Random(1)
	for e := int64(1); e <= 64*(mostShortWords+1); e++ {
		for _, v := range []*big.Int{NearPowerOfTwo(e, -1), Power(10, e/3), new(big.Int).Sub(Power(10, e/3), big.NewInt(1)), Below(random, Power(2, e))} {
			if got := string(AppendInteger(nil, v)); got != strconv.Quote(v.String()) {
				t.Fatalf("%s is written %s", v, got)
			}
		}
	}
}
