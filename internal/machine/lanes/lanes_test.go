package lanes_test

import (
	"math/big"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/testdata/testkit"
)

// moduli are at both ends of every kernel's range.
func moduli() []*big.Int {
	all := []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(lanes.ShortModulus), testkit.NearPowerOfTwo(1024, -1)}
	sizes := []int64{16, 31, 32, 64, 128, 256}
	for k := range int64(lanes.MostDigits) {
		sizes = append(sizes, (k+1)*lanes.DigitBits)
	}
	for _, size := range sizes {
		all = append(all, testkit.NearPowerOfTwo(size, -1), testkit.NearPowerOfTwo(size, 1))
	}
	return all
}

// checkCombine compares a kernel with math/big, on runs of those lengths and on the residues that draw gives.
func checkCombine(t *testing.T, k lanes.Modular, n *big.Int, rows int, counts []int32, draw func() *big.Int) {
	const vectors, scalars = 5, 7
	random := testkit.Random(uint64(rows))
	pack := func(v *big.Int) []uint64 { return k.Pack(limbs.Of(v, limbs.Width(n))) }
	size, length := k.Shape(rows)
	source := &lanes.Source[uint64]{Vectors: make([]uint64, (vectors+1)*length)}
	var x [vectors + 1][]*big.Int // the last is z
	for i := range x {
		for lane := range size {
			x[i] = append(x[i], draw())
			k.Put(source.Vectors[i*length:][:length], lane, pack(x[i][lane]))
		}
	}
	var c [scalars + 1]*big.Int
	for j := range c {
		c[j] = draw()
		source.Scalars = append(source.Scalars, pack(c[j])...)
	}
	var runs []lanes.Run
	var uses [vectors][scalars + 1]int64
	for i, count := range counts {
		run := lanes.Run{First: int32(len(source.Terms)), Count: count, Offset: int32(i % 2)}
		for range count {
			term := lanes.Term{Vector: random.Int32N(vectors), Scalar: random.Int32N(scalars)}
			source.Terms = append(source.Terms, term)
			uses[term.Vector][term.Scalar+run.Offset]++
		}
		runs = append(runs, run)
	}
	z, got := source.Vectors[vectors*length:], make([]uint64, k.Width())
	k.Combine(z, source, runs)
	overForm := new(big.Int).ModInverse(testkit.Power(2, int64(k.FormBits())), n)
	for lane := range size {
		want, product := new(big.Int), new(big.Int)
		for i := range uses {
			for j, count := range uses[i] {
				want.Add(want, product.Mul(x[i][lane], product.Mul(c[j], big.NewInt(count))))
			}
		}
		want.Mul(want, overForm).Add(want, x[vectors][lane]).Mod(want, n)
		if k.Get(got, z, lane); limbs.Int(k.Unpack(got)).Cmp(want) != 0 {
			t.Fatalf("%v modulo %v, runs of %v: lane %d is %x, not %x", isa.Active(), n, counts, lane, got, pack(want))
		}
	}
}

func TestKernelsAgreeWithBigIntegers(t *testing.T) {
	random := testkit.Random(1)
	isa.Each(func(level isa.Level) {
		for _, n := range moduli() {
			highest := new(big.Int).Sub(n, big.NewInt(1))
			for _, draw := range []func() *big.Int{
				func() *big.Int { return highest },
				func() *big.Int { return testkit.Below(random, n) },
				func() *big.Int { return []*big.Int{new(big.Int), big.NewInt(1), highest}[random.IntN(3)] },
			} {
				checkCombine(t, lanes.NewAt(level, n), n, 100, []int32{1}, draw)
				checkCombine(t, lanes.NewAt(level, n), n, 17, []int32{3, 1, 40}, draw)
				checkCombine(t, lanes.NewAt(level, n), n, 1, []int32{4500, 1, 4000}, draw) // past the room in a digit
			}
		}
	})
}

func TestTheCheckKeepsTheLevel(t *testing.T) {
	if before := isa.Active(); lanes.CheckedLevel() != before {
		t.Errorf("the kernels of %v failed their check", before)
	}
}
