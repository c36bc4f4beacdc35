// Package monomial has products of powers of numbered variables, as strings, so that they can be keys and be compared.
package monomial

import (
	"encoding/binary"
	"math"
)

// An M is its degree and then each variable that occurs with its exponent, rising, in big-endian
// words. The variables are complemented, so the order of strings is the graded lexicographic one.
type M string

// One is the monomial with no variables.
const One M = "\x00\x00\x00\x00"

// MostDegree is the highest that a monomial may have. The caller of Times keeps to it.
const MostDegree = math.MaxInt32

const word = 4

func (m M) word(i int) uint32 {
	return uint32(m[word*i])<<24 | uint32(m[word*i+1])<<16 | uint32(m[word*i+2])<<8 | uint32(m[word*i+3])
}

func appendPower(b []byte, variable, exponent int) []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(b, ^uint32(variable)), uint32(exponent))
}

// Of returns a power of one variable.
func Of(variable, exponent int) M {
	if exponent == 0 {
		return One
	}
	return M(appendPower(binary.BigEndian.AppendUint32(make([]byte, 0, 3*word), uint32(exponent)), variable, exponent))
}

// Degree returns the sum of the exponents.
func (m M) Degree() int { return int(m.word(0)) }

// Len returns how many variables occur.
func (m M) Len() int { return len(m) / (2 * word) }

// Power returns the i-th of those, with its exponent.
func (m M) Power(i int) (variable, exponent int) { return int(^m.word(2*i + 1)), int(m.word(2*i + 2)) }

// Powers yields them all.
func (m M) Powers(yield func(variable, exponent int) bool) {
	for i := range m.Len() {
		if !yield(m.Power(i)) {
			return
		}
	}
}

// Exponent returns that of a variable.
func (m M) Exponent(variable int) int {
	for v, e := range m.Powers {
		if v == variable {
			return e
		}
	}
	return 0
}

// Times returns m·n.
func (m M) Times(n M) M {
	if m == One || n == One {
		return max(m, n)
	}
	product, _ := m.combined(n, 1)
	return product
}

// Over returns m/n, or false if n does not divide m.
func (m M) Over(n M) (M, bool) {
	if m.Degree() < n.Degree() || m.Len() < n.Len() {
		return One, false
	}
	return m.combined(n, -1)
}

// Without returns m with the variable set to 1.
func (m M) Without(variable int) M {
	rest, _ := m.Over(Of(variable, m.Exponent(variable)))
	return rest
}

func (m M) combined(n M, sign int) (M, bool) {
	var room [64]byte
	b := binary.BigEndian.AppendUint32(room[:0], uint32(m.Degree()+sign*n.Degree()))
	for i, j := 0, 0; i < m.Len() || j < n.Len(); {
		left, right, e, f := math.MaxInt, math.MaxInt, 0, 0
		if i < m.Len() {
			left, e = m.Power(i)
		}
		if j < n.Len() {
			right, f = n.Power(j)
		}
		exponent := 0
		if left <= right {
			exponent, i = e, i+1
		}
		if right <= left {
			exponent, j = exponent+sign*f, j+1
		}
		if exponent < 0 {
			return One, false
		} else if exponent > 0 {
			b = appendPower(b, min(left, right), exponent)
		}
	}
	return M(b), true
}

// Variables returns those that occur in any of the lists, rising.
func Variables(lists ...[]M) (variables []int) {
	var seen []bool
	for _, list := range lists {
		for _, m := range list {
			for v := range m.Powers {
				seen = append(seen, make([]bool, max(0, v+1-len(seen)))...)
				seen[v] = true
			}
		}
	}
	for v, occurs := range seen {
		if occurs {
			variables = append(variables, v)
		}
	}
	return variables
}

// Groups parts some items so that no two groups share a variable, as finely as can be. It returns their
// indices, by first index. Items with no variable are left out.
func Groups(count int, monomials func(item int) []M) (groups [][]int) {
	var variables []int
	return GroupsOf(count, func(item int) []int {
		variables = variables[:0]
		for _, m := range monomials(item) {
			for v := range m.Powers {
				variables = append(variables, v)
			}
		}
		return variables
	})
}

// GroupsOf is Groups for items that are given by their variables.
func GroupsOf(count int, variables func(item int) []int) (groups [][]int) {
	leader, owner := make([]int, count), map[int]int{}
	find := func(i int) int {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	hasVariable := make([]bool, count)
	for i := range count {
		leader[i] = i
		for _, v := range variables(i) {
			if other, taken := owner[v]; !taken {
				owner[v] = i
			} else if a, b := find(other), find(i); a != b {
				leader[max(a, b)] = min(a, b)
			}
			hasVariable[i] = true
		}
	}
	place := map[int]int{}
	for i := range count {
		if first := find(i); first == i && hasVariable[i] {
			place[i], groups = len(groups), append(groups, []int{i})
		} else if hasVariable[i] {
			groups[place[first]] = append(groups[place[first]], i)
		}
	}
	return groups
}
