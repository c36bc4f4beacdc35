package backend_test

import (
	"fmt"

	"github.com/cas/cas/backend"
)

func ExampleFind() {
	_, err := backend.Find(backend.Builtin(), "gpu")
	fmt.Println(err)
	// Output: unknown backend "gpu"; the backends are auto, bigint, gmp, montgomery
}
