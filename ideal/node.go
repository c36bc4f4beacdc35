package ideal

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/cas/cas/core"
)

// A Kind says what became of a node of the roots tree.
type Kind int

const (
	// Branch is a node with children.
	Branch Kind = iota
	// DeadEnd is a node whose classes hold no root.
	DeadEnd
	// Full is a maximal split ideal: f vanishes on its classes.
	Full
	// Simple is a maximal split ideal that comes from simple residue roots, so each
	// of its classes holds exactly one root of f in the complete ring.
	Simple
)

// String returns "branch", "dead end", "full" or "simple".
func (k Kind) String() string {
	if k < Branch || k > Simple {
		return fmt.Sprintf("Kind(%d)", int(k))
	}
	return [...]string{"branch", "dead end", "full", "simple"}[k]
}

// IsMaximal reports whether a node of this kind is a maximal split ideal.
func (k Kind) IsMaximal() bool { return k == Full || k == Simple }

// A Node of the roots tree is a split ideal: Degree residue classes modulo
// π^Length, on all of which f behaves alike. Its children's classes lie within
// its own and are disjoint.
//
// Where a split divides a node, its pieces take its place under its parent.
type Node[W comparable] struct {
	Kind           Kind
	Length, Degree int
	// Valuation is the least valuation of f on the classes, and at most k.
	Valuation int
	// Slope, if not 0, says that the node ends a chain from its parent. The class of length
	// parent.Length + i, short of Length, holds Slope roots, and its valuation is
	// parent.Valuation + i·Slope. The nodes between are left out.
	Slope    int
	Children []*Node[W]

	residue  *Triangular[W]
	last     core.Poly[W] // a generator still to be added to residue
	describe func(context.Context) (*SplitIdeal[W], error)
}

// Maximal returns the maximal split ideals under n. With q residues, one stands
// for Degree·q^(k-Length) roots, and together they stand for each root once.
func (n *Node[W]) Maximal() iter.Seq[*Node[W]] {
	return func(yield func(*Node[W]) bool) { n.walkMaximal(yield) }
}

func (n *Node[W]) walkMaximal(yield func(*Node[W]) bool) bool {
	if n.Kind.IsMaximal() {
		return yield(n)
	}
	for _, child := range n.Children {
		if !child.walkMaximal(yield) {
			return false
		}
	}
	return true
}

// Residue returns the node's ideal modulo π. It has one zero for each class.
func (n *Node[W]) Residue() *Triangular[W] {
	if n.last != nil {
		return n.residue.Extend(n.last)
	}
	return n.residue
}

// Ideal returns the node's lifted ideal, if the search was asked to Describe.
// The nodes of one tree are not safe for concurrent calls.
func (n *Node[W]) Ideal(ctx context.Context) (*SplitIdeal[W], error) {
	if n.describe == nil {
		return nil, errors.New("the search did not keep its ideals: set Describe")
	}
	return n.describe(ctx)
}
