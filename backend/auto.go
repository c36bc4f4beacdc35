package backend

import (
	"math/big"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/backend/gmp"
	"github.com/cas/cas/backend/internal/barrett"
	"github.com/cas/cas/backend/internal/ntt"
	"github.com/cas/cas/backend/internal/residues"
	"github.com/cas/cas/backend/montgomery"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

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

// Auto returns Z/n on the fastest backend for n. It is a [core.Backend]. Long
// polynomial products use the montgomery backend's transforms whichever that is,
// and numbers past 1024 bits use the processor's vector registers where those are faster.
func Auto(n *big.Int) (core.Modular[uint64], error) {
	if err := residues.CheckModulus(n); err != nil {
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
	if err != nil {
		return nil, err
	}
	fast := barrett.Over(ring.(barrett.Plain))
	if !ntt.Supports(n) {
		return fast, nil
	}
	r := &withTransforms{Plain: fast}
	r.Init(n, 0)
	return r, nil
}

type withTransforms struct {
	barrett.Plain
	ntt.Convolver
}
