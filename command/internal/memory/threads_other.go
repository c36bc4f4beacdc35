//go:build !linux || !cgo

package memory

func spareAddressSpace() {}

func heapIsHuge() bool { return false }
