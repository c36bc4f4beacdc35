// Package ideal has triangular ideals over any ring, and the search of Dwivedi,
// Mittal and Saxena that describes the roots of a polynomial by them.
//
// # The problem
//
// R is a local ring such as Z_p, and π generates its maximal ideal, as p does. We want
// the roots of f modulo π^k. Written in base π, a root's first digit is a root of f mod π.
// Hensel's lemma gives the other digits if that root is simple. If it is repeated, it may
// lead to no root or to very many, and we must substitute x → digit + π·x and look again.
//
// # The invariant
//
// Each node of the search has a class x ≡ offset (mod π^length) and carries a g with
//
//	f(offset + π^length·x) = π^valuation·g(x)   (mod π^k), up to a unit,
//
// where π does not divide g. So g is needed only to the precision k - valuation. When
// that is 0, f vanishes on the whole class. The classes of a node's children are disjoint,
// and hold all its roots.
//
// For a large p nobody can find the digits deterministically in polynomial time, so they stay unknown.
// The search takes the polynomial h that has them as its roots, and computes with a variable y modulo h.
// The h's on the way to a node generate a triangular ideal, a [Tower], and the offset is a polynomial in
// the y's. One node thus stands for one class at each common zero; their number is its degree.
// Modulo π the tower is a product of fields, in which we compute as if it were one. Where an
// inversion fails, it has found a factor of a generator: a [Split], after which the node goes on as two.
//
// # The words
//
//   - The residual is g mod π. Its roots are the possible next digits, and its degree is
//     how many roots f has near the class, in an algebraic closure.
//   - A cluster is a repeated root of the residual, or several that one generator holds
//     together. Each becomes a child. Simple roots become a leaf at once.
//   - To zoom is to replace x by a power of π times x, once g is shifted to the new digits,
//     and to divide by the power of π that appears. It restores the invariant.
//   - A chain is a stretch on which the residual is always a power (x - a)^m. All m roots
//     share each digit, and the tree does not fork. The tree shows it as one edge.
//   - The slope of a chain is that m: each of its digits adds m to the valuation.
//   - A stride is several digits of a chain, taken in one shift and one zoom. They are
//     found by looking ahead at a lower precision, which is cheaper.
//   - A leap is a stride that Newton's method guesses, from the one root of g's (m-1)-th
//     derivative that lies among the m. The valuations then say how many of its digits are right.
//
// # Products
//
// A product of powers is never expanded. A node carries a g for each base, and the valuation is the sum of
// theirs, weighted by the exponents. The digits are those of the product without its exponents, and a base
// is dropped where it is a unit.
//
// # An example
//
// Take f = (x² - 3⁶)·((x-1)² - 3)·(x + 1) modulo 3¹⁰. The first residual is x²·(x-1)²·(x+1).
//
// The digit 2 is a simple root. It lifts in one way, to a leaf of length 10 with one root.
//
// The digit 1 is a cluster. Zooming in with x → 1 + 3x turns (x-1)² - 3 into 3·(3x² - 1), and
// the other factors are units there. The valuation is 1 and the residual a constant: a dead end.
//
// The digit 0 is a cluster too. With x → 3x the valuation is 2, and g is x² - 3⁴ times a unit. Its
// residual x² starts a chain of slope 2, along which the next two digits are 0. (In so short a chain
// no leap pays.) At length 3 the valuation is 6 and the residual is x² - 1. Its roots are simple, so they
// stay together as the generator y² - 1, and lift through the 4 digits of precision that are left. That
// makes a leaf of length 7 and degree 2, the classes x ≡ ±27 (mod 3⁷), with 2·3³ roots. So f has 55 roots.
package ideal
