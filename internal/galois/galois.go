// Package galois sets up Z/p^k or a Galois ring for a search, with a polynomial expanded in it.
package galois

import (
	"context"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/refuse"
)

// A Question is a polynomial with its variables sorted out.
type Question[W comparable] struct {
	algos.Settings[W]
	F         *expr.Expr
	Extension algos.Extension
	// Generator is the extension's variable if F uses it, and otherwise "".
	Generator string
}

// NewQuestion checks what does not depend on the prime.
func NewQuestion[W comparable](s algos.Settings[W], f *expr.Expr, ext algos.Extension) (q Question[W], err error) {
	switch {
	case f == nil:
		return q, refuse.Errorf("no polynomial")
	case s.Backend == nil:
		return q, refuse.Errorf("no backend")
	case ext.Degree < 0:
		return q, refuse.Errorf("the degree of an extension must be at least 1")
	}
	q = Question[W]{Settings: s, Extension: ext}
	var constants []string
	if ext.Poly != nil {
		constants = ext.Poly.Variables()
		if len(constants) != 1 {
			return q, refuse.Errorf("an extension's polynomial must have one variable, as a^2+1 has")
		}
		if names := f.Variables(); slices.Equal(names, constants) && s.Unknown == "" && constants[0] == "x" {
			return q, refuse.Errorf("the polynomial and the extension both use the variable x; write the extension in another, as a^2+1")
		}
	}
	if q.F, q.Unknown, err = f.Univariate(s.Unknown, constants...); err != nil {
		return q, err
	}
	if ext.Poly != nil && slices.Contains(q.F.Variables(), constants[0]) {
		q.Generator = constants[0]
	}
	return q, nil
}

// Modulus returns m factored. It refuses a congruence that states another modulus.
func (q Question[W]) Modulus(ctx context.Context, m algos.Modulus) (algos.Modulus, error) {
	m, err := m.Factored(ctx, q.Limits)
	stated, binding := q.F.Modulus()
	if err != nil || !binding {
		return m, err
	}
	other, err := algos.ModExpr(stated, q.Limits)
	if err == nil && other.Int().Cmp(m.Int()) != 0 {
		err = refuse.Errorf("two moduli: the text says %s, but %s was asked for", refuse.Excerpt(stated.String()), refuse.Excerpt(m.String()))
	}
	return m, err
}
