//go:build amd64 || arm64

// Naming each of the runtime's mappings would cut the pool below into pieces too small for a huge page.
//go:debug decoratemappings=0

package main

// Go maps its memory and starts its first threads before any Go code runs, but through the C library, so the linker
// can put these functions between. In a virtual machine they save a third of a small question's time.

/*
#cgo LDFLAGS: -Wl,--wrap=mmap -Wl,--wrap=pthread_create

#include <malloc.h>
#include <pthread.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/prctl.h>

void *__real_mmap(void *, size_t, int, int, int, off_t);
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

enum {
	writable = PROT_READ | PROT_WRITE,
	anonymous = MAP_PRIVATE | MAP_ANONYMOUS,
	huge_page = 2 << 20,
	heap_step = 4 << 20,   // by which Go's heap grows
	small_map = 256 << 10, // the most that Go asks for at a time for its own records
	any_page = 64 << 10,   // a multiple of every size of page
	pool_size = 2 * huge_page,
	monitor_slack = 2000000, // nanoseconds
};

// command/internal/memory reads this.
int cas_heap_is_huge;

static char *pool;
static size_t pool_used;
static int usual_slack, threads;

__attribute__((constructor)) static void prepare_start(void) {
	char *room = __real_mmap(0, pool_size + huge_page, writable, anonymous, -1, 0);
	if (room != MAP_FAILED) {
		pool = room + -(uintptr_t)room % huge_page;
		madvise(pool, pool_size, MADV_HUGEPAGE);
	}
	usual_slack = prctl(PR_GET_TIMERSLACK);
#ifdef __GLIBC__
	mallopt(M_ARENA_MAX, 1); // or each thread maps a heap of its own, which most never use
#endif
}

// One huge page costs as much as a dozen small ones. The heap gets them from its start, and Go's records share some.
void *__wrap_mmap(void *at, size_t size, int access, int flags, int file, off_t offset) {
	if (pool && !at && access == writable && flags == anonymous && size > 0 && size <= small_map) {
		size_t taken = size + -size % any_page;
		size_t start = __atomic_fetch_add(&pool_used, taken, __ATOMIC_RELAXED);
		if (start + taken <= pool_size) return pool + start;
	}
	void *mapped = __real_mmap(at, size, access, flags, file, offset);
	if (mapped != MAP_FAILED && access == writable && flags == (anonymous | MAP_FIXED) && size % heap_step == 0) {
		madvise(mapped, size, MADV_HUGEPAGE);
		cas_heap_is_huge = 1;
	}
	return mapped;
}

// Go's first thread is its monitor, which at first wakes every 20 microseconds, and again after each long call into C.
// On one core each waking interrupts the work. A thread inherits its slack, so all the others are given the usual one.
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
	int own_slack = prctl(PR_GET_TIMERSLACK);
	int is_monitor = __atomic_fetch_add(&threads, 1, __ATOMIC_RELAXED) == 0;
	int slack = is_monitor ? monitor_slack : usual_slack;
	int changes = usual_slack > 0 && own_slack > 0 && slack != own_slack;
	if (changes) prctl(PR_SET_TIMERSLACK, (unsigned long)slack);
	int failure = __real_pthread_create(thread, attributes, run, argument);
	if (changes) prctl(PR_SET_TIMERSLACK, (unsigned long)own_slack);
	return failure;
}
*/
import "C"
