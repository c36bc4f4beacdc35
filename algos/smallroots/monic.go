package smallroots

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
)

// A hardPart stands for a divisor N of the modulus whose primes are not used. At every r, gcd(f(r), N)
// divides content·gcd(monic(r), modulus). They are equal if monic is linear, and if modulus is 1.
type hardPart struct {
	content, modulus *big.Int
	// monic has its coefficients lowest first.
	monic []*big.Int
}

func (h hardPart) degree() int { return len(h.monic) - 1 }

func (q *question[W]) polys(n *big.Int) (*core.Polys[W], error) {
	ring, err := q.Backend(n)
	if err != nil {
		return nil, err
	}
	return core.NewPolys[W](ring), nil
}

// hardPart splits n by the highest coefficient that is a unit at each of its primes. Those above it are nilpotent there.
func (q *question[W]) hardPart(n *big.Int) (hardPart, error) {
	h := hardPart{content: n, modulus: one, monic: []*big.Int{one}}
	for _, t := range q.f.terms {
		if h.content = gcd(h.content, t.coefficient); h.content.BitLen() == 1 {
			break
		}
	}
	rest := new(big.Int).Quo(n, h.content)
	if rest.BitLen() == 1 {
		return h, nil
	}
	f := q.f.dense(h.content)
	// Where only the constant is a unit, so is every value.
	for degree := len(f) - 1; degree > 0 && rest.BitLen() > 1; degree-- {
		piece := coprimePart(rest, f[degree])
		if piece.BitLen() == 1 {
			continue
		}
		monic, err := q.prepared(f, degree, piece)
		if err != nil {
			return h, err
		}
		if h.modulus.BitLen() > 1 {
			padded := append(slices.Repeat([]*big.Int{new(big.Int)}, h.degree()-degree), monic...)
			monic = chinese.NewPair(h.modulus, piece).Join(h.monic, padded)
		}
		h.monic, h.modulus = monic, product(h.modulus, piece)
		rest = new(big.Int).Quo(rest, piece)
	}
	return h, nil
}

// coprimePart returns the largest divisor of n that is coprime to c.
func coprimePart(n, c *big.Int) *big.Int {
	for shared := gcd(n, c); shared.BitLen() > 1; shared = gcd(n, shared) {
		n, _ = intfactor.Remove(n, shared)
	}
	return n
}

// prepared returns the monic polynomial of which f is a unit multiple modulo n, by Weierstrass's preparation.
// f's coefficient of that degree is a unit, and the higher ones are nilpotent. Each of Newton's steps squares the error's ideal.
func (q *question[W]) prepared(coefficients []*big.Int, degree int, n *big.Int) ([]*big.Int, error) {
	px, err := q.polys(n)
	if err != nil {
		return nil, err
	}
	f := px.FromInts(coefficients...)
	inverse, err := px.Inverse(px.Coeff(f, degree))
	if err != nil {
		return nil, err
	}
	monic := px.Scale(px.Truncate(f, degree+1), inverse)
	for q.ctx.Err() == nil {
		m := px.NewModulus(monic)
		unit, remainder := m.DivRem(f)
		if len(remainder) == 0 {
			break
		}
		inverse = m.Mul(inverse, px.Sub(px.Trim(px.Element(2)), m.Mul(m.Rem(unit), inverse)))
		monic = px.Add(monic, m.Mul(remainder, inverse))
	}
	return px.Ints(monic), q.ctx.Err()
}

// along returns the monic polynomial in y that stands for h's at x = centre + step·y. The step is a unit.
func (q *question[W]) along(h hardPart, centre, step *big.Int) ([]*big.Int, error) {
	px, err := q.polys(h.modulus)
	if err != nil {
		return nil, err
	}
	shifted, err := px.TaylorShift(q.ctx, px.FromInts(h.monic...), px.Padded(px.FromInts(centre), 1), len(h.monic))
	if err != nil {
		return nil, err
	}
	monic, inverse, scale := px.Ints(shifted), new(big.Int).ModInverse(step, h.modulus), big.NewInt(1)
	for _, c := range slices.Backward(monic) {
		c.Mul(c, scale).Mod(c, h.modulus)
		scale.Mul(scale, inverse).Mod(scale, h.modulus)
	}
	return monic, nil
}
