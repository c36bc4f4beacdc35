package tuning

// These are for Gröbner bases.
const (
	// WordLanes is how many rows are eliminated at once modulo half a word.
	WordLanes = 32
	// RingLanes is how many rows are eliminated at once by a ring's own arithmetic.
	RingLanes = 16
	// LanesDegree is the highest degree of an extension whose rows are eliminated coefficient by coefficient.
	LanesDegree = 128
	// FamilyPercent is the share of nonzero coefficients from which polynomials are stored on one list of monomials.
	FamilyPercent = 45
	// ShareSteps is the work, in steps of about a nanosecond, from which a part of an elimination is worth a second core.
	ShareSteps = 50_000
	// ShareProductSteps is the same for the products of a matrix that follow each other closely, and so find the other cores awake.
	ShareProductSteps = 6_000
	// SpareBlockBytes is the memory that further cores may take for an elimination, unless its matrix is larger.
	SpareBlockBytes = 16 << 20
	// CountedRules is the size of a basis from which it pays to count its standard monomials, to foresee the rank of a matrix.
	CountedRules = 4
	// CountedDegree is the highest degree at which it does.
	CountedDegree = 1 << 10
	// CountedMonomials is the most monomials of one degree that it pays to try.
	CountedMonomials = 1 << 18
	// SettledTerms is how many terms in a row a recurrence must predict before it is put to the proof.
	SettledTerms = 16
	// FixedValues is the number of an unknown's values up to which it is as fast to fix it at each as to seek a separating form.
	FixedValues = 16
	// ValueGroups is into how many groups more values are divided. Each takes a basis.
	ValueGroups = 4
	// ClashingPairs is the square of the number of points, over the size of the field, up to which a linear form is likely to part them.
	ClashingPairs = 2
)
