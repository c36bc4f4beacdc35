// Package powerseries counts and finds the roots of a polynomial over F[t]/(m)
// and over F[[t]], for F a finite field, Q, a number field, R or C.
//
// F[t]/(m) is a product of local rings F[t]/h^k, on which the search of package
// ideal runs as it does on Z/p^k. All arithmetic is exact.
package powerseries

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// A Problem is a polynomial in one unknown with coefficients in F[t].
type Problem struct {
	Poly  *expr.Expr
	Field Field
	// Modulus is any nonzero polynomial, whose variable is the parameter. If it is nil,
	// roots are in F[[t]], and the parameter is t unless the unknown is named and another variable is left.
	Modulus *expr.Expr
}

// Counts describe the size of a set of roots.
type Counts struct {
	// Count is the number of roots, or nil for infinitely many.
	Count *big.Int
	// In characteristic 0 with a modulus, the roots are a disjoint union of Families affine spaces
	// over F, and Dimension is the largest dimension, or 0 if there are none. Otherwise Families is nil.
	Families  *big.Int
	Dimension int
}

// A Set is the roots: those that lie in a class of every part.
type Set struct {
	Counts
	// Field names the field with its defining polynomial, which was chosen if only a size was given.
	Field              string
	Unknown, Parameter string
	Parts              []Part
	// Ring names F[[t]] or F[t]/(m). Generator and Defining are the field's variable and monic polynomial, lowest first, if it has them.
	Ring, Generator string
	Defining        []string
}

// A Part is the roots modulo Uniformiser^Precision, a power of an irreducible polynomial.
// In F[[t]] Precision is 0, and each class holds exactly one root.
type Part struct {
	Uniformiser string
	Precision   int
	Classes     []Class
	// Coordinates are the uniformiser's, as those of a [Class].
	Coordinates [][]string
}

// A Class is the roots that are Residue modulo Uniformiser^Length.
type Class struct {
	// Residue is a polynomial in the parameter, lowest term first.
	Residue string
	// Coefficients are the same, as elements of the field.
	Coefficients []string
	Length       int
	// Coordinates are the coefficients again, each as its integers or fractions at the powers of the field's generator.
	Coordinates [][]string
}

// DefaultTerms is how many terms of a root in F[[t]] are shown unless the user says.
const DefaultTerms = 8

// A solver answers for one field, whose elements may be of either word type.
type solver interface {
	count(ctx context.Context) (*Counts, error)
	find(ctx context.Context, terms int) (*Set, error)
	trees(ctx context.Context) ([]algos.Tree, error)
}

// Count returns how many roots there are; in F[[t]], how many distinct ones. It is deterministic.
func Count[W comparable](ctx context.Context, s algos.Settings[W], problem Problem) (_ *Counts, err error) {
	defer refuse.Recover(&err)
	solver, err := newSolver(ctx, s, problem)
	if err != nil {
		return nil, err
	}
	return solver.count(ctx)
}

// Find returns the roots over a finite field, Q or a number field. In F[[t]] it gives each to at
// least that many terms, and to more where that tells two apart. Over a finite field it draws
// on a seeded random generator, which affects its running time and never its result.
func Find[W comparable](ctx context.Context, s algos.Settings[W], problem Problem, terms int) (_ *Set, err error) {
	defer refuse.Recover(&err)
	if kind := problem.Field.kind; kind == reals || kind == complexes {
		return nil, refuse.Unsupportedf("roots over R and C are counted but not written out; use Q or a number field such as Q[a]/(a^2-2)")
	}
	solver, err := newSolver(ctx, s, problem)
	if err != nil {
		return nil, err
	}
	return solver.find(ctx, terms)
}

// Trees returns a roots tree for each irreducible factor of the modulus. In F[[t]] it is the tree
// of the part of the polynomial that has each root once, to the precision that separates them.
func Trees[W comparable](ctx context.Context, s algos.Settings[W], problem Problem) (_ []algos.Tree, err error) {
	defer refuse.Recover(&err)
	if problem.Field.kind == reals {
		return nil, refuse.Unsupportedf("the tree over R is that over C, of which the real classes count; use `--field C`")
	}
	solver, err := newSolver(ctx, s, problem)
	if err != nil {
		return nil, err
	}
	return solver.trees(ctx)
}

func newSolver[W comparable](ctx context.Context, s algos.Settings[W], problem Problem) (solver, error) {
	if problem.Poly == nil || s.Backend == nil {
		return nil, refuse.Errorf("no polynomial, or no backend")
	}
	q, err := newQuestion(problem, s.Unknown)
	if err != nil {
		return nil, err
	}
	if problem.Field.kind == finiteField {
		return newFiniteSolver(ctx, s, q)
	}
	return newRationalSolver(ctx, s, q)
}
