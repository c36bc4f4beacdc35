// Package ringtest is the conformance suite for implementations of [core.Ring].
// Its inputs are seeded, so a failure repeats.
package ringtest

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/cas/cas/core"
)

// Backend checks Z/n for each of the moduli: all that [Ring] does, and every operation against math/big.
func Backend[W comparable](t *testing.T, backend core.Backend[W], moduli ...*big.Int) {
	t.Helper()
	for i, n := range moduli {
		t.Run(fmt.Sprintf("%d_of_%d_bits", i, n.BitLen()), func(t *testing.T) {
			r, err := backend(n)
			if err != nil {
				t.Fatal(err)
			}
			if r.Characteristic().Cmp(n) != 0 {
				t.Fatalf("Characteristic() = %v, want %v", r.Characteristic(), n)
			}
			Ring[W](t, r)
			newSuite[W](t, r, nil).againstIntegers(r)
		})
	}
}

// Ring checks the ring axioms, the rules on aliasing and concurrency, and each optional
// interface that r has. The generators are elements that, with the integers, generate r.
func Ring[W comparable](t testing.TB, r core.Ring[W], generators ...[]W) {
	t.Helper()
	s := newSuite(t, r, generators)
	s.axioms()
	s.inverses()
	s.vectors()
	s.products()
	s.gcds()
	s.convolutions()
	s.concurrently()
}

type suite[W comparable] struct {
	testing.TB
	r          core.Ring[W]
	w          int
	generators [][]W
	random     *rand.Rand
}

func newSuite[W comparable](t testing.TB, r core.Ring[W], generators [][]W) *suite[W] {
	return &suite[W]{t, r, r.Width(), generators, rand.New(rand.NewPCG(1, 2))}
}

// integer favours the values at which carries and lazy reductions go wrong.
func (s *suite[W]) integer() *big.Int {
	n, v := s.r.Characteristic(), new(big.Int)
	switch s.random.IntN(6) {
	case 0:
		return v.SetInt64(s.random.Int64N(5) - 2)
	case 1:
		return v.Rsh(n, 1).Add(v, big.NewInt(s.random.Int64N(2)))
	case 2:
		return v.SetBit(v, 64*s.random.IntN(n.BitLen()/64+1), 1).Sub(v, big.NewInt(s.random.Int64N(2)))
	}
	for range n.BitLen()/64 + s.random.IntN(3) {
		v.Lsh(v, 64).Or(v, new(big.Int).SetUint64(s.random.Uint64()))
	}
	if s.random.IntN(2) == 0 {
		v.Neg(v)
	}
	return v
}

// dirty returns a destination that does not start at zero.
func (s *suite[W]) dirty(n int) []W { return slices.Repeat(s.of(big.NewInt(-1)), n) }

func (s *suite[W]) of(v *big.Int) []W {
	z := make([]W, s.w)
	s.r.SetInt(z, v)
	return z
}

func (s *suite[W]) element() []W {
	z := s.of(s.integer())
	for range 3 {
		for _, g := range s.generators {
			z = s.add(s.mul(z, g), s.of(s.integer()))
		}
	}
	return z
}

func (s *suite[W]) vector(n int) (z []W) {
	for range n {
		z = append(z, s.element()...)
	}
	return z
}

func (s *suite[W]) at(x []W, i int) []W { return x[i*s.w:][:s.w] }

func (s *suite[W]) apply(op func(z, x, y []W), x, y []W) []W {
	z := make([]W, len(x))
	op(z, x, y)
	return z
}

func (s *suite[W]) add(x, y []W) []W { return s.apply(s.r.Add, x, y) }
func (s *suite[W]) sub(x, y []W) []W { return s.apply(s.r.Sub, x, y) }
func (s *suite[W]) mul(x, c []W) []W { return s.apply(s.r.Scale, x, c) }

func (s *suite[W]) equal(what string, got, want []W) {
	s.Helper()
	if len(got) != len(want) || !core.IsZero(s.sub(got, want)) {
		s.Fatalf("%s: got %v, want %v", what, got[:min(len(got), 40)], want[:min(len(want), 40)])
	}
}

func (s *suite[W]) axioms() {
	one := s.of(big.NewInt(1))
	if core.IsZero(one) || !core.IsZero(s.of(s.r.Characteristic())) {
		s.Fatal("1 must not be zero, and the characteristic must be")
	}
	if core.IsZero(s.sub(s.of(new(big.Int)), one)) {
		s.Fatal("0 - 1 is zero")
	}
	for range 40 {
		a, b, c := s.element(), s.element(), s.element()
		u, v := s.integer(), s.integer()
		s.equal("a+b-b", s.sub(s.add(a, b), b), a)
		s.equal("a·1", s.mul(a, one), a)
		s.equal("a·b", s.mul(a, b), s.mul(b, a))
		s.equal("a·b·c", s.mul(s.mul(a, b), c), s.mul(a, s.mul(b, c)))
		s.equal("(a+b)·c", s.mul(s.add(a, b), c), s.add(s.mul(a, c), s.mul(b, c)))
		s.equal("SetInt of a sum", s.of(new(big.Int).Add(u, v)), s.add(s.of(u), s.of(v)))
		s.r.SetInt(a, new(big.Int).Mul(u, v))
		s.equal("SetInt of a product", a, s.mul(s.of(u), s.of(v)))
	}
}

func (s *suite[W]) inverses() {
	one := s.of(big.NewInt(1))
	if err := s.r.Inv(s.dirty(1), make([]W, s.w)); !errors.Is(err, core.ErrNotInvertible) {
		s.Fatalf("Inv(0) = %v, want core.ErrNotInvertible", err)
	}
	if err := s.r.Inv(s.dirty(1), s.dirty(1)); err != nil {
		s.Fatalf("Inv(-1) = %v", err)
	}
	for range 20 {
		a := s.element()
		z := slices.Clone(a)
		if err := s.r.Inv(z, z); err == nil {
			s.equal("a/a", s.mul(a, z), one)
		} else if !errors.Is(err, core.ErrNotInvertible) {
			s.Fatalf("Inv = %v, want core.ErrNotInvertible", err)
		}
	}
}

func (s *suite[W]) vectors() {
	for _, n := range []int{0, 1, 2, 7, 8, 33} {
		x, y, c := s.vector(n), s.vector(n), s.element()
		for name, op := range map[string]func(z, x, y []W){
			"Add": s.r.Add, "Sub": s.r.Sub, "Scale": func(z, x, _ []W) { s.r.Scale(z, x, c) },
		} {
			var want []W
			for i := range n {
				want = append(want, s.apply(op, s.at(x, i), s.at(y, i))...)
			}
			z, left, right := s.dirty(n), slices.Clone(x), slices.Clone(y)
			op(z, left, right)
			s.equal(name, z, want)
			s.equal(name+" changed an operand", slices.Concat(left, right), slices.Concat(x, y))
			op(left, left, y)
			op(right, x, right)
			s.equal(name+" in place", slices.Concat(left, right), slices.Concat(want, want))
		}
		if r, ok := s.r.(core.ScaledAdder[W]); ok {
			z := slices.Clone(y)
			r.AddScaled(z, x, c)
			s.equal("AddScaled", z, s.add(y, s.mul(x, c)))
		}
		if r, ok := s.r.(core.Dotter[W]); ok {
			z, want := s.dirty(1), make([]W, s.w)
			for i := range n {
				want = s.add(want, s.mul(s.at(x, i), s.at(y, i)))
			}
			r.Dot(z, x, y)
			s.equal("Dot", z, want)
		}
	}
}

func (s *suite[W]) concurrently() {
	px, x := core.NewPolys(s.r), s.vector(24)
	var results [4]core.Poly[W]
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i] = px.Mul(px.Trim(x), px.Trim(x)) })
	}
	group.Wait()
	for _, result := range results {
		s.equal("a product among others", result, px.Trim(s.schoolbook(x, x)))
	}
}
