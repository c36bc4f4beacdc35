// Package variety counts the points of systems over a finite field F_q, without randomness.
//
// Every step works on one problem: the sum, over the points where some polynomials vanish and
// others do not, of a product of quadratic characters χ(w). A step writes that sum in terms of
// simpler ones. For example, x² + y² = 1 has 1 + χ(1 - y²) values of x for each y, and the sum of
// χ(1 - y²) over y is -χ(-1), so the circle has q - χ(-1) points.
//
// Each step is an identity, so the choice among them decides only the time. count.go has their
// order, and effort.go says when one is given up for the next.
package variety
