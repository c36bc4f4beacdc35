package config

import (
	"cmp"
	"os"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

func isJSON(errorFormat string) (bool, error) {
	switch strings.ToLower(strings.TrimSpace(errorFormat)) {
	case "json":
		return true, nil
	case "text":
		return false, nil
	}
	return false, refuse.Errorf("%s must be text or json, not %q", refuse.Option("error-format"), refuse.Excerpt(errorFormat))
}

// JSONErrors settles that one setting for a run whose flags or configuration are at fault.
// It takes the values of --error-format and --config, each "" if there is none.
func JSONErrors(format, path string) bool {
	format = cmp.Or(format, os.Getenv(variableOf("error-format")))
	if format == "" {
		format = storedErrorFormat(cmp.Or(path, os.Getenv("CAS_CONFIG")))
	}
	wanted, _ := isJSON(format) // a wrong one is told of in text
	return wanted
}

func storedErrorFormat(path string) string {
	if path == "" {
		path, _ = defaultFile()
	}
	// A pipe cannot be read twice.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	stored, err := readFile(path)
	if err != nil {
		return ""
	}
	format, _ := stored.settings["error-format"].(string)
	return format
}
