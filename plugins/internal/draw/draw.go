// Package draw writes trees and zeta functions as text, LaTeX and pictures.
package draw

import (
	"fmt"
	"strings"
)

type page struct{ strings.Builder }

func (p *page) line(format string, arguments ...any) { fmt.Fprintf(p, format+"\n", arguments...) }
