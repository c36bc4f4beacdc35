// Package quantity reads numbers, times and switches as users type them: in flags, settings and rows.
package quantity

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// named marks the name of a flag or a setting. One with a dot is a key in a table of the configuration, which is no option.
func named(name string) refuse.Text {
	if strings.Contains(name, ".") {
		return refuse.Text{{Words: name}}
	}
	return refuse.Option(name)
}

// Integer reads a whole number in least..most, exactly. It may be a formula such as 2^24.
func Integer(name, text string, least, most int64) (int64, error) {
	n, err := strconv.ParseInt(WithoutZeroDecimals(text), 10, 64)
	if err != nil {
		limits := core.Limits{ModulusBits: 4096}
		e, err := Formula(text, limits)
		if err != nil {
			return 0, refuse.Errorf("%s must be a whole number: %w", named(name), err)
		}
		v, err := e.Integer(limits)
		if _, tooLarge := errors.AsType[*core.LimitError](err); tooLarge || err == nil && !v.IsInt64() && v.Sign() > 0 {
			return 0, refuse.Limitf("%s is past its limit of %d", named(name), most)
		} else if err != nil {
			return 0, refuse.Errorf("%s must be a whole number: %w", named(name), err)
		}
		n = v.Int64()
		if !v.IsInt64() {
			n = math.MinInt64
		}
	}
	switch {
	case n < least:
		return 0, refuse.Errorf("%s must be at least %d", named(name), least)
	case n > most:
		return 0, refuse.Limitf("%s is past its limit of %d", named(name), most)
	}
	return n, nil
}

// Boolean reads true or false, as people and spreadsheets write them.
func Boolean(name, text string) (bool, error) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, refuse.Errorf("%s must be true or false, not %q", named(name), refuse.Excerpt(text))
}

// Duration reads a time such as 90s or 5m. A bare number is seconds.
func Duration(name, text string) (time.Duration, error) {
	text = strings.ReplaceAll(text, " ", "")
	d, err := time.ParseDuration(text)
	if err != nil && text != "" && strings.Trim(text, "0123456789.") == "" {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d < 0 {
		return 0, refuse.Errorf("%s must be a time such as 500ms, 30s or 5m, not %q", named(name), refuse.Excerpt(text))
	}
	return d, nil
}

// LimitNames are the settings that raise the limits.
var LimitNames = []string{"max-degree", "max-modulus-bits", "max-bytes", "max-nesting", "max-input-bytes", "max-work"}

// MostBytes bounds every size.
const MostBytes = 1 << 46

// Size is Integer for a number that may end in KiB, MiB or GiB.
func Size(name, text string, least, most int64) (int64, error) {
	for i, unit := range []string{"KiB", "MiB", "GiB"} {
		if number, ok := strings.CutSuffix(strings.TrimSpace(text), unit); ok {
			text = "(" + number + ")*1024^" + strconv.Itoa(i+1)
		}
	}
	return Integer(name, text, least, most)
}

// SetLimit sets one of LimitNames.
func SetLimit(limits *core.Limits, name, text string) (err error) {
	// Past these, an index or the stack would overflow.
	field, most := &limits.Nesting, int64(100_000)
	switch name {
	case "max-degree":
		field, most = &limits.Degree, math.MaxInt32
	case "max-modulus-bits":
		field, most = &limits.ModulusBits, math.MaxInt32
	case "max-bytes":
		field, most = &limits.Bytes, MostBytes
	case "max-work":
		field, most = &limits.Work, math.MaxInt64/4
	case "max-input-bytes":
		field, most = &limits.InputBytes, MostBytes
	}
	*field, err = Size(name, text, 1, most)
	return err
}

// WithoutZeroDecimals returns 8 for 8.0, as programs and spreadsheets write whole numbers. It
// leaves alone a number too long for a double to hold, and 1.000, which may be a thousand.
func WithoutZeroDecimals(text string) string {
	digits, decimals, _ := strings.Cut(text, ".")
	if (decimals == "0" || decimals == "00") && digits != "" && len(digits) <= 15 && strings.Trim(digits, "0123456789") == "" {
		return digits
	}
	return text
}
