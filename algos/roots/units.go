package roots

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/newton"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/report/refuse"
)

// A unitEquation is u^n = c among the units of an unramified ring modulo p^m. Those are the roots of
// unity times 1 + pR. On the first, the n-th power has a kernel of gcd(n, q-1) elements. On the second
// it only shifts by the power of p in n, but that for p = 2 squaring kills -1, and misses half of 1 + 4R.
type unitEquation[W comparable] struct {
	galois.Ring[W]
	n *big.Int
	c []W
	m int
	// pPower is the valuation of n, and order is q - 1.
	pPower         int
	order, unities *big.Int
	// The solutions are classes of that length, which come in pairs ±u if signed.
	length int
	signed bool
}

func newUnitEquation[W comparable](r galois.Ring[W], n *big.Int, c []W, m int) *unitEquation[W] {
	e := &unitEquation[W]{Ring: r, n: n, c: c, m: m, order: new(big.Int).Sub(r.Size(), big.NewInt(1))}
	_, e.pPower = intfactor.Remove(n, r.P)
	e.unities = new(big.Int).GCD(nil, nil, n, e.order)
	e.length = max(1, m-e.pPower)
	e.signed = r.P.Bit(0) == 0 && e.pPower > 0 && e.length > 1
	return e
}

// classes returns how many there are, if there are any.
func (e *unitEquation[W]) classes() *big.Int {
	if e.signed {
		return new(big.Int).Lsh(e.unities, 1)
	}
	return e.unities
}

// isSoluble is deterministic. c lies in Local, whose residue field may be smaller than the ring's.
func (e *unitEquation[W]) isSoluble(ctx context.Context) (bool, error) {
	field, ownOrder := e.Local.At(1), new(big.Int).Sub(e.Field.Size, big.NewInt(1))
	exponent := new(big.Int).Quo(e.order, e.unities)
	symbol, err := field.Pow(ctx, e.Local.Shift(e.c, e.m, 1, 0), exponent.Mod(exponent, ownOrder))
	if err != nil || !field.Equal(symbol, field.One()) || e.pPower == 0 {
		return err == nil && field.Equal(symbol, field.One()), err
	}
	// This power has lost c's root of unity, and is an n-th power in 1 + pR just if c is one.
	n := min(e.m, e.pPower+2)
	px := e.Local.At(n)
	principal, err := px.Pow(ctx, e.Local.Shift(e.c, e.m, n, 0), ownOrder)
	excess, least := px.Padded(px.Sub(principal, px.One()), 1), min(n, e.pPower+1)
	if err != nil || e.Local.Valuation(excess, n, least) < least {
		return false, err
	}
	if !e.signed {
		return true, nil
	}
	roots, err := e.Field.Roots(ctx, ideal.New(field), e.secondDigits(excess, n))
	return len(roots) > 0, err
}

// secondDigits returns the polynomial of the t with (1 + 2t)^n ≡ 1 + excess modulo 2^(pPower+2).
func (e *unitEquation[W]) secondDigits(excess []W, precision int) core.Poly[W] {
	field := e.Local.At(1)
	return slices.Concat(e.Local.Shift(excess, precision, 1, -e.pPower-1), field.One(), field.One())
}

// roots returns the residues of a soluble equation's classes, as one new vector.
func (e *unitEquation[W]) roots(ctx context.Context, limits core.Limits) ([]W, error) {
	px := e.Local.At(e.length)
	count, _ := e.classes().Float64()
	const overhead = 64 // of a class as a number
	size := count * float64(8*px.Width()+overhead)
	if err := cmp.Or(refuse.Bytes(limits, "the size in bytes of the classes of roots", size), footprint.Keep(ctx, 3*size)); err != nil {
		return nil, err
	}
	root, unity, err := e.rootAndUnity(ctx)
	if err != nil {
		return nil, err
	}
	all := px.Padded(root, int(count))
	unities := int(e.unities.Int64()) * px.Width()
	for done := px.Width(); done < unities && ctx.Err() == nil; done, unity = 2*done, px.Times(unity, unity) {
		next, piece := all[done:min(2*done, unities)], 1024*px.Width()
		parallel.For((len(next)+piece-1)/piece, true, func(i int) {
			end := min(len(next), (i+1)*piece)
			px.Ring().Scale(next[i*piece:end], all[i*piece:end], unity)
		})
	}
	if e.signed {
		copy(all[unities:], px.Neg(all[:unities]))
	}
	return all, ctx.Err()
}

// rootAndUnity returns one solution, and a root of unity whose powers give the others.
func (e *unitEquation[W]) rootAndUnity(ctx context.Context) (root, unity []W, err error) {
	field := e.Residues()
	// With unities = s·n modulo the order, the residues are the roots of x^unities = c^s.
	s := new(big.Int)
	new(big.Int).GCD(s, nil, e.n, e.order)
	power, err := field.Pow(ctx, e.Local.Shift(e.c, e.m, 1, 0), s.Mod(s, e.order))
	if err != nil {
		return nil, nil, err
	}
	if root, unity, err = field.Radical(ctx, power, int(e.unities.Int64())); err != nil {
		return nil, nil, err
	}
	known := 1
	if e.signed {
		if root, err = e.withSecondDigit(ctx, root); err != nil {
			return nil, nil, err
		}
		known = 2
	}
	if root, err = e.lift(ctx, root, known); err != nil {
		return nil, nil, err
	}
	ofUnity := newUnitEquation(e.Ring, e.unities, e.Local.At(e.length).One(), e.length)
	unity, err = ofUnity.lift(ctx, unity, 1)
	return root, unity, err
}

// excess returns c/u^n - 1 at a precision, for a u that has it.
func (e *unitEquation[W]) excess(ctx context.Context, u []W, precision int) ([]W, error) {
	px := e.Local.At(precision)
	exponent := e.n
	if exponent.BitLen() > e.order.BitLen()+precision*e.P.BitLen() {
		exponent = new(big.Int).Mod(exponent, new(big.Int).Mul(e.order, finite.Power(e.P, precision)))
	}
	power, err := px.Pow(ctx, u, exponent)
	if err != nil {
		return nil, err
	}
	inverse, err := core.LocalInverse(e.Local, power, precision)
	if err != nil {
		return nil, err
	}
	return px.Padded(px.Sub(px.Times(inverse, e.Local.Shift(e.c, e.m, precision, 0)), px.One()), 1), nil
}

func (e *unitEquation[W]) withSecondDigit(ctx context.Context, residue []W) ([]W, error) {
	n := e.pPower + 2
	excess, err := e.excess(ctx, e.Local.Shift(residue, 1, n, 0), n)
	if err != nil {
		return nil, err
	}
	field, px := e.Residues(), e.Local.At(2)
	linear, err := field.SplitLinear(ctx, e.secondDigits(excess, n))
	if err != nil {
		return nil, err
	}
	return px.Times(e.Local.Shift(residue, 1, 2, 0), px.Add(px.One(), e.Local.Shift(field.Coeff(linear, 0), 1, 2, 1))), nil
}

// lift takes the known digits of a solution to the classes' length, by Newton's u → u·(1 + excess/n).
func (e *unitEquation[W]) lift(ctx context.Context, u []W, known int) ([]W, error) {
	unit, _ := intfactor.Remove(e.n, e.P)
	// The function is -u·excess, whose derivative is n at a solution.
	f := newton.Function[W]{
		Ring: e.Local,
		Value: func(u newton.Root[W], gain int) ([]W, error) {
			zeros := u.Digits + e.pPower
			excess, err := e.excess(ctx, e.Local.Shift(u.X, u.Precision, zeros+gain, 0), zeros+gain)
			if err != nil {
				return nil, err
			}
			px := e.Local.At(gain)
			excess = e.Local.Shift(excess, zeros+gain, gain, -zeros)
			return px.Neg(px.Times(excess, e.Local.Shift(u.X, u.Precision, gain, 0))), nil
		},
		Slope: func(_ newton.Root[W], gain int) []W { return e.Local.At(gain).FromInts(unit) },
	}
	if e.signed {
		f.Shortfall = 1
	}
	root, err := f.Lift(newton.Root[W]{X: u, Precision: known, Digits: known}, e.length)
	return root.X, err
}
