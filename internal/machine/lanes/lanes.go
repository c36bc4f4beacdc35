// Package lanes adds up multiples of short vectors of residues, with one reduction for each sum.
// That is the inner loop of an elimination that treats several rows at once, one in each lane.
package lanes

// A Term is a vector times a scalar, each given by its number.
type Term struct{ Vector, Scalar int32 }

// A Run is the Count terms from First on, with Offset added to the number of each scalar. Count is positive.
type Run struct{ First, Count, Offset int32 }

// A Source is what runs refer to.
type Source[W any] struct {
	Vectors, Scalars []W
	Terms            []Term
}
