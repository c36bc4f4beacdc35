package barrett

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

// drawn returns a number of at most that many bits: any, or with long runs of ones and zeros.
func drawn(random *rand.Rand, size int) *big.Int {
	words, kind := make([]uint64, size/64+1), random.IntN(4)
	for i := range words {
		words[i] = [...]uint64{random.Uint64(), random.Uint64(), ^uint64(0), -uint64(random.IntN(2))}[kind]
	}
	v := limbs.Int(words)
	return v.Rsh(v, uint(64*len(words)-size))
}

func TestAgainstIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	isa.Each(func(level isa.Level) {
		sizes := []int{1025, 1039, 1040, 1041, 1088, 1089, 1560, 1664, 1665, 3328, 7175, 32768, 32769, 70000}
		for round := range len(sizes) * [...]int{1, 2, 6}[level] {
			size := sizes[round%len(sizes)]
			n := new(big.Int).Lsh(big.NewInt(1), uint(size-1))
			n.Add(n, [...]*big.Int{drawn(random, size-1), drawn(random, size-1), big.NewInt(1), new(big.Int)}[random.IntN(4)])
			made, _ := bigint.New(n)
			plain := made.(Plain)
			fast, w := Over(plain), plain.Width()
			if _, isVector := fast.(*vectorRing); level == isa.IFMA && size == 7175 && !isVector {
				t.Fatal("the kernels failed their check")
			}
			vector := func(count int) []uint64 {
				x := make([]uint64, count*w)
				for element := range slices.Chunk(x, w) {
					v := drawn(random, [...]int{size, size, size, random.IntN(size), 1}[random.IntN(5)])
					if random.IntN(3) == 0 {
						v.Neg(v)
					}
					plain.SetInt(element, v)
				}
				return x
			}
			count := 2 + 30000/size
			x, y, start := vector(count), vector(count), vector(2*count-1)
			multiples := make([]uint64, count*(2*w+2))
			for element := range slices.Chunk(multiples, 2*w+2) {
				v := drawn(random, size+random.IntN(100))
				limbs.Put(element, v.Mul(v, n).Add(v, big.NewInt(random.Int64N(3)-1)))
			}
			divisor := drawn(random, size/2+random.IntN(size))
			divisor.SetBit(divisor, min(1, round%5)^1, 1)
			dividendWidth := w + divisor.BitLen()/64 + 2
			dividends := make([]uint64, count*dividendWidth)
			for element := range slices.Chunk(dividends, dividendWidth) {
				limbs.Put(element, new(big.Int).Mul(divisor, drawn(random, size+60)))
			}
			for name, operation := range map[string]func(r Plain, z []uint64){
				"Scale":     func(r Plain, z []uint64) { r.Scale(z[:len(x)], z[:len(x)], y[:w]) },
				"AddScaled": func(r Plain, z []uint64) { r.AddScaled(z[:len(x)], x, y[w:2*w]) },
				"Dot":       func(r Plain, z []uint64) { r.Dot(z[:w], x, y) },
				"MulPoly":   func(r Plain, z []uint64) { r.MulPoly(z, x, y) },
				"Import":    func(r Plain, z []uint64) { r.Import(z[:len(x)], multiples, nil) },
				"Quotients": func(r Plain, z []uint64) { r.Import(z[:len(x)], dividends, divisor) },
			} {
				got, want := slices.Clone(start), slices.Clone(start)
				operation(fast, got)
				if operation(plain, want); !slices.Equal(got, want) {
					t.Fatalf("%v, round %d, %d bits: %s is wrong", level, round, size, name)
				}
			}
		}
	})
}

// The largest residues that are not short negatives fill the columns fastest.
func TestLongSumOfLargeProducts(t *testing.T) {
	n := new(big.Int).Lsh(big.NewInt(3), 8190)
	made, _ := bigint.New(n.Add(n, big.NewInt(1)))
	plain, w := made.(Plain), made.Width()
	x := slices.Repeat(append(slices.Repeat([]uint64{^uint64(0)}, w-1), 1), 100)
	got, want := make([]uint64, w), make([]uint64, w)
	Over(plain).Dot(got, x, x)
	if plain.Dot(want, x, x); !slices.Equal(got, want) {
		t.Error("wrong sum")
	}
}

func TestReciprocal(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 20 {
		n := drawn(random, 1+random.IntN(100000))
		e := n.Add(n, big.NewInt(1)).BitLen() + random.IntN(150000)
		rest := new(big.Int).Lsh(big.NewInt(1), uint(e))
		if rest.Sub(rest, new(big.Int).Mul(n, reciprocal(n, e))); rest.Sign() < 0 || rest.Rsh(rest, 1).Cmp(n) >= 0 {
			t.Fatalf("round %d: too far", round)
		}
	}
}
