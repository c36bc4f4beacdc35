package lanes

// The test kit imports a backend that imports this package, so the tests stand outside it.

const ShortModulus, MostDigits, DigitBits = shortModulus, mostDigits, digitBits

var NewAt, CheckedLevel = newAt, check.Level
