package fan

import "math/bits"

// A set has small natural numbers, one on each bit. Those past its end are absent.
type set []uint64

func (s set) has(i int) bool { return i/64 < len(s) && s[i/64]>>(i%64)&1 == 1 }

func (s *set) add(i int) {
	for len(*s) <= i/64 {
		*s = append(*s, 0)
	}
	(*s)[i/64] |= 1 << (i % 64)
}

func (s set) meet(t set) set {
	both := make(set, min(len(s), len(t)))
	for i := range both {
		both[i] = s[i] & t[i]
	}
	return both
}

// shared returns the size of the intersection.
func (s set) shared(t set) (size int) {
	for i := range min(len(s), len(t)) {
		size += bits.OnesCount64(s[i] & t[i])
	}
	return size
}

func (s set) isWithin(t set) bool {
	for i, word := range s {
		if word != 0 && (i >= len(t) || word&^t[i] != 0) {
			return false
		}
	}
	return true
}

// members rise.
func (s set) members() (all []int) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			all = append(all, 64*i+bits.TrailingZeros64(word))
		}
	}
	return all
}
