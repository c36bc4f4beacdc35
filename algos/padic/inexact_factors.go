package padic

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A model is a monic g over Z/p^digits. Each lift of a family, made monic and with its roots multiplied by p^scale, reduces to it.
type model[W comparable] struct {
	*family[W]
	ring          galois.Ring[W]
	g             []*big.Int
	scale, digits int
}

// model returns nil if the leading coefficient may be zero, or g has no digit. The degree is positive.
func (f *family[W]) model(ctx context.Context) (_ *model[W], err error) {
	n := f.degree()
	lead := f.coefficients[n]
	if !lead.isNonzero() {
		return nil, nil
	}
	m := &model[W]{family: f, scale: max(0, -f.leastValuation()), digits: endless}
	content := lead.valuation - n*m.scale
	for i, c := range f.coefficients[:n] {
		digits := c.digits
		if lead.digits < endless && c.valuation < endless { // to divide by lead leaves no more than its relative precision
			digits = min(digits, c.valuation+lead.digits-lead.valuation)
		}
		if digits < endless {
			m.digits = min(m.digits, digits-i*m.scale-content)
		}
	}
	if m.digits < 1 {
		return nil, nil
	}
	if m.ring, err = f.ring(ctx, m.digits); err != nil {
		return nil, err
	}
	if err := footprint.Need(ctx, float64(n)*m.ring.Bits()); err != nil {
		return nil, err
	}
	if m.g, err = f.scaled(ctx, -m.scale, content, m.digits); err != nil {
		return nil, err
	}
	modulus := finite.Power(f.p, m.digits)
	inverse := new(big.Int).ModInverse(m.g[n], modulus)
	for _, c := range m.g {
		c.Mul(c, inverse).Mod(c, modulus)
	}
	return m, nil
}

func (m *model[W]) polys() *core.Polys[W] { return m.ring.Local.At(m.digits) }

// undecided returns the refusal to do a task, with the digits that would be enough if that is known.
//
// If p^r is a combination of g and g′ with r below the precision, it is so for every lift. At a precision past 2r,
// Hensel's lemma then gives each root of one lift a root of any other in the same field.
func (f *family[W]) undecided(ctx context.Context, task string) error {
	const mostDegree = 64 // the advice takes cubic time
	if f.degree() <= mostDegree && (f.zeros == 0 || f.coefficients[0].isNonzero()) {
		m, err := f.model(ctx)
		if err != nil {
			return err
		}
		if m != nil {
			g := m.polys().FromInts(m.g...)
			r, err := m.reducedResultant(ctx, g, m.polys().Derivative(g))
			if err != nil {
				return err
			}
			if more := 2*r + 1 - m.digits; r < m.digits && more > 0 {
				return refuse.Undefinedf("not enough precision to %s; %s in each coefficient would be enough", task, notation.CountedInt(more, "more digit", "more digits"))
			}
		}
	}
	return refuse.Undefinedf("not enough precision to %s; these digits do not show how many more would be enough", task)
}

// reducedResultant returns the least r for which p^r is a combination of the monic g and h, or the precision if that is less.
// It is the largest elementary divisor of the product with h modulo g.
func (m *model[W]) reducedResultant(ctx context.Context, g, h core.Poly[W]) (int, error) {
	px, local, n := m.polys(), m.ring.Local, m.digits
	degree := px.Degree(g)
	if err := footprint.Need(ctx, float64(degree)*float64(len(g))*8); err != nil {
		return 0, err
	}
	rows := make([]core.Poly[W], degree)
	for i := 0; i < degree && ctx.Err() == nil; i++ {
		h = px.Rem(h, g)
		rows[i], h = h, px.MulX(h, 1)
	}
	r := 0
	for len(rows) > 0 && r < n {
		// A pivot of the least valuation divides all that is left, so those valuations rise.
		i := slices.IndexFunc(rows, func(row core.Poly[W]) bool { return len(row) > 0 && local.Valuation(row, n, r+1) == r })
		if ctx.Err() != nil {
			return 0, ctx.Err()
		} else if i < 0 {
			r++
			continue
		}
		pivot, column := rows[i], 0
		rows = slices.Delete(rows, i, i+1)
		for local.Valuation(px.Coeff(pivot, column), n, r+1) > r {
			column++
		}
		unit := local.Shift(px.Coeff(pivot, column), n, n, -r)
		for j, row := range rows {
			if px.Len(row) > column && ctx.Err() == nil {
				rows[j] = px.Trim(px.Sub(px.Times(row, unit), px.Times(pivot, local.Shift(px.Coeff(row, column), n, n, -r))))
			}
		}
	}
	return r, ctx.Err()
}

// factorTypes returns what all lifts share, and the model that proves it, which is nil for a monomial.
func (f *family[W]) factorTypes(ctx context.Context) (*FactorCounts, *model[W], error) {
	const task = "prove how the polynomial factors"
	counts := &FactorCounts{}
	if f.zeros > 0 {
		if !f.coefficients[0].isNonzero() {
			return nil, nil, refuse.Undefinedf("not enough precision to %s: it leaves open how often %s divides it", task, f.unknown)
		}
		counts.add(Type{1, 1, 1}, f.zeros)
	}
	if f.degree() == 0 {
		return counts, nil, nil
	}
	if !f.coefficients[f.degree()].isNonzero() {
		return nil, nil, refuse.Undefinedf("not enough precision to %s: the leading coefficient may be zero", task)
	}
	m, err := f.model(ctx)
	if err != nil {
		return nil, nil, err
	} else if m == nil && f.degree() == 1 {
		counts.add(Type{1, 1, 1}, 1)
		return counts, nil, nil
	} else if m == nil {
		return nil, nil, f.undecided(ctx, task)
	}
	g := m.polys().FromInts(m.g...)
	source := func(int) (core.Local[W], core.Poly[W], int, error) { return m.ring.Local, g, m.digits, nil }
	blocks, err := montes.Search[W]{Source: source, Size: f.p}.Run(ctx)
	if errors.As(err, new(*montes.Undecided[W])) {
		err = f.undecided(ctx, task)
	}
	if err != nil {
		return nil, nil, err
	}
	for _, block := range blocks {
		for _, leaf := range block.Leaves {
			counts.add(Type{leaf.E, leaf.F, leaf.Count}, 1)
		}
	}
	return counts, m, nil
}

func countInexactFactors[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (*FactorCounts, error) {
	lifts, err := familyOf(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	counts, _, err := lifts.factorTypes(ctx)
	return counts, err
}

var errNoFactorDigits = refuse.Undefinedf("not enough precision to prove a digit of each factor, though their number is decided")

// findInexactFactors factors one lift, and keeps the digits that it is proved to share with all the others.
func findInexactFactors[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, digits int, ext algos.Extension) (*Factorisation, error) {
	lifts, err := familyOf(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	counts, m, err := lifts.factorTypes(ctx)
	if err != nil {
		return nil, err
	}
	result := &Factorisation{FactorCounts: *counts, P: new(big.Int).Set(p), Digits: digits, Unknown: lifts.unknown}
	switch {
	case lifts.degree() == 0:
		result.Digits = min(digits, DefaultDigits)
	case m == nil:
		return nil, errNoFactorDigits
	default:
		if result.Factors, result.Digits, err = m.factors(ctx, digits); err != nil {
			return nil, err
		}
	}
	if lifts.zeros > 0 {
		result.Factors = append(result.Factors, Factor{[][]*big.Rat{{new(big.Rat)}, {big.NewRat(1, 1)}}, lifts.zeros, 1, 1})
	}
	result.sort()
	return result, nil
}

// factors returns those of the family to the digits that are proved, but no more than it is given.
func (m *model[W]) factors(ctx context.Context, digits int) ([]Factor, int, error) {
	found, err := FindFactors(ctx, m.settings, expr.Coefficients(m.g...), m.p, m.digits, algos.Extension{})
	if err != nil {
		return nil, 0, err
	}
	for _, factor := range found.Factors {
		lost := 0
		if len(found.Factors) > 1 {
			if lost, err = m.lostDigits(ctx, factor); err != nil {
				return nil, 0, err
			}
		}
		digits = min(digits, m.digits-lost-m.scale*(len(factor.Coefficients)-1))
	}
	if digits < 1 {
		return nil, 0, errNoFactorDigits
	}
	for _, factor := range found.Factors {
		for i, c := range factor.Coefficients {
			shift := m.scale * (len(factor.Coefficients) - 1 - i)
			kept := new(big.Int).Mod(c[0].Num(), finite.Power(m.p, digits+shift))
			c[0] = shifted(new(big.Rat).SetInt(kept), m.p, -shift)
		}
	}
	return found.Factors, digits, nil
}

// lostDigits bounds how many fewer digits a factor φ has than g, whose types are decided.
//
// Hensel's lemma loses the reduced resultant of φ and its cofactor h, if the precision is past twice that. Otherwise, at a root α
// of φ, an error e moves φ(α) by e(α)/h(α), as the types fix the valuation of h(α). φ′(α) multiplies all integers of Q_p(α) into
// Z_p[α], so the coefficients lose no more than the valuation of h(α)·φ′(α) = g′(α).
func (m *model[W]) lostDigits(ctx context.Context, factor Factor) (int, error) {
	coefficients := make([]*big.Int, len(factor.Coefficients))
	for i, c := range factor.Coefficients {
		coefficients[i] = c[0].Num()
	}
	px := m.polys()
	g, phi := px.FromInts(m.g...), px.FromInts(coefficients...)
	lost, err := m.reducedResultant(ctx, phi, px.Quo(g, phi))
	if err != nil || m.digits > 2*lost {
		return lost, err
	}
	return m.reducedResultant(ctx, phi, px.Derivative(g))
}
