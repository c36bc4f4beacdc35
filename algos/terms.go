package algos

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

// Terms returns the nonzero terms of f in the variables, of which the first is the unknown: as
// least residues modulo modulus or, if that is nil, over Q. It is for algorithms with arithmetic of their own.
func Terms[W comparable](ctx context.Context, s Settings[W], f *expr.Expr, variables []string, modulus *big.Int) ([]expr.Term, error) {
	return formula.Terms(ctx, s.Backend, f, variables, modulus, s.Limits)
}

// Univariate returns f as a polynomial in one unknown over the extension, modulo m, and that unknown's name. chosen, if
// not "", is the one that the user asked for. It refuses a further variable, and a congruence that states another modulus.
func Univariate(f *expr.Expr, chosen string, e Extension, m Modulus, limits core.Limits) (*expr.Expr, string, error) {
	f, unknown, _, err := formula.Unknown(f, e.Poly, chosen)
	if err != nil {
		return nil, "", err
	}
	return f, unknown, formula.CheckModulus(f, m, limits)
}
