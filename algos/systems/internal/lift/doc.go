// Package lift counts and lists the solutions of a system modulo a prime power p^k.
//
// A node is a system in which each equation is p^content times one that p does not divide. What that
// leaves modulo p is its residual, and it must hold to k - content digits, its precision. At a solution of the
// residuals where their gradients are independent, Hensel's lemma says what share of the class lifts. At any
// other we substitute x → digit + p·x, which raises a content, and go on. The result is a measure: the share of
// all of Z_p^n that solves the node. Four things keep the tree small.
//
//   - Only variables that occur in a residual get a digit, and a whole affine subspace of singular points is one child.
//   - Equations are reduced by each other, so that dependent gradients become a higher content.
//   - Nodes are normalised and remembered. Along a cone every level is the same system at a lower precision.
//   - Some nodes need no digits: those that fall apart, are linear, or have a variable that only shifts or scales an equation.
//
// A [Field] counts the smooth solutions of the residuals, and finds the others.
//
// None of this is polynomial time in general, so every step is paid for from a budget.
package lift
