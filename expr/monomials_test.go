package expr

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cas/cas/core"
)

// outline returns each term of a sum with its place and its value at x = 1, or the place of the fault.
func outline(text string) string {
	e, err := Parse(text, core.Limits{})
	if err != nil {
		first, _, _ := strings.Cut(err.Error(), "\n")
		return first
	}
	var b strings.Builder
	for _, term := range e.root.operands {
		fmt.Fprintln(&b, term.at, term.inverted, term.degree("x"), term.String())
	}
	return b.String()
}

// A form feed is a blank that no shortcut takes.
func TestLongSumsAreReadAsTheirTokensAre(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, odd := range []string{"", " + x^7", " - 3*x^2*5", " + 0x1f*x^3", " + 2*y^2", " + 2*x^1234567890", " + (4*x^2 - 3*x^5 + 1)", " + 1.5*x^2", " -> 3*x^2", " + 3*x^"} {
		var text strings.Builder
		text.WriteString("x^2")
		for i, place := 0, random.IntN(12_000); i < 12_000; i++ {
			fmt.Fprintf(&text, " %c %d%s*x%s%d", "+-"[random.IntN(2)], random.Uint64()>>random.IntN(64), strings.Repeat("7", i%23), []string{"^", "**"}[i%2], 2+i)
			if i == place {
				text.WriteString(odd)
			}
		}
		if outline(text.String()) != outline(strings.ReplaceAll(text.String(), " ", "\f")) {
			t.Errorf("a sum with %q is read otherwise", odd)
		}
	}
}
