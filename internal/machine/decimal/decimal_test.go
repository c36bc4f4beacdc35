package decimal

import (
	"fmt"
	"math/big"
	"math/rand"
	"strings"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

// samples returns numbers of about that many bits, with the longest chains of carries in both bases.
func samples(random *rand.Rand, size int) []*big.Int {
	one := big.NewInt(1)
	two := new(big.Int).Lsh(one, uint(size))
	ten := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(size*3/10)), nil)
	return []*big.Int{two, ten, new(big.Int).Sub(two, one), new(big.Int).Sub(ten, one), new(big.Int).Rand(random, two)}
}

func TestConversionsAreThoseOfMathBig(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	sizes := []int{50_000, 99_841, 450_000} // the last has a product of more than mostTerms terms
	for size := 0; size < 13_000; size += 1 + size/200 {
		sizes = append(sizes, size)
	}
	for _, size := range sizes {
		for _, v := range samples(random, size) {
			text := v.String()
			isa.Each(func(level isa.Level) {
				if String(v) != text || v.Sign() > 0 && string(Append([]byte("x"), new(big.Int).Neg(v))) != "x-"+text {
					t.Fatalf("%v: a number of %d bits is written wrongly", level, size)
				}
				digits := strings.Repeat("0", size%3*size%700) + text
				z := make([]uint64, Words(len(digits)))
				if Read(z, digits); limbs.Int(z).Cmp(v) != 0 {
					t.Fatalf("%v: a number of %d bits is read wrongly", level, size)
				}
			})
		}
	}
}

func TestASpanEndsAtEveryOtherByte(t *testing.T) {
	for length := range 20 {
		for c := range 256 {
			text := "90817263549081726354"[:length] + string([]byte{byte(c)}) + "99"
			want := length
			if c >= '0' && c <= '9' {
				want = len(text)
			}
			if got := Span(text); got != want {
				t.Fatalf("%q starts with %d digits, not %d", text, want, got)
			}
		}
	}
}

func BenchmarkConversions(b *testing.B) {
	for _, words := range []int{3, 6, 12, 24, 48, 100, 1000, 30_000} {
		v := samples(rand.New(rand.NewSource(1)), 64*words)[4]
		text, room := v.String(), make([]byte, 0, 20*words)
		z := make([]uint64, Words(len(text)))
		isa.Each(func(level isa.Level) {
			b.Run(fmt.Sprintf("write/%d/%v", words, level), func(b *testing.B) {
				for b.Loop() {
					Append(room, v)
				}
			})
			b.Run(fmt.Sprintf("read/%d/%v", words, level), func(b *testing.B) {
				for b.Loop() {
					clear(z)
					Read(z, text)
				}
			})
		})
	}
}
