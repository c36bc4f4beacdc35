//go:build unix

package plugintest_test

import (
	"context"
	"fmt"
	"os"
	"testing"

	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
	"github.com/cas/cas/plugins/plugintest"
	"github.com/cas/cas/testdata/testkit"
)

// reporter stands in for the *testing.T of a test.
type reporter struct{ testing.TB }

func (reporter) Helper()                                {}
func (reporter) Context() context.Context               { return context.Background() }
func (reporter) Errorf(format string, arguments ...any) { fmt.Printf(format+"\n", arguments...) }

// A wrong case is reported twice: alone, and among the others.
func ExampleCheck() {
	executable, remove := testkit.SelfAs("cas-plugin-prime") // in your test: plugintest.Build(t, ".", "prime")
	defer remove()
	plugintest.Check(reporter{}, executable,
		plugintest.Case{Poly: "x", Flags: map[string]string{"mod": "27"}, Want: map[string]string{"prime": "3"}},
		plugintest.Case{Poly: "x", Flags: map[string]string{"mod": "6"}, Refused: true},
		plugintest.Case{Poly: "x", Flags: map[string]string{"mod": "25"}, Want: map[string]string{"prime": "7"}},
	)
	// Output:
	// x with map[mod:25]: got map[prime:5] and the error <nil>, want map[prime:7]
	// x with map[mod:25]: got map[prime:5] and the error <nil>, want map[prime:7]
}

func TestMain(m *testing.M) {
	if !testkit.RunsAs("cas-plugin-prime") {
		os.Exit(m.Run())
	}
	external.Serve(plugins.Algorithm{
		Name: "prime", Version: "1.0", Summary: "the prime of the modulus", Ring: plugins.PrimePower,
		Run: func(_ context.Context, problem *plugins.Problem) (plugins.Result, error) {
			return plugins.Result{{Name: "prime", Value: plugins.Integer{Int: problem.Modulus.Powers()[0].P}}}, nil
		},
	})
}
