//go:build !amd64 || purego

package barrett

// Only isa.Go is ever in use here, so nothing calls these.

func regroup(_, _, _ *uint64, _, _, _ int) { panic("no vector kernels") }
func addColumns(_, _, _ *uint64, _ int)    { panic("no vector kernels") }
func carryOnce(*uint64, int) uint64        { panic("no vector kernels") }
