//go:build cgo && unix && (amd64 || arm64 || ppc64le || riscv64 || s390x || loong64)

package gmp

import (
	"strings"
	"testing"
)

func TestAMissingLibrarySaysHowToGetIt(t *testing.T) {
	if _, err := open("/nonexistent/libgmp.so"); err == nil || !strings.Contains(err.Error(), "/nonexistent") || !strings.Contains(err.Error(), "install") {
		t.Errorf("got %v", err)
	}
}
