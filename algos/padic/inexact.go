package padic

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// An InexactRoot says that exactly one root is congruent to Value modulo P^Digits, whatever the missing digits are.
type InexactRoot struct {
	// Value is as that of a [Root].
	Value  []*big.Rat
	Digits int
	// IsExact marks the root 0 of a polynomial without a constant term. It has no Digits, and only it can be multiple.
	IsExact      bool
	Multiplicity int
}

// An Undecided is a class modulo P^Digits that holds up to AtMost roots, depending on the missing digits.
// One around 0 may contain roots that are listed too, and AtMost counts those.
type Undecided struct {
	// Value is nil for the class around infinity: the x with 1/x ≡ 0 modulo P^Digits.
	Value          []*big.Rat
	Digits, AtMost int
}

// An InexactSet is what holds for the roots of all the polynomials that an inexact one stands for.
// No root in the field lies outside its two lists, which are by rising value.
type InexactSet struct {
	// Counts is nil unless the input determines them all.
	Counts  *Counts
	P       *big.Int
	Unknown string
	// Basis is nil without an extension.
	Basis     *algos.Basis
	Roots     []InexactRoot
	Undecided []Undecided
}

// FindInexact returns the roots of an f whose coefficients have O(p^n), each to all the digits that those determine.
// A root is cut to mostDigits, or as near to that as tells it from the others; [math.MaxInt] cuts none.
// An extension must be given by its degree, or by a polynomial that is irreducible modulo p.
func FindInexact[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, mostDigits int, ext algos.Extension) (_ *InexactSet, err error) {
	defer refuse.Recover(&err)
	if mostDigits < 1 {
		return nil, errDigits
	}
	lifts, err := familyOf(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	set, err := lifts.roots(ctx, min(mostDigits, endless))
	if err != nil {
		return nil, err
	}
	digits := 1 // the generator must be as precise as any class, relative to its size
	if !ext.IsTrivial() {
		digits = max(set.relativeDigits(), min(mostDigits, DefaultDigits))
	}
	if set.Basis, err = basisOf(ctx, lifts.question, p, digits); err != nil {
		return nil, err
	}
	return set, nil
}

// relativeDigits returns the most digits that a value has, counting those before the point.
func (s *InexactSet) relativeDigits() (most int) {
	add := func(value []*big.Rat, digits int) {
		for _, v := range value {
			_, shift := intfactor.Remove(v.Denom(), s.P)
			most = max(most, digits+shift)
		}
	}
	for _, root := range s.Roots {
		add(root.Value, root.Digits)
	}
	for _, class := range s.Undecided {
		add(class.Value, class.Digits)
	}
	return most
}

func (f *family[W]) roots(ctx context.Context, mostDigits int) (*InexactSet, error) {
	set := &InexactSet{P: new(big.Int).Set(f.p), Unknown: f.question.Unknown}
	search := discSearch[W]{family: f, set: set, mostDigits: mostDigits}
	if err := search.run(ctx); err != nil {
		return nil, err
	}
	if f.zeros > 0 {
		set.addZero(f.zero(), f.zeros)
	}
	slices.SortFunc(set.Roots, func(a, b InexactRoot) int { return slices.CompareFunc(a.Value, b.Value, (*big.Rat).Cmp) })
	slices.SortFunc(set.Undecided, func(a, b Undecided) int {
		switch {
		case a.Value == nil:
			return 1
		case b.Value == nil:
			return -1
		}
		return cmp.Or(slices.CompareFunc(a.Value, b.Value, (*big.Rat).Cmp), a.Digits-b.Digits)
	})
	set.Counts = set.counts()
	return set, nil
}

// addZero adds the exact root 0. Another that may be 0 is then not known to be another.
func (s *InexactSet) addZero(zero []*big.Rat, multiplicity int) {
	if i := slices.IndexFunc(s.Roots, func(r InexactRoot) bool { return isZero(r.Value) }); i >= 0 {
		if !slices.ContainsFunc(s.Undecided, Undecided.holdsZero) {
			s.Undecided = append(s.Undecided, Undecided{s.Roots[i].Value, s.Roots[i].Digits, 1})
		}
		s.Roots = slices.Delete(s.Roots, i, i+1)
	}
	if i := slices.IndexFunc(s.Undecided, Undecided.holdsZero); i >= 0 {
		s.Undecided[i].AtMost += multiplicity
	}
	s.Roots = append(s.Roots, InexactRoot{Value: zero, IsExact: true, Multiplicity: multiplicity})
}

func (u Undecided) holdsZero() bool { return u.Value != nil && isZero(u.Value) }

func isZero(value []*big.Rat) bool {
	return !slices.ContainsFunc(value, func(v *big.Rat) bool { return v.Sign() != 0 })
}

func (s *InexactSet) counts() *Counts {
	if len(s.Undecided) > 0 {
		return nil
	}
	counts := &Counts{InField: len(s.Roots), ByMultiplicity: map[int]int{}}
	for _, root := range s.Roots {
		isIntegral := !slices.ContainsFunc(root.Value, func(v *big.Rat) bool { return !v.IsInt() })
		if isIntegral && root.Digits < 0 {
			return nil // it may be integral or not
		}
		if isIntegral {
			counts.Distinct++
			counts.WithMultiplicity += root.Multiplicity
			counts.ByMultiplicity[root.Multiplicity]++
		}
	}
	return counts
}

func countInexact[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (*Counts, error) {
	lifts, err := familyOf(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	set, err := lifts.roots(ctx, 1)
	switch {
	case err != nil:
		return nil, err
	case set.Counts != nil:
		return set.Counts, nil
	case len(set.Undecided) == 0:
		return nil, refuse.Undefinedf("not enough precision to count the roots: one of them may be integral or not")
	}
	if set.Basis, err = basisOf(ctx, lifts.question, p, 1); err != nil {
		return nil, err
	}
	return nil, lifts.undecided(ctx, "how many roots there are where "+refuse.Excerpt(set.writeClass(set.Undecided[0])))
}

// Write returns a root as a series in P, which PARI/GP and Sage read.
func (s *InexactSet) Write(root InexactRoot) string {
	if root.IsExact {
		return "0"
	}
	generator := ""
	if s.Basis != nil {
		generator = s.Basis.Generator
	}
	return notation.PAdic(root.Value, s.P, root.Digits, generator)
}

func (s *InexactSet) writeClass(u Undecided) string {
	if u.Value == nil {
		return fmt.Sprintf("1/%s = %s", s.Unknown, s.Write(InexactRoot{Value: []*big.Rat{new(big.Rat)}, Digits: u.Digits}))
	}
	return fmt.Sprintf("%s = %s", s.Unknown, s.Write(InexactRoot{Value: u.Value, Digits: u.Digits}))
}

// String returns the count, the roots and the undecided classes, a line each.
func (s *InexactSet) String() string {
	var b strings.Builder
	if len(s.Undecided) > 0 {
		fmt.Fprintf(&b, "%s in %s, and %s", notation.CountedInt(len(s.Roots), "certain root", "certain roots"), fieldName(s.P, s.Basis),
			notation.CountedInt(len(s.Undecided), "class that the precision leaves undecided", "classes that the precision leaves undecided"))
	} else {
		fmt.Fprintf(&b, "%s in %s", notation.CountedInt(len(s.Roots), "root", "roots"), fieldName(s.P, s.Basis))
	}
	if s.Counts != nil && s.Counts.Distinct < s.Counts.InField {
		fmt.Fprintf(&b, ", %d of them integral", s.Counts.Distinct)
	}
	if len(s.Roots)+len(s.Undecided) > 0 {
		b.WriteString(":")
	}
	for _, root := range s.Roots {
		fmt.Fprintf(&b, "\n%s = %s", s.Unknown, s.Write(root))
		if root.Multiplicity > 1 {
			fmt.Fprintf(&b, ": %d times", root.Multiplicity)
		}
	}
	for _, u := range s.Undecided {
		fmt.Fprintf(&b, "\n%s: at most %s", s.writeClass(u), notation.CountedInt(u.AtMost, "root", "roots"))
	}
	return b.String()
}
