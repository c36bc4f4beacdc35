//go:build !amd64 || purego

package moduli

func run(m Machine, code []int32) { runGo(m, code) }
