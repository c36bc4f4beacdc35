package ideal_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

var ctx = context.Background()

func search(create core.Backend[uint64], f IntPoly, p *big.Int, k int, field ideal.Field[uint64], described bool) (*ideal.Node[uint64], core.Local[uint64]) {
	ring := Must(ideal.PAdic(create, p, k))
	return Must(ideal.Search[uint64]{Ring: ring, Precision: k, Field: field, Describe: described}.Run(ctx, ring.At(k).FromInts(f...))), ring
}

// classesOf returns each maximal ideal's classes, as residue and modulus, unmerged.
func classesOf(root *ideal.Node[uint64], ring core.Local[uint64], p *big.Int) (classes [][2]*big.Int) {
	for leaf := range root.Maximal() {
		if leaf.Length == 0 {
			return [][2]*big.Int{{new(big.Int), big.NewInt(1)}}
		}
		for _, residue := range Must(Must(leaf.Ideal(ctx)).Solve(ctx, finite.NewField(ring.At(1), p).Seeded(ring.At(1)).SplitLinear)) {
			classes = append(classes, [2]*big.Int{ring.At(leaf.Length).Ints(residue)[0], finite.Power(p, leaf.Length)})
		}
	}
	return classes
}

// count returns how many roots the maximal ideals stand for, at precision k.
func count(root *ideal.Node[uint64], p *big.Int, k int) *big.Int {
	total := new(big.Int)
	for leaf := range root.Maximal() {
		total.Add(total, new(big.Int).Mul(big.NewInt(int64(leaf.Degree)), finite.Power(p, k-leaf.Length)))
	}
	return total
}

// checkBounds asserts the paper's: the degrees sum to at most deg f, and no class is a prefix of another.
func checkBounds(t *testing.T, f IntPoly, root *ideal.Node[uint64], classes [][2]*big.Int) {
	t.Helper()
	degrees := 0
	for leaf := range root.Maximal() {
		degrees += leaf.Degree
	}
	if degrees != len(classes) || degrees > max(1, len(f)-1) {
		t.Fatalf("%v: the degrees sum to %d, for %d classes", f, degrees, len(classes))
	}
	for i, a := range classes {
		for _, b := range classes[:i] {
			if d := new(big.Int).Sub(a[0], b[0]); d.Rem(d, slices.MinFunc([]*big.Int{a[1], b[1]}, (*big.Int).Cmp)).Sign() == 0 {
				t.Fatalf("%v: the classes %v and %v overlap", f, a, b)
			}
		}
	}
}

func TestAgainstEnumeration(t *testing.T) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		random := Random(1)
		for round := range 600 {
			// Both sides of both crossovers, whatever the prime.
			Override(t, &tuning.Enumerate, []int{0, 64}[round%2])
			Override(t, &tuning.Tries, []int{0, 1, 12}[round%3])
			Override(t, &tuning.ClusterRatio, []int{1, 8}[round/2%2])
			p, k, n := SmallPrimePower(random, 5000)
			f := Clustered(random, p, 5, 1+k/3)
			root, ring := search(info.New, f, p, k, ideal.Finite[uint64]{Size: p}, true)
			classes := classesOf(root, ring, p)
			checkBounds(t, f, root, classes)
			var got []int64
			for _, class := range classes {
				for x := class[0].Int64(); x < n; x += class[1].Int64() {
					got = append(got, x)
				}
			}
			slices.Sort(got)
			plain, _ := search(info.New, f, p, k, ideal.Finite[uint64]{Size: p}, false)
			if want := f.Roots(n); !slices.Equal(got, want) || count(plain, p, k).Int64() != int64(len(want)) {
				t.Fatalf("%v mod %d: got %v and the count %v, want %v", f, n, got, count(plain, p, k), want)
			}
		}
	})
}

// explicitCount is the method without ideals: find each residue root, shift, and recurse.
func explicitCount(f IntPoly, p *big.Int, k int) *big.Int {
	f = f.Mod(finite.Power(p, k))
	if len(f) == 0 {
		return finite.Power(p, k)
	}
	if len(f.Mod(p)) == 0 {
		for _, c := range f {
			c.Quo(c, p)
		}
		return new(big.Int).Mul(p, explicitCount(f, p, k-1))
	}
	field := finite.NewField(Polys(backend.Auto, p), p)
	total := new(big.Int)
	for _, part := range Must(field.Squarefree(ctx, field.FromInts(f...))) {
		for _, factor := range Must(field.Seeded(field.Polys).Factor(ctx, part.Poly)) {
			if field.Degree(factor) == 1 {
				shifted := f.Of(IntPoly{field.Ints(field.Neg(factor))[0], p})
				total.Add(total, new(big.Int).Quo(explicitCount(shifted, p, k), p))
			}
		}
	}
	return total
}

// watchful counts the splits that reach a generator below the top of a tall tower.
type watchful struct {
	ideal.Finite[uint64]
	deepSplits int
}

func (w *watchful) Roots(ctx context.Context, over *ideal.Triangular[uint64], g core.Poly[uint64]) ([]core.Poly[uint64], error) {
	roots, err := w.Finite.Roots(ctx, over, g)
	if split := over.SplitOf(err); split != nil && over.Degree() >= 8 && over.Len() >= 3 && split.Level < over.Len()-1 {
		w.deepSplits++
	}
	return roots, err
}

// binaryTree has clusters that agree in all but a quadratic character after three branchings.
func binaryTree(random *rand.Rand, p *big.Int) IntPoly {
	centres, scale := []*big.Int{new(big.Int)}, big.NewInt(1)
	for range 3 {
		var next []*big.Int
		for _, centre := range slices.Concat(centres, centres) {
			digit := Below(random, p)
			next = append(next, digit.Mul(digit, scale).Add(digit, centre))
		}
		centres, scale = next, new(big.Int).Mul(scale, p)
	}
	f, shared := Ints(1), 2<<random.IntN(2)
	characters := []*big.Int{Below(random, p), Below(random, p), Below(random, p), Below(random, p)}
	for i, centre := range centres {
		c := new(big.Int).Mul(characters[i%shared], new(big.Int).Mul(scale, scale))
		f = f.Times(IntPoly{new(big.Int).Neg(centre), big.NewInt(1)}.Pow(2).Plus(IntPoly{c}))
	}
	return f
}

func TestTallTowersWithALargePrime(t *testing.T) {
	for _, p := range []*big.Int{big.NewInt(1009), PrimeBelow(61)} {
		random := Random(2)
		field := &watchful{Finite: ideal.Finite[uint64]{Size: p}}
		for round := range 24 {
			f, k := binaryTree(random, p), 13+random.IntN(12)
			if round%2 == 1 {
				f = f.Times(Clustered(random, p, 2, 3))
			}
			root, ring := search(backend.Auto, f, p, k, field, round%3 > 0)
			if got, want := count(root, p, k), explicitCount(f, p, k); got.Cmp(want) != 0 {
				t.Fatalf("round %d mod %v^%d: got %v, want %v", round, p, k, got, want)
			}
			if round%3 == 0 {
				continue
			}
			classes := classesOf(root, ring, p)
			checkBounds(t, f, root, classes)
			for _, class := range classes {
				if len(f.Of(class[:]).Mod(finite.Power(p, k))) > 0 {
					t.Fatalf("round %d: f does not vanish on the class %v", round, class)
				}
			}
		}
		if field.deepSplits == 0 {
			t.Errorf("mod %v, no generator below the top of a tower of three levels was split", p)
		}
	}
}

func TestLongChains(t *testing.T) {
	random := Random(3)
	for round := range 240 {
		p, k := big.NewInt([]int64{2, 3, 5, 211}[round%4]), 20+random.IntN(100)
		f := Clustered(random, p, 3, k/3)
		Override(t, &tuning.GradedWords, []int{0, 128}[round/8%2])
		root, _ := search(backend.Auto, f, p, k, ideal.Finite[uint64]{Size: p}, round%8 < 4)
		if got, want := count(root, p, k), explicitCount(f, p, k); got.Cmp(want) != 0 {
			t.Fatalf("%v mod %v^%d: got %v, want %v", f, p, k, got, want)
		}
	}
}

// The mean of the four roots is one of them, and at some precisions the only digit that parts them is the last.
func TestAChainEndsWhereItsRootsPart(t *testing.T) {
	for _, p := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(101)} {
		for depth := range int64(16) {
			f := Ints(0, 0, 1).Times(IntPoly{new(big.Int).Neg(Power(p.Int64(), 2*depth)), new(big.Int), big.NewInt(1)}).Of(Ints(-23, 1))
			for k := 4 * int(depth); k < 8*int(depth)+8; k++ {
				root, _ := search(backend.Auto, f, p, k+1, ideal.Finite[uint64]{Size: p}, false)
				if got, want := count(root, p, k+1), explicitCount(f, p, k+1); got.Cmp(want) != 0 {
					t.Fatalf("depth %d mod %v^%d: got %v, want %v", depth, p, k+1, got, want)
				}
			}
		}
	}
}

// Plain lifts of a split generator would find 7 roots here.
func TestSplitsAreLifted(t *testing.T) {
	Override(t, &tuning.Enumerate, 0)
	Override(t, &tuning.Tries, 0)
	p := big.NewInt(3)
	for want, f := range map[int64]IntPoly{4: Ints(-1, 1).Pow(2).Times(Ints(-2, 1)), 12: Ints(-1, 1).Pow(2).Times(Ints(-2, 1).Pow(3))} {
		if root, _ := search(backend.Auto, f, p, 3, ideal.Finite[uint64]{Size: p}, false); count(root, p, 3).Int64() != want {
			t.Errorf("%v: got %v roots, want %d", f, count(root, p, 3), want)
		}
	}
}

func TestCancellation(t *testing.T) {
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	p := big.NewInt(5)
	ring := Must(ideal.PAdic(backend.Auto, p, 2))
	if _, err := (ideal.Search[uint64]{Ring: ring, Precision: 2, Field: ideal.Finite[uint64]{Size: p}}).Run(cancelled, ring.At(2).X()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// squaring records the size of the longest product that it is given.
type squaring struct {
	core.Modular[uint64]
	longest *int
}

func (r squaring) MulPoly(z, x, y []uint64) {
	*r.longest = max(*r.longest, r.Int(x).BitLen())
	r.Modular.(core.PolyMultiplier[uint64]).MulPoly(z, x, y)
}

func TestTheBackendComputesALongModulus(t *testing.T) {
	const k = 200_003
	longest := 0
	watched := func(n *big.Int) (core.Modular[uint64], error) {
		return squaring{Must(backend.Auto(n)), &longest}, nil
	}
	oddOnly := func(n *big.Int) (core.Modular[uint64], error) {
		if n.Bit(0) == 0 {
			return nil, core.ErrRefused
		}
		return backend.Auto(n)
	}
	for name, create := range map[string]core.Backend[uint64]{"auto": watched, "odd only": oddOnly} {
		ring := Must(ideal.PAdic(create, big.NewInt(3), k))
		if ring.At(k).Ring().Characteristic().Cmp(Power(3, k)) != 0 {
			t.Errorf("%s: the modulus is wrong", name)
		}
	}
	if want := Power(3, k/2).BitLen(); longest != want {
		t.Errorf("the backend's longest factor had %d bits, want %d", longest, want)
	}
}
