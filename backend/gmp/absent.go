//go:build !cgo || !unix || !(amd64 || arm64 || ppc64le || riscv64 || s390x || loong64)

package gmp

import (
	"errors"
	"math/big"

	"github.com/cas/cas/core"
)

func load() (string, error) {
	return "", errors.New("this build has no cgo binding; on 64-bit Linux, macOS or BSD, " +
		"install a C compiler and GMP (apt install gcc libgmp10, or brew install gmp) and build with CGO_ENABLED=1")
}

// newRing is never reached: load has failed.
func newRing(*big.Int) core.Modular[uint64] { return nil }
