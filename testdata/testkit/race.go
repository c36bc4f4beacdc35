//go:build race

package testkit

const hasRaceDetector = true
