package roots

import (
	"context"
	"errors"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/sweep"
	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/refuse"
)

// The work over Q grows fast with the polynomial, and what it saves for each prime does not.
const (
	preparedDegree = tuning.PreparedDegree
	preparedBits   = tuning.PreparedBits
)

// isWorthPreparing allows a higher degree for shorter coefficients, since the resultant's size is their product.
func isWorthPreparing(degree, bits float64) bool {
	return bits <= preparedBits && degree*bits <= preparedDegree*preparedBits && degree <= tuning.SweptDegree
}

// A Counter counts the roots of one polynomial modulo many moduli. It is safe for concurrent use.
//
// For all but finitely many p, the squarefree parts of f over Q stay squarefree and coprime
// mod p. A root mod p of the part of multiplicity e then stands for p^(k-⌈k/e⌉) roots mod p^k,
// and no search is needed.
type Counter[W comparable] struct {
	settings algos.Settings[W]
	f        *expr.Expr
	parts    []integerPart
	// exceptional is a multiple of the other primes, or 0 if f was not prepared.
	exceptional *big.Int
}

type integerPart struct {
	sweep.Part
	// discriminant is nil unless the part is quadratic.
	discriminant *big.Int
}

func newIntegerPart(part sweep.Part) integerPart {
	c := part.Coefficients
	if len(c) != 3 {
		return integerPart{part, nil}
	}
	product := new(big.Int).Mul(c[0], c[2])
	square := new(big.Int).Mul(c[1], c[1])
	return integerPart{part, square.Sub(square, product.Lsh(product, 2))}
}

// residueRoots counts the roots of a part in a prime field over which it keeps its degree and stays squarefree.
func residueRoots[W comparable](ctx context.Context, field finite.Field[W], part integerPart) (int, error) {
	switch {
	case len(part.Coefficients) == 2:
		return 1, nil
	case part.discriminant != nil && field.Size.Bit(0) == 1:
		return 1 + intfactor.Jacobi(part.discriminant, field.Size), nil
	}
	g, err := field.Monic(field.FromInts(part.Coefficients...))
	if err != nil {
		return 0, err
	}
	roots, err := field.RootsIn(ctx, g, 1)
	return field.Degree(roots), err
}

// NewCounter prepares f. It fails only if the context ends; a fault in f comes from each count.
func NewCounter[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr) (*Counter[W], error) {
	c := &Counter[W]{settings: s, f: f, exceptional: new(big.Int)}
	if err := c.prepare(ctx); err != nil && !errors.Is(err, core.ErrRefused) {
		return nil, err
	}
	return c, nil
}

func (c *Counter[W]) prepare(ctx context.Context) error {
	q, err := galois.NewQuestion(c.settings, c.f, algos.Extension{})
	if err != nil {
		return err
	}
	if stated, _ := q.F.Modulus(); stated != nil || !isWorthPreparing(q.F.DegreeBound(q.Unknown), q.F.BitsBound()) {
		return nil
	}
	px := rational.NewPolys(q.Backend)
	exact, err := rational.Expand(ctx, q.F, expr.Target[rational.Number]{Polys: px, Unknown: q.Unknown, Limits: q.Limits})
	if err != nil || px.Degree(exact) < 1 {
		return err
	}
	parts, err := px.Squarefree(ctx, exact)
	if err != nil {
		return err
	}
	radical := px.One()
	var swept []sweep.Part
	for i, part := range parts {
		radical = px.Mul(radical, part.Poly)
		coefficients, _ := rational.Primitive(part.Poly)
		swept = append(swept, sweep.Part{Coefficients: coefficients, Multiplicity: part.Multiplicity})
		c.parts = append(c.parts, newIntegerPart(swept[i]))
	}
	integers, _ := rational.Primitive(radical)
	resultant, err := sweep.DerivativeResultant(ctx, integers)
	if err != nil {
		return err
	}
	_, content := rational.Primitive(exact)
	c.exceptional.Mul(resultant, content.Num()).Mul(c.exceptional, content.Denom())
	if place := sweep.Place(ctx); place != nil && c.usesOwnWords() {
		*place = sweep.NewCounter(swept, c.exceptional)
	}
	return nil
}

// usesOwnWords reports whether the backend leaves small primes to this module's arithmetic, which package sweep may then do for it.
func (c *Counter[W]) usesOwnWords() bool {
	ring, err := c.settings.Backend(big.NewInt(3))
	_, isOwn := ring.(lanes.Replaceable)
	return err == nil && isOwn
}

// Count returns what the function [Count] does without an extension.
func (c *Counter[W]) Count(ctx context.Context, m algos.Modulus) (_ *big.Int, err error) {
	defer refuse.Recover(&err)
	split, err := unfactored.Of(ctx, m, c.settings.Limits, tuning.BriefSearch)
	if err != nil {
		return nil, err
	}
	if len(split.Primes) != 1 || len(split.Hard) > 0 || c.exceptional.Sign() == 0 || split.Primes[0].Bits() > preparedBits*4 {
		return c.countUnprepared(ctx, split)
	}
	p, k := split.Primes[0].P, split.Primes[0].K
	ring, err := c.settings.Backend(p)
	if err != nil {
		return nil, err
	}
	field := finite.NewField(core.NewPolys[W](ring), p)
	if len(field.FromInts(c.exceptional)) == 0 {
		return c.countUnprepared(ctx, split)
	}
	total := new(big.Int)
	for _, part := range c.parts {
		roots, err := residueRoots(ctx, field, part)
		if err != nil {
			return nil, err
		}
		count := big.NewInt(int64(roots))
		if free := part.FreeDigits(k); free > 0 && count.Sign() > 0 {
			count.Mul(count, finite.Power(p, free))
		}
		total.Add(total, count)
	}
	return total, ctx.Err()
}

func (c *Counter[W]) countUnprepared(ctx context.Context, m unfactored.Modulus) (*big.Int, error) {
	q, err := galois.NewQuestion(c.settings, c.f, algos.Extension{})
	if err != nil {
		return nil, err
	}
	return countModulo(ctx, q, m)
}
