package tuning

// These are for long texts, read and written.
const (
	// RadixWords is the size from which a number is written in decimal by vector products.
	RadixWords = 3
	// RadixReadWords is the same for reading.
	RadixReadWords = 64
	// MostRadixWords is the size past which math/big's products, which are subquadratic, catch up.
	MostRadixWords = 1 << 15
	// KnownWords is the size from which looking up a number's text is quicker than writing it again.
	KnownWords = 24
	// SharedTextBytes is the size of a piece of text that is worth another core.
	SharedTextBytes = 1 << 16
)
