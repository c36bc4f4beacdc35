// Package moduli does the same arithmetic modulo many small odd numbers at once, one in each lane of a vector.
package moduli

import "github.com/cas/cas/internal/machine/limbs"

// Lanes is how many moduli are treated at once.
const Lanes = 32

// A Vector has a residue in each lane. In Montgomery's form x is held as x·2^32.
type Vector [Lanes]uint64

// The first registers of a machine hold the moduli n and -1/n mod 2^32. The others are free from FirstRegister on.
const (
	modulusRegister = iota
	inverseRegister
	FirstRegister
)

// A Term is the product of two registers.
type Term [2]int

// A Program sets registers, one after another, to sums of products divided by 2^32. Its zero value does nothing.
type Program struct {
	// code has, for each assignment, the target, the number of terms, and their factors. A register is given by its offset in bytes.
	code      []int32
	ends      []int
	registers int
	mostTerms int
}

const vectorBytes = 8 * Lanes

// Assign appends an assignment of at least one term, which may read its own target.
func (p *Program) Assign(target int, terms ...Term) {
	p.code = append(p.code, p.offset(target), int32(len(terms)))
	for _, term := range terms {
		p.code = append(p.code, p.offset(term[0]), p.offset(term[1]))
	}
	p.ends = append(p.ends, len(p.code))
	p.mostTerms = max(p.mostTerms, len(terms))
}

func (p *Program) offset(register int) int32 {
	p.registers = max(p.registers, register+1)
	return int32(register * vectorBytes)
}

// MostModulus returns the largest that the program serves. With t·n ≤ 2^32, a sum of t products of numbers
// up to n is at most n·2^32, so Montgomery's step leaves less than 2n, which must fit 32 bits.
func (p *Program) MostModulus() uint64 { return 1 << 32 / uint64(max(2, p.mostTerms)) }

// A Machine is its registers. A program reads numbers up to the modulus, and writes least residues.
type Machine []Vector

// SetModulus sets that of a lane.
func (m Machine) SetModulus(lane int, n uint64) {
	m[modulusRegister][lane] = n
	m[inverseRegister][lane] = uint64(uint32(-limbs.Inverse(n)))
}

// Run runs the whole of a program.
func (m Machine) Run(p *Program) { m.RunFirst(p, len(p.ends)) }

// RunFirst runs at most that many of its assignments.
func (m Machine) RunFirst(p *Program, count int) {
	if count = min(count, len(p.ends)); count > 0 {
		run(m[:max(FirstRegister, p.registers)], p.code[:p.ends[count-1]])
	}
}

// runGo is the twin of the kernels.
func runGo(m Machine, code []int32) {
	for len(code) > 0 {
		target, end := &m[code[0]/vectorBytes], 2+2*int(code[1])
		var sums Vector
		for i := 2; i < end; i += 2 {
			x, y := &m[code[i]/vectorBytes], &m[code[i+1]/vectorBytes]
			for lane := range sums {
				sums[lane] += x[lane] * y[lane]
			}
		}
		for lane, n := range &m[modulusRegister] {
			sum := sums[lane]
			sum = (sum + uint64(uint32(sum*m[inverseRegister][lane]))*n) >> 32
			target[lane] = min(sum, sum-n)
		}
		code = code[end:]
	}
}
