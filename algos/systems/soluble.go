package systems

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sort"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/lift"
	"github.com/cas/cas/core"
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
// A solution modulo p^k proves nothing by itself. So it raises k until none is left, or until one is near a
// rational solution, or near a simple zero of some equations and derivatives from which the rest follow. Otherwise it refuses at the limit on work.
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
	// typed is the system as it was given. plain has the same solutions in Z_p, without the repeated factors that are plain to see.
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
		if f.IsInequation() {
			check(refuse.Unsupportedf("solubility in Z_p is decided for equations only, and the system has an inequation; leave out {--algo padic} to solve it modulo p^k"))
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
	d.plain.equations = slices.DeleteFunc(d.plain.equations, func(e equation) bool { return e.terms.IsZero() })
	return d
}

func (d *decision[W]) lifter(q *question[W], k int) *lift.Lifter[W] {
	power := algos.PrimePower{P: d.wanted.P, K: k}
	check(refuse.Bits(q.Limits, "the modulus's size in bits", power.Bits()))
	l := q.lifter(q.ring(power, d.budget), nil, nil, nil)
	if d.searched > 0 {
		d.budget.Doing = fmt.Sprintf("deciding it, with solutions modulo %s that are all too singular to certify,", refuse.Excerpt(algos.PrimePower{P: power.P, K: d.searched}.String()))
	}
	return l
}

// at looks for a certified point among a few solutions modulo p^k.
func (d *decision[W]) at(k int) (point Point, isEmpty bool) {
	l := d.lifter(&d.plain, k)
	first := func(w lift.Walk) error {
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
	for start := uint64(0); start < orders && point == nil && !isEmpty && d.wanted.P.BitLen() > 8; start++ {
		check(d.budget.Try(blindShare, func() error { return first(lift.Walk{Blind: true, Start: start}) }))
	}
	for start := uint64(0); start < orders && point == nil && !isEmpty; start++ {
		check(first(lift.Walk{Start: start}))
	}
	return point, isEmpty
}

// emptyLevel returns the least k at which the system as typed has no solution. The plain one has none at hint.
func (d *decision[W]) emptyLevel(hint int) int {
	isEmpty := func(k int) bool { return must(d.lifter(&d.typed, k).Count()).Sign() == 0 }
	d.searched = 0
	low, high := 0, hint
	for !isEmpty(high) {
		low, high = high, 2*high
	}
	return low + 1 + sort.Search(high-low-1, func(i int) bool { return isEmpty(low + 1 + i) })
}
