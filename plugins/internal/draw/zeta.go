package draw

import (
	"math/big"

	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/internal/report/notation"
)

// Zeta returns both functions, and any terms N_0, N_1, ...
func Zeta(f *zeta.Function, terms []*big.Int, latex bool) string {
	p, term := &page{}, "  N_%d = %s"
	if latex {
		ring := `\mathbb{Z}_{` + f.P.String() + "}"
		if f.Q.Cmp(f.P) != 0 {
			ring = `\mathcal{O}_K`
		}
		style, n := notation.Style{LaTeX: true}, max(1, len(f.Unknowns))
		z, series := notation.Zeta(style, f.Factored.Zeta, f.Factored.Poincare, f.Factored.Factors, f.Q, n)
		p.line(`Z(s) = \int_{%s} |f(x)|^s \, dx = %s, \qquad t = %s^{-s} \\`, style.Power(ring, n), z, f.Q)
		p.line(`P(t) = \sum_{k \ge 0} N_k t^k = %s`, series)
		p.line("%% real poles of Z: %s", notation.Poles(f.Poles))
		if f.Density != nil && f.Unknowns != nil {
			p.line(`\\ \lim_{k \to \infty} %s = %s`, style.Share(f.Q, n), style.Density(f.Density))
		} else if f.Unknowns != nil {
			p.line("%% density: %s", style.Density(nil))
		}
		term = `\\ N_{%d} = %s`
	} else {
		p.line("%s", f)
	}
	for k, count := range terms {
		p.line(term, k, count)
	}
	return p.String()
}
