package padic

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/newton"
)

// luckyBits is by how much a number must be shorter than its modulus, for that to be no accident.
const luckyBits = 16

// rationalRoot returns a rational root of g that is congruent to x, to that many digits, or nil if it sees none.
// Such a root times the leading coefficient is an integer, which shows once the modulus is longer.
func rationalRoot[W comparable](ring core.Local[W], g []*big.Int, x newton.Root[W], digits int) ([]W, error) {
	px, lead := ring.At(x.Precision), g[len(g)-1]
	element := func(px *core.Polys[W], v *big.Int) []W { return px.Padded(px.FromInts(v), 1) }
	modulus := px.Ring().Characteristic()
	multiple := rational.Centre(px.Ints(px.Times(x.X, element(px, lead)))[0], modulus)
	if max(multiple.BitLen(), lead.BitLen())+luckyBits > modulus.BitLen() {
		return nil, nil
	}
	root := new(big.Rat).SetFrac(multiple, lead)
	// The two are coprime, so this also proves that the denominator is a unit.
	if !slices.Equal(px.Times(x.X, element(px, root.Denom())), element(px, root.Num())) || !isRoot(g, root) {
		return nil, nil
	}
	px = ring.At(digits)
	if root.IsInt() {
		return element(px, root.Num()), nil
	}
	inverse, err := core.LocalInverse(ring, element(px, root.Denom()), digits)
	if err != nil {
		return nil, err
	}
	return px.Times(inverse, element(px, root.Num())), nil
}

// isRoot divides g by b·x - a from the constant term up. By Gauss's lemma, the quotient at a root a/b has integer coefficients.
func isRoot(g []*big.Int, root *big.Rat) bool {
	if root.Sign() == 0 {
		return g[0].Sign() == 0
	}
	term, rest := new(big.Int), new(big.Int)
	for _, c := range g {
		if term.Mul(term, root.Denom()).Sub(term, c).QuoRem(term, root.Num(), rest); rest.Sign() != 0 {
			return false
		}
	}
	return term.Sign() == 0
}
