package tuning

var (
	// SparedDegree is by how much a product's exponents must raise its degree for it to be searched without expanding.
	SparedDegree = 8
	// SparedTreeBytes is the size of an expansion from which a tree is drawn without it. Such a tree may group and order its split ideals otherwise.
	SparedTreeBytes = 1 << 22
)

// PlainValuationWords is the size of a number up to which math/big finds its valuation faster than the rings of all the precisions on the way.
const PlainValuationWords = 256

// WideTowerWords is the size of a coefficient from which a tower's products cost more than in proportion to it.
const WideTowerWords = 32
