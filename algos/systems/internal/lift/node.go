package lift

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A Lifter works modulo one prime power. It is not safe for concurrent use.
type Lifter[W comparable] struct {
	*modular.Ring[W]
	field    *Field[W]
	unknowns int
	// root is the system, unless it has no solution at first sight.
	root         node[W]
	isConsistent bool
	// mostDegree and mostTerms bound what reducing one equation by another may make of it.
	mostDegree, mostTerms int

	measures map[string]measure
	surveys  map[string]survey
}

type equation[W comparable] struct {
	sparse.Poly[W]
	// content is only a lower bound until the residual is set.
	content  int
	residual Poly
}

// A node has equations whose residuals are monic and not constant, in a fixed order.
type node[W comparable] []equation[W]

// New returns the lifter of a system in that many unknowns.
func New[W comparable](r *modular.Ring[W], system []sparse.Poly[W], unknowns int) (_ *Lifter[W], err error) {
	defer catch(&err)
	l := &Lifter[W]{Ring: r, field: newField(r), unknowns: unknowns, mostTerms: 300}
	l.forget()
	equations := make([]equation[W], len(system))
	for i, f := range system {
		equations[i].Poly = f
		l.mostDegree, l.mostTerms = max(l.mostDegree, min(2*f.Degree()+2, monomial.MostDegree)), l.mostTerms+2*len(f.Monomials)
	}
	l.root, l.isConsistent = l.normalised(equations)
	return l, nil
}

func (l *Lifter[W]) forget() {
	l.measures, l.surveys = map[string]measure{}, map[string]survey{}
	l.Budget.Forget()
}

// valuation returns that of a vector, at most K, given that it is at least known.
func (l *Lifter[W]) valuation(x []W, known int) int {
	v := l.Entries.Valuation(x, known)
	if v < l.K {
		check(l.PayForValuations(1, l.Len(x)))
	}
	return v
}

// settled returns f with its content, which is at least known, and its residual made monic.
func (l *Lifter[W]) settled(f sparse.Poly[W], known int) equation[W] {
	e := equation[W]{Poly: f, content: l.valuation(f.Coefficients, known)}
	if e.content == l.K {
		return e
	}
	field := l.Local.At(1)
	residues := l.Local.Shift(f.Coefficients, l.K, 1, -e.content)
	lead := 0
	for core.IsZero(field.Coeff(residues, lead)) {
		lead++
	}
	if unit := l.Shifted(l.Coeff(f.Coefficients, lead), -e.content); !slices.Equal(unit, l.One()) {
		check(l.Budget.Spend(500 + 40*l.Step))
		inverse := must(l.Inverse(unit))
		e.Coefficients, residues = l.Times(f.Coefficients, inverse), field.Times(residues, l.Local.Shift(inverse, l.K, 1, 0))
	}
	check(l.Budget.Spend(500 + (60+2*l.Step)*float64(len(f.Monomials))))
	for i, m := range f.Monomials {
		if c := field.Coeff(residues, i); !core.IsZero(c) {
			e.residual = withTerm(e.residual, m, field.Ints(c)[0])
		}
	}
	return e
}

// normalised returns the node of some equations, which it destroys, or false if one is a nonzero constant.
func (l *Lifter[W]) normalised(equations []equation[W]) (node[W], bool) {
	for i, e := range equations {
		if e.residual.Monomials == nil {
			equations[i] = l.settled(e.Poly, e.content)
		}
	}
	for changed := true; changed; {
		equations = slices.DeleteFunc(equations, func(e equation[W]) bool { return e.content == l.K })
		if slices.ContainsFunc(equations, func(e equation[W]) bool { return e.residual.Degree() == 0 }) {
			return nil, false
		}
		slices.SortStableFunc(equations, func(a, b equation[W]) int {
			return cmp.Or(a.content-b.content, cmp.Compare(a.residual.Monomials[0], b.residual.Monomials[0]))
		})
		changed = false
		for i := range equations {
			for j := range equations {
				for i != j && l.reduce(&equations[i], equations[j]) {
					changed = true
				}
			}
		}
	}
	return equations, true
}

// reduce takes a term of e's residual away by a multiple of another equation, if it can.
func (l *Lifter[W]) reduce(e *equation[W], by equation[W]) bool {
	if e.content == l.K || by.content > e.content {
		return false
	}
	check(l.Budget.Spend(20 * float64(len(e.residual.Monomials))))
	for _, m := range e.residual.Monomials {
		factor, divides := m.Over(by.residual.Monomials[0])
		if !divides || factor != monomial.One && (factor.Degree() > l.mostDegree-by.Degree() || len(e.Monomials) > l.mostTerms) {
			continue
		}
		sum := l.NewSum(len(e.Monomials) + len(by.Monomials))
		sum.AddMultiple(e.Poly, monomial.One, l.One())
		sum.AddMultiple(by.Poly, factor, l.Neg(l.Shifted(l.Coefficient(e.Poly, m), -by.content)))
		*e = l.settled(must(sum.Poly()), e.content)
		return true
	}
	return false
}

// substituted returns the equations' images.
func substituted[W comparable](equations []equation[W], s *sparse.Substitution[W]) []equation[W] {
	images := make([]equation[W], len(equations))
	for i, e := range equations {
		images[i] = equation[W]{Poly: must(s.Apply(e.Poly)), content: e.content}
	}
	return images
}

// inCell returns the equations with each digit's variable x replaced by that digit plus p·x.
func (l *Lifter[W]) inCell(equations []equation[W], cell Cell) []equation[W] {
	s, p := l.NewSubstitution(), l.Of(l.P)
	for _, digit := range cell {
		image := l.NewSum(2 + len(digit.Form.Monomials))
		image.Add(monomial.Of(digit.Variable, 1), p)
		image.Add(monomial.One, l.Of(digit.Value))
		for i, m := range digit.Form.Monomials {
			image.Add(m, l.Of(digit.Form.Coefficients[i]))
		}
		s.Set(digit.Variable, must(image.Poly()))
	}
	return substituted(equations, s)
}

func (n node[W]) isLinear() bool {
	return !slices.ContainsFunc(n, func(e equation[W]) bool { return e.Degree() > 1 })
}

func (n node[W]) variables() []int {
	lists := make([][]monomial.M, len(n))
	for i, e := range n {
		lists[i] = e.Monomials
	}
	return monomial.Variables(lists...)
}

// eliminated returns a linear node's echelon form, in those variables.
func (l *Lifter[W]) eliminated(n node[W], variables []int) *linear.Echelon[W] {
	check(l.Budget.Spend(l.Step * float64(len(n)) * float64(len(n)+1) * float64(len(variables)+1)))
	rows := make([][]W, len(n))
	for i, e := range n {
		for _, variable := range variables {
			rows[i] = append(rows[i], l.Coefficient(e.Poly, monomial.Of(variable, 1))...)
		}
		rows[i] = append(rows[i], l.Coefficient(e.Poly, monomial.One)...)
	}
	return must(linear.Eliminate(l.Ring, rows, len(variables)))
}

// key tells a node from every other.
func (l *Lifter[W]) key(n node[W]) string {
	var key []byte
	for _, e := range n {
		key = appendPoly(key, Poly{Monomials: e.Monomials, Coefficients: l.Ints(e.Coefficients)})
	}
	check(l.Budget.Spend(float64(10 * len(key))))
	return string(key)
}

func appendPoly(key []byte, f Poly) []byte {
	key = binary.AppendUvarint(key, uint64(len(f.Monomials)))
	for i, m := range f.Monomials {
		key = binary.AppendUvarint(key, uint64(m.Len()))
		for variable, exponent := range m.Powers {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(variable)), uint64(exponent))
		}
		c := f.Coefficients[i].Bytes()
		key = append(binary.AppendUvarint(key, uint64(len(c))), c...)
	}
	return key
}
