package ideal

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/refuse"
)

// integers is Z_p.
type integers[W comparable] struct {
	backend core.Backend[W]
	p       *big.Int
	top     int
	powers  memo[*big.Int]
	rings   memo[*core.Polys[W]]
}

// PAdic returns Z_p, up to precision k ≥ 1, for a prime p. The backend makes each Z/p^n
// on its own, so they may differ in kind. It must not refuse a lower power of p than one it takes.
func PAdic[W comparable](backend core.Backend[W], p *big.Int, k int) (core.Local[W], error) {
	if backend == nil || p == nil || p.Sign() < 0 || p.BitLen() < 2 || k < 1 {
		return nil, refuse.Errorf("the p-adic integers need a backend, a prime and a precision of at least 1")
	}
	z := &integers[W]{backend: backend, p: p}
	z.powers.set(1, p)
	ring, err := backend(z.power(k))
	if err != nil {
		return nil, err
	}
	z.top = k
	z.rings.set(k, core.NewPolys[W](ring))
	return z, nil
}

func (z *integers[W]) power(e int) *big.Int {
	if power := z.powers.get(e); power != nil {
		return power
	}
	if z.p.BitLen() == 2 && z.p.Bit(0) == 0 {
		return z.powers.set(e, new(big.Int).Lsh(big.NewInt(1), uint(e)))
	}
	if e >= z.top { // there is no ring yet that holds the product
		return z.powers.set(e, finite.PowerOn(z.backend, z.p, e))
	}
	left, right := z.power(e/2), z.power(e-e/2)
	if left.BitLen() < tuning.BackendPowerBits {
		return z.powers.set(e, new(big.Int).Mul(left, right))
	}
	px := z.At(z.top)
	product := px.Times(px.FromInts(left), px.FromInts(right))
	return z.powers.set(e, px.Ints(product)[0])
}

func (z *integers[W]) At(n int) *core.Polys[W] {
	if px := z.rings.get(n); px != nil {
		return px
	}
	ring, err := z.backend(z.power(n))
	if err != nil {
		panic(refuse.Unsupportedf("the backend took p^%d but not p^%d: %w", z.top, n, err))
	}
	return z.rings.set(n, core.NewPolys[W](ring))
}

func (z *integers[W]) Shift(x []W, from, to, e int) []W {
	source, target := z.At(from), z.At(to)
	if from == to && e == 0 {
		return x
	}
	result := target.Vector(source.Len(x))
	if e >= to || core.IsZero(x) {
		return result
	}
	var divisor *big.Int
	if e < 0 {
		divisor = z.power(-e)
	}
	transfer(target, result, source, x, divisor)
	if e > 0 {
		target.Ring().Scale(result, result, target.FromInts(z.power(e)))
	}
	return result
}

// transfer sets z to the least residues of x, divided by divisor unless that is nil.
func transfer[W comparable](target *core.Polys[W], z []W, source *core.Polys[W], x []W, divisor *big.Int) {
	exporter, exports := source.Ring().(core.Transferrer[W])
	if importer, imports := target.Ring().(core.Transferrer[W]); imports && exports {
		importer.Import(z, exporter.Export(x), divisor)
		return
	}
	for i, v := range source.Ints(x) {
		if divisor != nil {
			v.Quo(v, divisor)
		}
		target.Ring().SetInt(target.Coeff(z, i), v)
	}
}

func (z *integers[W]) Valuation(x []W, n, limit int) int {
	exporter, exports := z.At(n).Ring().(core.Transferrer[W])
	if len(x) == 0 || limit == 0 {
		return limit
	}
	if !exports || z.p.Bit(0) == 1 && z.At(n).Width() > tuning.PlainValuationWords {
		return valuationByHalves(z, x, n, limit)
	}
	var number big.Int
	// Most long vectors have a unit among their first elements.
	for first := min(len(x), 4*z.At(n).Width()); len(x) > 0 && limit > 0; x, first = x[first:], len(x)-first {
		words := exporter.Export(x[:first])
		for element := range slices.Chunk(words, len(words)/z.At(n).Len(x[:first])) {
			limit = z.valuationOf(limbs.View(&number, element), limit)
		}
	}
	return limit
}

// valuationOf returns that of a number, or the limit if that is less.
func (z *integers[W]) valuationOf(x *big.Int, limit int) (v int) {
	if x.Sign() == 0 || limit == 0 {
		return limit
	}
	if z.p.Bit(0) == 0 {
		return min(limit, int(x.TrailingZeroBits()))
	}
	var quotient, low, rest big.Int
	if quotient.QuoRem(x, z.p, &rest); rest.Sign() != 0 {
		return 0
	}
	if quotient.QuoRem(x, z.power(limit), &rest); rest.Sign() == 0 {
		return limit
	}
	for limit > 1 {
		half := limit / 2
		if quotient.QuoRem(&rest, z.power(half), &low); low.Sign() == 0 {
			rest.Set(&quotient)
			v += half
			limit -= half
		} else {
			rest.Set(&low)
			limit = half
		}
	}
	return v
}
