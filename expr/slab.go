package expr

import "math/big"

// A slab hands out values from blocks, since a large text has hundreds of thousands of small ones.
type slab[T any] struct {
	free []T
	size int
}

// take returns n zero values.
func (s *slab[T]) take(n int) []T {
	if len(s.free) < n {
		s.size = min(2*s.size+8, 1024)
		s.free = make([]T, max(n, s.size))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// reserve makes room for exactly n values.
func (s *slab[T]) reserve(n int) { s.free = make([]T, n) }

// storage is where a parser keeps what it reads.
type storage struct {
	nodes    slab[node]
	operands slab[*node]
	integers slab[big.Int]
	words    slab[uint64]
}

func (s *storage) node(op operation, at int) *node {
	n := &s.nodes.take(1)[0]
	n.op, n.at = op, at
	return n
}
