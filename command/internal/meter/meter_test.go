package meter

import (
	"testing"
	"time"

	"github.com/cas/cas/internal/machine/progress"
)

func TestTheTimeLeftFollowsSteadyProgress(t *testing.T) {
	m := &Meter{start: time.Unix(0, 0)}
	for i, c := range []struct {
		stage string
		done  int64
		want  string
	}{
		{"rows", 10, "rows, 1s spent"},
		{"rows", 20, "rows, 2s spent, 8s left"},
		{"rows", 50, "rows, 3s spent, 3s left"},
		{"rows", 5, "rows, 4s spent"},
		{"rows", 5, "rows, 5s spent"},
		{progress.Depth, 7, "depth 7 of 100, 6s spent"},
		{progress.Depth, 9, "depth 9 of 100, 7s spent"},
	} {
		m.Report(c.stage, c.done, 100)
		if got := m.description(time.Unix(int64(i+1), 0)); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
