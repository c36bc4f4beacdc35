package igusa

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/groebner"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// consequences guesses some polynomials over Q that vanish on the solutions of equations: first linear ones, and then
// one in each variable that has finitely many values. It returns none if there seems to be no solution.
//
// A Gröbner basis over Q swells, though these are short, so they are pieced together from bases modulo primes. Only
// finitely many primes mislead, and each attempt takes others. A wrong guess costs time, since the point is checked exactly.
func (in *integrator[W]) consequences(k *field, equations []poly, attempt int) []poly {
	variables := variablesOf(equations...)
	equations = in.overRationals(k, equations, variables[len(variables)-1]+1)
	var shapes []poly
	var residues []*big.Int
	prime, modulus := big.NewInt(1<<61+int64(attempt)<<32), big.NewInt(1)
	for {
		for prime = new(big.Int).Add(prime, big.NewInt(1)); !prime.ProbablyPrime(0); {
			prime.Add(prime, big.NewInt(1))
		}
		check(in.budget.Spend(1e5))
		r := &sparse.Ring[W]{Polys: core.NewPolys[W](must(in.backend(prime)))}
		var found []poly
		var next []*big.Int
		for _, f := range in.consequencesModulo(r, equations, variables) {
			found, next = append(found, poly{Monomials: f.Monomials}), append(next, r.Ints(f.Coefficients)...)
		}
		if slices.EqualFunc(found, shapes, func(f, g poly) bool { return slices.Equal(f.Monomials, g.Monomials) }) {
			residues, modulus = chinese.NewPair(modulus, prime).Join(residues, next), new(big.Int).Mul(modulus, prime)
		} else {
			shapes, residues, modulus = found, next, prime
		}
		if in.reconstructed(shapes, residues, modulus) {
			return shapes
		}
	}
}

// reconstructed fills in the coefficients, and reports whether all are far shorter than chance would have them.
func (in *integrator[W]) reconstructed(shapes []poly, residues []*big.Int, modulus *big.Int) bool {
	const spareBits = 20
	for i, f := range shapes {
		shapes[i].Coefficients = nil
		for range f.Monomials {
			check(in.budget.Spend(200 * float64(modulus.BitLen())))
			c := rational.Reconstruct(residues[0], modulus)
			if c == nil || c.Sign() == 0 || c.Num().BitLen()+c.Denom().BitLen()+spareBits > modulus.BitLen() {
				return false
			}
			shapes[i].Coefficients, residues = append(shapes[i].Coefficients, rational.Of(c)), residues[1:]
		}
	}
	return true
}

// overRationals makes each generator of a field a further variable, with its equation.
func (in *integrator[W]) overRationals(k *field, equations []poly, unused int) []poly {
	if k.below == nil {
		return equations
	}
	lowered := make([]poly, 0, len(equations)+1)
	lower := func(monomials []monomial.M, coefficients []number) {
		sum, degree := k.below.NewSum(len(monomials)), k.below.Len(coefficients)/len(monomials)
		for i := range k.below.Len(coefficients) {
			sum.Add(monomials[i/degree].Times(monomial.Of(unused, i%degree)), k.below.Coeff(coefficients, i))
		}
		lowered = append(lowered, must(sum.Poly()))
	}
	lower([]monomial.M{monomial.One}, k.minimal)
	for _, f := range equations {
		lower(f.Monomials, f.Coefficients)
	}
	return in.overRationals(k.below, lowered, unused+1)
}

// consequencesModulo returns monic polynomials in the wanted variables.
func (in *integrator[W]) consequencesModulo(r *sparse.Ring[W], equations []poly, wanted []int) (found []sparse.Poly[W]) {
	r.Meter.Work = func(steps, operations float64) error { return in.budget.Spend(steps + 10*operations) }
	images := make([]sparse.Poly[W], len(equations))
	for i, f := range equations {
		check(in.budget.Spend(200*float64(len(f.Monomials)) + 20*words(f.Coefficients)))
		integers, _ := rational.Primitive(f.Coefficients)
		sum := r.NewSum(len(integers))
		for j, m := range f.Monomials {
			sum.Add(m, r.Padded(r.FromInts(integers[j]), 1))
		}
		images[i] = must(sum.Poly())
	}
	basis := must(groebner.Compute(r.Polys, images, variablesOf(equations...), in.budget))
	if basis.IsUnit() {
		return nil
	}
	for _, f := range basis.Polys() {
		// In a reduced basis, a linear polynomial's first variable is in no other.
		if variables := variablesOf(f); basis.Dimension() > 0 && f.Degree() == 1 && len(variables) > 1 && slices.Contains(wanted, variables[len(variables)-1]) {
			found = append(found, f)
		}
	}
	for _, variable := range wanted {
		if f := eliminant(r, basis, variable); f != nil {
			f = must(r.Monic(r.Quo(f, must(r.GCD(in.budget.Context(), f, r.Polys.Derivative(f))))))
			found = append(found, sparseOf(r, f, variable))
		}
	}
	return found
}

// eliminant returns a polynomial of an ideal in one variable, or nil if none is at hand.
func eliminant[W comparable](r *sparse.Ring[W], basis *groebner.Basis[W], variable int) core.Poly[W] {
	for _, f := range basis.Polys() {
		if slices.Equal(variablesOf(f), []int{variable}) {
			return dense(r, f)
		}
	}
	if basis.Dimension() > 0 {
		return nil
	}
	// It comes from the first power whose normal form depends on those before it.
	type row struct{ form, source sparse.Poly[W] }
	pivots, x := map[monomial.M]row{}, axis(r, variable)
	for last := (row{constantOf(r.One()), constantOf(r.One())}); ; {
		for !last.form.IsZero() {
			by, isPivot := pivots[last.form.Monomials[0]]
			if !isPivot {
				break
			}
			c := r.Coeff(last.form.Coefficients, 0)
			last = row{minus(r, last.form, c, by.form), minus(r, last.source, c, by.source)}
		}
		if last.form.IsZero() {
			return dense(r, last.source)
		}
		inverse := must(r.Inverse(r.Coeff(last.form.Coefficients, 0)))
		pivots[last.form.Monomials[0]] = row{must(r.Scaled(last.form, inverse)), must(r.Scaled(last.source, inverse))}
		last = row{must(basis.Reduce(must(r.Product(last.form, x))))[0], must(r.Product(last.source, x))}
	}
}
