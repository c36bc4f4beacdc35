package galois

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// An Exact is a question's polynomial over Q, or over the extension's number field if its coefficients lie in that.
type Exact struct {
	*core.Polys[rational.Number]
	Poly rational.Poly
}

// Exact returns the question's polynomial for the prime p. It refuses zero.
func (q Question[W]) Exact(ctx context.Context, p *big.Int) (Exact, error) {
	target, err := q.exactTarget(ctx, p)
	if err != nil {
		return Exact{}, err
	}
	return q.exactIn(ctx, target)
}

func (q Question[W]) exactIn(ctx context.Context, target expr.Target[rational.Number]) (Exact, error) {
	f, err := rational.Expand(ctx, q.F, target)
	if err == nil && len(f) == 0 {
		err = refuse.Undefinedf("the polynomial is zero, so it has infinitely many roots and factors")
	}
	return Exact{target.Polys, f}, err
}

func (q Question[W]) exactTarget(ctx context.Context, p *big.Int) (target expr.Target[rational.Number], _ error) {
	if stated, _ := q.F.Modulus(); stated != nil {
		return target, refuse.Unsupportedf("this needs an exact polynomial, and the text has the modulus %s", refuse.Excerpt(stated.String()))
	}
	m, err := algos.ModPrimePowers(algos.PrimePower{P: p, K: 1}).Factored(ctx, q.Limits)
	if err != nil {
		return target, err
	}
	r, err := q.Ring(ctx, m.Powers()[0])
	if err != nil {
		return target, err
	}
	target = expr.Target[rational.Number]{Polys: rational.NewPolys(q.Backend), Unknown: q.Unknown, Limits: q.Limits}
	if q.Extension.Poly != nil {
		px, name := target.Polys, q.GeneratorName()
		defining, err := q.exactDefining(ctx, p, r.Dimension)
		if err != nil {
			return target, err
		}
		if q.Generator != "" {
			field := core.NewQuotient(px, defining)
			target.Polys = core.NewPolys[rational.Number](field)
			target.Constants = map[string][]rational.Number{name: field.Element(px.X())}
		}
	}
	return target, nil
}

// A Primitive is a polynomial as coprime integers, Width of them for the powers of the generator in each coefficient.
type Primitive struct {
	Integers []*big.Int
	Width    int
}

// Primitive returns g, a polynomial over the same field, without its content.
func (e Exact) Primitive(g rational.Poly) (_ Primitive, content *big.Rat) {
	integers, content := rational.Primitive(g)
	return Primitive{integers, e.Width()}, content
}

// Reduce returns the ring modulo a power of the prime, and g over that.
func (q Question[W]) Reduce(ctx context.Context, g Primitive, power algos.PrimePower) (Ring[W], core.Poly[W], error) {
	bits := power.Bits()
	if !q.Explicit && q.Extension.Poly == nil { // nothing is written or counted in the whole ring
		bits /= float64(power.K)
	}
	r, err := q.ring(ctx, power, bits)
	if err != nil {
		return r, nil, err
	}
	terms := len(g.Integers) / g.Width
	size := float64(terms) * r.coefficientBytes()
	if err := cmp.Or(refuse.Bytes(q.Limits, "the expanded polynomial's size in bytes", size), footprint.Keep(ctx, 4*size)); err != nil {
		return r, nil, err
	}
	base, px := r.Integers.At(r.K), r.Local.At(r.Precision)
	z := px.Vector(terms)
	for i := range terms {
		coordinates := g.Integers[i*g.Width:][:g.Width]
		if r.IsGalois() {
			copy(px.Coeff(z, i), base.FromInts(coordinates...))
		} else {
			copy(px.Coeff(z, i), px.Eval(px.FromInts(coordinates...), r.generator))
		}
	}
	return r, px.Trim(z), nil
}

// Source returns g without its content for package montes, and a function that gives the ring of its last call. The polynomial's ring only grows.
func (q Question[W]) Source(ctx context.Context, g Primitive, p *big.Int) (montes.Source[W], func() Ring[W]) {
	var r Ring[W]
	var f core.Poly[W]
	n := 0
	return func(least int) (core.Local[W], core.Poly[W], int, error) {
		for content := r.Precision - n; n < least; n = r.Precision - content {
			// Less than a word of digits would be no faster.
			k := max(30/p.BitLen(), 1)
			if r.Local != nil {
				k = max(r.K+1, r.Digits(least+content), 2*r.K*min(1, content/r.Precision))
			}
			var err error
			r, f, err = q.Reduce(ctx, g, algos.PrimePower{P: p, K: k})
			if err != nil {
				return nil, nil, 0, err
			}
			if content = r.Local.Valuation(f, r.Precision, r.Precision); content < r.Precision {
				f = r.Local.At(r.Precision - content).Trim(r.Local.Shift(f, r.Precision, r.Precision-content, -content))
			}
		}
		return r.Local, f, n, nil
	}, func() Ring[W] { return r }
}
