//go:build !amd64 || purego

package ntt

import "math/big"

func vectorConverter(*basis, *big.Int) converter { return nil }

var kernelSets = [...]*kernelSet{&goKernels}
