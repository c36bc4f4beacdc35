// Command kernels writes the assembly and the prime table of backend/internal/ntt,
// backend/internal/barrett, internal/machine/limbs and internal/machine/lanes. Run it through tools/generate.
package main

import (
	"flag"
	"log"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
)

func main() {
	target := flag.String("target", "", "ntt, barrett, limbs, lanes or primes")
	flag.Parse()
	build.ConstraintExpr("!purego")
	switch *target {
	case "ntt":
		transformKernels(avx2)
		transformKernels(ifma)
		conversionKernels()
	case "limbs":
		limbKernels()
	case "lanes":
		combineKernels()
	case "barrett":
		barrettKernels()
	case "primes":
		printPrimes()
		return
	default:
		log.Fatalf("unknown target %q", *target)
	}
	pass.Compile = pass.Concat(pass.FunctionPass(schedule), pass.Compile)
	build.Generate()
}
