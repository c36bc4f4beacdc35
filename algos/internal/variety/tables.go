package variety

import (
	"math"
)

// The tables of a small field do its arithmetic on codes below q, of which 0 stands for zero and 1 for one.
// In a prime field a code is a residue. In any other it is 1 plus a logarithm.
type tables struct {
	// word is the modulus of the residues, or of the logarithms.
	word
	// codes has that of each Nth element, and successors the code of 1 + g^i for the generator g (Zech). A prime field has neither.
	codes, successors []uint32
	// squares has a bit for each residue of a prime field, once a character is needed.
	squares []uint64
}

// mostLogarithms bounds the size of a field that has a table of them.
const mostLogarithms = 1 << 20

// tablesCost returns that of making the tables that p needs and the field lacks.
func (f *Field[W]) tablesCost(p problem[W]) float64 {
	switch {
	case f.isPrime() && f.tables.squares == nil && len(p.atoms[signed]) > 0:
		return 4 * f.size(1)
	case f.isPrime() || f.tables.codes != nil:
		return 0
	case f.size(1) > mostLogarithms:
		return math.Inf(1)
	}
	return f.size(1) * (2*f.step + 60*float64(f.Width()))
}

func (f *Field[W]) tablesFor(p problem[W]) tables {
	q, t := f.Size.Uint64(), f.tables
	if f.isPrime() {
		t.word = newWord(q)
		if t.squares == nil && len(p.atoms[signed]) > 0 {
			check(f.budget.Keep(int(q / 8)))
			t.squares = make([]uint64, q/64+1)
			for x := range q/2 + 1 {
				square := t.mod(x * x)
				t.squares[square/64] |= 1 << (square % 64)
			}
		}
	} else if t.codes == nil {
		t = f.logarithms()
	}
	f.tables = t
	return t
}

func (f *Field[W]) logarithms() tables {
	q, p := f.Size.Uint64(), f.prime.Ring().Characteristic().Uint64()
	check(f.budget.Keep(int(8 * q)))
	t := tables{word: newWord(q - 1), codes: make([]uint32, q), successors: make([]uint32, q-1)}
	power, generator := f.Element(1), f.classGenerator(int(q-1))
	for i := range t.successors {
		check(f.budget.Context().Err())
		t.codes[f.word(power)], power = uint32(i+1), f.Times(power, generator)
	}
	for i := uint64(1); i < q; i++ { // adding 1 changes only the lowest digit
		t.successors[t.codes[i]-1] = t.codes[i-i%p+(i+1)%p]
	}
	return t
}

// code returns that of the Nth element.
func (t *tables) code(i uint64) uint64 {
	if t.codes == nil {
		return i
	}
	return uint64(t.codes[i])
}

func (t *tables) mul(a, b uint64) uint64 {
	if t.codes == nil {
		return t.mod(a * b)
	}
	if a == 0 || b == 0 {
		return 0
	}
	sum := a + b - 2
	return min(sum, sum-t.n) + 1
}

func (t *tables) add(a, b uint64) uint64 {
	if t.codes == nil {
		return min(a+b, a+b-t.n)
	}
	if a == 0 || b == 0 {
		return a + b
	}
	return t.mul(a, uint64(t.successors[min(b-a, b-a+t.n)])) // a·(1 + b/a)
}

func (t *tables) pow(a uint64, e int) uint64 {
	switch {
	case t.codes == nil:
		return t.word.pow(a, e)
	case a == 0 && e > 0:
		return 0
	}
	return t.mod((a-1)*uint64(e)) + 1
}

// addScaled sets z += c·x.
func (t *tables) addScaled(z, x []uint64, c uint64) {
	if w := t.word; t.codes == nil {
		for i := range z {
			z[i] = w.mod(z[i] + c*x[i])
		}
		return
	}
	for i := range z {
		z[i] = t.add(z[i], t.mul(c, x[i]))
	}
}

// sign returns the character of a unit.
func (t *tables) sign(a uint64) int8 {
	if t.codes == nil {
		return int8(t.squares[a/64]>>(a%64)&1)*2 - 1
	}
	return int8(a&1)*2 - 1
}
