package roots

import (
	"context"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

// An ExtensionClass is the elements whose coefficients are those of Residue modulo Modulus.
type ExtensionClass struct {
	Residue algos.Element
	// Modulus is nil in a ramified extension. There the class is Residue modulo the uniformiser to the power Length.
	Modulus *big.Int
	Length  int
}

// An ExtensionPart is the roots modulo one prime power, as the largest possible classes, by rising residue.
type ExtensionPart struct {
	Modulus algos.PrimePower
	Classes []ExtensionClass
}

// An ExtensionSet is a [Set] whose roots lie in an extension.
type ExtensionSet struct {
	Count, Modulus *big.Int
	Unknown        string
	Basis          algos.Basis
	Parts          []ExtensionPart

	WithMultiplicity *big.Int
	Repeated         []Repeated[algos.Element]
}

// FindIn is [Find] in the integers of an extension or, for a composite m, in the product of those.
func FindIn[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, ext algos.Extension) (*ExtensionSet, error) {
	set := &ExtensionSet{Count: big.NewInt(1), Modulus: big.NewInt(1), Unknown: "x"}
	err := eachRing(ctx, s, f, m, ext, true, func(q galois.Question[W], r galois.Ring[W]) error {
		solved, err := solve(ctx, q, r, true)
		if err != nil {
			return err
		}
		basis, err := q.JoinedBasis(set.Basis, set.Modulus, r)
		if err != nil {
			return err
		}
		set.Count.Mul(set.Count, solved.count)
		set.Modulus.Mul(set.Modulus, r.Int())
		set.Unknown, set.Basis, set.Parts = q.Unknown, basis, append(set.Parts, extensionPartOf(r, solved))
		if set.WithMultiplicity, set.Repeated = nil, nil; solved.isField && len(set.Parts) == 1 {
			set.WithMultiplicity = withMultiplicity(solved)
			for _, repeated := range solved.repeated {
				set.Repeated = append(set.Repeated, Repeated[algos.Element]{r.Elements(repeated.root, 1)[0], repeated.multiplicity})
			}
			slices.SortFunc(set.Repeated, func(a, b Repeated[algos.Element]) int { return sortedmerge.Compare(a.Root, b.Root) })
		}
		return nil
	})
	if err == nil && len(set.Parts) == 0 {
		set.Basis, err = galois.ZeroRingBasis(s, f, ext)
	}
	if err != nil {
		return nil, err
	}
	return set, nil
}

func everything(degree int) ExtensionClass {
	return ExtensionClass{Residue: sortedmerge.Clone(slices.Repeat([]*big.Int{new(big.Int)}, degree)), Modulus: big.NewInt(1)}
}

func extensionPartOf[W comparable](r galois.Ring[W], solved solution[W]) ExtensionPart {
	part := ExtensionPart{Modulus: algos.PrimePower{P: new(big.Int).Set(r.P), K: r.K}}
	for _, class := range rootstree.Merged(r.Local, solved.classes, r.Size()) {
		written := everything(r.Dimension)
		if class.Length > 0 {
			written.Residue = r.Elements(class.Residue, class.Length)[0]
			written.Modulus.Set(r.Integers.At(r.Digits(class.Length)).Ring().Characteristic())
		}
		if r.Ramification > 1 {
			written.Modulus, written.Length = nil, class.Length
		}
		part.Classes = append(part.Classes, written)
	}
	slices.SortFunc(part.Classes, compareClasses)
	return part
}

func compareClasses(a, b ExtensionClass) int { return sortedmerge.Compare(a.Residue, b.Residue) }

func joined(a, b ExtensionClass) ExtensionClass {
	return ExtensionClass{Residue: chinese.NewPair(a.Modulus, b.Modulus).Join(a.Residue, b.Residue), Modulus: new(big.Int).Mul(a.Modulus, b.Modulus)}
}

// Classes is [Set.Classes].
func (s *ExtensionSet) Classes(most int) ([]ExtensionClass, error) {
	count := 1.0
	for _, part := range s.Parts {
		count *= float64(len(part.Classes))
	}
	switch {
	case s.Count.Sign() == 0:
		return nil, nil
	case count > float64(most):
		return nil, &core.LimitError{What: "the number of classes", Limit: int64(most)}
	case len(s.Parts) == 1:
		return slices.Clone(s.Parts[0].Classes), nil
	}
	classes := []ExtensionClass{everything(len(s.Basis.Poly) - 1)}
	for _, part := range s.Parts {
		var longer []ExtensionClass
		for _, a := range classes {
			for _, b := range part.Classes {
				longer = append(longer, joined(a, b))
			}
		}
		classes = longer
	}
	slices.SortFunc(classes, compareClasses)
	return classes, nil
}

// All returns the roots with coefficients in 0..Modulus-1, sorted entry by entry, each as a new list.
// If a composite modulus has more than 2^20 classes, it returns a [*core.LimitError].
func (s *ExtensionSet) All() (iter.Seq[algos.Element], error) {
	most := mostHalfProducts
	if len(s.Parts) == 1 {
		most = math.MaxInt
	}
	classes, err := s.Classes(most)
	if err != nil {
		return nil, err
	}
	boxes := make([]sortedmerge.Box, len(classes))
	for i, class := range classes {
		boxes[i] = sortedmerge.Cube(class.Residue, class.Modulus, s.Modulus)
		if class.Modulus == nil {
			boxes[i].Steps = galois.Steps(s.Basis, s.Parts[0].Modulus.P, class.Length)
		}
	}
	return sortedmerge.Boxes(boxes), nil
}
