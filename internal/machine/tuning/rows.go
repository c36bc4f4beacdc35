package tuning

// These are crossovers modulo a word, where linear combinations of rows have vector instructions.
var (
	// ConvolveRows takes the place of ConvolveWord. Past 52 bits, where a product has several digits, it is halved.
	ConvolveRows = 96
	// GraeffeRows takes that of GraeffeWord.
	GraeffeRows = 96
	// HalfGCDRows takes that of HalfGCD.
	HalfGCDRows = 192
)

// GraeffeDigits takes the place of GraeffeWide with the same instructions, which make conversions cheap.
const GraeffeDigits = 15

// ReciprocalRows is the degree from which a prepared modulus keeps its reciprocal there.
const ReciprocalRows = 12
