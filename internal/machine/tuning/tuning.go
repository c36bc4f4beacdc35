// Package tuning holds every crossover between algorithms. Some are variables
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
	// HalfGCDWide is the fall from which that recurses further, modulo a number of many words.
	HalfGCDWide = 16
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
	ShareWords = 12288
	// FrugalWords is the size in words of a transform from which memory matters more than a few more of them.
	FrugalWords = 1 << 20
)

// These are the work, in products of words, that is spent on factoring a modulus before a question is tried without its primes.
const (
	// BriefSearch is some milliseconds.
	BriefSearch = 4_000_000
	// ShownSearch is a tenth of a second, for an answer that shows the primes.
	ShownSearch = 80_000_000
)

// BackendProductBits is the size of two integers from which a backend multiplies them. It is well past the crossover with math/big.
const BackendProductBits = 1 << 20

// The benchmark does not move these, so they are constants.
const (
	// BackendPowerBits is the size of a power from which a backend may multiply much faster than math/big.
	BackendPowerBits = 1 << 15
	// WordShiftWidth is the size in words of a coefficient from which a shift by one digit is done without reductions.
	WordShiftWidth = 3
	// ProbePrecision is the precision from which a branch is first searched at a lower one.
	ProbePrecision = 24
	// FrobeniusPowerBits is the size of a field up to which a power beats a composition, for Frobenius's map.
	FrobeniusPowerBits = 8
	// CyclotomicDegree is the degree from which a product of cyclotomic polynomials is recognised.
	CyclotomicDegree = 16
	// PeriodsRatio is how many of the steps of Gauss's periods cost as much as a coefficient of a product in an extension.
	PeriodsRatio = 40
	// SquarefreeFirstBits is the size of a prime from which repeated factors are removed before x is powered.
	SquarefreeFirstBits = 128
	// BinomialRootsDegree is the degree from which a binomial's roots in a finite field come from a gcd of exponents.
	BinomialRootsDegree = 32
	// ModularInverseWidth is the degree over Q from which an inverse comes from its images modulo primes. Below it Euclid's numbers cannot swell.
	ModularInverseWidth = 6
	// EvaluateDegree is the degree from which roots may be found by evaluating at every residue.
	EvaluateDegree = 256
	// ShiftSplitBits is the size of a prime past which linear factors are split by shifts.
	ShiftSplitBits = 16
	// SharePolyWords is the size of a polynomial past which the steps of its factorisation are worth a second core.
	SharePolyWords = 64
	// WindowBits is the size of an exponent past which a power uses a sliding window.
	WindowBits = 48
	// PreparedDegree is the highest degree at which work over Q pays, in counting modulo many primes.
	PreparedDegree = 24
	// PreparedBits is the same for the size of the coefficients.
	PreparedBits = 256
	// NewtonInverseBits is the size of a prime power from which a pivot is inverted by Newton's method.
	NewtonInverseBits = 1 << 14
	// ShareEntries is the size in words of a step of elimination past which it is worth a second core.
	ShareEntries = 1 << 12
	// TriedPoints is how many points of a system modulo a prime it is as fast to try.
	TriedPoints = 1 << 12
	// SwollenDegree is the degree from which a system's equation in one unknown is expanded modulo the modulus, and not over Q.
	SwollenDegree = 16
	// SwollenRatio is how many times the bits of its coefficients over Q that degree may be.
	SwollenRatio = 16
	// ScannedFibre is the prime from which a fibre's roots are no longer found by trying each.
	ScannedFibre = 1 << 9
)
