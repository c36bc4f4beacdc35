package quadric

import "math"

// productCost returns the steps of a product of numbers of so many bits. Karatsuba's method starts at about 40 words.
func productCost(a, b int) float64 {
	shorter, longer := float64(min(a, b)/64+1), float64(max(a, b)/64+1)
	return 50 + longer*min(shorter, 40*math.Pow(shorter/40, 0.585))
}

// gcdCost is the same for a gcd or an inverse, which take quadratic time.
func gcdCost(a, b int) float64 { return 500 + float64(min(a, b)/64+1)*float64(600+max(a, b)/8) }
