package powerseries_test

import (
	"context"
	"fmt"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func ExampleCount() {
	f, _ := expr.Parse("(x^2 - 2)^2", core.Limits{})
	modulus, _ := expr.Parse("t^6", core.Limits{})
	field, _ := powerseries.ParseField(context.Background(), "R", core.Limits{})
	counts, _ := powerseries.Count(context.Background(), algos.Settings[uint64]{Backend: backend.Auto}, powerseries.Problem{Poly: f, Field: field, Modulus: modulus})
	fmt.Println(counts.Families, counts.Dimension)
	// Output: 2 3
}
