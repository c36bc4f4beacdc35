// Package tuning holds every crossover between algorithms. They are variables
// so that the calibration benchmark in this package can move them; nothing else does.
package tuning

// Each is the least size at which the asymptotically faster method takes over.
var (
	// ConvolveWord is the shorter factor's length for an NTT modulo one word, for each NTT prime.
	ConvolveWord = 32
	// ConvolveWide is the shorter factor's length for an NTT modulo several words.
	ConvolveWide = 20
	// ConvolveLong is the shorter factor's size in words for an NTT of the words of coefficients past 4096 bits.
	ConvolveLong = 600
	// GraeffeWord is the degree for powering x by transforms modulo one word.
	GraeffeWord = 48
	// GraeffeWide is the same modulo several words.
	GraeffeWide = 28
	// Kronecker is the shorter factor's length for a product by one large integer.
	Kronecker = 6
	// BinaryKaratsuba is the length in words for Karatsuba's method modulo 2.
	BinaryKaratsuba = 26
	// NewtonDivide is the degree for division by a series inverse, without transforms.
	NewtonDivide = 12
	// HalfGCD is the fall in degree for the recursive gcd.
	HalfGCD = 48
	// TaylorSplit is the length for a Taylor shift by halves.
	TaylorSplit = 64
	// GradedWords is the size of a coefficient from which a Taylor shift does each product at the least precision.
	GradedWords = 128
	// Enumerate is the prime from which repeated residue roots go into a tower
	// and are no longer found by trying each.
	Enumerate = 200
	// Tries is how many fixed elements may fail to split a generator before it goes into a tower. With 0, towers do all the work.
	Tries = 12
	// ClusterRatio is how many times a cluster's degree the polynomial's must be
	// for the cluster to be split off before a shift.
	ClusterRatio = 8
	// Binomial is the exponent from which a·x^n = c is solved in the group of units, and not by the search.
	Binomial = 8
	// GMPBits is the modulus size from which auto prefers GMP's scalars to Montgomery's.
	GMPBits = 1025
	// ShareWords is the size in words of a transform that is worth a second core.
	ShareWords = 1024
	// FrugalWords is the size in words of a transform from which memory matters more than a few more of them.
	FrugalWords = 1 << 20
)

// BackendProductBits is the size of two integers from which a backend multiplies them. It is well past the crossover with math/big.
const BackendProductBits = 1 << 20
