package rational

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
)

// GCDPoly joins the gcds modulo word-sized primes until the result divides both.
// A prime at which the gcd is too large is recognised by its degree.
func (f field[W]) GCDPoly(ctx context.Context, a, b []Number) ([]Number, error) {
	left, _ := Primitive(a)
	right, _ := Primitive(b)
	// The gcd times this has integer coefficients.
	lead := new(big.Int).GCD(nil, nil, left[len(left)-1], right[len(right)-1])
	var known []*big.Int
	var modulus *big.Int
	for primes := intfactor.PrimesFrom(big.NewInt(1 << 61)); ; {
		p, err := primes.Next(ctx)
		if err != nil {
			return nil, err
		}
		image, err := f.gcdModulo(ctx, p, left, right, lead)
		switch {
		case err != nil:
			return nil, err
		case len(image) == 1:
			return []Number{one}, nil
		case image == nil || known != nil && len(image) > len(known):
			continue
		case len(image) != len(known):
			known, modulus = make([]*big.Int, len(image)), big.NewInt(1)
			for i := range known {
				known[i] = new(big.Int)
			}
		}
		if !join(known, modulus, image, p) {
			px := core.NewPolys[Number](f)
			gcd, err := px.Monic(px.FromInts(known...))
			if err != nil || len(px.Rem(b, gcd)) == 0 && len(px.Rem(a, gcd)) == 0 {
				return gcd, err
			}
		}
	}
}

// gcdModulo returns lead times the monic gcd mod p, or nil if p divides lead.
func (f field[W]) gcdModulo(ctx context.Context, p *big.Int, a, b []*big.Int, lead *big.Int) ([]*big.Int, error) {
	ring, err := f.backend(p)
	if err != nil {
		return nil, err
	}
	px := core.NewPolys[W](ring)
	gcd, err := px.GCD(ctx, px.FromInts(a...), px.FromInts(b...))
	if err != nil {
		return nil, err
	}
	return px.Ints(px.Mul(gcd, px.FromInts(lead))), ctx.Err()
}

// join updates the least absolute residues known, and their modulus, by image mod p. It reports whether any changed.
func join(known []*big.Int, modulus *big.Int, image []*big.Int, p *big.Int) (changed bool) {
	inverse, step := new(big.Int).ModInverse(modulus, p), new(big.Int)
	for i, v := range known {
		step.Sub(image[i], v).Mod(step, p).Mul(step, inverse)
		if Centre(step, p).Sign() != 0 {
			changed = true
			v.Add(v, step.Mul(step, modulus))
		}
	}
	modulus.Mul(modulus, p)
	return changed
}

// Centre sets v to its residue of least absolute value modulo n, and returns it.
func Centre(v, n *big.Int) *big.Int {
	v.Mod(v, n)
	if new(big.Int).Lsh(v, 1).Cmp(n) > 0 {
		v.Sub(v, n)
	}
	return v
}

// Reconstruct returns the first fraction on the way of Euclid's algorithm whose numerator is at most the
// square root of m/2. If any fraction of that size is congruent to c modulo m, this is it.
func Reconstruct(c, m *big.Int) *big.Rat {
	bound := new(big.Int).Rsh(m, 1)
	a, b, previous, denominator := new(big.Int).Set(m), new(big.Int).Mod(c, m), new(big.Int), big.NewInt(1)
	for bound.Sqrt(bound); b.Cmp(bound) > 0; a, b, previous, denominator = b, a, denominator, previous {
		q, _ := new(big.Int).QuoRem(a, b, a)
		previous.Sub(previous, q.Mul(q, denominator))
	}
	return new(big.Rat).SetFrac(b, denominator)
}
