package lanes

import (
	"math/big"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

var check = isa.Check{Agrees: func() bool {
	for _, size := range []uint{16, 32, 64, 255} {
		n := new(big.Int).Lsh(big.NewInt(1), size)
		n.Sub(n, big.NewInt(19))
		if probe(newAt(isa.IFMA, n), n).Cmp(probe(newAt(isa.Go, n), n)) != 0 {
			return false
		}
	}
	return true
}}

// probe returns a residue that a kernel has computed, in a form that is the same for all.
func probe(k Modular, n *big.Int) *big.Int {
	scalar := func(v int64) []uint64 {
		form := new(big.Int).Lsh(big.NewInt(v), uint(k.FormBits()))
		return k.Pack(limbs.Of(form.Mod(form, n), limbs.Width(n)))
	}
	_, length := k.Shape(2)
	source := &Source[uint64]{make([]uint64, length), scalar(-7919), []Term{{}, {}}}
	z, value := make([]uint64, length), make([]uint64, k.Width())
	k.Put(source.Vectors, 1, scalar(-104729))
	k.Put(z, 1, scalar(-1))
	k.Combine(z, source, []Run{{Count: 2}, {Count: 1}})
	k.Get(value, z, 1)
	// Every form has at most this many bits.
	const common = 64 * (limbs.MaxWidth + 1)
	form := limbs.Int(k.Unpack(value))
	return form.Lsh(form, uint(common-k.FormBits())).Mod(form, n)
}
