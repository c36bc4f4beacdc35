package textio

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cas/cas/core"
)

func TestAFileIsReadAsAStreamIs(t *testing.T) {
	const plain = "x^2 + 3*x + 1234567"
	path := filepath.Join(t.TempDir(), "f")
	for _, odd := range []string{"", "\r", "\x00", "\xb2", "\ufeff"} {
		for at := range len(plain) + 1 {
			content := plain[:at] + odd + plain[at:]
			if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
				t.Fatal(err)
			}
			want, _ := ReadAll(strings.NewReader(content), core.Limits{})
			if got, err := ReadFile(path, core.Limits{}); got != want || err != nil {
				t.Errorf("%q is read as %q, %v", content, got, err)
			}
		}
	}
}
