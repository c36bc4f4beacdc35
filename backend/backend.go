// Package backend chooses among the implementations of Z/n.
package backend

import (
	"math/big"
	"strings"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/backend/gmp"
	"github.com/cas/cas/backend/internal/shared"
	"github.com/cas/cas/backend/montgomery"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/isa"
	"github.com/cas/cas/internal/ntt"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/internal/tuning"
)

// An Info is a backend under the name by which users choose it.
type Info struct {
	Name    string
	Summary string
	New     core.Backend[uint64]
	// Status, if not nil, returns a detail such as a version, or why the backend cannot run here.
	Status func() (string, error)
}

// Builtin returns the backends of this module, auto first.
func Builtin() []Info {
	return []Info{
		{Name: "auto", Summary: "the fastest for each ring", New: Auto},
		{Name: "bigint", Summary: "math/big; any modulus", New: bigint.New},
		{Name: "gmp", Summary: "libgmp; any modulus", New: gmp.New, Status: func() (string, error) {
			version, err := gmp.Version()
			return "GMP " + version, err
		}},
		{Name: "montgomery", Summary: "fixed width; moduli up to 1024 bits", New: montgomery.New, Status: func() (string, error) {
			return isa.Active().String() + " kernels", nil
		}},
	}
}

// Find returns the backend of that name. Its error lists the known names.
func Find(known []Info, name string) (Info, error) {
	for _, info := range known {
		if strings.EqualFold(info.Name, name) {
			return info, nil
		}
	}
	var names []string
	for _, info := range known {
		names = append(names, info.Name)
	}
	return Info{}, refuse.Errorf("unknown backend %q; the backends are %s", refuse.Excerpt(name), strings.Join(names, ", "))
}

// AutoName returns the name of the backend whose scalars [Auto] uses for Z/n.
func AutoName(n *big.Int) string {
	fixedWidth := n.BitLen() <= montgomery.MaxBits && ntt.Supports(n)
	if fixedWidth && n.BitLen() < tuning.GMPBits {
		return "montgomery"
	}
	if _, err := gmp.Version(); err == nil {
		return "gmp"
	}
	if fixedWidth {
		return "montgomery"
	}
	return "bigint"
}

// Auto returns Z/n on the fastest backend for n. It is a [core.Backend]. Up to
// 4096 bits, polynomial products use the montgomery backend's transforms whichever that is.
func Auto(n *big.Int) (core.Modular[uint64], error) {
	if err := shared.CheckModulus(n); err != nil {
		return nil, err
	}
	create := bigint.New
	switch AutoName(n) {
	case "montgomery":
		return montgomery.New(n)
	case "gmp":
		create = gmp.New
	}
	ring, err := create(n)
	if err != nil || !ntt.Supports(n) {
		return ring, err
	}
	r := &withTransforms{plainRing: ring.(plainRing)}
	r.Init(n, 0)
	return r, nil
}

// A plainRing keeps least residues as words, as bigint and gmp do.
type plainRing interface {
	core.Modular[uint64]
	core.ScaledAdder[uint64]
	core.Dotter[uint64]
	core.PolyMultiplier[uint64]
	core.Transferrer[uint64]
}

type withTransforms struct {
	plainRing
	ntt.Convolver
}
