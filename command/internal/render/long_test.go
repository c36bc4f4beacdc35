package render

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/plugins"
)

func TestLongNumbersThatLookAlikeKeepTheirOwnTexts(t *testing.T) {
	a := new(big.Int).Lsh(big.NewInt(1), 4000)
	b, c := new(big.Int).SetBit(a, 100, 1), new(big.Int).Neg(a)
	var w Writer
	fields := w.Result(plugins.Result{{Name: "f", Value: plugins.Vector{a, b, c, a}}})
	if got := string(fields[0].JSON); got != fmt.Sprintf(`["%v","%v","%v","%v"]`, a, b, c, a) {
		t.Errorf("the result is %s", got)
	}
	// A list may give the same integer again with another value.
	item := new(big.Int).Lsh(a, 1)
	for bit := 100; bit < 103; bit++ {
		item.SetBit(item, bit, 1)
		if got := string(w.AppendItem(nil, plugins.Vector{b, item, a})); got != fmt.Sprintf(`["%v","%v","%v"]`, b, item, a) {
			t.Errorf("an item is %s", got)
		}
	}
}
