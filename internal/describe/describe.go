// Package describe turns a roots tree into counts, residue classes and printable ideals.
package describe

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/finite"
	"github.com/cas/cas/internal/notation"
)

// Count returns the number of roots under a node, at precision k with q residues.
func Count[W comparable](node *ideal.Node[W], q *big.Int, k int) *big.Int {
	var room [8]*ideal.Node[W]
	leaves := slices.AppendSeq(room[:0], node.Maximal())
	slices.SortFunc(leaves, func(a, b *ideal.Node[W]) int { return a.Length - b.Length })
	// Horner's rule over the lengths takes each power of q once.
	total, length := new(big.Int), 0
	var degree big.Int
	for _, leaf := range leaves {
		if leaf.Length > length && total.Sign() > 0 {
			total.Mul(total, finite.Power(q, leaf.Length-length))
		}
		total, length = total.Add(total, degree.SetInt64(int64(leaf.Degree))), leaf.Length
	}
	if length < k && total.Sign() > 0 {
		total.Mul(total, finite.Power(q, k-length))
	}
	return total
}

// Settled reports whether every maximal ideal under the node is Simple: more precision would find the same roots.
func Settled[W comparable](node *ideal.Node[W]) bool {
	for leaf := range node.Maximal() {
		if leaf.Kind != ideal.Simple {
			return false
		}
	}
	return true
}

// Zeros returns how many classes the maximal ideals under the node have.
func Zeros[W comparable](node *ideal.Node[W]) (count int) {
	for leaf := range node.Maximal() {
		count += leaf.Degree
	}
	return count
}

// A Class is x ≡ Residue (mod π^Length). The residue is nil for Length 0.
type Class[W comparable] struct {
	Residue []W
	Length  int
}

// Classes returns the largest classes that make up the roots under a described
// node. q is the number of residues, or nil for infinitely many.
func Classes[W comparable](ctx context.Context, ring core.Local[W], node *ideal.Node[W], split ideal.Splitter[W], q *big.Int) ([]Class[W], error) {
	var classes []Class[W]
	for leaf := range node.Maximal() {
		lifted, err := leaf.Ideal(ctx)
		if err != nil {
			return nil, err
		}
		residues, err := lifted.Solve(ctx, split)
		if err != nil {
			return nil, err
		}
		for _, residue := range residues {
			classes = append(classes, Class[W]{residue, leaf.Length})
		}
	}
	if q == nil || q.Cmp(big.NewInt(int64(len(classes)))) > 0 {
		return classes, nil
	}
	return mergeSiblings(ring, classes, int(q.Int64())), nil
}

// mergeSiblings replaces each full set of q classes with one parent by that parent, longest first.
func mergeSiblings[W comparable](ring core.Local[W], classes []Class[W], q int) (merged []Class[W]) {
	byLength, longest := map[int][]Class[W]{}, 0
	for _, class := range classes {
		byLength[class.Length], longest = append(byLength[class.Length], class), max(longest, class.Length)
	}
	for length := longest; length >= 0; length-- {
		level := byLength[length]
		if len(level) < q {
			merged = append(merged, level...)
			continue
		}
		parents, keys, siblings := make([][]W, len(level)), make([]string, len(level)), map[string]int{}
		for i, class := range level {
			if length > 1 {
				parents[i] = ring.Shift(class.Residue, length, length-1, 0)
			}
			keys[i] = fmt.Sprint(parents[i])
			if siblings[keys[i]]++; siblings[keys[i]] == q {
				byLength[length-1] = append(byLength[length-1], Class[W]{parents[i], length - 1})
			}
		}
		for i, class := range level {
			if siblings[keys[i]] < q {
				merged = append(merged, class)
			}
		}
	}
	return merged
}

// A Printer writes the nodes of a described tree.
type Printer[W comparable] struct {
	// Write returns a vector over R/π^n as numbers, with the variables that index one element.
	Write func(x []W, n int) ([]string, []notation.Variable)
	// Roots returns how many roots a node stands for.
	Roots func(*ideal.Node[W]) *big.Int
	// Taken holds the names that the generators' variables must avoid.
	Taken []string
}

// Node returns the printable form of a node and all under it.
func (p Printer[W]) Node(ctx context.Context, node *ideal.Node[W]) (*algos.Node, error) {
	printed := &algos.Node{
		Kind: node.Kind, Length: node.Length, Degree: node.Degree,
		Valuation: node.Valuation, Offset: "0", Roots: p.Roots(node),
	}
	lifted, err := node.Ideal(ctx)
	if err != nil {
		return nil, err
	}
	if node.Length > 0 {
		p.writeIdeal(printed, lifted)
	}
	for _, child := range node.Children {
		below, err := p.Node(ctx, child)
		if err != nil {
			return nil, err
		}
		printed.Children = append(printed.Children, below)
	}
	return printed, ctx.Err()
}

func (p Printer[W]) writeIdeal(printed *algos.Node, lifted *ideal.SplitIdeal[W]) {
	tower := lifted.Tower.Ideal(lifted.Length)
	var variables []notation.Variable
	write := func(x []W, last ...notation.Variable) string {
		numbers, inner := p.Write(x, lifted.Length)
		return notation.Style{}.Write(numbers, slices.Concat(inner, variables, last)...)
	}
	for i := range tower.Len() {
		if degree := tower.Prefix(i).Polys().Degree(tower.Generator(i)); degree > 1 {
			name := fmt.Sprint("y", len(variables))
			for slices.Contains(p.Taken, name) {
				name = "y" + name
			}
			printed.Generators = append(printed.Generators, write(tower.Generator(i), notation.Variable{Name: name, Terms: degree + 1}))
			variables = append(variables, notation.Variable{Name: name, Terms: degree})
		}
	}
	printed.Offset = write(lifted.Offset)
}
