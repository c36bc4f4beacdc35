package variety

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/testdata/testkit"
)

type (
	field      = Field[uint64]
	polynomial = poly[uint64]
)

// fieldOf returns GF(p^degree), with the default budget.
func fieldOf(t testing.TB, p *big.Int, degree int) *field {
	px := testkit.Polys(backend.Auto, p)
	if degree > 1 {
		px = core.NewPolys(core.NewQuotient(px, testkit.Must(finite.NewField(px, p).FirstIrreducible(t.Context(), degree))))
	}
	return New(px, finite.Power(p, degree), backend.Auto, work.New(t.Context(), core.Limits{}, "counting"))
}

func smallField(t testing.TB, p int64, degree int) *field { return fieldOf(t, big.NewInt(p), degree) }

type system struct {
	zero, nonzero []polynomial
	unknowns      int
}

// parse reads equations with integer coefficients, and after a semicolon what must not vanish.
func parse(t testing.TB, f *field, text string) (s system) {
	names := regexp.MustCompile(`[a-z][0-9_]*`).FindAllString(text, -1)
	slices.Sort(names)
	names = slices.Compact(names)
	read := func(text string) (polys []polynomial) {
		for _, e := range testkit.Must(expr.ParseSystem(text, names, nil, core.Limits{})) {
			sum := f.NewSum(0)
			for _, term := range testkit.Must(e.SparseTerms(t.Context(), names, nil)) {
				m := monomial.One
				for i, x := range term.Variables {
					m = m.Times(monomial.Of(x, term.Exponents[i]))
				}
				sum.Add(m, f.Padded(f.FromInts(term.Coefficient.Num()), 1))
			}
			polys = append(polys, testkit.Must(sum.Poly()))
		}
		return polys
	}
	zero, nonzero, hasBoth := strings.Cut(text, ";")
	if s = (system{zero: read(zero), unknowns: len(names)}); hasBoth {
		s.nonzero = read(nonzero)
	}
	return s
}

func (s system) variables() (all []int) {
	for x := range s.unknowns {
		all = append(all, x)
	}
	return all
}

// count starts with a whole budget.
func (s system) count(f *field) (*big.Int, error) {
	f.budget.Renew()
	return f.Count(s.zero, s.nonzero, s.variables())
}

// tried counts by the ring's own tables of sums and products, and shares no step with Count.
func (s system) tried(f *field) *big.Int {
	q := f.Size.Uint64()
	sums, products := make([]uint64, q*q), make([]uint64, q*q)
	for i := range q * q {
		a, b := f.Nth(i/q), f.Nth(i%q)
		sums[i], products[i] = f.word(f.added(a, b)), f.word(f.Times(a, b))
	}
	point := make([]uint64, s.unknowns)
	var conditions []func() bool
	for i, g := range append(s.zero[:len(s.zero):len(s.zero)], s.nonzero...) {
		var coefficients []uint64
		for t := range g.Monomials {
			coefficients = append(coefficients, f.word(f.Coeff(g.Coefficients, t)))
		}
		conditions = append(conditions, func() bool {
			sum := uint64(0)
			for t, value := range coefficients {
				for x, e := range g.Monomials[t].Powers {
					for range e {
						value = products[value*q+point[x]]
					}
				}
				sum = sums[sum*q+value]
			}
			return (sum == 0) == (i < len(s.zero))
		})
	}
	var from func(x int) int64
	from = func(x int) (count int64) {
		if x < s.unknowns {
			for point[x] = range q {
				count += from(x + 1)
			}
			return count
		}
		for _, holds := range conditions {
			if !holds() {
				return 0
			}
		}
		return 1
	}
	return big.NewInt(from(0))
}

func randomElement(random *rand.Rand, f *field) []uint64 {
	element := f.Vector(1)
	for i := range f.prime.Len(element) {
		f.prime.Ring().SetInt(f.prime.Coeff(element, i), testkit.Below(random, f.prime.Ring().Characteristic()))
	}
	return element
}

func randomPoly(random *rand.Rand, f *field, unknowns, degree, terms int) polynomial {
	sum := f.NewSum(terms)
	for range terms {
		m := monomial.One
		for range max(random.IntN(degree+1), random.IntN(degree+1)) {
			m = m.Times(monomial.Of(random.IntN(unknowns), 1))
		}
		sum.Add(m, randomElement(random, f))
	}
	return testkit.Must(sum.Poly())
}

// moved returns the system after an invertible affine change of variables.
func (s system) moved(random *rand.Rand, f *field) system {
	images := make([]polynomial, s.unknowns)
	for x := range images {
		images[x] = f.plus(f.variable(x), 1, constant(randomElement(random, f)))
	}
	for range 2 {
		for x := range images {
			for y := range images {
				if x != y {
					images[x] = f.plus(images[x], 1, f.scaled(images[y], randomElement(random, f)))
				}
			}
		}
	}
	change, z := f.NewSubstitution(), system{unknowns: s.unknowns}
	for x, image := range images {
		change.Set(x, image)
	}
	for _, g := range s.zero {
		z.zero = append(z.zero, testkit.Must(change.Apply(g)))
	}
	for _, g := range s.nonzero {
		z.nonzero = append(z.nonzero, testkit.Must(change.Apply(g)))
	}
	return z
}

// texts is a matrix of formulas.
type texts [][]string

func unknownMatrix(name string, rows, columns int) (m texts) {
	for i := range rows {
		m = append(m, nil)
		for j := range columns {
			m[i] = append(m[i], fmt.Sprint(name, i, "_", j))
		}
	}
	return m
}

func (m texts) minor(rows, columns []int) string {
	if len(rows) == 0 {
		return "1"
	}
	text := "(0"
	for j, column := range columns {
		others := append(columns[:j:j], columns[j+1:]...)
		text += "+-"[j%2:][:1] + m[rows[0]][column] + "*" + m.minor(rows[1:], others)
	}
	return text + ")"
}

func subsets(n, size int) (all [][]int) {
	if size == 0 {
		return [][]int{nil}
	}
	for last := range n {
		for _, subset := range subsets(last, size-1) {
			all = append(all, append(subset, last))
		}
	}
	return all
}

// minors returns all those of a size, for a matrix of unknowns.
func minors(rows, columns, size int) string {
	var all []string
	for _, r := range subsets(rows, size) {
		for _, c := range subsets(columns, size) {
			all = append(all, unknownMatrix("a", rows, columns).minor(r, c))
		}
	}
	return strings.Join(all, ", ")
}

// entries returns an equation for each entry of a matrix: Σ_k term(i, k, j) is 1 on the diagonal, times a scalar.
func entries(n, scalar int, term func(i, k, j int) string) string {
	var all []string
	for entry := range n * n {
		i, j, text := entry/n, entry%n, "0"
		if i == j {
			text = fmt.Sprint(-scalar)
		}
		for k := range n {
			text += "+" + term(i, k, j)
		}
		all = append(all, text)
	}
	return strings.Join(all, ", ")
}

func squareIs(n, scalar int) string {
	a := unknownMatrix("a", n, n)
	return entries(n, scalar, func(i, k, j int) string { return a[i][k] + "*" + a[k][j] })
}

func orthogonal(n int) string {
	a := unknownMatrix("a", n, n)
	return entries(n, 1, func(i, k, j int) string { return a[i][k] + "*" + a[j][k] })
}

func commuting(n int) string {
	a, b := unknownMatrix("a", n, n), unknownMatrix("b", n, n)
	return entries(n, 0, func(i, k, j int) string { return a[i][k] + "*" + b[k][j] + "-" + b[i][k] + "*" + a[k][j] })
}
