package formula

import (
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/monomial"
)

// Monomial returns a term's.
func Monomial(t expr.SparseTerm) monomial.M {
	m := monomial.One
	for i, variable := range t.Variables {
		m = m.Times(monomial.Of(variable, t.Exponents[i]))
	}
	return m
}
