package galois

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A Ring is the local ring of a question, to one precision.
type Ring[W comparable] struct {
	algos.PrimePower
	// Precision is the power of the uniformiser that p^K is, and Ramification the one that p is.
	Precision, Ramification int
	// Integers is Z_p. Local is the same, or the extension if its elements are needed.
	Integers, Local core.Local[W]
	// Dimension is the degree of the extension, and Degree that of its residue field, Field.
	Dimension, Degree int
	Field             ideal.Finite[W]

	// defining is the extension's monic polynomial modulo p^K, if it has one, and generator its root in Local, if that has it.
	defining  core.Poly[W]
	generator []W
	// coordinates is how many numbers an element of Local has.
	coordinates int
	// field and order are nil in a Galois ring whose basis is the powers of the generator.
	field *field[W]
	order *montes.Order[W]
}

// IsGalois reports whether the ring is Z/p^K, or is given by a polynomial that is irreducible modulo p.
func (r Ring[W]) IsGalois() bool { return r.order == nil }

// Generator returns the root of the extension's polynomial, or nil if the ring's elements need none.
func (r Ring[W]) Generator() []W { return r.generator }

// Digits returns the least power of p that π^n divides.
func (r Ring[W]) Digits(n int) int { return (n + r.Ramification - 1) / r.Ramification }

// Ring returns the question's ring modulo a power of a prime.
func (q Question[W]) Ring(ctx context.Context, power algos.PrimePower) (Ring[W], error) {
	return q.ring(ctx, power, power.Bits())
}

// ring refuses an extension whose elements, with coordinates of that many bits, are past the limit.
func (q Question[W]) ring(ctx context.Context, power algos.PrimePower, bits float64) (r Ring[W], err error) {
	r = Ring[W]{PrimePower: power, Precision: power.K, Ramification: 1, Dimension: max(1, q.Extension.Degree), Degree: max(1, q.Extension.Degree), coordinates: 1}
	degree := float64(r.Degree)
	if q.Extension.Poly != nil {
		degree = q.Extension.Poly.DegreeBound(q.GeneratorName())
	}
	if err := refuse.Bits(q.Limits, "the ring's size in bits", max(degree*bits, power.Bits())); err != nil {
		return r, err
	}
	if r.Integers, err = ideal.PAdic(q.Backend, power.P, power.K); err != nil {
		return r, err
	}
	r.Local, r.Field = r.Integers, ideal.Finite[W]{Size: power.P, Degree: r.Degree}
	switch {
	case q.Extension.Poly != nil:
		var irreducible bool
		if r.defining, irreducible, err = q.givenPolynomial(ctx, r); err == nil && !irreducible {
			return q.integersOf(ctx, power, r.Integers.At(r.K).Degree(r.defining))
		}
	case q.Explicit && r.Degree > 1:
		r.defining, err = q.chosenPolynomial(ctx, r)
	}
	if err != nil || r.defining == nil {
		return r, err
	}
	r.Degree = r.Integers.At(r.K).Degree(r.defining)
	r.Dimension, r.Field.Degree = r.Degree, r.Degree
	if q.Generator != "" || q.Explicit {
		tower := ideal.NewTower(r.Integers, r.K).Extend(r.defining, r.K)
		r.Local, r.generator, r.coordinates = tower, tower.Ideal(r.K).Variable(0), r.Degree
		r.Field = ideal.Finite[W]{Size: finite.Power(r.P, r.Degree)}
	}
	return r, nil
}

// givenPolynomial also reports whether it is irreducible modulo p.
func (q Question[W]) givenPolynomial(ctx context.Context, r Ring[W]) (core.Poly[W], bool, error) {
	px := r.Integers.At(r.K)
	m, err := expr.Expand(ctx, q.Extension.Poly, expr.Target[W]{Polys: px, Unknown: q.GeneratorName(), Limits: q.Limits})
	if err != nil {
		return nil, false, err
	}
	if m, err = px.Monic(m); errors.Is(err, core.ErrNotInvertible) || px.Degree(m) < 1 {
		return nil, false, errLead(r.P)
	}
	irreducible, err := finite.NewField(r.Integers.At(1), r.P).IsIrreducible(ctx, r.Integers.Shift(m, r.K, 1, 0))
	return m, irreducible, err
}

func errLead(p *big.Int) error {
	return refuse.Errorf("the extension's polynomial must have a positive degree and a leading coefficient that %s does not divide", refuse.Number(p))
}

func (q Question[W]) chosenPolynomial(ctx context.Context, r Ring[W]) (core.Poly[W], error) {
	key := string(r.P.Bytes())
	if q.chosen[key] == nil {
		if err := refuse.Degree(q.Limits, "the extension's degree", float64(r.Degree)); err != nil {
			return nil, err
		}
		first, err := finite.NewField(r.Integers.At(1), r.P).FirstIrreducible(ctx, r.Degree)
		if err != nil {
			return nil, err
		}
		q.chosen[key] = r.Integers.At(1).Ints(first)
	}
	return r.Integers.At(r.K).FromInts(q.chosen[key]...), nil
}

// Expand returns a formula in the question's variables over the ring.
func (q Question[W]) Expand(ctx context.Context, r Ring[W], f *expr.Expr) (core.Poly[W], error) {
	if err := formula.CheckCoded(f, r.P, r.K, r.Dimension, q.GeneratorName()); err != nil {
		return nil, err
	}
	g, err := q.expand(ctx, r, f)
	if modulus := q.ElementModulus(); modulus != nil && err == nil {
		return q.congruence(ctx, r, g, modulus)
	}
	return g, err
}

func (q Question[W]) expand(ctx context.Context, r Ring[W], f *expr.Expr) (core.Poly[W], error) {
	target := expr.Target[W]{Polys: r.Local.At(r.Precision), Unknown: q.Unknown, Limits: q.Limits}
	if err := f.CheckSize(q.Limits, q.Unknown, r.coefficientBytes()); err != nil {
		return nil, err
	}
	if r.generator != nil {
		target.Constants = map[string][]W{q.GeneratorName(): r.generator}
		target.Invert = func(c []W) ([]W, error) { return core.LocalInverse(r.Local, c, r.Precision) }
	}
	g, err := expr.Expand(ctx, f, target)
	if _, isFault := errors.AsType[*expr.Error](err); isFault && r.Denominator() > 0 {
		if g, again := q.integral(ctx, r, f); again == nil {
			return g, nil
		}
	}
	return g, cmp.Or(ctx.Err(), err)
}

func (r Ring[W]) coefficientBytes() float64 { return float64(r.coordinates) * (8 + r.Bits()/8) }

// Search returns the search of this ring.
func (r Ring[W]) Search() ideal.Search[W] {
	return ideal.Search[W]{Ring: r.Local, Precision: r.Precision, Field: r.Field}
}

// Size returns that of the residue field.
func (r Ring[W]) Size() *big.Int { return finite.Power(r.Field.Size, max(1, r.Field.Degree)) }

// Residues returns the residue field of Local, with a seeded generator for finding.
func (r Ring[W]) Residues() finite.Splitter[W] {
	return finite.NewField(r.Local.At(1), r.Field.Size).Seeded(r.Integers.At(1))
}

// Elements returns the coordinates of each element of a vector over Local at precision n.
func (r Ring[W]) Elements(x []W, n int) []algos.Element {
	if ramified, ok := r.Local.(*eisenstein[W]); ok {
		x = ramified.widened(x, n, r.Digits(n))
	}
	ints := r.Integers.At(r.Digits(n)).Ints(x)
	return slices.AppendSeq(slices.Grow([]algos.Element(nil), len(ints)/r.coordinates), slices.Chunk(ints, r.coordinates))
}

// Basis says how the elements of an explicit ring are written.
func (q Question[W]) Basis(r Ring[W]) algos.Basis {
	if !r.IsGalois() {
		return r.integralBasis(q.GeneratorName())
	}
	if r.defining == nil {
		return algos.Basis{Generator: q.GeneratorName(), Poly: []*big.Int{new(big.Int), big.NewInt(1)}}
	}
	if chosen := q.chosen[string(r.P.Bytes())]; chosen != nil && q.Extension.Poly == nil {
		return algos.Basis{Generator: q.GeneratorName(), Poly: chosen}
	}
	return algos.Basis{Generator: q.GeneratorName(), Poly: r.Integers.At(r.K).Ints(r.defining)}
}

// Write returns a vector over Local at precision n as numbers, with the variables that index one element.
func (r Ring[W]) Write(generator string) func(x []W, n int) ([]string, []notation.Variable) {
	return func(x []W, n int) ([]string, []notation.Variable) {
		if r.IsGalois() && r.generator == nil {
			return notation.Strings(r.Integers.At(n).Ints(x)), nil
		}
		var texts []string
		for _, element := range r.Elements(x, n) {
			texts = append(texts, notation.Strings(r.InGenerator(element, 0, r.Digits(n)))...)
		}
		return texts, []notation.Variable{{Name: generator, Terms: r.Dimension}}
	}
}
