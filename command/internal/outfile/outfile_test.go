package outfile

import (
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/cas/cas/testdata/testkit"
)

func TestADraftsNameHasWholeCharacters(t *testing.T) {
	for _, start := range []string{"", "a", "ab", "abc"} {
		draft := testkit.Must(NewDraft(filepath.Join(t.TempDir(), start+strings.Repeat("𝔽", 60))))
		draft.Discard()
		if !utf8.ValidString(draft.Name()) {
			t.Errorf("got %q", draft.Name())
		}
	}
}
