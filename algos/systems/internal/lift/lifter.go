package lift

import (
	"maps"
	"math"
	"math/big"

	"github.com/cas/cas/algos/internal/variety"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A System says that each of Zero vanishes in the ring, and that none of Nonzero does.
type System[W comparable] struct {
	Zero, Nonzero []sparse.Poly[W]
	Unknowns      int
	// Primitive keeps only the solutions that p does not divide.
	Primitive bool
}

// A Lifter works on one system modulo one prime power. It is not safe for concurrent use.
type Lifter[W comparable] struct {
	*modular.Ring[W]
	field     *variety.Field[W]
	p         []W
	unknowns  int
	primitive bool
	// root is the system, unless it has no solution at first sight.
	root         node[W]
	isConsistent bool
	// mostDegree and mostTerms bound what reducing one equation by another may make of it.
	mostDegree, mostTerms int

	measures map[string]measure
	surveys  map[string]variety.Survey[W]
	finite   Findings[W]
	// open has the nodes whose measures are being found.
	open     map[string]bool
	strategy strategy
}

// New returns the lifter of a system. It starts from what another of the same ring has found, which may be nil.
func New[W comparable](r *modular.Ring[W], system System[W], found Findings[W]) (_ *Lifter[W], err error) {
	defer catch(&err)
	l := &Lifter[W]{Ring: r, unknowns: system.Unknowns, primitive: system.Primitive, mostTerms: 300}
	l.field, l.p = variety.New(r.Local.At(1), r.Size, r.Backend, r.Budget), r.Shifted(r.One(), 1)
	l.forget()
	l.finite = Findings[W]{}
	maps.Copy(l.finite, found)
	var n node[W]
	for _, f := range system.Zero {
		n.equations = append(n.equations, equation[W]{Poly: f})
		l.mostDegree = max(l.mostDegree, min(2*f.Degree()+2, monomial.MostDegree))
		l.mostTerms += 2 * len(f.Monomials)
	}
	for _, f := range system.Nonzero {
		n.nonzero = append(n.nonzero, equation[W]{Poly: f})
	}
	l.root, l.isConsistent = l.normalised(n)
	return l, nil
}

// Findings returns what is costly to find and small to keep.
func (l *Lifter[W]) Findings() Findings[W] { return maps.Clone(l.finite) }

func (l *Lifter[W]) forget() {
	l.measures, l.surveys, l.open = map[string]measure{}, map[string]variety.Survey[W]{}, map[string]bool{}
	l.field.Forget()
	l.Budget.Forget()
}

// size returns q^n, for comparing costs.
func (l *Lifter[W]) size(n int) float64 {
	q, _ := l.Size.Float64()
	return math.Pow(q, float64(n))
}

// Count returns the number of solutions.
func (l *Lifter[W]) Count() (_ *big.Int, err error) {
	defer catch(&err)
	if !l.isConsistent {
		return new(big.Int), nil
	}
	m := l.measureOf(l.root)
	if l.primitive {
		m = l.withoutZero(l.root, m, make([]int, l.unknowns))
	}
	return l.scaled(m, l.unknowns*l.K), nil
}
