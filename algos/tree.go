package algos

import (
	"math/big"

	"github.com/cas/cas/ideal"
)

// A Tree is the roots tree modulo one prime power, or one power of a polynomial.
type Tree struct {
	// Uniformiser is p, or the polynomial h, and Precision its exponent.
	Uniformiser string
	Precision   int
	Unknown     string
	Root        *Node
}

// A Node is a split ideal, written out: the classes x ≡ Offset (mod
// Uniformiser^Length), one for each of the Degree common zeros of Generators.
type Node struct {
	Kind           ideal.Kind
	Length, Degree int
	// Valuation is that of f on the classes, at most the precision.
	Valuation int
	// Generators are in y0, y1, ..., each monic in its last variable, and lifted to this node's modulus.
	Generators []string
	Offset     string
	// Roots is how many roots the node stands for, or nil for infinitely many.
	Roots    *big.Int
	Children []*Node
}
