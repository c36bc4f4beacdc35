// Package galois sets up Z/p^k, a Galois ring or the integers of any extension for a search, with a polynomial expanded in it.
package galois

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// A Question is a polynomial with its variables sorted out.
type Question[W comparable] struct {
	algos.Settings[W]
	F         *expr.Expr
	Extension algos.Extension
	// Generator is the extension's variable if F uses it, and otherwise "".
	Generator string
	// Explicit asks for rings in which the extension's elements can be written, whether or not F uses them.
	Explicit bool
	// chosen keeps, by prime, the polynomials that were chosen for an extension given by its degree.
	chosen map[string][]*big.Int
	// fields keeps, by prime, those whose polynomial is reducible modulo it.
	fields map[string]*field[W]
}

// ForRings returns a question without a polynomial, which only gives rings.
func ForRings[W comparable](s algos.Settings[W], ext algos.Extension) (q Question[W], err error) {
	switch {
	case s.Backend == nil:
		return q, refuse.Errorf("no backend")
	case ext.Degree < 0:
		return q, refuse.Errorf("the degree of an extension must be at least 1")
	}
	q = Question[W]{Settings: s, Extension: ext}
	if ext.Degree > 1 && ext.Poly == nil {
		q.chosen = map[string][]*big.Int{}
	} else if ext.Poly != nil {
		q.fields = map[string]*field[W]{}
		_, err = formula.Generator(ext.Poly)
	}
	return q, err
}

// NewQuestion checks what does not depend on the prime.
func NewQuestion[W comparable](s algos.Settings[W], f *expr.Expr, ext algos.Extension) (q Question[W], err error) {
	if q, err = ForRings(s, ext); err != nil {
		return q, err
	}
	q.F, q.Unknown, q.Generator, err = formula.Unknown(f, ext.Poly, s.Unknown)
	if err != nil && ext.Degree > 1 && f != nil && slices.Contains(f.Variables(), q.GeneratorName()) && len(f.Variables()) == 2 {
		return q, refuse.Errorf("the variable a has no meaning in an extension that is given by its degree; name it by its polynomial, as in `--ext 'a^2+1'`")
	}
	if err == nil && q.ElementModulus() != nil {
		q.Generator = q.GeneratorName()
	}
	return q, err
}

// Modulus returns m factored. It refuses a congruence that states another modulus.
func (q Question[W]) Modulus(ctx context.Context, m algos.Modulus) (algos.Modulus, error) {
	m, err := m.Factored(ctx, q.Limits)
	if err != nil || q.ElementModulus() != nil {
		return m, err
	}
	return m, formula.CheckModulus(q.F, m, q.Limits)
}

// GeneratorName returns the variable in which the extension's elements are written.
func (q Question[W]) GeneratorName() string {
	switch {
	case q.Extension.Poly != nil:
		return q.Extension.Poly.Variables()[0]
	case q.Unknown == "a":
		return "b"
	}
	return "a"
}

// ZeroRingBasis is Basis modulo 1, where every polynomial of the right degree will do.
func ZeroRingBasis[W comparable](s algos.Settings[W], f *expr.Expr, ext algos.Extension) (algos.Basis, error) {
	q, err := NewQuestion(s, f, ext)
	if err != nil {
		return algos.Basis{}, err
	}
	return q.ZeroRingBasis()
}

// ZeroRingBasis is the function of that name.
func (q Question[W]) ZeroRingBasis() (algos.Basis, error) {
	degree := float64(max(1, q.Extension.Degree))
	if q.Extension.Poly != nil {
		degree = q.Extension.Poly.DegreeBound(q.GeneratorName())
	}
	if err := refuse.Degree(q.Limits, "the extension's degree", degree); err != nil {
		return algos.Basis{}, err
	}
	basis := algos.Basis{Generator: q.GeneratorName()}
	for range int(degree) {
		basis.Poly = append(basis.Poly, new(big.Int))
	}
	basis.Poly = append(basis.Poly, big.NewInt(1))
	return basis, nil
}

// JoinedBasis returns the basis of the product of r and a ring modulo a coprime m, whose basis is earlier.
func (q Question[W]) JoinedBasis(earlier algos.Basis, m *big.Int, r Ring[W]) (algos.Basis, error) {
	basis := q.Basis(r)
	switch {
	case earlier.Poly == nil:
		return basis, nil
	case basis.Integers != nil || earlier.Integers != nil:
		return basis, refuse.Unsupportedf("the extension's polynomial is reducible modulo a prime of the modulus, so its roots are written modulo one prime power at a time")
	case len(basis.Poly) != len(earlier.Poly):
		return basis, refuse.Unsupportedf("the extension's polynomial has another degree modulo %s", refuse.Number(r.P))
	}
	basis.Poly = chinese.NewPair(m, r.Int()).Join(earlier.Poly, basis.Poly)
	return basis, nil
}
