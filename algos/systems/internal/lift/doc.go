// Package lift counts and lists the solutions of a system over Z/p^k or a Galois ring, given those of systems over the residue field.
//
// A node is a system in which each equation is p^content times one that p does not divide. What that
// leaves modulo p is its residual, and it must hold to k - content digits, its precision. At a solution of the
// residuals where their gradients are independent, Hensel's lemma says what share of the class lifts. Elsewhere
// we zoom in: we substitute x → digit + p·x, which raises a content, and go on. The result is a measure: the share of
// all points that solve the node. These things keep the tree small.
//
//   - A digit may be a linear or a rational function of the other variables, so that a whole family of singular points is one child.
//   - Finitely many points stay together in split ideals, and only the singular ones are written out.
//   - Equations are reduced by each other, so that dependent gradients become a higher content.
//   - Nodes are normalised and remembered. Along a cone every level is the same system at a lower precision.
//   - Some nodes need no digits: those that fall apart, are linear, or have a variable that only shifts or scales an equation.
//
// None of this is polynomial time in general, so every step is paid for from a budget. The
// recursion is deep, so an error unwinds it by a panic, which each way into the package turns back into that error.
package lift
