package core_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/core/ringtest"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

type (
	polys = core.Polys[uint64]
	poly  = core.Poly[uint64]
)

var ctx = context.Background()

// bare hides a ring's optional methods, which leaves the schoolbook algorithms: our reference.
type bare struct{ core.Modular[uint64] }

func reference(px *polys) *polys {
	return core.NewPolys[uint64](bare{px.Ring().(core.Modular[uint64])})
}

// crossoverSizes lie on both sides of each size at which an algorithm changes.
func crossoverSizes() []int {
	sizes := []int{1, 2, 3, 130}
	for _, c := range []int{
		tuning.Kronecker, tuning.ConvolveWide, 2 * tuning.ConvolveWide, tuning.ConvolveWord, 2 * tuning.ConvolveWord,
		3 * tuning.ConvolveWord, tuning.NewtonDivide, 2 * tuning.NewtonDivide, tuning.TaylorSplit, tuning.HalfGCD, 3 * tuning.HalfGCD, tuning.GraeffeWide,
	} {
		sizes = append(sizes, c-1, c, c+1)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

func eachField(t *testing.T, test func(t *testing.T, px *polys, random *rand.Rand)) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		for _, p := range []*big.Int{big.NewInt(2), big.NewInt(65537), PrimeBelow(32), PrimeBelow(64), PrimeBelow(65)} {
			t.Run(fmt.Sprint(p.BitLen(), "bits"), func(t *testing.T) { test(t, Polys(info.New, p), Random(1)) })
		}
	})
}

func same(t *testing.T, what string, size int, got, want poly) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s is wrong at size %d", what, size)
	}
}

func TestProductsAndDivision(t *testing.T) {
	eachField(t, func(t *testing.T, px *polys, random *rand.Rand) {
		for _, n := range crossoverSizes() {
			f := Monic(random, px, n-1)
			g := Monic(random, px, n+random.IntN(3*n))
			r := Monic(random, px, n/2)
			f, g = px.Add(px.MulX(f, 1), px.One()), px.Scale(g, px.Element(-1))
			product := px.Mul(f, g)
			same(t, "Mul", n, product, reference(px).Mul(f, g))
			same(t, "a square", n, px.Mul(f, f), px.Mul(f, slices.Clone(f)))
			same(t, "MulLow", n, px.MulLow(f, g, n), px.Truncate(product, n))
			q, remainder, err := px.DivRem(px.Add(product, r), g)
			if err != nil {
				t.Fatal(err)
			}
			same(t, "DivRem", n, slices.Concat(q, remainder), slices.Concat(f, r))
			q, remainder = px.NewModulus(f).DivRem(px.Add(product, r))
			same(t, "Modulus.DivRem", n, slices.Concat(q, remainder), slices.Concat(g, r))
		}
	})
}

func TestBackendsAgreeAtEveryWordBoundary(t *testing.T) {
	moduli := []*big.Int{Power(2, 64), Power(2, 200), Power(3, 1000), NearPowerOfTwo(4096, -1)}
	for bits := int64(64); bits <= 1024; bits += 64 {
		moduli = append(moduli, NearPowerOfTwo(bits, -1), NearPowerOfTwo(bits, 1))
	}
	isa.Each(func(level isa.Level) {
		for _, n := range moduli {
			var first string
			for _, info := range backend.Builtin() {
				ring, err := info.New(n)
				if err != nil {
					continue
				}
				px, random := core.NewPolys[uint64](ring), Random(2)
				f, g := Monic(random, px, 27), Monic(random, px, 40)
				got := fmt.Sprintf("%x", px.Ints(px.Add(px.Mul(f, g), Must(px.PowX(ctx, big.NewInt(301), f)))))
				first = cmp.Or(first, got)
				if got != first {
					t.Fatalf("%s with %v kernels differs modulo a number of %d bits", info.Name, level, n.BitLen())
				}
			}
		}
	})
}

func TestPowX(t *testing.T) {
	eachField(t, func(t *testing.T, px *polys, random *rand.Rand) {
		for _, n := range crossoverSizes() {
			f := Monic(random, px, n)
			e := big.NewInt(random.Int64N(int64(n)<<random.IntN(9) + 1))
			if n%3 == 0 {
				f = px.MulX(f, 2)
			}
			same(t, "PowX", n, Must(px.PowX(ctx, e, f)), Must(px.NewModulus(f).Pow(ctx, px.X(), e)))
		}
		f := Monic(random, px, 9)
		same(t, "Pow", 9, Must(px.NewModulus(f).Pow(ctx, px.X(), big.NewInt(200))), reference(px).Rem(px.MulX(px.One(), 200), f))
	})
}

func TestGCD(t *testing.T) {
	eachField(t, func(t *testing.T, px *polys, random *rand.Rand) {
		Override(t, &tuning.HalfGCD, 16)
		Override(t, &tuning.FrugalWords, 300) // both sides of it
		for _, n := range []int{0, 1, 15, 16, 17, 47, 48, 49, 150} {
			common := Monic(random, px, random.IntN(20))
			f := px.Mul(common, Monic(random, px, n+1))
			g := px.Mul(common, Monic(random, px, n-random.IntN(1+n/4)))
			gcd := Must(px.GCD(ctx, f, g))
			s, d, err := px.InvMod(ctx, g, f)
			if err != nil || len(px.Rem(f, gcd))+len(px.Rem(g, gcd)) > 0 {
				t.Fatalf("the gcd does not divide at size %d: %v", n, err)
			}
			same(t, "InvMod's gcd", n, d, gcd)
			same(t, "Bézout's identity", n, px.Rem(px.Mul(s, g), f), px.Rem(gcd, f))
		}
		same(t, "gcd(0, 0)", 0, Must(px.GCD(ctx, nil, nil)), nil)
	})
}

func TestFailedInversionGivesAFactor(t *testing.T) {
	px := Polys(backend.Auto, big.NewInt(35))
	_, _, err := px.DivRem(px.X(), Small(px, 1, 14))
	if nonUnit, ok := errors.AsType[*core.NonUnitError](err); !ok || nonUnit.Factor.Int64() != 7 {
		t.Errorf("got %v, want the factor 7", err)
	}
	if _, _, err := px.DivRem(px.X(), nil); !errors.Is(err, core.ErrNotInvertible) {
		t.Errorf("division by zero: %v", err)
	}
}

func TestSquarefree(t *testing.T) {
	random := Random(3)
	for round := range 300 {
		px := Polys(backend.Auto, big.NewInt([]int64{2, 3, 5, 101}[round%4]))
		element := func() []uint64 { return px.Element(random.Int64N(101)) }
		if round%8 == 1 { // GF(9), where p-th roots move coefficients
			field := core.NewQuotient(px, Small(px, 1, 0, 1))
			px = core.NewPolys[uint64](field)
			element = func() []uint64 { return []uint64{random.Uint64N(3), random.Uint64N(3)} }
		}
		f := px.One()
		for range random.IntN(5) {
			f = px.Mul(f, Must(px.Pow(ctx, slices.Concat(element(), element(), px.One()), big.NewInt(1+random.Int64N(12)))))
		}
		product, radical, last := px.One(), px.One(), 0
		for _, part := range Must(px.Squarefree(ctx, f)) {
			if part.Multiplicity <= last || px.Degree(part.Poly) < 1 {
				t.Fatalf("round %d: parts are constant or out of order", round)
			}
			product = px.Mul(product, Must(px.Pow(ctx, part.Poly, big.NewInt(int64(part.Multiplicity)))))
			radical = px.Mul(radical, part.Poly)
			last = part.Multiplicity
		}
		same(t, "the product of the parts", round, product, f)
		same(t, "the radical's repeated factor", round, Must(px.GCD(ctx, radical, px.Derivative(radical))), px.One())
	}
}

func TestTaylorShiftAndComposition(t *testing.T) {
	eachField(t, func(t *testing.T, px *polys, random *rand.Rand) {
		for _, n := range []int{0, 1, 5, tuning.TaylorSplit - 1, tuning.TaylorSplit, 2*tuning.TaylorSplit + 1} {
			f := Monic(random, px, n)
			c := px.Element(random.Int64N(3))
			m := px.NewModulus(Monic(random, px, 30))
			h := Monic(random, px, 29)
			var shifted, composed poly
			for i := n; i >= 0; i-- {
				shifted = px.Add(px.Mul(shifted, px.Linear(px.Neg(c))), px.Trim(px.Coeff(f, i)))
				composed = px.Add(m.Mul(composed, h), px.Trim(px.Coeff(f, i)))
			}
			for _, terms := range []int{2, tuning.TaylorSplit + 1, n + 1} {
				same(t, "TaylorShift", n, Must(px.TaylorShift(ctx, f, c, terms)), px.Truncate(shifted, terms))
			}
			same(t, "Compose", n, Must(Must(m.NewComposer(ctx, h, 1+n)).Compose(ctx, f)), composed)
		}
	})
}

func TestHenselLift(t *testing.T) {
	random := Random(4)
	for k := 1; k < 40; k++ {
		ring := Must(ideal.PAdic(backend.Auto, big.NewInt(1_000_003), k))
		px := ring.At(k)
		factor := Monic(random, px, 1+k)
		cofactor := px.Add(Monic(random, px, 7), px.MulX(px.Trim(px.Element(1_000_003)), 9))
		same(t, "HenselLift", k, Must(core.HenselLift(ctx, ring, px.Mul(factor, cofactor), ring.Shift(factor, k, 1, 0), k)), factor)
	}
	ring := Must(ideal.PAdic(backend.Auto, big.NewInt(5), 3))
	for name, f := range map[string]poly{"a repeated factor": Small(ring.At(3), 5, 0, 1), "no factor": Small(ring.At(3), 1, 1, 1)} {
		if _, err := core.HenselLift(ctx, ring, f, ring.At(1).X(), 3); err == nil {
			t.Errorf("%s was lifted", name)
		}
	}
}

// Over F_5[y]/(y²-y), Euclid's algorithm meets the zero divisor y on its way to the inverse of yz + 1.
func TestLocalInverseOfAUnitBehindAZeroDivisor(t *testing.T) {
	base := Must(ideal.PAdic(backend.Auto, big.NewInt(5), 4))
	tower := ideal.NewTower(base, 4).Extend(Small(base.At(1), 0, -1, 1), 1)
	tower = tower.Extend(Small(tower.At(1), 0, -1, 1), 1)
	px := tower.At(4)
	unit := px.Padded(px.Add(px.Times(tower.Ideal(4).Variable(0), tower.Ideal(4).Variable(1)), px.One()), 1)
	if _, err := tower.At(1).Inverse(tower.Shift(unit, 4, 1, 0)); err == nil {
		t.Fatal("Euclid's algorithm succeeded, so this tests nothing")
	}
	same(t, "the inverse", 4, px.Times(unit, Must(core.LocalInverse(tower, unit, 4))), px.One())
}

func TestDerivedRingsConform(t *testing.T) {
	for _, n := range []*big.Int{big.NewInt(7), PrimeBelow(100)} {
		base, random := Polys(backend.Auto, n), Random(5)
		for _, f := range []poly{Monic(random, base, 1), Monic(random, base, 3), Monic(random, base, 50), base.MulX(base.One(), 40)} {
			quotient := core.NewQuotient(base, f)
			ringtest.Ring[uint64](t, quotient, quotient.Element(Monic(random, base, 60)))
		}
		tower := ideal.New(base).Extend(Monic(random, base, 2))
		tower = tower.Extend(slices.Concat(tower.Variable(0), tower.Variable(0), tower.Polys().One()))
		ringtest.Ring(t, tower.Polys().Ring(), tower.Variable(0), tower.Variable(1))
	}
}

// offByOne is wrong in the last element of a long vector only.
type offByOne struct{ bare }

func (r offByOne) Add(z, x, y []uint64) {
	r.bare.Add(z, x, y)
	if len(z) > 20 {
		z[len(z)-1] ^= 1
	}
}

type verdict struct {
	testing.TB
	failed bool
}

func (v *verdict) Fatalf(string, ...any) { v.failed = true }

func TestTheSuiteCanFail(t *testing.T) {
	for _, faulty := range []core.Ring[uint64]{offByOne{bare{Must(backend.Auto(big.NewInt(256)))}}, coprimeAlways{bare{Must(backend.Auto(big.NewInt(257)))}}} {
		v := &verdict{TB: t}
		ringtest.Ring(v, faulty)
		if !v.failed {
			t.Errorf("%T passed", faulty)
		}
	}
}

// coprimeAlways claims that any two polynomials are coprime.
type coprimeAlways struct{ bare }

func (coprimeAlways) GCDPoly(context.Context, []uint64, []uint64) ([]uint64, error) {
	return []uint64{1}, nil
}

func TestADivisorNeedNotBeMonic(t *testing.T) {
	px, random := Polys(backend.Auto, PrimeBelow(40)), Random(9)
	for _, monic := range []poly{px.One(), px.X(), px.MulX(px.One(), 3), Monic(random, px, 1), Monic(random, px, 5), Monic(random, px, 300)} {
		f := Monic(random, px, 700)
		g := px.Scale(monic, px.Element(6))
		e := big.NewInt(1234)
		r := px.Rem(f, monic)
		q, prepared := px.NewModulus(g).DivRem(f)
		if !px.Equal(px.Add(px.Mul(px.Quo(f, g), g), r), f) || !px.Equal(q, px.Quo(f, g)) || !px.Equal(px.Rem(f, g), r) || !px.Equal(prepared, r) {
			t.Errorf("degree %d: a wrong division", px.Degree(g))
		}
		if !px.Equal(Must(px.PowX(ctx, e, g)), px.Rem(px.MulX(px.One(), 1234), monic)) {
			t.Errorf("degree %d: a wrong power", px.Degree(g))
		}
		if px.Degree(g) > 0 && !px.Equal(ideal.New(px).Extend(g).Generator(0), monic) {
			t.Errorf("degree %d: the generator is not monic", px.Degree(g))
		}
	}
}

func TestOperandsWithoutAnAnswer(t *testing.T) {
	px := Polys(backend.Auto, big.NewInt(8))
	f, minusOne := Small(px, 1, 1, 1, 1), big.NewInt(-1)
	panicOf := func(call func()) (err error) {
		defer func() { err, _ = recover().(error) }()
		call()
		return nil
	}
	for _, g := range []poly{nil, Small(px, 1, 1, 2)} {
		_, _, divided := px.DivRem(f, g)
		_, _, inverted := px.InvMod(ctx, f, g)
		_, powered := px.PowX(ctx, big.NewInt(9), g)
		for i, err := range []error{divided, inverted, powered, panicOf(func() { px.Quo(f, g) }), panicOf(func() { px.Rem(f, g) }), panicOf(func() { px.NewModulus(g) })} {
			if !errors.Is(err, core.ErrNotInvertible) {
				t.Errorf("division %d by %v: got %v", i, g, err)
			}
		}
	}
	_, power := px.Pow(ctx, f, minusOne)
	_, powerOfX := px.PowX(ctx, minusOne, f)
	_, noPrecision := ideal.PAdic(backend.Auto, big.NewInt(2), 0)
	_, noRing := ideal.Search[uint64]{}.Run(ctx, f)
	for i, err := range []error{power, powerOfX, noPrecision, noRing, panicOf(func() { ideal.New(px).Extend(px.One()) })} {
		if !errors.Is(err, core.ErrRefused) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}

// watched reports each product of polynomials. It has no transforms, which would bypass it.
type watched struct {
	bare
	onProduct func()
}

func (r watched) MulPoly(z, x, y []uint64) {
	r.onProduct()
	r.Modular.(core.PolyMultiplier[uint64]).MulPoly(z, x, y)
}

func TestCancellingStopsWithinAProduct(t *testing.T) {
	plain, random := Polys(backend.Auto, PrimeBelow(61)), Random(1)
	n := 4 * tuning.NewtonDivide
	f, a, e := Monic(random, plain, n), Monic(random, plain, n-1), big.NewInt(int64(8*n))
	for name, run := range map[string]func(context.Context, *polys, *core.Modulus[uint64]) (poly, error){
		"PowX": func(ctx context.Context, px *polys, _ *core.Modulus[uint64]) (poly, error) {
			return px.PowX(ctx, big.NewInt(int64(2*n)), f)
		},
		"Pow": func(ctx context.Context, _ *polys, m *core.Modulus[uint64]) (poly, error) {
			return m.Pow(ctx, a, e)
		},
	} {
		t.Run(name, func(t *testing.T) {
			want := Must(run(ctx, plain, plain.NewModulus(f)))
			for last := 1; ; last++ {
				cancellable, cancel := context.WithCancel(ctx)
				products := 0
				px := core.NewPolys[uint64](watched{reference(plain).Ring().(bare), func() {
					if products++; products == last {
						cancel()
					}
				}})
				m := px.NewModulus(f)
				got, err := run(cancellable, px, m)
				cancel()
				if products > last+1 {
					t.Fatalf("%d products followed a cancellation in product %d", products-last, last)
				}
				if err == nil {
					same(t, "a finished power", last, got, want)
					if last < 10 {
						t.Fatalf("only %d products were watched", products)
					}
					return
				}
				if !errors.Is(err, context.Canceled) {
					t.Fatal(err)
				}
				same(t, "a product after a cancellation", last, m.Mul(a, a), plain.Rem(plain.Mul(a, a), f))
			}
		})
	}
}
