//go:build !amd64 || purego

package lanes

// Only isa.Go is ever in use here, so nothing calls these.

func (*halves) combineVectors([]uint64, int, *Source[uint64], []Run) { panic("no vector kernels") }
func (*digits) Combine([]uint64, *Source[uint64], []Run)             { panic("no vector kernels") }
