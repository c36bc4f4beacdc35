// Package numberfield factors polynomials over Q and over towers of its finite
// extensions, without randomness.
package numberfield

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
)

type polys = core.Polys[rational.Number]

// Factor returns the monic irreducible factors, of degree up to highest, of a
// monic, squarefree g of positive degree. px is over Q or a tower of core.Quotient fields on it.
//
// This is Trager's method. If z generates the algebra K[x]/(g) over Q, the factors
// over Q of its characteristic polynomial match those of g over K.
func Factor[W comparable](ctx context.Context, backend core.Backend[W], px *polys, g rational.Poly, highest int) ([]rational.Poly, error) {
	if px.Degree(g) == 1 {
		return []rational.Poly{g}, nil
	}
	if px.Width() == 1 {
		return factorOverQ(ctx, backend, g, highest)
	}
	q, algebra := rational.NewPolys(backend), core.NewQuotient(px, g)
	for weight := int64(1); ; weight++ {
		z := algebra.Element(px.Add(px.X(), px.Trim(weightedGenerators(px, weight))))
		norm, err := characteristicPolynomial(ctx, q, algebra, z)
		if err != nil {
			return nil, err
		}
		repeated, err := q.GCD(ctx, norm, q.Derivative(norm))
		if err != nil {
			return nil, err
		}
		if q.Degree(repeated) > 0 {
			continue
		}
		factors, err := factorOverQ(ctx, backend, norm, highest*px.Width())
		ring := core.NewPolys[rational.Number](algebra)
		for i := 0; i < len(factors) && err == nil; i++ {
			embedded := ring.Vector(len(factors[i]))
			for j, c := range factors[i] {
				embedded[j*ring.Width()] = c
			}
			factors[i], err = px.GCD(ctx, g, px.Trim(ring.Eval(embedded, z)))
		}
		return factors, err
	}
}

// weightedGenerators returns w·y_n + w²·y_(n-1) + ... for the variables of px's tower.
func weightedGenerators(px *polys, weight int64) []rational.Number {
	level, ok := px.Ring().(*core.Quotient[rational.Number])
	if !ok {
		return px.Vector(1)
	}
	below := level.Base()
	return px.Times(level.Element(below.Add(below.X(), below.Trim(weightedGenerators(below, weight)))), px.Element(weight))
}

// characteristicPolynomial uses Newton's identities on the traces of z's powers.
func characteristicPolynomial(ctx context.Context, q *polys, algebra *core.Quotient[rational.Number], z []rational.Number) (rational.Poly, error) {
	n, ring := algebra.Width(), core.NewPolys[rational.Number](algebra)
	traces := make([]*big.Rat, n+1)
	reversed := []rational.Number{big.NewRat(1, 1)}
	power := ring.One()
	for k := 1; k <= n; k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power = ring.Times(power, z)
		traces[k] = rational.Value(trace(algebra, power))
		sum := new(big.Rat)
		for i := 1; i <= k; i++ {
			sum.Add(sum, new(big.Rat).Mul(traces[i], rational.Value(reversed[k-i])))
		}
		reversed = append(reversed, rational.Of(sum.Mul(sum, big.NewRat(-1, int64(k)))))
	}
	return q.Reverse(reversed, n+1), nil
}

// trace returns the trace down to Q. One level down it is the top coefficient of a·f' mod f.
func trace(ring core.Ring[rational.Number], a []rational.Number) rational.Number {
	level, ok := ring.(*core.Quotient[rational.Number])
	if !ok {
		return a[0]
	}
	px, m := level.Base(), level.Modulus()
	return trace(px.Ring(), px.Coeff(m.Mul(px.Trim(a), px.Derivative(m.Poly())), px.Degree(m.Poly())-1))
}
