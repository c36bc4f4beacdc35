package ntt

import (
	"iter"
	"math/big"
	"sync"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

// A basis converts between residues modulo n and modulo the first few primes.
//
// With P their product and y_i = v/(P/p_i) mod p_i, v = Σ y_i·P/p_i - k·P. Since
// |v| < P/4 and every p_i is nearly 2^50, k is Σ y_i / 2^50, rounded. So v mod n
// is one product of a small matrix and the vector (y, k).
type basis struct {
	limbs.Modulus
	*primeSet
	converter
}

// A converter does that for rows that lie a stride apart, one for each prime.
type converter interface {
	// toResidues writes, for each number in x and each prime of the span, a word congruent to it. The numbers have several words.
	// out starts with the span's first row. It may get zeros past the numbers, up to a multiple of 8.
	toResidues(out []uint64, stride int, x []uint64, primes span)
	// fromResidues fills z from the y_i at residues[i·stride + at], at falling by one for each element.
	fromResidues(z, residues []uint64, at, stride int)
}

// A span is the primes from first up to end.
type span struct{ first, end int }

// powersFor returns a converter's table of powers of two for numbers of that size, which build makes once.
func (s *primeSet) powersFor(size int, primes span, build func(size int, primes []*prime) []uint64) []uint64 {
	key := [3]int{size, primes.first, primes.end}
	s.growing.Lock()
	defer s.growing.Unlock()
	if s.powers[key] == nil {
		s.powers[key] = build(size, s.primes[primes.first:primes.end])
	}
	return s.powers[key]
}

// A primeSet is the part of a basis that does not depend on n.
type primeSet struct {
	level   isa.Level
	primes  []*prime
	product *big.Int
	// weights[i] is 2^productShift / (P/p_i) mod p_i.
	weights       []uint64
	radixInverses [][3]uint64 // of 1, 3 and 5
	inverses      []uint64    // of p_i, mod 2^64

	growing sync.Mutex
	powers  map[[3]int][]uint64
}

var primeSets [len(kernelSets)][len(primeTable) + 1]struct {
	sync.Once
	primeSet
}

func firstPrimes(level isa.Level, count int) *primeSet {
	s := &primeSets[level][count]
	s.Do(func() {
		s.level, s.product, s.powers = level, big.NewInt(1), map[[3]int][]uint64{}
		for i := range count {
			p := primeAt(level, i)
			others := uint64(1)
			for j := range count {
				if j != i {
					others = p.Mul(others, primeTable[j].p)
				}
			}
			s.primes = append(s.primes, p)
			s.inverses = append(s.inverses, limbs.Inverse(p.N))
			s.weights = append(s.weights, p.Mul(p.inverse(others), p.Pow(2, p.productShift)))
			s.radixInverses = append(s.radixInverses, [3]uint64{1, p.N - (p.N-1)/3, p.N - (p.N-1)/5})
			s.product.Mul(s.product, new(big.Int).SetUint64(p.N))
		}
	})
	return &s.primeSet
}

func newBasis(level isa.Level, n *big.Int, formBits, count int) *basis {
	b, scale := &basis{Modulus: limbs.NewModulus(n), primeSet: firstPrimes(level, count)}, big.NewInt(1)
	if formBits > 0 { // a product has that factor twice
		scale.ModInverse(scale.Lsh(scale, uint(formBits)), n)
	}
	if b.converter = vectorConverter(b, scale); b.converter == nil {
		b.converter = newByWords(b, scale)
	}
	return b
}

// cofactors yields P/p_i for each prime and then -P, all times scale and modulo n. Each is valid until the next.
func (b *basis) cofactors(scale *big.Int) iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		n, count := b.Characteristic(), len(b.primes)
		var scaled, cofactor, remainder, word big.Int
		scaled.Mod(scaled.Mul(b.product, scale), n)
		for i, p := range b.primes {
			// Adding a multiple of n makes the division by p exact, so that no long division is needed.
			if inverse, gcd := p.Invert(p.Mod(b.N)); gcd == 1 && b.Mask == 0 {
				multiple := p.Mul(inverse, p.N-remainder.Rem(&scaled, word.SetUint64(p.N)).Uint64())
				cofactor.Add(cofactor.Mul(n, word.SetUint64(multiple)), &scaled)
				cofactor.Quo(&cofactor, word.SetUint64(p.N))
			} else {
				cofactor.Quo(b.product, word.SetUint64(p.N))
				cofactor.Mod(cofactor.Mul(&cofactor, scale), n)
			}
			if !yield(i, &cofactor) {
				return
			}
		}
		yield(count, cofactor.Mod(cofactor.Neg(&scaled), n))
	}
}

const mostPrimes = (len(primeTable) + 4) &^ 3

func paddedRows(rows int) int { return (rows + 3) &^ 3 }
