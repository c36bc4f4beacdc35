package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

// These are from WebAssembly's binary format. Its unsigned numbers are written as Go's varints are.
const (
	headerLength     = 8
	dataSection      = 11
	dataCountSection = 12
	constantOpcode   = 0x41
	endOpcode        = 0x0b
)

var errUnexpected = errors.New("the WebAssembly is not laid out as Go's linker has done it")

// withOneSegment returns a program with the same initial memory. Go's linker cuts that into
// 100,000 segments to leave out its zeros, whose addresses compress to 180 kB more than the zeros do.
func withOneSegment(program []byte) ([]byte, error) {
	r := reader{rest: program}
	joined := slices.Clone(r.bytes(headerLength))
	for len(r.rest) > 0 && r.err == nil {
		id := r.number()
		section := r.bytes(r.number())
		switch id {
		case dataCountSection:
			r.err = errUnexpected
		case dataSection:
			var memory []byte
			memory, r.err = initialMemory(section)
			section = append(binary.AppendUvarint([]byte{1, 0, constantOpcode, 0, endOpcode}, uint64(len(memory))), memory...)
		}
		joined = append(binary.AppendUvarint(append(joined, byte(id)), uint64(len(section))), section...)
	}
	return joined, r.err
}

func initialMemory(section []byte) (memory []byte, err error) {
	r := reader{rest: section}
	for range r.number() {
		r.expect(0) // the first memory
		r.expect(constantOpcode)
		address := r.number() // a signed number that is not negative reads the same
		r.expect(endOpcode)
		content := r.bytes(r.number())
		if r.err != nil {
			break
		}
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return memory, r.err
}

// A reader keeps its first error.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) bytes(count int) []byte {
	if count > len(r.rest) {
		r.err, count = errUnexpected, len(r.rest)
	}
	taken := r.rest[:count]
	r.rest = r.rest[count:]
	return taken
}

func (r *reader) number() int {
	value, length := binary.Uvarint(r.rest)
	if length <= 0 || value >= 1<<30 {
		r.err = errUnexpected
		return 0
	}
	r.rest = r.rest[length:]
	return int(value)
}

func (r *reader) expect(value int) {
	if r.number() != value {
		r.err = errUnexpected
	}
}
