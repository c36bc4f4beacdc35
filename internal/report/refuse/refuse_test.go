package refuse_test

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"testing"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

func TestAFormatIsFilledAsFmtDoes(t *testing.T) {
	arguments := []any{"`--a` {--b} %d", 7, io.EOF}
	for _, format := range []string{"%s %03d %v", "%+q, %[1]s 100%%w %d %q", "%[3]s {x} %[2]x ` %.3[1]s"} {
		if got, want := refuse.Textf(format, arguments...), fmt.Sprintf(format, arguments...); got.String() != want {
			t.Errorf("got %q, want %q", got, want)
		} else if option, instead := got.Mentions(); option != "" || instead != nil {
			t.Errorf("%q mentions %q and %v", format, option, instead)
		}
	}
}

func advice(verb string, options ...core.Setting) []core.Suggestion {
	return []core.Suggestion{{Verb: verb, Options: options}}
}

func TestARefusalIsAValue(t *testing.T) {
	limit := &core.LimitError{What: "it", Setting: "max-work", Limit: 3}
	raise := advice("", core.Setting{Name: "max-work"})
	for _, c := range []struct {
		err  error
		want core.Refusal
	}{
		{refuse.Errorf("100%%w"), core.Refusal{Kind: core.Malformed, Message: "100%w"}},
		{refuse.Undefinedf("{-k} or {--%s}", "mod"), core.Refusal{Kind: core.Undefined, Message: "-k or --mod", Option: "k"}},
		{refuse.Unsupportedf("try `cas roots --ext 'a + %d' --var %s --list`", 1, "--x y"), core.Refusal{
			Kind: core.Unsupported, Message: "try cas roots --ext 'a + 1' --var --x y --list",
			Instead: advice("roots", core.Setting{Name: "ext", Value: "a + 1"}, core.Setting{Name: "var", Value: "--x y"}, core.Setting{Name: "list"}),
		}},
		{limit, core.Refusal{Kind: core.PastLimit, Message: limit.Error(), Option: "max-work", Instead: raise}},
		{refuse.Errorf("%s: %w", refuse.Option("--mod"), fmt.Errorf("(%w)", limit)), core.Refusal{
			Kind: core.PastLimit, Message: "--mod: (" + limit.Error() + ")", Option: "mod", Instead: raise,
		}},
		{refuse.Limitf("a: %w", refuse.Errorf("b")), core.Refusal{Kind: core.PastLimit, Message: "a: b"}},
		{refuse.Errorf("%w", errors.Join(io.EOF, &core.Refusal{Kind: core.Undefined, Message: "b", Option: "p", Line: 1, Column: 2})), core.Refusal{
			Kind: core.Undefined, Message: "EOF\nb", Option: "p", Line: 1, Column: 2,
		}},
	} {
		got, _ := errors.AsType[*core.Refusal](c.err)
		if !reflect.DeepEqual(got, &c.want) || !reflect.DeepEqual(refuse.Of(c.err), got) || !errors.Is(c.err, core.ErrRefused) {
			t.Errorf("got %#v and %#v, want %#v", got, refuse.Of(c.err), c.want)
		}
	}
}

func TestAFailureIsNoRefusalButKeepsItsMarks(t *testing.T) {
	err := fmt.Errorf("a: %w", refuse.Failuref("{--output}: %w", io.EOF))
	if option, _ := refuse.TextOf(err).Mentions(); option != "output" || refuse.Of(err) != nil || !errors.Is(err, io.EOF) {
		t.Errorf("%v has the option %q and the refusal %v", err, option, refuse.Of(err))
	}
}
