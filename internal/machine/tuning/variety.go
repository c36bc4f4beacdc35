package tuning

// These steer the counting of points over a finite field. The tests set the first to 0, which turns off all trying of points.
var (
	// TriedWork is the cost up to which the points of a problem are tried before any algebra is.
	TriedWork = 30_000
	// FirstTriedWork is the cost up to which they are tried once algebra has failed, while other steps may yet avoid that problem.
	FirstTriedWork = 3_000_000
	// Patience is the work that failed steps may waste before no more are tried in their place.
	Patience = 200_000_000
	// MemoBytes is the size at which the sums and the factors that are remembered are dropped.
	MemoBytes = 32 << 20
)
