package montes

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
)

// A polygon is the first digits of f in powers of a key, with their values.
type polygon[W comparable] struct {
	*level[W]
	key    *key[W]
	digits []valued[W]
}

// A side says that the key has the value w/e, in lowest terms, at last - first times as many roots as it has itself.
type side struct{ first, last, e, w int }

func newPolygon[W comparable](ctx context.Context, l *level[W], k *key[W], f core.Poly[W], length int) polygon[W] {
	p := polygon[W]{level: l, key: k}
	for _, digit := range k.expand(ctx, f, length+1) {
		p.digits = append(p.digits, l.valued(ctx, digit))
	}
	return p
}

// hull returns the sides of the lower convex hull, steepest first.
func (p polygon[W]) hull() (sides []side) {
	value := func(s int) int { return p.digits[s].value }
	for s := 1; s < len(p.digits); s++ {
		next := side{first: s - 1, last: s}
		for len(sides) > 0 {
			top := sides[len(sides)-1]
			if (value(top.first)-value(top.last))*(s-top.last) > (value(top.last)-value(s))*(top.last-top.first) {
				break
			}
			next.first, sides = top.first, sides[:len(sides)-1]
		}
		sides = append(sides, next)
	}
	for i, s := range sides {
		slope := big.NewRat(int64(value(s.first)-value(s.last)), int64(s.last-s.first))
		sides[i].w, sides[i].e = int(slope.Num().Int64()), int(slope.Denom().Int64())
	}
	return sides
}

// sides returns the hull, once it is sure to be the same in every field of the residue ring and at any higher precision.
// A first side of length 1 is so whatever its height.
func (p polygon[W]) sides(ctx context.Context) []side {
	sides := p.hull()
	for i, s := range sides {
		for _, vertex := range []int{s.first, s.last} {
			switch {
			case vertex == s.first && (i > 0 || s.last == 1):
			case p.digits[vertex].value == p.unknown():
				check(&Undecided[W]{p.key.poly})
			case p.fields() > 1:
				must(p.residues.Inverse(p.residue(ctx, p.digits[vertex])))
			}
		}
	}
	return sides
}

// leap returns the polygon of a key that is nearer to all m roots of the cluster, or else p. One digit at a time would take
// time linear in their depth. The guess is Newton's step towards their mean, φ + a_(m-1)/(m·a_m), and the values then judge it.
func (p polygon[W]) leap(ctx context.Context, f core.Poly[W], cut int) polygon[W] {
	for {
		m, sides := len(p.digits)-1, p.hull()
		scale := p.valued(ctx, p.polys().Scale(p.digits[m].poly, p.polys().Element(int64(m))))
		step := p.digits[m-1].value - scale.value
		if len(sides) > 1 || sides[0].e > 1 || step <= cut || p.digits[0].value == p.unknown() {
			return p
		}
		change, ok := p.quotientOf(ctx, p.digits[m-1].poly, scale, step-cut+sides[0].w)
		if !ok || p.valued(ctx, change).value <= cut {
			return p
		}
		next := newPolygon(ctx, p.level, newKey(p.polys(), p.polys().Add(p.key.poly, change)), f, m)
		if hull := next.hull(); hull[len(hull)-1].w <= sides[0].w*hull[len(hull)-1].e {
			return p
		}
		p = next
	}
}

// quotientOf returns about a/b modulo the key, right to that much in value, if the precision allows.
func (p polygon[W]) quotientOf(ctx context.Context, a core.Poly[W], b valued[W], gain int) (_ core.Poly[W], ok bool) {
	r := reciprocal[W]{ring: p.ring, precision: p.precision, shift: p.denominator(-b.value)}
	if r.shift >= p.precision {
		return nil, false
	}
	r.poly, ok = p.scaled(ctx, must(p.residues.Inverse(p.residue(ctx, b))), -b.value, r.shift), true
	for right := 1; ok && right < gain; right *= 2 {
		ok = r.refine(p.key.square(0), b.poly)
	}
	if !ok {
		return nil, false
	}
	return r.times(p.key.square(0), a)
}
