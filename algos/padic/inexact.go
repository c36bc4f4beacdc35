package padic

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// An InexactRoot says that exactly one root is congruent to Value modulo P^Digits, whatever the missing digits are.
type InexactRoot struct {
	// Value is in Z[1/P], and 0 ≤ Value < P^Digits.
	Value  *big.Rat
	Digits int
	// IsExact marks the root 0 of a polynomial without a constant term. It has no Digits, and only it can be multiple.
	IsExact      bool
	Multiplicity int
}

// An Undecided is a class modulo P^Digits that holds up to AtMost roots, depending on the missing digits.
// One around 0 may contain roots that are listed too, and AtMost counts those.
type Undecided struct {
	// Value is nil for the class around infinity: the x with 1/x ≡ 0 modulo P^Digits.
	Value          *big.Rat
	Digits, AtMost int
}

// An InexactSet is what holds for the roots of all the polynomials that an inexact one stands for.
// No root in Q_p lies outside its two lists, which are by rising value.
type InexactSet struct {
	// Counts is nil unless the input determines them all.
	Counts    *Counts
	P         *big.Int
	Unknown   string
	Roots     []InexactRoot
	Undecided []Undecided
}

// FindInexact returns the roots in Q_p of an f whose coefficients have O(p^n), each to all the digits that those determine.
// A root is cut to mostDigits, or as near to that as tells it from the others; [math.MaxInt] cuts none. It refuses an extension.
func FindInexact[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, mostDigits int, ext algos.Extension) (_ *InexactSet, err error) {
	defer refuse.Recover(&err)
	if mostDigits < 1 {
		return nil, errDigits
	}
	lifts, err := familyOf(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	return lifts.roots(ctx, min(mostDigits, endless))
}

func (f *family[W]) roots(ctx context.Context, mostDigits int) (*InexactSet, error) {
	set := &InexactSet{P: new(big.Int).Set(f.p), Unknown: f.unknown}
	search := discSearch[W]{family: f, set: set, mostDigits: mostDigits}
	if err := search.run(ctx); err != nil {
		return nil, err
	}
	if f.zeros > 0 {
		set.addZero(f.zeros)
	}
	slices.SortFunc(set.Roots, func(a, b InexactRoot) int { return a.Value.Cmp(b.Value) })
	slices.SortFunc(set.Undecided, func(a, b Undecided) int {
		switch {
		case a.Value == nil:
			return 1
		case b.Value == nil:
			return -1
		}
		return cmp.Or(a.Value.Cmp(b.Value), a.Digits-b.Digits)
	})
	set.Counts = set.counts()
	return set, nil
}

// addZero adds the exact root 0. Another that may be 0 is then not known to be another.
func (s *InexactSet) addZero(multiplicity int) {
	if i := slices.IndexFunc(s.Roots, func(r InexactRoot) bool { return r.Value.Sign() == 0 }); i >= 0 {
		if !slices.ContainsFunc(s.Undecided, Undecided.holdsZero) {
			s.Undecided = append(s.Undecided, Undecided{s.Roots[i].Value, s.Roots[i].Digits, 1})
		}
		s.Roots = slices.Delete(s.Roots, i, i+1)
	}
	if i := slices.IndexFunc(s.Undecided, Undecided.holdsZero); i >= 0 {
		s.Undecided[i].AtMost += multiplicity
	}
	s.Roots = append(s.Roots, InexactRoot{Value: new(big.Rat), IsExact: true, Multiplicity: multiplicity})
}

func (u Undecided) holdsZero() bool { return u.Value != nil && u.Value.Sign() == 0 }

func (s *InexactSet) counts() *Counts {
	if len(s.Undecided) > 0 {
		return nil
	}
	counts := &Counts{InField: len(s.Roots), ByMultiplicity: map[int]int{}}
	for _, root := range s.Roots {
		if root.Value.IsInt() && root.Digits < 0 {
			return nil // it may be integral or not
		}
		if root.Value.IsInt() {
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
	return nil, lifts.undecided(ctx, "count the roots, which are undecided where "+refuse.Excerpt(set.writeClass(set.Undecided[0])))
}

// Write returns a root as a series in P, which PARI/GP and Sage read.
func (s *InexactSet) Write(root InexactRoot) string {
	if root.IsExact {
		return "0"
	}
	return notation.PAdic([]*big.Rat{root.Value}, s.P, root.Digits, "")
}

func (s *InexactSet) writeClass(u Undecided) string {
	if u.Value == nil {
		return fmt.Sprintf("1/%s = %s", s.Unknown, s.Write(InexactRoot{Value: new(big.Rat), Digits: u.Digits}))
	}
	return fmt.Sprintf("%s = %s", s.Unknown, s.Write(InexactRoot{Value: u.Value, Digits: u.Digits}))
}

// String returns the count, the roots and the undecided classes, a line each.
func (s *InexactSet) String() string {
	var b strings.Builder
	if len(s.Undecided) > 0 {
		fmt.Fprintf(&b, "%s in Q_%s, and %s", notation.CountedInt(len(s.Roots), "certain root", "certain roots"), s.P,
			notation.CountedInt(len(s.Undecided), "class that the precision leaves undecided", "classes that the precision leaves undecided"))
	} else {
		fmt.Fprintf(&b, "%s in Q_%s", notation.CountedInt(len(s.Roots), "root", "roots"), s.P)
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
