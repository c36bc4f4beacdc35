//go:build !purego

package moduli

import (
	"slices"

	"github.com/cas/cas/internal/machine/isa"
)

//go:noescape
func runYMM(registers *Vector, code *int32, length int)

//go:noescape
func runZMM(registers *Vector, code *int32, length int)

var check = isa.Check{Agrees: func() bool {
	var square Program
	square.Assign(FirstRegister, Term{FirstRegister, FirstRegister}, Term{FirstRegister, modulusRegister})
	got := make(Machine, FirstRegister+1)
	for lane := range Lanes {
		got.SetModulus(lane, uint64(1<<31-1-2*lane))
		got[FirstRegister][lane] = uint64(1<<31 - 100 - lane)
	}
	want := slices.Clone(got)
	runZMM(&got[0], &square.code[0], len(square.code))
	runGo(want, square.code)
	return slices.Equal(got, want)
}}

func run(m Machine, code []int32) {
	switch check.Level() {
	case isa.IFMA:
		runZMM(&m[0], &code[0], len(code))
	case isa.AVX2:
		runYMM(&m[0], &code[0], len(code))
	default:
		runGo(m, code)
	}
}
