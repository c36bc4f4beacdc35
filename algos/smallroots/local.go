package smallroots

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
)

// classes returns the roots of f modulo a prime power. A count rests on them, so they are found with no randomness.
func (q *question[W]) classes(f []*big.Int, modulus algos.PrimePower) ([]class, error) {
	over, err := galois.NewQuestion(algos.Settings[W]{Backend: q.Backend, Limits: q.Limits}, expr.Coefficients(one), algos.Extension{})
	if err != nil {
		return nil, err
	}
	r, err := over.Ring(q.ctx, modulus)
	if err != nil {
		return nil, err
	}
	search := ideal.Search[W]{Ring: r.Local, Precision: modulus.K, Field: r.Field, Describe: true}
	root, err := search.Run(q.ctx, r.Local.At(modulus.K).FromInts(f...))
	if err != nil {
		return nil, err
	}
	splitter := finite.NewField(r.Local.At(1), modulus.P).InTurn(r.Integers.At(1))
	found, err := rootstree.Classes(q.ctx, r.Local, root, splitter.SplitLinear, nil)
	if err != nil {
		return nil, err
	}
	var classes []class
	for _, c := range rootstree.Merged(r.Local, found, r.P) {
		if c.Length == 0 {
			return []class{{new(big.Int), one}}, nil
		}
		px := r.Integers.At(c.Length)
		classes = append(classes, class{px.Ints(c.Residue)[0], px.Ring().Characteristic()})
	}
	return classes, nil
}

// integerRoots returns some integers, among them every root of the nonzero h up to a bound.
//
// They are its roots modulo a power of a small prime, so high that a class has at most one integer in the range. There is
// one: if h vanishes modulo p^k on a class modulo p^j, then k is at most (j + 1)·deg h plus the valuation of h's content.
func (q *question[W]) integerRoots(h []*big.Int, bound *big.Int) ([]*big.Int, error) {
	prime, isPossible := scarcestPrime(h)
	if !isPossible {
		return nil, nil
	}
	count := within(bound).count
	for digits := int(log2(count)/log2(prime)) + 4; ; digits *= 2 {
		classes, err := q.classes(h, algos.PrimePower{P: prime, K: digits})
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(classes, func(c class) bool { return c.modulus.Cmp(count) < 0 }) {
			continue
		}
		roots := make([]*big.Int, len(classes))
		for i, c := range classes {
			roots[i] = rational.Centre(c.residue, c.modulus)
		}
		return roots, nil
	}
}

// scarcestPrime returns the small prime at which the least share of residues are roots of h, unless at one there are none.
func scarcestPrime(h []*big.Int) (_ *big.Int, isPossible bool) {
	primes := [...]int64{47, 43, 41, 37, 31, 29, 23, 19, 17, 13, 11, 7, 5, 3, 2}
	const primorial = 614889782588491410
	words, residue := make([]int64, len(h)), new(big.Int)
	for i, c := range h {
		words[i] = residue.Mod(c, big.NewInt(primorial)).Int64()
	}
	best, fewest := primes[0], primes[0]
	for _, p := range primes {
		var roots int64
		for x := range p {
			var value int64
			for _, c := range slices.Backward(words) {
				value = (value*x + c) % p
			}
			if value == 0 {
				roots++
			}
		}
		if roots == 0 {
			return nil, false
		}
		if roots*best < fewest*p {
			best, fewest = p, roots
		}
	}
	return big.NewInt(best), true
}
