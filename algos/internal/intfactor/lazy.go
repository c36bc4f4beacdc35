package intfactor

import (
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/limbs"
)

// spareBits lets a product of two sums of residues come out below 2n.
const spareBits = 6

// lazyRing is Z/n in Montgomery's form, for single elements only, and with no
// representation unique. A curve has as many sums as products, and this reduces none.
// A product is below 2n; Add takes two of those, and Sub subtracts at most 4n.
type lazyRing struct {
	n                    *big.Int
	words, fourN, square []uint64
	negInverse           uint64
}

// newLazyRing returns nil for an odd n that is too wide.
func newLazyRing(n *big.Int) core.Modular[uint64] {
	width := max(2, (n.BitLen()+spareBits+63)/64)
	if width > limbs.MaxLazyWidth {
		return nil
	}
	square := new(big.Int).Lsh(big.NewInt(1), uint(128*width))
	words := limbs.Of(n, width)
	return &lazyRing{n, words, limbs.Of(new(big.Int).Lsh(n, 2), width), limbs.Of(square.Mod(square, n), width), -limbs.Inverse(words[0])}
}

func (r *lazyRing) Width() int               { return len(r.words) }
func (r *lazyRing) Characteristic() *big.Int { return r.n }
func (r *lazyRing) Add(z, x, y []uint64)     { limbs.Add(z, x, y) }
func (r *lazyRing) Scale(z, x, c []uint64)   { limbs.MulLazy(z, x, c, r.words, r.negInverse) }

func (r *lazyRing) Sub(z, x, y []uint64) {
	limbs.Sub(z, x, y)
	limbs.Add(z, z, r.fourN)
}

func (r *lazyRing) SetInt(z []uint64, v *big.Int) {
	limbs.Put(z, new(big.Int).Mod(v, r.n))
	r.Scale(z, z, r.square)
}

func (r *lazyRing) Int(x []uint64) *big.Int {
	z := limbs.Of(big.NewInt(1), len(x))
	r.Scale(z, z, x)
	v := limbs.Int(z)
	return v.Mod(v, r.n)
}

func (r *lazyRing) Inv(z, x []uint64) error {
	inverse := new(big.Int).ModInverse(r.Int(x), r.n)
	if inverse == nil {
		return core.ErrNotInvertible
	}
	r.SetInt(z, inverse)
	return nil
}
