//go:build !linux && !darwin

package config

import "math"

func memoryLimit() int64 { return math.MaxInt64 }
