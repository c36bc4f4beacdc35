package padic

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A model is a monic g modulo p^digits. Each lift of a family, made monic and with its roots multiplied by p^scale, reduces to it.
type model[W comparable] struct {
	*family[W]
	ring          galois.Ring[W]
	g             core.Poly[W]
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
	if err := footprint.Need(ctx, float64(n*f.dimension)*m.ring.Bits()); err != nil {
		return nil, err
	}
	if m.g, err = f.scaled(ctx, m.ring, -m.scale, content); err != nil {
		return nil, err
	}
	inverse, err := core.LocalInverse(m.ring.Local, m.polys().Lead(m.g), m.digits)
	if err != nil {
		return nil, err
	}
	m.g = m.polys().Times(m.g, inverse)
	return m, nil
}

func (m *model[W]) polys() *core.Polys[W] { return m.ring.Local.At(m.digits) }

// undecided returns the refusal of a question, with the digits that would be enough if that is known. The input may still determine the answer.
//
// If p^r is a combination of g and g′ with r below the precision, it is so for every lift. At a precision past 2r,
// Hensel's lemma then gives each root of one lift a root of any other in the same field.
func (f *family[W]) undecided(ctx context.Context, question string) error {
	const failure = "this method cannot prove at this precision "
	const mostDegree = 64 // the advice takes cubic time
	if f.degree() <= mostDegree && (f.zeros == 0 || f.coefficients[0].isNonzero()) {
		m, err := f.model(ctx)
		if err != nil {
			return err
		}
		if m != nil {
			r, err := m.reducedResultant(ctx, m.g, m.polys().Derivative(m.g))
			if err != nil {
				return err
			}
			if more := 2*r + 1 - m.digits; r < m.digits && more > 0 {
				return refuse.Undefinedf(failure+"%s; %s in each coefficient would be enough", question, notation.CountedInt(more, "more digit", "more digits"))
			}
		}
	}
	return refuse.Undefinedf(failure+"%s; nor can it tell how many more digits would be enough", question)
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

const howItFactors = "how the polynomial factors"

// typesOf returns those of the factors of a monic g modulo p^r.K, or nil if its lifts are not proved to share them.
func typesOf[W comparable](ctx context.Context, r galois.Ring[W], g core.Poly[W]) (types []Type, err error) {
	source := func(int) (core.Local[W], core.Poly[W], int, error) { return r.Local, g, r.K, nil }
	blocks, err := montes.Search[W]{Source: source, Size: r.Size()}.Run(ctx)
	if errors.As(err, new(*montes.Undecided[W])) {
		return nil, nil
	}
	for _, block := range blocks {
		for _, leaf := range block.Leaves {
			types = append(types, Type{leaf.E, leaf.F, leaf.Count})
		}
	}
	return types, err
}

// decidedModel returns the model and its types, or neither if it does not prove them.
func (f *family[W]) decidedModel(ctx context.Context) (*model[W], []Type, error) {
	m, err := f.model(ctx)
	if m == nil {
		return nil, nil, err
	}
	types, err := typesOf(ctx, m.ring, m.g)
	if err != nil || types == nil {
		return nil, nil, err
	}
	return m, types, nil
}

// checkEnds refuses a family whose lifts differ in their degree, or in the multiplicity of the root 0.
func (f *family[W]) checkEnds() error {
	const failure = "not enough precision to determine " + howItFactors
	switch {
	case f.zeros > 0 && !f.coefficients[0].isNonzero():
		return refuse.Undefinedf(failure+": it leaves open how often %s divides it", f.question.Unknown)
	case !f.coefficients[f.degree()].isNonzero():
		return refuse.Undefinedf(failure + ": the leading coefficient may be zero")
	}
	return nil
}

func countInexactFactors[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (*FactorCounts, error) {
	lifts, err := familyOf(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	if err := lifts.checkEnds(); err != nil {
		return nil, err
	}
	counts := &FactorCounts{}
	if lifts.zeros > 0 {
		counts.add(Type{1, 1, 1}, lifts.zeros)
	}
	if lifts.degree() == 0 {
		return counts, nil
	}
	types, _, err := lifts.polygonTypes(ctx)
	if err == nil && types == nil {
		_, types, err = lifts.decidedModel(ctx)
	}
	if err != nil {
		return nil, err
	} else if types == nil {
		return nil, lifts.undecided(ctx, howItFactors)
	}
	for _, t := range types {
		counts.add(t, 1)
	}
	return counts, nil
}

// findInexactFactors factors one lift, to the digits that it is proved to share with all the others.
func findInexactFactors[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, digits int, ext algos.Extension) (*Factorisation, error) {
	lifts, err := familyOf(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	if err := lifts.checkEnds(); err != nil {
		return nil, err
	}
	if digits, err = lifts.factorDigits(ctx, digits); err != nil {
		return nil, err
	}
	centre := make([][]*big.Rat, lifts.zeros+len(lifts.coefficients))
	for i, c := range lifts.coefficients {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, v := range c.unit {
			centre[lifts.zeros+i] = append(centre[lifts.zeros+i], shifted(v, p, c.valuation))
		}
	}
	return lifts.factorExact(ctx, centre, digits)
}

// factorExact factors a polynomial over the family's field, whose coefficients are given by theirs in the generator.
func (f *family[W]) factorExact(ctx context.Context, coefficients [][]*big.Rat, digits int) (*Factorisation, error) {
	q := f.question
	var terms []string
	for i, c := range coefficients {
		for j, v := range c {
			if j == 0 {
				terms = append(terms, fmt.Sprintf("(%s)*%s^%d", v.RatString(), q.Unknown, i))
			} else if v.Sign() != 0 {
				terms = append(terms, fmt.Sprintf("(%s)*%s^%d*%s^%d", v.RatString(), q.Generator, j, q.Unknown, i))
			}
		}
	}
	g, err := expr.Parse(strings.Join(terms, "+"), q.Limits)
	if err != nil {
		return nil, err
	}
	return FindFactors(ctx, q.Settings, g, f.p, digits, q.Extension)
}

// factorDigits returns the digits of the factors that the polygon or the model proves, but no more than most.
func (f *family[W]) factorDigits(ctx context.Context, most int) (int, error) {
	if f.degree() == 0 {
		return min(most, DefaultDigits), nil
	}
	types, digits, err := f.polygonTypes(ctx)
	if err != nil || digits >= most {
		return most, err
	}
	m, _, err := f.decidedModel(ctx)
	switch {
	case err != nil:
		return 0, err
	case m != nil:
		proved, err := m.provedDigits(ctx)
		if err != nil {
			return 0, err
		}
		digits = max(digits, proved)
	case types == nil:
		return 0, f.undecided(ctx, howItFactors)
	}
	if digits < 1 {
		return 0, refuse.Undefinedf("this method cannot prove at this precision a digit of each factor, though their number is decided")
	}
	return min(digits, most), nil
}

// provedDigits returns how many the factors of all lifts share. The types are decided.
func (m *model[W]) provedDigits(ctx context.Context) (int, error) {
	var g [][]*big.Rat
	for _, element := range m.ring.Elements(m.g, m.digits) {
		g = append(g, valueOf(element, m.p, 0))
	}
	found, err := m.factorExact(ctx, g, m.digits)
	if err != nil {
		return 0, err
	}
	digits := endless
	for _, factor := range found.Factors {
		lost := 0
		if len(found.Factors) > 1 {
			if lost, err = m.lostDigits(ctx, factor); err != nil {
				return 0, err
			}
		}
		digits = min(digits, m.digits-lost-m.scale*(len(factor.Coefficients)-1))
	}
	return digits, nil
}

// lostDigits bounds how many fewer digits a factor φ has than g, whose types are decided.
//
// Hensel's lemma loses the reduced resultant of φ and its cofactor h, if the precision is past twice that. Otherwise, at a root α
// of φ, an error e moves φ(α) by e(α)/h(α), as the types fix the valuation of h(α). φ′(α) multiplies all integers of Q_p(α) into
// Z_p[α], so the coefficients lose no more than the valuation of h(α)·φ′(α) = g′(α).
func (m *model[W]) lostDigits(ctx context.Context, factor Factor) (int, error) {
	var phi core.Poly[W]
	for _, c := range factor.Coefficients {
		var element algos.Element
		for _, v := range c {
			element = append(element, v.Num())
		}
		phi = append(phi, inRing(m.ring, element, m.digits)...)
	}
	px, g := m.polys(), m.g
	lost, err := m.reducedResultant(ctx, phi, px.Quo(g, phi))
	if err != nil || m.digits > 2*lost {
		return lost, err
	}
	return m.reducedResultant(ctx, phi, px.Derivative(g))
}
