// Package gmp is the backend on the GNU multiple precision library: Z/n for any
// n, with one cgo call for a whole vector or polynomial product.
//
// It needs no GMP to build: the library is loaded at first use, and [Version]
// says why if it cannot be.
//
// GMP ends the process when an allocation fails, so a large operation first
// checks that the memory can be had, and panics with a [core.LimitError] if not.
// The functions in algos return that as their error.
package gmp

import (
	"math/big"

	"github.com/cas/cas/backend/internal/residues"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// Version returns the version of the GMP library, or why there is none and how to get it.
func Version() (string, error) { return load() }

// New returns Z/n. It is a [core.Backend].
func New(n *big.Int) (core.Modular[uint64], error) {
	if _, err := load(); err != nil {
		return nil, refuse.Unsupportedf("the gmp backend is not available: %w", err)
	}
	if err := residues.CheckModulus(n); err != nil {
		return nil, err
	}
	return newRing(n), nil
}
