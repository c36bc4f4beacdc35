// Package names checks the names that users type.
package names

import "strings"

// IsAlgorithm reports whether name can be an algorithm's.
func IsAlgorithm(name string) bool {
	return name != "" && name[0] != '-' && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789-_") == ""
}
