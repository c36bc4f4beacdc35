package ideal

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/finite"
	"github.com/cas/cas/internal/tuning"
)

// A Field is where the search wants the digits of a root: R/π or an extension of it.
type Field[W comparable] interface {
	// Roots returns coprime, squarefree, monic factors of the monic g, none constant,
	// that have exactly those of its roots that lie in the field. All zeros of the
	// ideal lie there. An error from the ideal's arithmetic is passed on as it is.
	Roots(ctx context.Context, over *Triangular[W], g core.Poly[W]) ([]core.Poly[W], error)
	// Separate returns one of those factors as a product, of itself if nothing finer is cheap.
	Separate(over *Triangular[W], h core.Poly[W]) []core.Poly[W]
}

// Finite is the field of Size^Degree elements. It is deterministic.
type Finite[W comparable] struct {
	// Size is the number of elements of R/π, or of each of its fields.
	Size *big.Int
	// Degree is that of the extension; 0 means 1. No defining polynomial is needed.
	Degree int
}

// Roots implements [Field] by a gcd with x^q - x.
func (f Finite[W]) Roots(ctx context.Context, over *Triangular[W], g core.Poly[W]) ([]core.Poly[W], error) {
	var h core.Poly[W]
	var err error
	if px, degree := over.Polys(), max(1, f.Degree); over.Degree() == 1 {
		h, err = finite.NewField(px, f.Size).RootsIn(ctx, g, degree)
	} else {
		h, err = f.rootsOverTower(ctx, px, g, degree, over.Degree()*px.Degree(g))
	}
	if err != nil || over.Polys().Degree(h) == 0 {
		return nil, err
	}
	return []core.Poly[W]{h}, nil
}

// rootsOverTower powers step by step: Frobenius moves the coefficients too, so
// composition would not do. No root has a degree above highest, which bounds the steps.
func (f Finite[W]) rootsOverTower(ctx context.Context, px *core.Polys[W], g core.Poly[W], degree, highest int) (core.Poly[W], error) {
	steps := min(degree, highest)
	for degree%steps != 0 {
		steps--
	}
	roots, m := px.One(), px.NewModulus(g)
	power, err := px.PowX(ctx, f.Size, g)
	for b := 1; b <= steps && err == nil; b++ {
		if b > 1 {
			if power, err = m.Pow(ctx, power, f.Size); err != nil {
				break
			}
		}
		if degree%b == 0 && (b == steps || steps%b != 0) {
			roots, err = withRootsOf(ctx, px, roots, g, px.Sub(power, px.X()))
		}
	}
	return roots, err
}

// withRootsOf returns lcm(roots, gcd(g, h)).
func withRootsOf[W comparable](ctx context.Context, px *core.Polys[W], roots, g, h core.Poly[W]) (core.Poly[W], error) {
	more, err := px.GCD(ctx, g, h)
	if err != nil || px.Degree(roots) == 0 {
		return more, err
	}
	known, err := px.GCD(ctx, roots, more)
	if err != nil {
		return nil, err
	}
	return px.Mul(roots, px.Quo(more, known)), nil
}

// Separate implements [Field]. In a small prime field it tries every residue, which beats a tower.
func (f Finite[W]) Separate(over *Triangular[W], h core.Poly[W]) []core.Poly[W] {
	px := over.Polys()
	if px.Degree(h) == 1 || f.Degree > 1 || over.Degree() > 1 || f.Size.Cmp(big.NewInt(int64(tuning.Enumerate))) >= 0 {
		return []core.Poly[W]{h}
	}
	if _, primeField := px.Ring().(core.Modular[W]); !primeField {
		return []core.Poly[W]{h}
	}
	var linear []core.Poly[W]
	for residue := int64(0); len(linear) < px.Degree(h) && residue < f.Size.Int64(); residue++ {
		if a := px.Element(residue); core.IsZero(px.Eval(h, a)) {
			linear = append(linear, px.Linear(a))
		}
	}
	return linear
}
