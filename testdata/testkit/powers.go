package testkit

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// ProductOfPowers returns the text of one in x, whose bases share their roots to various numbers of digits in base p. The unit appears in those roots.
func ProductOfPowers(random *rand.Rand, p int64, unit string) string {
	power := func() string { return fmt.Sprintf("%d^%d", p, random.IntN(1<<random.IntN(6))) }
	linear := func() string {
		return fmt.Sprintf("(x-%d/143*%s+%d*%s)", 1+random.IntN(2)*random.IntN(3), unit, random.IntN(3), power())
	}
	var factors []string
	for range 1 + random.IntN(4) {
		base := []string{
			linear(), linear(), power(),
			fmt.Sprintf("(%s^2-%d*%s)", linear(), random.IntN(5), power()),
			fmt.Sprintf("(%s*%s*%s+%s)", power(), linear(), linear(), power()),
			fmt.Sprintf("(%s^2*%s*(%d*x+1)+%s)", linear(), linear(), p, power()),
			fmt.Sprintf("(%s^2*%s)", linear(), linear()),
		}[random.IntN(7)]
		factors = append(factors, fmt.Sprintf("%s^%d", base, 1+random.IntN(1<<random.IntN(4))))
	}
	return fmt.Sprintf([]string{"%s", "%s = 0", "-%s/13"}[random.IntN(3)], strings.Join(factors, "*"))
}
