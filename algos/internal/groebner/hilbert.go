package groebner

import (
	"math"
	"math/big"

	"github.com/cas/cas/internal/machine/tuning"
)

// A rankBound proves that the rest of a matrix reduces to zero, by a Hilbert function.
//
// Let the m inputs f_i in n variables have degrees at most d_i, and let V(d) be the span of the products u·f_i with
// deg u + d_i ≤ d. Its dimension is the rank of a matrix in the inputs' coefficients, so it is at most that for
// generic ones. If m ≤ n + 1, generic inputs are a regular sequence once they are homogenised. So among the
// polynomials of degree up to d, the codimension of V(d) is at least
//
//	least(d) = the coefficient of t^d in Π(1 - t^d_i) / (1 - t)^(n+1).
//
// Suppose that each rule so far has the degree of the step that found it. Then, by induction, a rule of degree e is
// in V(e), and every row of the step in degree d is in V(d). The reducers and the new rows have distinct leads, so if
// s monomials of degree up to d are standard before that step, it finds at most s - least(d) rows.
//
// The bound is given up when a degree falls, or when counting would not pay.
type rankBound struct {
	isValid bool
	n       int
	degrees []int
	// layer has the standard monomials of that degree, when they were listed, and below counts those of lower degrees.
	layer         []id
	degree, below int
}

func newRankBound(n int, degrees []int) *rankBound {
	return &rankBound{isValid: len(degrees) <= n+1, n: n, degrees: degrees, layer: []id{one}}
}

// hear notes that the step in one degree has found a rule of another.
func (h *rankBound) hear(step, found int) { h.isValid = h.isValid && step == found }

// least returns least(d).
func (h *rankBound) least(d int) *big.Int {
	series := make([]big.Int, d+1)
	series[0].SetInt64(1)
	for _, degree := range h.degrees {
		for i := d; i >= degree; i-- {
			series[i].Sub(&series[i], &series[i-degree])
		}
	}
	for range h.n + 1 {
		for i := range d {
			series[i+1].Add(&series[i+1], &series[i])
		}
	}
	return &series[d]
}

// mostRank returns a bound on the number of rules that the step in that degree can find.
func (b *Basis[W]) mostRank(h *rankBound, degree int) (int, error) {
	if !h.isValid || len(b.active) < tuning.CountedRules {
		return math.MaxInt, nil
	}
	for h.degree < degree {
		if len(h.layer)*h.n > tuning.CountedMonomials || degree > tuning.CountedDegree {
			h.isValid = false
			return math.MaxInt, nil
		}
		layer, err := b.standardAmong(h.layer)
		if err != nil {
			return 0, err
		}
		h.below += len(layer)
		h.degree++
		if h.layer, err = b.nextLayer(layer); err != nil {
			return 0, err
		}
	}
	layer, err := b.standardAmong(h.layer)
	if err != nil {
		return 0, err
	}
	h.layer = layer
	// The bound is proved to lie between 0 and the count.
	return h.below + len(layer) - int(h.least(degree).Int64()), b.budget.Spend(float64(20 * degree * (h.n + 1)))
}
