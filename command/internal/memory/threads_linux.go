//go:build cgo

package memory

/*
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>

// Goroutines have their own stacks, and GMP keeps only small temporaries on the thread's.
enum { most_stack = 1 << 20 };

static void spare_address_space(void) {
#ifdef __GLIBC__
	struct rlimit limit;
	if (getrlimit(RLIMIT_AS, &limit) || limit.rlim_cur == RLIM_INFINITY) return;
	mallopt(M_ARENA_MAX, 1);
	pthread_attr_t defaults;
	if (pthread_getattr_default_np(&defaults)) return;
	size_t stack = 0;
	pthread_attr_getstacksize(&defaults, &stack);
	if (stack > most_stack) {
		pthread_attr_setstacksize(&defaults, most_stack);
		pthread_setattr_default_np(&defaults);
	}
	pthread_attr_destroy(&defaults);
#endif
}

// Only cmd/cas defines this, so a program that embeds the command is left alone.
extern const int cas_owns_process __attribute__((weak));

extern int cas_heap_is_huge __attribute__((weak));

static int heap_is_huge(void) { return &cas_heap_is_huge && cas_heap_is_huge; }

// Go starts its first threads before any Go code runs.
__attribute__((constructor)) static void before_go_starts(void) {
	if (&cas_owns_process) spare_address_space();
}
*/
import "C"

// spareAddressSpace makes new threads cheap under ulimit -v. glibc reserves an arena of 64 MiB
// and a stack of 8 MiB for each, and Go ends the process when a thread cannot be started.
func spareAddressSpace() { C.spare_address_space() }

// heapIsHuge reports whether cmd/cas asks for huge pages whenever the heap grows.
func heapIsHuge() bool { return C.heap_is_huge() != 0 }
