//go:build !amd64 || purego

package barrett

// Only isa.Go is ever in use here, so nothing calls these. As variables, they do not make a linter take their callers for dead code.
var (
	regroup    func(_, _, _ *uint64, _, _, _ int)
	addColumns func(_, _, _ *uint64, _ int)
	carryOnce  func(*uint64, int) uint64
)
