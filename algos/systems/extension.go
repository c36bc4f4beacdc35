package systems

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/internal/report/refuse"
)

// extend makes the question one over an extension, and returns the variables that its equations may use.
func (q *question[W]) extend(ctx context.Context, ext algos.Extension) []string {
	extension := must(galois.ForRings(q.Settings, ext))
	extension.Explicit, extension.Unknown = true, ""
	q.extension, q.m = &extension, must(q.m.Factored(ctx, q.Limits))
	bits := 0.0
	for _, power := range q.m.Powers() {
		r := q.galoisRing(ctx, power)
		bits += float64(len(q.Unknowns)*r.Degree) * power.Bits()
		for _, f := range q.Equations {
			check(formula.CheckCoded(f, r.P, r.K, r.Dimension, extension.GeneratorName()))
		}
	}
	check(refuse.Bits(q.Limits, "the count's size in bits", bits))
	if ext.Poly == nil {
		return q.Unknowns
	}
	generator := extension.GeneratorName()
	if slices.Contains(q.Unknowns, generator) {
		check(refuse.Errorf("%s is both an unknown and the extension's variable; write the extension in another", refuse.Excerpt(generator)))
	}
	return append(slices.Clip(q.Unknowns), generator)
}

func (q *question[W]) galoisRing(ctx context.Context, power algos.PrimePower) galois.Ring[W] {
	r := must(q.extension.Ring(ctx, power))
	if !r.IsGalois() {
		check(refuse.Unsupportedf("systems are solved in Galois rings, and the extension's polynomial is reducible modulo %s", refuse.Number(power.P)))
	}
	return r
}

func (q *question[W]) basis(ctx context.Context) *algos.Basis {
	var basis algos.Basis
	modulus := big.NewInt(1)
	for _, power := range q.m.Powers() {
		basis = must(q.extension.JoinedBasis(basis, modulus, q.galoisRing(ctx, power)))
		modulus.Mul(modulus, power.Int())
	}
	if basis.Poly == nil {
		basis = must(q.extension.ZeroRingBasis())
	}
	// An extension that is given by its degree is written in a name that no unknown has.
	for i := 1; slices.Contains(q.Unknowns, basis.Generator); i++ {
		basis.Generator = string(rune('a'+i%26)) + strings.Repeat("_", i/26)
	}
	return &basis
}
