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
		z, series, poles := notation.Style{LaTeX: true}.Zeta(f.Zeta.Num, f.Poincare.Num, f.Q, f.Multiplicities)
		p.line(`Z(s) = \int_{%s} |f(x)|^s \, dx = %s, \qquad t = %s^{-s} \\`, ring, z, f.Q)
		p.line(`P(t) = \sum_{k \ge 0} N_k t^k = %s`, series)
		p.line("%% real poles of Z: %s", poles)
		term = `\\ N_{%d} = %s`
	} else {
		p.line("%s", f)
	}
	for k, count := range terms {
		p.line(term, k, count)
	}
	return p.String()
}
