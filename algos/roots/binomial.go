package roots

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
)

// solveBinomial solves a·B(x)^n = c without expanding the power. Unless a or c is zero in the ring,
// B must be linear with a unit slope, or ok is false.
func solveBinomial[W comparable](ctx context.Context, q galois.Question[W], r galois.Ring[W], b expr.Binomial, find bool) (s solution[W], ok bool, err error) {
	if b.Base.String() != q.Unknown { // only a power of the unknown itself is free of the limit on the degree
		if err := q.F.CheckSize(q.Limits, q.Unknown, 0); err != nil {
			return s, false, err
		}
	}
	var parts [3]core.Poly[W]
	for i, e := range []*expr.Expr{b.Scale, b.Constant, b.Base} {
		if parts[i], err = q.Expand(ctx, r, e); err != nil {
			return s, false, ctx.Err() // the whole formula may cancel a denominator, or else says what is wrong
		}
	}
	ring, k := r.Local, r.Precision
	px := ring.At(k)
	a, c, base := px.Padded(parts[0], 1), px.Neg(px.Padded(parts[1], 1)), parts[2]
	scaleValuation, valuation := ring.Valuation(a, k, k), ring.Valuation(c, k, k)
	switch {
	case scaleValuation == k:
		s, err = search(ctx, r, galois.Whole(px.Trim(c)), find)
		return s, true, err
	case valuation == k:
		s, err = search(ctx, r, append(galois.Whole(parts[0]), galois.Power[W]{Base: base, Exponent: b.Exponent}), find)
		return s, true, err
	case px.Degree(base) != 1 || ring.Valuation(px.Lead(base), k, 1) > 0:
		return s, false, nil
	}
	// B = π^t·u for a unit u, and u^n = c/a to the precision m that is left.
	s = solution[W]{count: new(big.Int), isField: find && k == 1}
	t, rest := new(big.Int).QuoRem(big.NewInt(int64(valuation-scaleValuation)), b.Exponent, new(big.Int))
	if valuation < scaleValuation || rest.Sign() != 0 {
		return s, true, nil
	}
	shift, m := int(t.Int64()), k-valuation
	inverse, err := core.LocalInverse(ring, ring.Shift(a, k, m, -scaleValuation), m)
	if err != nil {
		return s, false, err
	}
	e := newUnitEquation(r, b.Exponent, ring.At(m).Times(ring.Shift(c, k, m, -valuation), inverse), m)
	if soluble, err := e.isSoluble(ctx); !soluble || err != nil {
		return s, true, err
	}
	length := shift + e.length
	if s.count.Mul(e.classes(), finite.Power(r.Size(), k-length)); !find {
		return s, true, nil
	}
	units, err := e.roots(ctx, q.Limits)
	if err == nil {
		s.classes, err = preimages(r, base, ring.Shift(units, e.length, length, shift), length)
	}
	if s.isField && e.pPower > 0 {
		s.multiply(finite.Power(r.P, e.pPower))
	}
	return s, true, err
}

// preimages returns the classes on which the linear base takes the values, which it destroys.
func preimages[W comparable](r galois.Ring[W], base core.Poly[W], values []W, length int) ([]rootstree.Class[W], error) {
	px := r.Local.At(length)
	base = r.Local.Shift(base, r.Precision, length, 0)
	inverse, err := core.LocalInverse(r.Local, px.Lead(base), length)
	if err != nil {
		return nil, err
	}
	classes, isX := make([]rootstree.Class[W], px.Len(values)), px.Equal(base, px.X())
	for i := range classes {
		x := px.Coeff(values, i)
		if classes[i] = (rootstree.Class[W]{Residue: x, Length: length}); !isX {
			px.Ring().Sub(x, x, px.Coeff(base, 0))
			px.Ring().Scale(x, x, inverse)
		}
	}
	return classes, nil
}

// multiply turns the multiplicities of a polynomial's roots in a field into those of its n-th power's.
func (s *solution[W]) multiply(n *big.Int) {
	if !s.isField {
		return
	}
	known := map[string]*big.Int{}
	for _, repeated := range s.repeated {
		known[fmt.Sprint(repeated.root)] = repeated.multiplicity
	}
	s.repeated = nil
	for _, class := range s.classes {
		root := class.Residue
		s.repeated = append(s.repeated, repeatedRoot[W]{root, new(big.Int).Mul(n, cmp.Or(known[fmt.Sprint(root)], big.NewInt(1)))})
	}
}
