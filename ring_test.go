package cas_test

// This file uses only the public API: .ci/install runs it in a module of its own.

import (
	"errors"
	"math/big"
	"testing"

	"github.com/cas/cas"
	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/core"
	"github.com/cas/cas/core/ringtest"
)

// small is Z/n for n below 2^31.
type small struct{ n int64 }

func (r small) Width() int               { return 1 }
func (r small) Characteristic() *big.Int { return big.NewInt(r.n) }
func (r small) Int(x []int32) *big.Int   { return big.NewInt(int64(x[0])) }

func (r small) SetInt(z []int32, v *big.Int) {
	z[0] = int32(new(big.Int).Mod(v, r.Characteristic()).Int64())
}

func (r small) Add(z, x, y []int32) {
	for i := range z {
		z[i] = int32((int64(x[i]) + int64(y[i])) % r.n)
	}
}

func (r small) Sub(z, x, y []int32) {
	for i := range z {
		z[i] = int32((int64(x[i]) - int64(y[i]) + r.n) % r.n)
	}
}

func (r small) Scale(z, x, c []int32) {
	for i := range z {
		z[i] = int32(int64(x[i]) * int64(c[0]) % r.n)
	}
}

func (r small) Inv(z, x []int32) error {
	inverse := new(big.Int).ModInverse(r.Int(x), r.Characteristic())
	if inverse == nil {
		return core.ErrNotInvertible
	}
	r.SetInt(z, inverse)
	return nil
}

func newSmall(n *big.Int) (core.Modular[int32], error) {
	if n.BitLen() > 31 {
		return nil, errors.New("too wide")
	}
	return small{n.Int64()}, nil
}

func TestARingOfOnesOwn(t *testing.T) {
	f, _ := cas.Parse("(x^2 - 4)^2 * (x - 7)")
	m, _ := cas.ParseModulus("211^4 * 5^6")
	ringtest.Backend(t, newSmall, big.NewInt(2), big.NewInt(360), big.NewInt(1<<31-1))
	n, err := roots.Count(t.Context(), algos.Settings[int32]{Backend: newSmall}, f, m, algos.Extension{})
	// Modulo 5, the root 7 meets the double root 2.
	if want := int64((2*211*211 + 1) * (125 + 125 + 25)); err != nil || n.Int64() != want {
		t.Errorf("got %v, %v; want %d", n, err, want)
	}
}
