// Package variety counts the points of systems over a finite field.
package variety
