package matrix

import (
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Ring is that of the entries: R/π^Precision for a local ring R, or a field.
type Ring[W comparable] struct {
	*core.Polys[W]
	Precision int
	// local is not used at precision 1, where an element is zero or a unit.
	local core.Local[W]
}

// OverLocal returns R/π^precision.
func OverLocal[W comparable](local core.Local[W], precision int) Ring[W] {
	return Ring[W]{local.At(precision), precision, local}
}

// OverField returns the field of px's coefficients.
func OverField[W comparable](px *core.Polys[W]) Ring[W] { return Ring[W]{Polys: px, Precision: 1} }

// Valuation returns that of a vector, at most Precision, given that it is at least known.
func (r Ring[W]) Valuation(x []W, known int) int {
	if known >= r.Precision || core.IsZero(x) {
		return r.Precision
	}
	left := r.Precision - known
	if left == 1 {
		return known
	}
	x = r.local.Shift(x, r.Precision, left, -known)
	// Most valuations are little above what is known.
	for limit := min(4, left); ; limit = min(4*limit, left) {
		if v := r.local.Valuation(x, left, limit); v < limit || limit == left {
			return known + v
		}
	}
}

// over returns x/π^e, which may share x's storage.
func (r Ring[W]) over(x []W, e int) []W {
	if e == 0 {
		return x
	}
	return r.local.Shift(x, r.Precision, r.Precision, -e)
}

// invert sets z to the inverse of a unit. Euclid's algorithm is slow on long numbers, and may fail in an extension of Z/p^k.
func (r Ring[W]) invert(z, unit []W) error {
	_, isModular := r.Ring().(core.Modular[W])
	if r.Precision == 1 || isModular && r.Ring().Characteristic().BitLen() < tuning.NewtonInverseBits {
		return r.Ring().Inv(z, unit)
	}
	inverse, err := core.LocalInverse(r.local, unit, r.Precision)
	copy(z, inverse)
	return err
}

// AddScaled sets z += c·x. Neither x nor c overlaps z.
func (r Ring[W]) AddScaled(z, x, c []W) {
	if adder, ok := r.Ring().(core.ScaledAdder[W]); ok {
		adder.AddScaled(z, x, c)
	} else {
		r.Ring().Add(z, z, r.Times(x, c))
	}
}
