package tuning

var (
	// SparedDegree is by how much a product's exponents must raise its degree for it to be searched without expanding.
	SparedDegree = 8
	// SparedTreeBytes is the size of an expansion from which a tree is drawn without it. Such a tree may group and order its split ideals otherwise.
	SparedTreeBytes = 1 << 22
)
