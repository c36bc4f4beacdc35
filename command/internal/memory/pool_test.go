package memory

import (
	"context"
	"errors"
	"testing"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	. "github.com/cas/cas/testdata/testkit"
)

const mebibyte = 1 << 20

func mustWait(t *testing.T, p *Pool, need float64) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Wait(ctx, need); err == nil {
		t.Errorf("a turn of %v bytes was admitted", need)
	}
}

func TestQuestionsAreAdmittedWhileTheyFit(t *testing.T) {
	p := NewPool(2, 100*mebibyte)
	first, second := Must(p.Wait(t.Context(), 0)), Must(p.Wait(t.Context(), 0))
	mustWait(t, p, 0) // for a core
	if err := footprint.Need(first.Context(), 60*mebibyte); err != nil {
		t.Fatal(err)
	}
	need, again, _ := second.Verdict(footprint.Need(second.Context(), 70*mebibyte))
	if second.End(); !again || need != 70*mebibyte {
		t.Fatalf("one that is crowded out got %v and %v", need, again)
	}
	mustWait(t, p, need)
	if _, again, err := first.Verdict(footprint.Keep(first.Context(), 50*mebibyte)); again || !errors.Is(err, core.ErrRefused) {
		t.Errorf("one that can never fit got %v and %v", again, err)
	}
	first.End()
	Must(p.Wait(t.Context(), need)).End()
}

func TestAnOverflowBlamesOnlyAQuestionThatRunsAlone(t *testing.T) {
	p := NewPool(2, 100*mebibyte)
	turn := Must(p.Wait(t.Context(), 0))
	p.Relieve()
	need, again, _ := turn.Verdict(turn.Context().Err())
	if turn.End(); !again {
		t.Fatal("a question was blamed for what others may have left")
	}
	turn = Must(p.Wait(t.Context(), need))
	mustWait(t, p, 0)
	p.Relieve()
	if _, again, err := turn.Verdict(turn.Context().Err()); again || !errors.Is(err, core.ErrRefused) {
		t.Errorf("got %v and %v", again, err)
	}
}
