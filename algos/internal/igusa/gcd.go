package igusa

import (
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// coprime returns squarefree and coprime factors with the same product, up to a unit of Z_p. All are primitive and over Q.
func (k *field) coprime(factors []factor) (done []factor) {
	for pending := slices.Clone(factors); len(pending) > 0; {
		f := pending[0]
		if pending = pending[1:]; isUnit(f.poly) {
			continue
		}
		if d := k.repeatedPart(f.poly); !isUnit(d) {
			pending = append(pending, factor{d, f.weight}, factor{k.quotient(f.poly, d), f.weight})
			continue
		}
		var d poly
		i := slices.IndexFunc(done, func(g factor) bool {
			d = k.gcd(f.poly, g.poly)
			return !isUnit(d)
		})
		if i < 0 {
			done = append(done, f)
			continue
		}
		g := done[i]
		pending = append(pending, factor{d, f.weight.Times(g.weight)}, factor{k.quotient(f.poly, d), f.weight}, factor{k.quotient(g.poly, d), g.weight})
		done = slices.Delete(done, i, i+1)
	}
	return done
}

// repeatedPart returns a proper divisor of f, or 1 only if f is squarefree.
func (k *field) repeatedPart(f poly) poly {
	for _, variable := range variablesOf(f) {
		if slope := must(k.Derivative(f, variable)); k.mayShare(f, slope, variable) {
			if d := k.gcd(f, slope); !isUnit(d) {
				return d
			}
		}
	}
	return constantOf(k.One())
}

func (k *field) quotient(f, divisor poly) poly { return must(k.Quotient(f, divisor)) }

func (k *field) primitivePart(f poly) poly {
	f.Coefficients, _ = k.primitive(f.Coefficients)
	return f
}

// mayShare is false only if no common factor has the variable. It fixes the others, where that keeps f's degree.
func (k *field) mayShare(f, g poly, variable int) bool {
	line := k.NewSubstitution()
	for _, other := range variablesOf(f, g) {
		if other != variable {
			line.Set(other, constantOf(k.Element(int64(other*other+7*other+11))))
		}
	}
	a, b := must(line.Apply(f)), must(line.Apply(g))
	check(k.budget.Spend(20 * float64(a.Degree()+b.Degree()+2)))
	return a.Degree() < degreeOf(f, variable) || k.Degree(k.denseGCD(dense(k.Ring, a), dense(k.Ring, b))) > 0
}

func degreeOf(f poly, variable int) (degree int) {
	for _, m := range f.Monomials {
		degree = max(degree, m.Exponent(variable))
	}
	return degree
}

func (k *field) denseGCD(f, g rational.Poly) rational.Poly {
	check(k.budget.Spend(2e4 + float64(len(f)+len(g))*(1000+float64(k.Width())*(words(f)+words(g)))))
	return must(k.GCD(k.budget.Context(), f, g))
}

// gcd returns the primitive one of two nonzero polynomials, by the sequence of primitive remainders.
func (k *field) gcd(f, g poly) poly {
	variables, others := variablesOf(f), variablesOf(g)
	i := slices.IndexFunc(variables, func(variable int) bool { return slices.Contains(others, variable) && k.mayShare(f, g, variable) })
	if i < 0 {
		return constantOf(k.One())
	}
	variable := variables[i]
	if len(variablesOf(f, g)) == 1 {
		return k.primitivePart(sparseOf(k.Ring, k.denseGCD(dense(k.Ring, f), dense(k.Ring, g)), variable))
	}
	a, b := k.content(f, variable), k.content(g, variable)
	f, g = k.quotient(f, a), k.quotient(g, b)
	for !g.IsZero() {
		if f, g = g, k.pseudoRemainder(f, g, variable); !g.IsZero() {
			g = k.primitivePart(k.quotient(g, k.content(g, variable)))
		}
	}
	return k.primitivePart(must(k.Product(f, k.gcd(a, b))))
}

// content returns the gcd of f's coefficients in one variable.
func (k *field) content(f poly, variable int) poly {
	coefficients := slices.DeleteFunc(sparse.CoefficientsIn(f, variable), poly.IsZero)
	slices.SortStableFunc(coefficients, func(a, b poly) int { return len(a.Monomials) - len(b.Monomials) })
	content := coefficients[0]
	for _, c := range coefficients[1:] {
		content = k.gcd(content, c)
	}
	return content
}

func (k *field) pseudoRemainder(f, g poly, variable int) poly {
	lead := func(f poly) poly { return sparse.CoefficientsIn(f, variable)[degreeOf(f, variable)] }
	for !f.IsZero() && degreeOf(f, variable) >= degreeOf(g, variable) {
		shift := sparse.Term(monomial.Of(variable, degreeOf(f, variable)-degreeOf(g, variable)), k.One())
		multiple := must(k.Product(must(k.Product(lead(f), shift)), g))
		f = minus(k.Ring, must(k.Product(f, lead(g))), k.One(), multiple)
	}
	return f
}
