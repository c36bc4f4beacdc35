package batch

import (
	"slices"
	"sync"

	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/internal/report/refuse"
)

// flagUse records, for each default flag that a row has taken, whether it had an effect on any.
type flagUse struct {
	mutex     sync.Mutex
	hadEffect map[string]bool
}

func (u *flagUse) note(flag string, hadEffect bool) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	if u.hadEffect == nil {
		u.hadEffect = map[string]bool{}
	}
	u.hadEffect[flag] = u.hadEffect[flag] || hadEffect
}

// noteFlags warns of a row's own keys that have no effect. A default may be meant for other rows, so its use is only recorded.
func (r *Reader) noteFlags(q *question.Question, values map[string]string) {
	spec, ignored := q.Spec(), q.IgnoredFlags()
	for _, flag := range spec.GivenFlags() {
		at := slices.IndexFunc(ignored, func(other question.IgnoredFlag) bool { return other.Name == flag })
		if _, isOwn := values[flag]; at < 0 || !isOwn {
			r.defaults.note(flag, at < 0)
		} else {
			r.sayOnce(refuse.Textf("in a row, %s", ignored[at].Warning))
		}
	}
}

// WarnOfUnusedDefaults is for the end of a run.
func (r *Reader) WarnOfUnusedDefaults() {
	r.defaults.mutex.Lock()
	defer r.defaults.mutex.Unlock()
	for _, flag := range question.Keys {
		if hadEffect, wasTaken := r.defaults.hadEffect[flag]; wasTaken && !hadEffect {
			r.warn(refuse.Textf("{--%s} had no effect on any row that this run answered", flag))
		}
	}
}
