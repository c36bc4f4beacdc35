package ideal

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/tuning"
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
	return f.roots(ctx, over, g, false)
}

// roots is Roots. Norms are faster in an extension, but they split a tower in another order, which a printed tree would show.
func (f Finite[W]) roots(ctx context.Context, over *Triangular[W], g core.Poly[W], byNorms bool) ([]core.Poly[W], error) {
	var h core.Poly[W]
	var err error
	switch px, degree := over.Polys(), max(1, f.Degree); {
	case px.Degree(g) <= 1:
		h = g
	case px.Degree(g) == 2 && px.Width() > 1 && f.Size.Bit(0) == 1 && (degree == 1 || byNorms && degree <= over.Degree()):
		h, err = f.rootsOfQuadratic(ctx, over, g, degree)
	case over.Degree() == 1:
		h, err = finite.NewField(px, f.Size).RootsIn(ctx, g, degree)
	default:
		h, err = f.rootsOverTower(ctx, over, g, degree)
	}
	if err != nil || over.Polys().Degree(h) == 0 {
		return nil, err
	}
	return []core.Poly[W]{h}, nil
}

// rootsOfQuadratic uses Euler's criterion, which powers one element and not a pair. Most clusters are of two roots.
func (f Finite[W]) rootsOfQuadratic(ctx context.Context, over *Triangular[W], g core.Poly[W], degree int) (core.Poly[W], error) {
	px := over.Polys()
	derivative, err := px.Monic(px.Derivative(g))
	if err != nil {
		return nil, err
	}
	// A quarter of the discriminant.
	square := px.Neg(px.Rem(g, derivative))
	if len(square) == 0 {
		return derivative, nil
	}
	norm, err := f.norm(ctx, over, square, degree)
	if err != nil {
		return nil, err
	}
	symbol, err := px.Pow(ctx, norm, new(big.Int).Rsh(f.Size, 1))
	if err != nil || px.Equal(symbol, px.One()) {
		return g, err
	}
	// Unless the symbol is -1 at every zero, it or its successor is a zero divisor.
	if successor := px.Add(symbol, px.One()); len(successor) > 0 {
		if _, err = px.Inverse(successor); err == nil {
			_, err = px.Inverse(px.Coeff(symbol, 0))
		}
	}
	return px.One(), err
}

// norm returns the product of that many conjugates of an element. It is a square of the smaller field just where the element is one of the larger.
func (f Finite[W]) norm(ctx context.Context, over *Triangular[W], a core.Poly[W], degree int) (_ core.Poly[W], err error) {
	if degree == 1 {
		return a, nil
	}
	px := over.Polys()
	apply := func(x []W) ([]W, error) { return px.Pow(ctx, x, f.Size) }
	if f.Size.BitLen() > tuning.FrobeniusPowerBits {
		apply, err = newFrobenius(ctx, over, f.Size, degree-1)
	}
	norm := a
	for i := 1; i < degree && err == nil; i++ {
		a, err = apply(a)
		norm = px.Mul(norm, px.Trim(a))
	}
	return norm, err
}

// rootsOverTower applies Frobenius step by step. No root has a degree above that of the tower with g, which bounds the steps.
func (f Finite[W]) rootsOverTower(ctx context.Context, over *Triangular[W], g core.Poly[W], degree int) (core.Poly[W], error) {
	px := over.Polys()
	steps := min(degree, over.Degree()*px.Degree(g))
	for degree%steps != 0 {
		steps--
	}
	next, err := f.stepper(ctx, over, g, steps)
	roots, power := px.One(), px.X()
	for b := 1; b <= steps && err == nil; b++ {
		if power, err = next(power); err == nil && degree%b == 0 && (b == steps || steps%b != 0) {
			roots, err = withRootsOf(ctx, px, roots, g, px.Sub(power, px.X()))
		}
	}
	return roots, err
}

// stepper returns a function that raises to the power Size modulo g, for that many steps from x.
func (f Finite[W]) stepper(ctx context.Context, over *Triangular[W], g core.Poly[W], steps int) (func(core.Poly[W]) (core.Poly[W], error), error) {
	px := over.Polys()
	if steps == 1 {
		return func(core.Poly[W]) (core.Poly[W], error) { return px.PowX(ctx, f.Size, g) }, nil
	}
	if f.Size.BitLen() <= tuning.FrobeniusPowerBits {
		m := px.NewModulus(g)
		return func(a core.Poly[W]) (core.Poly[W], error) { return m.Pow(ctx, a, f.Size) }, nil
	}
	apply, err := newFrobenius(ctx, over.Extend(g), f.Size, steps)
	return func(a core.Poly[W]) (core.Poly[W], error) {
		power, err := apply(px.Padded(a, px.Degree(g)))
		return px.Trim(power), err
	}, err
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
