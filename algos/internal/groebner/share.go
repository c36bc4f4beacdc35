package groebner

import (
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// shareRange cuts the numbers below count into as many ranges as that work is worth, and visits them on all cores.
func shareRange(count int, steps float64, visit func(first, end int)) {
	parts := int(min(float64(count), 1+steps/tuning.ShareSteps))
	bound := func(part int) int { return int(int64(part) * int64(count) / int64(parts)) }
	parallel.For(parts, true, func(part int) { visit(bound(part), bound(part+1)) })
}
