package expr_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func TestAnErrorIsARefusal(t *testing.T) {
	for text, want := range map[string]core.Refusal{
		"1 +\n 2/0": {Kind: core.Undefined, Line: 2, Column: 4},
		"x^2 3":     {Kind: core.Malformed, Line: 1, Column: 5, Instead: []core.Suggestion{{Options: []core.Setting{{Name: "coeffs"}}}}},
	} {
		e, err := expr.Parse(text, core.Limits{})
		if err == nil {
			_, err = e.Integer(core.Limits{})
		}
		want.Message = err.Error()
		if got, _ := errors.AsType[*core.Refusal](err); !reflect.DeepEqual(got, &want) {
			t.Errorf("%q: got %#v, want %#v", text, got, want)
		}
	}
}
