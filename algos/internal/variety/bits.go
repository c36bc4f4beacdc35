package variety

import (
	"maps"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/internal/machine/progress"
)

// lanePatterns has the values of six variables over F_2 at their 64 points, a bit for each.
var lanePatterns = [...]uint64{
	0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
	0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000,
}

// A bitTerm is a product of the later variables, a bit for each, times a function of the first six.
type bitTerm struct{ later, values uint64 }

// bitTermCost is that of a term at 64 points.
const bitTermCost = 1.5

// bitScanCost foresees that of bitScan, which is infinite unless that applies.
func (f *Field[W]) bitScanCost(p problem[W]) float64 {
	const mostVariables = 62
	if f.size(1) != 2 || p.dimension < len(lanePatterns) || p.dimension > mostVariables {
		return math.Inf(1)
	}
	setUp, each, survivors := 2000.0, 10.0, 64.0
	for _, a := range p.all {
		setUp += termCost * terms(a.poly)
		each += min(1, survivors) * (10 + bitTermCost*terms(a.poly))
		survivors /= 2
	}
	return setUp + each*f.size(p.dimension-len(lanePatterns))
}

// bitTerms returns a polynomial that is zero just where a has the weight 1.
func (f *Field[W]) bitTerms(r role, a *atom[W], variables []int) (all []bitTerm) {
	f.spend(termCost * terms(a.poly))
	sums := map[uint64]uint64{}
	if r == invertible {
		sums[0] = math.MaxUint64
	}
	for _, m := range a.Monomials {
		t := bitTerm{values: math.MaxUint64}
		for x := range m.Powers {
			if place, _ := slices.BinarySearch(variables, x); place < len(lanePatterns) {
				t.values &= lanePatterns[place]
			} else {
				t.later |= 1 << (place - len(lanePatterns))
			}
		}
		sums[t.later] ^= t.values
	}
	for _, later := range slices.Sorted(maps.Keys(sums)) {
		all = append(all, bitTerm{later, sums[later]})
	}
	return all
}

// bitScan sums a problem over F_2 by trying 64 points at a time.
func (f *Field[W]) bitScan(p problem[W], variables []int) *big.Int {
	var polys [][]bitTerm
	for r, a := range p.all {
		polys = append(polys, f.bitTerms(r, a, variables))
	}
	count, points := int64(0), uint64(1)<<(len(variables)-len(lanePatterns))
	for point := range points {
		const interval = 14
		if point%(1<<interval) == 0 && point > 0 {
			check(progress.Step(f.budget.Context(), "counting points", int(point>>interval), int(points>>interval)))
		}
		left, cost := uint64(math.MaxUint64), 10.0
		for i := 0; i < len(polys) && left != 0; i++ {
			left &^= bitValues(polys[i], point)
			cost += 10 + bitTermCost*float64(len(polys[i]))
		}
		f.spend(cost)
		count += int64(bits.OnesCount64(left))
	}
	return big.NewInt(count)
}

// bitValues returns a polynomial's where the later variables are the bits of point.
func bitValues(g []bitTerm, point uint64) (values uint64) {
	for _, t := range g {
		// The shift gives all ones if no variable of the term is 0, and otherwise zero.
		values ^= t.values & uint64(int64(t.later&^point-1)>>63)
	}
	return values
}
