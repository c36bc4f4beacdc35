package names

// Nearest returns the known name at the least edit distance from name, and that distance.
// Swapping two neighbours counts as one edit.
func Nearest(name string, known []string) (nearest string, distance int) {
	name, distance = name[:min(len(name), 64)], 1<<30
	for _, candidate := range known {
		if d := edits(name, candidate); d < distance {
			nearest, distance = candidate, d
		}
	}
	return nearest, distance
}

func edits(a, b string) int {
	cost := make([][]int, len(a)+1)
	for i := range cost {
		cost[i] = make([]int, len(b)+1)
		for j := range cost[i] {
			if cost[i][j] = i + j; i == 0 || j == 0 {
				continue
			}
			if cost[i][j] = 1 + min(cost[i-1][j], cost[i][j-1], cost[i-1][j-1]); a[i-1] == b[j-1] {
				cost[i][j] = cost[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				cost[i][j] = min(cost[i][j], 1+cost[i-2][j-2])
			}
		}
	}
	return cost[len(a)][len(b)]
}
