package tuning

// These shape the lifting of many factors.
const (
	// LiftStrides is how many times the precision of a lift is that of its inverses.
	LiftStrides = 4
	// ShareTreeWords is the size of a product from which its two halves are worth a core each.
	ShareTreeWords = 256
	// KeptModulusWords is the size of a product from which its reciprocal and their transforms are too large to keep.
	KeptModulusWords = 1 << 16
)

// These choose how numbers of many words are multiplied.
const (
	// VectorWords is the largest modulus for schoolbook products in vector registers.
	VectorWords = 512
	// TransformedWordCost is what a word of a product by transforms costs, in products of digits in those registers.
	TransformedWordCost = 300
	// VectorKronecker is the shorter factor's length from which one large integer beats them, where transforms do not serve.
	VectorKronecker = 64
	// TransformWords is the size of two numbers from which transforms multiply them.
	TransformWords = 256
)

// ShortCoefficients is how many times longer than a polynomial's integer coefficients a p-adic number is, from which they stay integers.
const ShortCoefficients = 32

// ShareRootBytes is the size of the p-adic roots, times the degree, from which their lifts are worth a second core.
const ShareRootBytes = 1 << 17
