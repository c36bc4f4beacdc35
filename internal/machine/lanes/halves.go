package lanes

import (
	"math/bits"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// halves is the kernel for a modulus below 2^32. A scalar is a word, and a vector has two lanes in each word.
type halves struct {
	plain
	level   isa.Level
	modulus limbs.Word
	// constants has n, and then w = 2^(32·i) mod n and floor(w·2^32/n) for each i up to 2.
	constants [7]uint64
}

// shortModulus is the largest for which 2^31 products add up within a word.
const shortModulus = 1 << 16

func newHalves(level isa.Level, n uint64) *halves {
	k := &halves{plain: plain{1}, level: level, modulus: limbs.NewWord(n), constants: [7]uint64{n}}
	for i, weight := 1, uint64(1); i < len(k.constants); i, weight = i+2, weight<<32%n {
		k.constants[i], k.constants[i+1] = weight, weight<<32/n
	}
	return k
}

// chunk returns how many words of a vector are treated at once.
func (k *halves) chunk() int { return [...]int{isa.Go: 2, isa.AVX2: 8, isa.IFMA: 16}[k.level] }

func (k *halves) Shape(rows int) (lanes, length int) {
	lanes = roundUp(min(rows, tuning.WordLanes), 2*k.chunk())
	return lanes, lanes / 2
}

func (*halves) Put(vector []uint64, lane int, scalar []uint64) {
	shift := uint(lane) % 2 * 32
	vector[lane/2] = vector[lane/2]&^((1<<32-1)<<shift) | scalar[0]<<shift
}

func (*halves) Get(scalar, vector []uint64, lane int) {
	scalar[0] = uint64(uint32(vector[lane/2] >> (uint(lane) % 2 * 32)))
}

func (k *halves) Combine(z []uint64, source *Source[uint64], runs []Run) {
	for at := 0; at < len(z); at += k.chunk() {
		if k.level == isa.Go {
			k.combineGo(z, at, source, runs)
		} else {
			k.combineVectors(z, at, source, runs)
		}
	}
}

// combineGo treats two words of z. It keeps each sum modulo 2^64, and the sum of its products' top halves.
func (k *halves) combineGo(z []uint64, at int, source *Source[uint64], runs []Run) {
	var s0, s1, s2, s3, t0, t1, t2, t3 uint64
	vectors, stride := source.Vectors[at:], len(z)
	for _, run := range runs {
		scalars := source.Scalars[run.Offset:]
		for _, term := range source.Terms[run.First:][:run.Count] {
			c, x := scalars[term.Scalar], (*[2]uint64)(vectors[int(term.Vector)*stride:])
			p0, p1 := c*uint64(uint32(x[0])), c*(x[0]>>32)
			s0, s1, t0, t1 = s0+p0, s1+p1, t0+p0>>32, t1+p1>>32
			p2, p3 := c*uint64(uint32(x[1])), c*(x[1]>>32)
			s2, s3, t2, t3 = s2+p2, s3+p3, t2+p2>>32, t3+p3>>32
		}
	}
	z[at] = k.settle(uint64(uint32(z[at])), s0, t0) | k.settle(z[at]>>32, s1, t1)<<32
	z[at+1] = k.settle(uint64(uint32(z[at+1])), s2, t2) | k.settle(z[at+1]>>32, s3, t3)<<32
}

// settle adds such a sum to z. The total is below 2^32·n², so its high word is below n.
func (k *halves) settle(z, sum, top uint64) uint64 {
	low, carry := bits.Add64(top<<32, sum-top<<32+z, 0)
	return k.modulus.Reduce(top>>32+carry, low)
}
