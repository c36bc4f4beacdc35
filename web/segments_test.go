package main

import "testing"

func TestSegmentsAreJoinedAndAllElseStays(t *testing.T) {
	const header, other = "\x00asm\x01\x00\x00\x00", "\x01\x02xy"
	program := header + other + "\x0b\x0e\x02" + "\x00\x41\x05\x0b\x01c" + "\x00\x41\x01\x0b\x02ab" + other
	want := header + other + "\x0b\x0c\x01" + "\x00\x41\x00\x0b\x06\x00ab\x00\x00c" + other
	if got, err := withOneSegment([]byte(program)); err != nil || string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
	for _, broken := range []string{program[:20], header + "\x0c\x01\x02", header + "\x0b\x02\x01\x01"} {
		if _, err := withOneSegment([]byte(broken)); err == nil {
			t.Errorf("%q is taken", broken)
		}
	}
}
