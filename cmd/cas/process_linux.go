package main

/*
// This lets command/internal/memory tune the C library before Go starts its first threads.
const int cas_owns_process = 1;
*/
import "C"
