package variety

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/footprint"
)

// A progression is the numbers first + k·stride for k from 0 to last.
type progression struct{ first, stride, last *big.Int }

func (s progression) at(k *big.Int) *big.Int { return add(s.first, mul(k, s.stride)) }

// affinePoints returns the order of a curve's group, less the point at infinity.
//
// The order is within 2√q of q + 1 (Hasse), and that of the twist is 2q + 2 less it. Each point of either curve
// keeps only the candidates that are multiples of its own order. So the last one is proved, whatever the
// points were, and past q = 49 some points leave just one (Mestre; Cremona and Sutherland).
func (f *Field[W]) affinePoints(e curve[W]) *big.Int {
	const small = 49
	if f.size(1) <= small {
		count := 0
		for i := range f.Size.Uint64() {
			count += len(e.above(f.Nth(i)))
		}
		return big.NewInt(int64(count))
	}
	task := "counting the points of an elliptic curve" + f.over()
	if !f.affords(2 * math.Sqrt(2*math.Sqrt(f.size(1))) * f.walkCost()) {
		giveUp(task)
	}
	one, middle := big.NewInt(1), add(f.Size, big.NewInt(1))
	radius := new(big.Int).Sqrt(new(big.Int).Lsh(f.Size, 2))
	orders := progression{sub(middle, radius), one, add(radius, radius)}
	mirrored := func(s progression) progression {
		return progression{sub(add(middle, middle), s.at(s.last)), s.stride, s.last}
	}
	twist := e.twist()
	for i := uint64(0); orders.last.Sign() > 0; i++ {
		if orders = e.sifted(orders, f.trial(i)); orders.last.Sign() > 0 {
			orders = mirrored(twist.sifted(mirrored(orders), f.trial(i)))
		}
	}
	return sub(orders.first, one)
}

// sifted returns the candidates for the order that a point with that x leaves. It may return them all.
func (e curve[W]) sifted(orders progression, x []W) progression {
	ys := e.above(x)
	if len(ys) == 0 {
		return orders
	}
	p := point[W]{x, ys[0]}
	found := e.meetings(e.multiple(p, orders.first), e.multiple(p, orders.stride), orders.last)
	switch len(found) {
	case 0:
		return orders
	case 1:
		return progression{orders.at(found[0]), orders.stride, new(big.Int)}
	}
	gap := sub(found[1], found[0])
	return progression{orders.at(found[0]), mul(orders.stride, gap), new(big.Int).Quo(sub(orders.last, found[0]), gap)}
}

// meetings returns the k in 0..last for which start + k·stride is zero, rising. It may stop
// after the first two, and returns none if the order of stride is too small for its table.
func (e curve[W]) meetings(start, stride point[W], last *big.Int) (found []*big.Int) {
	const few = 256
	if last.Cmp(big.NewInt(few)) <= 0 {
		for k, p := int64(0), start; k <= last.Int64() && len(found) < 2; k, p = k+1, e.plus(p, stride) {
			if p.x == nil {
				found = append(found, big.NewInt(k))
			}
		}
		return found
	}
	// k is c ± j for a centre c = m + i·(2m + 1) and a j ≤ m. Then start + c·stride has the x of j·stride.
	m := int(new(big.Int).Sqrt(new(big.Int).Rsh(last, 1)).Int64())
	babies, ok := e.babySteps(stride, m)
	if !ok {
		return nil
	}
	half, width := big.NewInt(int64(m)), big.NewInt(int64(2*m+1))
	giants := int(new(big.Int).Quo(last, width).Int64()) + 1
	e.walk(e.plus(start, e.multiple(stride, half)), e.multiple(stride, width), giants, func(i int, x []W) bool {
		j, isMet := int32(0), true
		if x != nil {
			j, isMet = babies[e.field.digest(x)]
		}
		if !isMet {
			return true
		}
		for _, offset := range slices.Compact([]int{m - int(j), m + int(j)}) {
			k := add(mul(big.NewInt(int64(i)), width), big.NewInt(int64(offset)))
			if k.Cmp(last) <= 0 && e.plus(start, e.multiple(stride, k)).x == nil {
				found = append(found, k)
			}
		}
		return len(found) < 2
	})
	return found
}

// babySteps returns j by the digest of the x of j·p, for j in 1..m, unless two are the same or one is at infinity.
func (e curve[W]) babySteps(p point[W], m int) (steps map[uint64]int32, ok bool) {
	const entryBytes = 40
	if m > math.MaxInt32 {
		giveUp("counting the points of an elliptic curve" + e.field.over())
	}
	check(footprint.Need(e.field.budget.Context(), entryBytes*float64(m)))
	steps = make(map[uint64]int32, m)
	e.walk(p, p, m, func(i int, x []W) bool {
		if x != nil {
			steps[e.field.digest(x)] = int32(i + 1)
		}
		return len(steps) == i+1
	})
	return steps, len(steps) == m
}

// digest returns a word that seldom is the same for two elements.
func (f *Field[W]) digest(x []W) (h uint64) {
	const multiplier = 0x9e3779b97f4a7c15 // odd, so one word is told from any other
	words, ok := any(x).([]uint64)
	if !ok {
		for _, b := range f.appendElements(nil, x) {
			words = append(words, uint64(b))
		}
	}
	for _, word := range words {
		h = (h ^ word) * multiplier
		h ^= h >> 29
	}
	return h
}
