package ntt

import (
	"sync"
	"sync/atomic"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
)

var oddRadices = [...]int{3, 5}

// A prime is an entry of primeTable with the tables of one kernel set, which grow on demand.
type prime struct {
	limbs.Word
	*kernelSet
	c    constants
	root uint64

	growing  sync.Mutex
	twiddles atomic.Pointer[twiddleTable]
	oddParts [6][5]atomic.Pointer[oddTable] // by radix and row length mod radix
}

var primes [len(kernelSets)][len(primeTable)]atomic.Pointer[prime]

func primeAt(level isa.Level, index int) *prime {
	slot := &primes[level][index]
	if slot.Load() == nil {
		entry, set := primeTable[index], kernelSets[level]
		slot.CompareAndSwap(nil, &prime{Word: limbs.NewWord(entry.p), kernelSet: set, c: set.constants(entry.p), root: entry.root})
	}
	return slot.Load()
}

func (p *prime) rootOfUnity(order int) uint64 { return p.Pow(p.root, uint64(rootOrder/int64(order))) }

func (p *prime) inverse(x uint64) uint64 {
	inverse, _ := p.Invert(x)
	return inverse
}

// A twiddleTable serves every power of two up to length. Block b of any pass
// uses w[b], w[2b] and w[2b+1], where w lists roots of unity in bit-reversed order.
type twiddleTable struct {
	length      int
	block, tail []uint64
}

func (p *prime) twiddlesFor(length int) *twiddleTable {
	if t := p.twiddles.Load(); t != nil && t.length >= length {
		return t
	}
	p.growing.Lock()
	defer p.growing.Unlock()
	if t := p.twiddles.Load(); t != nil && t.length >= length {
		return t
	}
	w := make([]uint64, length/2)
	w[0] = 1
	for filled := 1; filled < len(w); filled *= 2 {
		root := p.rootOfUnity(4 * filled)
		for b := range filled {
			w[filled+b] = p.Mul(w[b], root)
		}
	}
	t := &twiddleTable{length, aligned(6 * length / 16), aligned(6 * length / 4)}
	for b := range length / 4 {
		for i, factor := range [3]uint64{w[b], w[2*b], w[2*b+1]} {
			pair := p.twiddle(factor, p.N)
			putLane(t.tail, 4, b/4*3+i, b%4, pair)
			if b < length/16 {
				copy(t.block[6*b+2*i:], pair[:])
			}
		}
	}
	p.twiddles.Store(t)
	return t
}

// putLane stores a twiddle in a table whose entries are that many factors and then their quotients.
func putLane(table []uint64, lanes, entry, lane int, pair [2]uint64) {
	table[2*lanes*entry+lane], table[2*lanes*entry+lanes+lane] = pair[0], pair[1]
}

// An oddTable holds the cosines and sines of a DFT of odd radix, and the twists
// η^(row·column) that turn x^L - η^(row·L) into x^L - 1. They repeat every radix columns;
// the table has two rounds of entries, so that kernels can take two vectors at a time.
type oddTable struct{ matrix, twists []uint64 }

func (p *prime) oddTableFor(radix, length int) *oddTable {
	slot := &p.oddParts[radix][length%radix]
	if t := slot.Load(); t != nil {
		return t
	}
	powers, eta := []uint64{1}, p.rootOfUnity(radix)
	for len(powers) < radix {
		powers = append(powers, p.Mul(powers[len(powers)-1], eta))
	}
	half, oneHalf, lanes := radix/2, (p.N+1)/2, p.oddLanes
	t := &oddTable{aligned(4 * lanes * half * half), aligned(4 * lanes * radix * (radix - 1))}
	for entry := range half * half {
		e := (entry/half + 1) * (entry%half + 1) * (length % radix) % radix
		up, down := powers[e], powers[(radix-e)%radix]
		cosine, sine := p.twiddle(p.Mul(oneHalf, up+down), p.N), p.twiddle(p.Mul(oneHalf, up+p.N-down), p.N)
		for lane := range lanes {
			putLane(t.matrix, lanes, 2*entry, lane, cosine)
			putLane(t.matrix, lanes, 2*entry+1, lane, sine)
		}
	}
	var twists [5][2]uint64
	for e, power := range powers {
		twists[e] = p.twiddle(power, p.N)
	}
	for column := range 2 * radix * lanes {
		for row := 1; row < radix; row++ {
			putLane(t.twists, lanes, column/lanes*(radix-1)+row-1, column%lanes, twists[row*column%radix])
		}
	}
	slot.Store(t)
	return t
}
