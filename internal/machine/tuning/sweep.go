package tuning

// SweptDegree is the highest degree that is prepared for many primes, however short its coefficients.
const SweptDegree = 100
