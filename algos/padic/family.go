package padic

import (
	"context"
	"math"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/fractions"
	"github.com/cas/cas/internal/report/refuse"
)

// endless is the precision of an exact number and the valuation of zero. Sums with it do not overflow.
const endless = math.MaxInt / 4

// A ball is unit·p^valuation + O(p^digits). If it holds zero, unit is nil and the valuation is digits, the least that it may be.
type ball struct {
	// unit has its coefficients in the generator.
	unit              []*big.Rat
	valuation, digits int
}

func (b ball) isNonzero() bool { return b.unit != nil }

// A family is the polynomials that an inexact one stands for, which are its lifts: x^zeros times any with these coefficients.
type family[W comparable] struct {
	// question has explicit rings, in which p is the uniformiser.
	question galois.Question[W]
	// dimension is the degree of the extension.
	dimension    int
	p            *big.Int
	zeros        int
	coefficients []ball
}

func familyOf[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (*family[W], error) {
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	if _, isCongruence := q.F.Modulus(); isCongruence {
		return nil, refuse.Errorf("a congruence has no meaning over Q_p; give each coefficient its precision with O()")
	}
	q.Explicit = true
	if _, err := algos.ModPrimePowers(algos.PrimePower{P: p, K: 1}).Factored(ctx, s.Limits); err != nil {
		return nil, err
	}
	field, dimension, err := unramifiedField(ctx, q, p)
	if err != nil {
		return nil, err
	}
	lifts := &family[W]{question: q, dimension: dimension, p: p}
	numbers, err := q.F.PAdicCoefficients(ctx, q.Unknown, field, s.Limits)
	if err != nil {
		return nil, err
	}
	isNonzero, isExact := false, true
	for _, c := range numbers {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		b := ballOf(c, p)
		isNonzero, isExact = isNonzero || b.isNonzero(), isExact && c.IsExact
		if b.valuation == endless && len(lifts.coefficients) == 0 {
			lifts.zeros++
		} else {
			lifts.coefficients = append(lifts.coefficients, b)
		}
	}
	switch {
	case !isNonzero:
		return nil, refuse.Undefinedf("not enough precision: every coefficient may be zero, and then every number is a root")
	case isExact:
		return nil, refuse.Errorf("no coefficient is inexact once the polynomial is expanded; ask for it as an exact one, without O()")
	}
	return lifts, nil
}

// unramifiedField returns the question's field and its degree. The valuation must be the least of the coefficients in the generator.
func unramifiedField[W comparable](ctx context.Context, q galois.Question[W], p *big.Int) (expr.PAdicField, int, error) {
	field := expr.PAdicField{P: p, Generator: q.Generator}
	r, err := q.Ring(ctx, algos.PrimePower{P: p, K: 1})
	switch {
	case err != nil || q.Extension.Poly == nil:
		return field, r.Dimension, err
	case !r.IsGalois():
		return field, 0, refuse.Unsupportedf("coefficients with O() need an unramified extension, with an {--ext} that is irreducible modulo %s; otherwise give exact ones", refuse.Number(p))
	}
	q.F, q.Unknown, q.Generator = q.Extension.Poly, q.GeneratorName(), ""
	defining, err := q.Exact(ctx, p)
	if err == nil {
		field.Defining, err = defining.Monic(defining.Poly)
	}
	return field, r.Dimension, err
}

func ballOf(c expr.PAdicNumber, p *big.Int) ball {
	if c.IsExact {
		c.Digits = endless
	}
	b := ball{nil, c.Digits, c.Digits}
	for _, v := range c.Value {
		if v != nil {
			_, up := intfactor.Remove(v.Num(), p)
			_, down := intfactor.Remove(v.Denom(), p)
			b.valuation = min(b.valuation, up-down)
		}
	}
	if b.valuation < b.digits {
		for _, v := range c.Value {
			b.unit = append(b.unit, shifted(fractions.Value(v), p, -b.valuation))
		}
	}
	return b
}

func (f *family[W]) degree() int { return len(f.coefficients) - 1 }

// ring returns the integers modulo p^digits, and refuses a ring that is past the limits.
func (f *family[W]) ring(ctx context.Context, digits int) (galois.Ring[W], error) {
	return f.question.Ring(ctx, algos.PrimePower{P: f.p, K: digits})
}

// inRing returns the element with these coefficients in the generator, at precision n.
func inRing[W comparable](r galois.Ring[W], element algos.Element, n int) []W {
	x := r.Local.At(n).Vector(1)
	copy(x, r.Integers.At(n).FromInts(element...))
	return x
}

// unitTimes returns a ball's unit times p^v in the ring, for v ≥ 0.
func unitTimes[W comparable](r galois.Ring[W], b ball, v int) []W {
	var element algos.Element
	if b.isNonzero() && v < r.K {
		modulus, power := r.Int(), finite.Power(r.P, v)
		for _, c := range b.unit {
			n := new(big.Int).ModInverse(c.Denom(), modulus)
			element = append(element, n.Mul(n, c.Num()).Mul(n, power).Mod(n, modulus))
		}
	}
	return inRing(r, element, r.K)
}

// scaled returns f(p^k·x)/p^content in a ring to whose precision it is known and integral.
func (f *family[W]) scaled(ctx context.Context, r galois.Ring[W], k, content int) (g core.Poly[W], err error) {
	for i, c := range f.coefficients {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		g = append(g, unitTimes(r, c, c.valuation+i*k-content)...)
	}
	return r.Local.At(r.K).Trim(g), nil
}

// zero returns that of the field, as the Value of a [Root].
func (f *family[W]) zero() []*big.Rat {
	value := make([]*big.Rat, f.dimension)
	for i := range value {
		value[i] = new(big.Rat)
	}
	return value
}

// leastValuation bounds that of any lift's roots, also in extensions, by a whole number. The leading coefficient is nonzero.
func (f *family[W]) leastValuation() int {
	n, least := f.degree(), endless
	for i, c := range f.coefficients[:n] {
		if c.valuation < endless {
			least = min(least, floorQuotient(c.valuation-f.coefficients[n].valuation, n-i))
		}
	}
	return least
}

// floorQuotient takes a positive b.
func floorQuotient(a, b int) int {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

// shifted returns v·p^k.
func shifted(v *big.Rat, p *big.Int, k int) *big.Rat {
	if k < 0 {
		return new(big.Rat).Quo(v, new(big.Rat).SetInt(finite.Power(p, -k)))
	}
	return new(big.Rat).Mul(v, new(big.Rat).SetInt(finite.Power(p, k)))
}

// valueOf returns element·p^k.
func valueOf(element algos.Element, p *big.Int, k int) (value []*big.Rat) {
	for _, c := range element {
		value = append(value, shifted(new(big.Rat).SetInt(c), p, k))
	}
	return value
}
