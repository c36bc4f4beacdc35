package ideal

import (
	"context"
	"slices"

	"github.com/cas/cas/core"
)

// A Tower is a triangular ideal over a local ring, squarefree modulo π and known
// to some precision. Its quotient ring is a [core.Local] up to that precision:
// with one generator, irreducible mod p, over Z_p, it is a Galois ring.
// A Tower is not safe for concurrent use.
type Tower[W comparable] struct {
	core.Local[W] // Shift and Valuation act on flat vectors, so the base ring's serve
	precision     int
	generators    []core.Poly[W]
	ideals        map[int]*Triangular[W]
}

// NewTower returns the tower with no generators.
func NewTower[W comparable](ring core.Local[W], precision int) *Tower[W] {
	return &Tower[W]{Local: ring, precision: precision}
}

// Ideal returns the ideal over R/π^n, for n up to the tower's precision.
func (t *Tower[W]) Ideal(n int) *Triangular[W] {
	ideal := t.ideals[n]
	if ideal != nil {
		return ideal
	}
	ideal = New(t.Local.At(n))
	if len(t.generators) == 0 {
		return ideal
	}
	for _, h := range t.generators {
		ideal = ideal.Extend(t.Shift(h, t.precision, n, 0))
	}
	if t.ideals == nil {
		t.ideals = map[int]*Triangular[W]{}
	}
	t.ideals[n] = ideal
	return ideal
}

// At implements [core.Local].
func (t *Tower[W]) At(n int) *core.Polys[W] {
	if len(t.generators) == 0 {
		return t.Local.At(n)
	}
	return t.Ideal(n).Polys()
}

// Extend returns the tower with one more generator: a monic h over At(n), or a lift of it.
func (t *Tower[W]) Extend(h core.Poly[W], n int) *Tower[W] {
	return &Tower[W]{Local: t.Local, precision: t.precision, generators: append(slices.Clip(t.generators), t.Shift(h, n, t.precision, 0))}
}

// lowered returns the tower to precision n only, which makes its splits cheaper.
func (t *Tower[W]) lowered(n int) *Tower[W] {
	if n == t.precision {
		return t
	}
	low := &Tower[W]{Local: t.Local, precision: n, ideals: t.ideals}
	for _, h := range t.generators {
		low.generators = append(low.generators, t.Shift(h, t.precision, n, 0))
	}
	return low
}

// convert returns π^e·f at another precision, as a polynomial.
func (t *Tower[W]) convert(f core.Poly[W], from, to, e int) core.Poly[W] {
	return t.At(to).Trim(t.Shift(f, from, to, e))
}

// A towerPiece is one of the two towers into which a split divides a tower.
type towerPiece[W comparable] struct {
	*Tower[W]
	// project takes a vector at precision n from the whole tower to the piece.
	project func(x []W, n int) []W
}

// split lifts a split modulo π by Hensel's lemma. Plain lifts of the factors
// would not do: their product is not the generator modulo which vectors are known.
func (t *Tower[W]) split(ctx context.Context, s *Split[W]) (pieces [2]towerPiece[W], err error) {
	below := &Tower[W]{Local: t.Local, precision: t.precision, generators: t.generators[:s.Level]}
	smaller := 0
	if len(s.Factors[1]) < len(s.Factors[0]) {
		smaller = 1
	}
	factor, err := core.HenselLift(ctx, below, t.generators[s.Level], s.Factors[smaller], t.precision)
	if err != nil {
		return pieces, err
	}
	whole := t.Ideal(t.precision)
	lifted := whole.splitAt(s.Level, factor)
	lifted.Factors[0], lifted.Factors[smaller] = lifted.Factors[smaller], lifted.Factors[0]
	for i, piece := range whole.Split(lifted) {
		tower := &Tower[W]{Local: t.Local, precision: t.precision, ideals: map[int]*Triangular[W]{t.precision: piece.Triangular}}
		for _, l := range piece.levels {
			tower.generators = append(tower.generators, l.generator)
		}
		pieces[i] = towerPiece[W]{tower, func(x []W, n int) []W {
			if n == t.precision {
				return piece.Project(x)
			}
			modulus := t.Shift(lifted.Factors[i], t.precision, n, 0)
			return core.NewQuotient(below.At(n), modulus).Map(x, whole.degreeOf(s.Level))
		}}
	}
	return pieces, nil
}
