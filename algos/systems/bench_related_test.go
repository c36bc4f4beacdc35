package systems_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

func BenchmarkRelatedMessages(b *testing.B) {
	for _, bits := range []int64{1024, 2048} {
		random, degree := testkit.Random(1), big.NewInt(8191)
		n := new(big.Int).Mul(testkit.PrimeBelow(bits/2+20), testkit.PrimeBelow(bits/2-20))
		message, step := testkit.Below(random, n), testkit.Below(random, n)
		text := fmt.Sprintf("x^%d = %d, (x+%d)^%[1]d = %[4]d", degree, new(big.Int).Exp(message, degree, n), step, new(big.Int).Exp(new(big.Int).Add(message, step), degree, n))
		system := systems.System{Equations: testkit.Must(expr.ParseSystem(text, names[:1], nil, core.Limits{})), Unknowns: names[:1]}
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(systems.Count(b.Context(), settings, system, algos.Mod(n)))
			}
		})
	}
}
