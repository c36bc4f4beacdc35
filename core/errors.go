package core

import (
	"errors"
	"fmt"
	"math/big"
)

var (
	// ErrRefused matches every error that blames the question, not the run.
	ErrRefused = errors.New("input refused")
	// ErrNotInvertible matches every failed inversion.
	ErrNotInvertible = errors.New("not invertible")

	errNegativeExponent = error(&Refusal{Kind: Undefined, Message: ErrRefused.Error() + ": a negative exponent"})
)

// A NonUnitError is a failed inversion in Z/n.
type NonUnitError struct {
	// Factor is the gcd of the element and n.
	Factor *big.Int
}

func (e *NonUnitError) Error() string {
	return "not invertible: the element shares a factor with the modulus"
}

// Unwrap returns [ErrNotInvertible].
func (e *NonUnitError) Unwrap() error { return ErrNotInvertible }

// A ZeroDivisorError is a failed inversion in a [Quotient].
type ZeroDivisorError[W comparable] struct {
	Ring *Quotient[W]
	// Factor is the monic gcd of the element and Ring's modulus: all of it for zero.
	Factor Poly[W]
}

func (e *ZeroDivisorError[W]) Error() string {
	return fmt.Sprintf("not invertible: the element shares a factor of degree %d with the defining polynomial", e.Ring.base.Degree(e.Factor))
}

// Unwrap returns [ErrNotInvertible].
func (e *ZeroDivisorError[W]) Unwrap() error { return ErrNotInvertible }
