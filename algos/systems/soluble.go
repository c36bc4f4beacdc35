package systems

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sort"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/lift"
	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A Solubility says whether a system has a solution in Z_p.
type Solubility struct {
	P         *big.Int
	Unknowns  []string
	Primitive bool
	Soluble   bool
	// Point, if it is soluble, is a true solution modulo P^Digits.
	Point  Point
	Digits int
	// Level, if it is not, is the least k for which it has no solution modulo P^k. Equations with
	// denominators are first multiplied by those.
	Level int
}

// String returns the verdict, and a point as series.
func (s *Solubility) String() string {
	kind := map[bool]string{true: "primitive solution", false: "solution"}[s.Primitive]
	if !s.Soluble {
		return fmt.Sprintf("no %s in Z_%s: there is none modulo %s", kind, s.P, algos.PrimePower{P: s.P, K: s.Level})
	}
	lines := []string{fmt.Sprintf("a %s in Z_%s:", kind, s.P)}
	for i, c := range s.Point {
		lines = append(lines, s.Unknowns[i]+" = "+notation.PAdic([]*big.Rat{new(big.Rat).SetInt(c)}, s.P, s.Digits, ""))
	}
	return strings.Join(lines, "\n")
}

// Soluble decides whether a system with rational coefficients has a solution in Z_p, and gives one to that many digits.
//
// A solution modulo p^k proves nothing by itself. So it raises k until none is left, or until one satisfies Hensel's
// criterion or is a rational solution. A system with neither kind, all of whose solutions are singular, is refused at the limit on work.
func Soluble[W comparable](ctx context.Context, s algos.Settings[W], system System, p *big.Int, digits int) (_ *Solubility, err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	check(system.check(s.Backend != nil))
	if digits < 1 {
		return nil, refuse.Errorf("the number of digits must be at least 1")
	}
	m := must(algos.ModPrimePowers(algos.PrimePower{P: p, K: digits}).Factored(ctx, s.Limits))
	d := newDecision(ctx, s, system, m.Powers()[0])
	result := &Solubility{P: d.wanted.P, Unknowns: slices.Clone(system.Unknowns), Primitive: system.Primitive}
	const deepest = 1 << 12
	for k := 2; k <= deepest; k *= 2 {
		point, isEmpty := d.at(k)
		if isEmpty {
			result.Level = d.emptyLevel(k)
			return result, nil
		}
		if point != nil {
			result.Soluble, result.Point, result.Digits = true, point, digits
			return result, nil
		}
		d.searched = k
	}
	return nil, &core.LimitError{What: "the number of digits to which there are solutions, all too singular for Hensel's lemma to certify one,", Limit: deepest}
}

// A decision is the work of Soluble.
type decision[W comparable] struct {
	// typed is the system as it was given. plain has the same solutions in Z_p, from independent equations without repeated factors.
	typed, plain question[W]
	wanted       algos.PrimePower
	budget       *work.Budget
	searched     int
}

func newDecision[W comparable](ctx context.Context, s algos.Settings[W], system System, wanted algos.PrimePower) *decision[W] {
	d := &decision[W]{typed: question[W]{Settings: s, System: system}, wanted: wanted, budget: work.New(ctx, s.Limits, "simplifying the equations")}
	d.plain = d.typed
	exact := exactRing(d.budget)
	for _, f := range system.Equations {
		if stated, _ := f.Modulus(); stated != nil {
			check(refuse.Unsupportedf("this needs exact equations, and the text has the modulus %s", refuse.Excerpt(stated.String())))
		}
		base, power := asPower(f)
		d.typed.equations = append(d.typed.equations, equation{terms: integral(ctx, base, system.Unknowns), power: power})
		radical := sparse.Term(monomial.One, exact.One())
		for _, factor := range f.AsProduct() {
			radical = primitive(must(exact.Product(radical, integral(ctx, factor.Base, system.Unknowns))))
		}
		d.plain.equations = append(d.plain.equations, equation{terms: radical, power: 1})
	}
	if len(system.Unknowns) == 1 {
		d.plain.equations = commonRoots(ctx, s, d.plain.equations)
	}
	d.plain.equations = independent(exact, d.plain.equations)
	return d
}

func (d *decision[W]) lifter(q *question[W], k int) *lift.Lifter[W] {
	power := algos.PrimePower{P: d.wanted.P, K: k}
	check(refuse.Bits(q.Limits, "the modulus's size in bits", power.Bits()))
	l := q.lifter(power, d.budget)
	if d.searched > 0 {
		d.budget.Doing = fmt.Sprintf("deciding it, with solutions modulo %s that are all too singular to certify,", refuse.Excerpt(algos.PrimePower{P: power.P, K: d.searched}.String()))
	}
	return l
}

// at looks for a certified point among a few solutions modulo p^k.
func (d *decision[W]) at(k int) (point Point, isEmpty bool) {
	l := d.lifter(&d.plain, k)
	first := func(w lift.Walk) error {
		w.Primitive = d.plain.Primitive
		var candidate Point
		err := l.Solutions(w, func(solution Point) bool {
			candidate = solution
			return false
		})
		isEmpty = err == nil && candidate == nil
		if candidate != nil {
			point, err = d.certified(l.Ring, candidate)
		}
		return err
	}
	const orders, blindShare = 4, 0.002
	// Modulo a large prime one smooth point is easily found, where all are too many to count.
	for start := int64(0); start < orders && point == nil && !isEmpty && d.wanted.P.BitLen() > 8; start++ {
		check(d.budget.Try(blindShare, func() error { return first(lift.Walk{Blind: true, Start: start}) }))
	}
	for start := int64(0); start < orders && point == nil && !isEmpty; start++ {
		check(first(lift.Walk{Start: start}))
	}
	return point, isEmpty
}

// emptyLevel returns the least k at which the system as typed has no solution. The plain one has none at hint.
func (d *decision[W]) emptyLevel(hint int) int {
	isEmpty := func(k int) bool { return must(d.lifter(&d.typed, k).Count(d.typed.Primitive)).Sign() == 0 }
	d.searched = 0
	low, high := 0, hint
	for !isEmpty(high) {
		low, high = high, 2*high
	}
	return low + 1 + sort.Search(high-low-1, func(i int) bool { return isEmpty(low + 1 + i) })
}

// certified returns the wanted digits of a true solution near a solution modulo the ring's p^k, or nil.
func (d *decision[W]) certified(r *modular.Ring[W], candidate Point) (_ Point, err error) {
	defer catch(&err) // the search goes on if a blind walk has spent its share
	if columns, lost, ok := d.minor(r, candidate); ok && 2*lost < r.K {
		return d.newton(candidate, r.K, columns, lost), nil
	}
	for length := r.K; length > 0; length /= 2 {
		if point := d.rationalNear(candidate, finite.Power(r.P, length)); point != nil {
			return point, nil
		}
	}
	return nil, nil
}

// rows returns the Jacobian at a point in some columns, with the values or zero as its constants.
func (d *decision[W]) rows(r *modular.Ring[W], point Point, columns []int, withValues bool) (rows [][]W) {
	x := r.Padded(r.FromInts(point...), len(point))
	for _, e := range d.plain.equations {
		f := polyOf(r, e)
		var row []W
		for _, column := range columns {
			row = append(row, must(r.Value(d.budget.Context(), must(r.Derivative(f, column)), x))...)
		}
		if row = append(row, r.Vector(1)...); withValues {
			copy(r.Lead(row), must(r.Value(d.budget.Context(), f, x)))
		}
		rows = append(rows, row)
	}
	return rows
}

// minor returns columns in which the Jacobian has full rank, and the valuation of its inverse's denominator there.
func (d *decision[W]) minor(r *modular.Ring[W], point Point) (columns []int, lost int, ok bool) {
	for i := range point {
		columns = append(columns, i)
	}
	e := must(linear.Eliminate(r, d.rows(r, point, columns, false), len(columns)))
	return e.Columns[:len(e.Valuations)], slices.Max(append(e.Valuations, 0)), len(e.Valuations) == len(d.plain.equations)
}

// newton moves those coordinates of a solution modulo p^k. Each step takes k to 2(k - lost), and changes only digits from k - lost on.
func (d *decision[W]) newton(point Point, k int, columns []int, lost int) Point {
	for unlimited := work.New(d.budget.Context(), core.Limits{Work: math.MaxInt64}, ""); k < d.wanted.K+lost; {
		k = min(2*(k-lost), d.wanted.K+lost)
		r := must(modular.NewRing(d.plain.Backend, algos.PrimePower{P: d.wanted.P, K: k}, unlimited))
		for i, change := range must(linear.Eliminate(r, d.rows(r, point, columns, true), len(columns))).Point() {
			point[columns[i]].Add(point[columns[i]], change)
		}
	}
	for _, c := range point {
		c.Mod(c, d.wanted.Int())
	}
	return point
}

// rationalNear returns the wanted digits of the simplest fractions that are the candidate modulo m, if they are a solution.
func (d *decision[W]) rationalNear(candidate Point, m *big.Int) (point Point) {
	var exact []*big.Rat
	for _, c := range candidate {
		exact = append(exact, rational.Reconstruct(c, m))
		residue, err := formula.Residue(exact[len(exact)-1], d.wanted.Int())
		if err != nil {
			return nil
		}
		point = append(point, residue)
	}
	isUnit := func(c *big.Int) bool { return new(big.Int).Rem(c, d.wanted.P).Sign() != 0 }
	if d.plain.Primitive && !slices.ContainsFunc(point, isUnit) || slices.ContainsFunc(d.plain.equations, func(e equation) bool { return !vanishes(d.budget, e.terms, exact) }) {
		return nil
	}
	return point
}
