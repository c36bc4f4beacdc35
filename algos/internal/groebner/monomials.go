package groebner

import (
	"cmp"
	"math/bits"
	"slices"
)

// An id is the number of a monomial in a table.
type id int32

const one id = 0

// A table has each monomial once. No degree may pass 2^32 - 1.
type table struct {
	n     int
	flat  []uint32 // n exponents for each monomial
	facts []facts
	// slots is an open hash table of ids plus 1, at most half full.
	slots   []id
	scratch []uint32
}

type facts struct {
	// hash is linear in the exponents, so that of a product is a sum.
	hash uint64
	// mask has no bit that a multiple's lacks.
	mask   uint64
	degree uint32
	// column is the monomial's in the matrix at hand, or -1.
	column int32
}

func newTable(n int) *table {
	const room = 16
	t := &table{n: n, slots: make([]id, 4*room), scratch: make([]uint32, n)}
	t.flat, t.facts = make([]uint32, 0, room*n), make([]facts, 0, room)
	t.intern(t.scratch)
	return t
}

func (t *table) len() int                { return len(t.facts) }
func (t *table) bytes() int              { return t.len() * (4*t.n + 48) }
func (t *table) degree(m id) int         { return int(t.facts[m].degree) }
func (t *table) exponents(m id) []uint32 { return t.flat[int(m)*t.n:][:t.n] }

// cost returns the steps that it takes to find a monomial.
func (t *table) cost() float64 { return float64(15 + t.n) }

// scramble is a fixed map of words that shows no linear relations: the last step of SplitMix64.
func scramble(x uint64) uint64 {
	x = (x + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// maskOf gives each variable an equal share of the bits, of which it sets as many as its exponent.
func maskOf(exponents []uint32) (mask uint64) {
	share := uint32(max(1, 64/max(1, len(exponents))))
	for i, e := range exponents {
		mask |= (1<<min(e, share) - 1) << (uint32(i) * share % 64)
	}
	return mask
}

// intern returns the monomial with those exponents, which it does not keep.
func (t *table) intern(exponents []uint32) id {
	var hash uint64
	for i, e := range exponents {
		hash += uint64(e) * scramble(uint64(i))
	}
	return t.find(exponents, hash)
}

func (t *table) find(exponents []uint32, hash uint64) id {
	slot := t.home(hash)
	for ; t.slots[slot] != 0; slot = (slot + 1) & (len(t.slots) - 1) {
		if m := t.slots[slot] - 1; t.facts[m].hash == hash && slices.Equal(t.exponents(m), exponents) {
			return m
		}
	}
	degree := 0
	for _, e := range exponents {
		degree += int(e)
	}
	t.flat, t.facts = extended(t.flat, t.n), extended(t.facts, 1)
	copy(t.flat[len(t.flat)-t.n:], exponents)
	t.facts[t.len()-1] = facts{hash, maskOf(exponents), uint32(degree), -1}
	t.slots[slot] = id(t.len())
	if 2*t.len() > len(t.slots) {
		t.grow()
	}
	return id(t.len() - 1)
}

func (t *table) home(hash uint64) int { return int(hash>>33) & (len(t.slots) - 1) }

func (t *table) grow() {
	t.slots = make([]id, 4*len(t.slots))
	for m := range t.facts {
		slot := t.home(t.facts[m].hash)
		for t.slots[slot] != 0 {
			slot = (slot + 1) & (len(t.slots) - 1)
		}
		t.slots[slot] = id(m + 1)
	}
}

// variable returns the one at that place.
func (t *table) variable(place int) id {
	clear(t.scratch)
	t.scratch[place] = 1
	return t.find(t.scratch, scramble(uint64(place)))
}

func (t *table) product(a, b id) id {
	if a == one {
		return b
	}
	z := t.scratch
	x, y := t.exponents(a)[:len(z)], t.exponents(b)[:len(z)]
	for i := range z {
		z[i] = x[i] + y[i]
	}
	return t.find(z, t.facts[a].hash+t.facts[b].hash)
}

// quotient returns a/b, for a b that divides a.
func (t *table) quotient(a, b id) id {
	x, y := t.exponents(a), t.exponents(b)
	for i := range t.scratch {
		t.scratch[i] = x[i] - y[i]
	}
	return t.find(t.scratch, t.facts[a].hash-t.facts[b].hash)
}

func (t *table) divides(a, b id) bool {
	return t.facts[a].mask&^t.facts[b].mask == 0 && isAtMost(t.exponents(a), t.exponents(b))
}

func isAtMost(x, y []uint32) bool {
	for i, e := range x {
		if e > y[i] {
			return false
		}
	}
	return true
}

// sortKey returns a word that never falls as monomials of at most that degree rise: the degree, and what the last exponents lack of it.
func (t *table) sortKey(m id, highest int) uint64 {
	size, x := bits.Len(uint(highest)), t.exponents(m)
	key := uint64(t.degree(m))
	for i, room := len(x)-1, 64-size; i >= 0 && room >= size; i, room = i-1, room-size {
		key = key<<size | (uint64(highest) - uint64(x[i]))
	}
	return key
}

// compare is the graded reverse lexicographic order.
func (t *table) compare(a, b id) int {
	if order := cmp.Compare(t.degree(a), t.degree(b)); order != 0 {
		return order
	}
	x, y := t.exponents(a), t.exponents(b)
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return cmp.Compare(y[i], x[i])
		}
	}
	return 0
}
