package tuning

// These choose between trying the points of a system and taking it apart. Tests lower them, so that enumeration can check the latter.
var (
	// TriedDigits is the largest residue field in which each digit of an unknown is tried. Past it, merging cannot make up for the branching.
	TriedDigits = 50.0
	// TriedFibres is the most lines of points that a survey may have to visit, for it to be considered at all.
	TriedFibres = 2e7
	// WalkedDigits is the largest residue field in which a list tries each digit of an unknown, before it looks for better.
	WalkedDigits = 1024.0
)

// These are the costs and the patience of following a system's digits.
const (
	// CheapSurvey is the cost of a survey that is not worth looking for a better way.
	CheapSurvey = 2e5
	// PrunedDigits is the largest residue field in which fixing one digit beats a survey that costs more than PrunedSurvey.
	PrunedDigits = 8
	// PrunedSurvey is that cost.
	PrunedSurvey = 1e8
	// BlindTries is how many values of an unknown are tried in a row. Each finds a point of a curve of degree d with a chance of at least about 1/d.
	BlindTries = 64
	// BranchCost is that of setting up one system modulo a prime power.
	BranchCost = 2e4
)

// These share the work on one equation between lifting and the search for its zeta function.
const (
	// LiftingHeadStart is the steps of lifting before the first search.
	LiftingHeadStart = 4e6
	// ZetaPauseRatio is how many times more steps lifting has spent at each later one.
	ZetaPauseRatio = 8
	// EvenZetaDigits is the exponent of the prime at which a search gets as many steps as lifting has had.
	EvenZetaDigits = 32
	// MostZetaWeight is the most that it gets for each step of lifting.
	MostZetaWeight = 8
)
