package lattice

// padded returns the length of a vector of n floats, as the kernels take it.
func padded(n int) int { return (n + 3) &^ 3 }

func subtractScaled(z, x []float64, c float64) {
	x = x[:len(z)]
	for i := 0; i+4 <= len(z); i += 4 {
		a, b := (*[4]float64)(z[i:]), (*[4]float64)(x[i:])
		a[0] -= c * b[0]
		a[1] -= c * b[1]
		a[2] -= c * b[2]
		a[3] -= c * b[3]
	}
}

func dot(x, y []float64) float64 {
	var even, odd float64
	y = y[:len(x)]
	for i := 0; i+1 < len(x); i += 2 {
		even += x[i] * y[i]
		odd += x[i+1] * y[i+1]
	}
	return even + odd
}
