package montes

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
)

// A level is a valuation v of polynomials, scaled to take whole numbers, with the residue ring of a cluster of roots.
// For a polynomial of lower degree than the cluster's key, v is its valuation at any of those roots.
//
// At the bottom v is the least valuation of a coefficient. Above that, v(Σ a_s·φ^s) is the least e·below.v(a_s) + s·w.
// The residue of a polynomial is that of its quotient by a power of a fixed monomial of value 1, which has φ^alpha as a factor.
type level[W comparable] struct {
	ring      core.Local[W]
	precision int

	below       *level[W]
	key         *key[W]
	e, w, alpha int
	// ramification is the value of the ring's uniformiser. exponent is the highest value of a monomial in the keys.
	ramification, exponent int

	// psi is a monic polynomial over lower. The residue ring is lower[y]/(psi), and quotient is nil if psi is linear.
	psi      core.Poly[W]
	lower    *core.Polys[W]
	quotient *core.Quotient[W]
	residues finite.Field[W]
	// degree is that of each field in the residue ring, over the first.
	degree int
}

// over completes a level whose residue ring adjoins the roots of a group.
func (l *level[W]) over(lower finite.Field[W], lowerDegree int, group finite.Group[W]) *level[W] {
	l.psi, l.lower, l.residues, l.degree = group.Poly, lower.Polys, lower, lowerDegree*group.Degree
	if lower.Degree(group.Poly) > 1 {
		l.quotient = core.NewQuotient(lower.Polys, group.Poly)
		l.residues = finite.NewField(core.NewPolys[W](l.quotient), finite.Power(lower.Size, group.Degree))
	}
	return l
}

// above returns the level at which the key has the value w/e, in l's units.
func (l *level[W]) above(k *key[W], e, w int, group finite.Group[W]) *level[W] {
	next := &level[W]{ring: l.ring, precision: l.precision, below: l, key: k, e: e, w: w, ramification: e * l.ramification}
	next.exponent = e*l.exponent + (e*l.residues.Degree(group.Poly)-1)*w
	for e > 1 && next.alpha*(w%e)%e != 1 {
		next.alpha++
	}
	return next.over(l.residues, l.degree, group)
}

// at returns the same level over a ring of another precision.
func (l *level[W]) at(ring core.Local[W], n int) *level[W] {
	moved := *l
	moved.ring, moved.precision = ring, n
	if l.below != nil {
		moved.below, moved.key = l.below.at(ring, n), newKey(ring.At(n), ring.Shift(l.key.poly, l.precision, n, 0))
	}
	return &moved
}

func (l *level[W]) polys() *core.Polys[W] { return l.ring.At(l.precision) }

// unknown is the least value that the precision leaves open.
func (l *level[W]) unknown() int { return l.precision * l.ramification }

// fields returns how many the residue ring is a product of.
func (l *level[W]) fields() int { return l.residues.Width() / l.ring.At(1).Width() / l.degree }

// denominator returns the least d such that π^d times any fraction of at least that value is a polynomial over the ring.
func (l *level[W]) denominator(value int) int { return (l.exponent - value) / l.ramification }

// A valued is a polynomial with its value, which is at most the level's unknown.
type valued[W comparable] struct {
	poly   core.Poly[W]
	value  int
	digits []valued[W]
}

func (l *level[W]) valued(ctx context.Context, a core.Poly[W]) valued[W] {
	v := valued[W]{poly: a, value: l.unknown()}
	switch {
	case len(a) == 0:
	case l.below == nil:
		v.value = l.ring.Valuation(a, l.precision, l.precision)
	default:
		for s, digit := range l.key.expand(ctx, a, l.polys().Degree(a)/l.key.degree()+1) {
			v.digits = append(v.digits, l.below.valued(ctx, digit))
			v.value = min(v.value, l.e*v.digits[s].value+s*l.w)
		}
	}
	return v
}

// residual returns Σ residue(digits[first + j·e])·y^j, over the digits that have the value top - j·w.
func (l *level[W]) residual(ctx context.Context, digits []valued[W], first, e, top, w int) core.Poly[W] {
	r := l.residues.Vector((len(digits) - first + e - 1) / e)
	for j := range l.residues.Len(r) {
		if digit := digits[first+j*e]; digit.value == top-j*w && digit.value < l.unknown() {
			copy(l.residues.Coeff(r, j), l.residue(ctx, digit))
		}
	}
	return l.residues.Trim(r)
}

// residue takes a polynomial of known value. The result is not zero, but may be a zero divisor.
func (l *level[W]) residue(ctx context.Context, a valued[W]) []W {
	if l.below == nil {
		return l.element(l.ring.Shift(a.poly, l.precision, 1, -a.value))
	}
	first := l.alpha * a.value % l.e
	sum := l.element(l.below.residual(ctx, a.digits, first, l.e, (a.value-first*l.w)/l.e, l.w))
	// 1/y is -(psi/y)/psi(0).
	inverse := l.lower.Scale(l.lower.MulX(l.psi, -1), l.lower.Neg(must(l.lower.Inverse(l.lower.Coeff(l.psi, 0)))))
	return l.timesPower(ctx, sum, l.element(inverse), l.alpha*a.value/l.e)
}

// element takes a polynomial of lower degree than psi.
func (l *level[W]) element(r core.Poly[W]) []W { return l.lower.Padded(r, l.lower.Degree(l.psi)) }

func (l *level[W]) root() []W { return l.element(l.lower.Rem(l.lower.X(), l.psi)) }

func (l *level[W]) timesPower(ctx context.Context, c, base []W, e int) []W {
	if e == 0 {
		return c
	}
	return l.residues.Times(c, must(l.residues.Pow(ctx, base, big.NewInt(int64(e)))))
}

// lift returns a polynomial with that residue and value. The value needs no denominator.
func (l *level[W]) lift(ctx context.Context, c []W, value int) core.Poly[W] {
	if core.IsZero(c) {
		return nil
	}
	if l.below == nil {
		return l.polys().Trim(l.ring.Shift(c, 1, l.precision, value))
	}
	first := l.alpha * value % l.e
	return l.lifted(ctx, l.timesPower(ctx, c, l.root(), l.alpha*value/l.e), first, (value-first*l.w)/l.e)
}

// lifted is the inverse of the residual of the level below.
func (l *level[W]) lifted(ctx context.Context, r []W, first, top int) core.Poly[W] {
	digits := make([]core.Poly[W], l.lower.Len(r))
	for j := range digits {
		digits[j] = l.below.lift(ctx, l.lower.Coeff(r, j), top-j*l.w)
	}
	return l.key.join(ctx, digits, first, l.e)
}

// nextKey returns the key of the level's cluster: the monic polynomial whose residual is psi.
func (l *level[W]) nextKey(ctx context.Context) *key[W] {
	if l.below == nil {
		// Lift the digit and not its negative, so that it stays small.
		if px := l.polys(); l.quotient == nil {
			return newKey(px, px.Linear(l.ring.Shift(l.root(), 1, l.precision, 0)))
		}
		return newKey(l.polys(), l.ring.Shift(l.psi, 1, l.precision, 0))
	}
	return newKey(l.polys(), l.lifted(ctx, l.psi, 0, l.lower.Degree(l.psi)*l.w))
}

// scaled returns a polynomial b such that b/π^d has the residue c, as a number of that value.
func (l *level[W]) scaled(ctx context.Context, c []W, value, d int) core.Poly[W] {
	one := l.residues.One()
	// The uniformiser's own residue need not be 1.
	uniformiser := l.residue(ctx, l.valued(ctx, l.ring.Shift(l.ring.At(1).One(), 1, l.precision, 1)))
	return l.lift(ctx, l.residues.Times(c, l.timesPower(ctx, one, uniformiser, d)), value+d*l.ramification)
}
