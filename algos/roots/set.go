package roots

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/refuse"
)

// A Class is the integers that are Residue modulo Modulus. Several may share one Modulus.
type Class struct{ Residue, Modulus *big.Int }

// A Part is the roots modulo one prime power, as the largest possible classes, by rising residue.
//
// Where the roots follow without the primes of a large factor of the modulus, the base may be that factor. It is coprime
// to the other parts' bases. If such a part needs its primes and another has no roots, it has no classes either.
type Part struct {
	Modulus algos.PrimePower
	Classes []Class
}

// A Set is the roots of a polynomial: the integers that lie in a class of every part.
type Set struct {
	Count, Modulus *big.Int
	Unknown        string
	Parts          []Part
	// Modulo a prime, and unless the polynomial is zero, WithMultiplicity counts each root as often as it
	// occurs, and Repeated has those that occur more than once, rising. Otherwise both are nil.
	WithMultiplicity *big.Int
	Repeated         []Repeated[*big.Int]
}

// A Repeated is a root in a field that occurs more than once.
type Repeated[T interface{ *big.Int | algos.Element }] struct {
	Root         T
	Multiplicity *big.Int
}

func withMultiplicity[W comparable](s solution[W]) *big.Int {
	total := new(big.Int).Sub(s.count, big.NewInt(int64(len(s.repeated))))
	for _, repeated := range s.repeated {
		total.Add(total, repeated.multiplicity)
	}
	return total
}

// Find returns the roots of f modulo m. It draws on a seeded random generator,
// which affects its running time and never its result.
func Find[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus) (_ *Set, err error) {
	defer refuse.Recover(&err)
	q, err := galois.NewQuestion(s, f, algos.Extension{})
	if err != nil {
		return nil, err
	}
	q.Explicit = true
	split, err := unfactored.Of(ctx, m, s.Limits, tuning.ShownSearch)
	if err != nil {
		return nil, err
	}
	parts, err := piecesOf(ctx, q, split, true)
	if err != nil {
		return nil, err
	}
	set, err := setOf(ctx, q, parts)
	if err != nil || !parts.HasHard() || products(set.Parts) <= mostShown {
		return set, err
	}
	// So many classes are shown by prime power, which is worth a search for the primes.
	if parts, err = parts.Searched(ctx, func(piece) bool { return true }); err != nil || parts.HasHard() {
		return set, err
	}
	return setOf(ctx, q, parts)
}

func setOf[W comparable](ctx context.Context, q galois.Question[W], parts unfactored.Parts[[]Class]) (*Set, error) {
	set := &Set{Count: big.NewInt(1), Modulus: big.NewInt(1), Unknown: "x"}
	for _, part := range parts {
		set.Unknown = q.Unknown
		set.Modulus.Mul(set.Modulus, part.Int())
		if !part.IsPrime {
			set.Count.Mul(set.Count, countIn(part))
			set.Parts = append(set.Parts, Part{algos.PrimePower{P: new(big.Int).Set(part.P), K: part.K}, part.Solutions})
			continue
		}
		r, solved, err := solveModulo(ctx, q, part.PrimePower, true)
		if err != nil {
			return nil, cmp.Or(ctx.Err(), parts.Refusal(), err)
		}
		set.Count.Mul(set.Count, solved.count)
		set.Parts = append(set.Parts, partOf(r, solved))
		if solved.isField && len(parts) == 1 {
			set.WithMultiplicity = withMultiplicity(solved)
			for _, repeated := range solved.repeated {
				set.Repeated = append(set.Repeated, Repeated[*big.Int]{r.Elements(repeated.root, 1)[0][0], repeated.multiplicity})
			}
			slices.SortFunc(set.Repeated, func(a, b Repeated[*big.Int]) int { return a.Root.Cmp(b.Root) })
		}
	}
	if err := parts.Refusal(); err != nil && set.Count.Sign() > 0 {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return set, nil
}

func partOf[W comparable](r galois.Ring[W], solved solution[W]) Part {
	classes := rootstree.Merged(r.Local, solved.classes, r.P)
	part := Part{Modulus: algos.PrimePower{P: new(big.Int).Set(r.P), K: r.K}, Classes: slices.Grow([]Class(nil), len(classes))}
	moduli := map[int]*big.Int{}
	for _, class := range classes {
		if class.Length == 0 {
			part.Classes = append(part.Classes, Class{new(big.Int), big.NewInt(1)})
			continue
		}
		ring := r.Integers.At(class.Length).Ring().(core.Modular[W])
		// Among very many classes, copies of the modulus would be half of the memory.
		if moduli[class.Length] == nil || len(classes) <= manyClasses {
			moduli[class.Length] = new(big.Int).Set(ring.Characteristic())
		}
		part.Classes = append(part.Classes, Class{ring.Int(class.Residue), moduli[class.Length]})
	}
	if sortByResidue(part.Classes); len(classes) > manyClasses {
		gatherResidues(part.Classes)
	}
	return part
}

const manyClasses = 1000

// Classes returns the products of the parts' classes by the Chinese remainder
// theorem, by rising residue. If there are more than most, it returns a [*core.LimitError].
func (s *Set) Classes(most int) ([]Class, error) {
	if s.Count.Sign() == 0 {
		return nil, nil
	}
	if products(s.Parts) > float64(most) {
		return nil, &core.LimitError{What: "the number of classes", Limit: int64(most)}
	}
	classes := combine(s.Parts)
	if len(s.Parts) > 1 {
		sortByResidue(classes)
	}
	return classes, nil
}
