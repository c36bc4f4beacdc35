// Vector arithmetic modulo n on GMP's mpn layer. The words belong to the caller.
#include <stdint.h>

typedef uint64_t limb;

// cas_load returns GMP's version, or NULL and the loader's message in *why.
const char *cas_load(const char *name, const char **why);

// A modulus is n in width words or, if mask is not 0, a power of two whose top word is masked.
#define MODULUS const limb *n, long width, limb mask

// Each returns 0 if the memory that it needs cannot be had.
int cas_scale(MODULUS, limb *z, const limb *x, long count, const limb *c, int accumulate);
int cas_dot(MODULUS, limb *z, const limb *x, const limb *y, long count);
int cas_mul_poly(MODULUS, limb *z, const limb *x, long x_count, const limb *y, long y_count, long slot_bits);
int cas_import(MODULUS, limb *z, const limb *x, long count, long x_width, const limb *divisor, long divisor_width);

// cas_gcd sets gcd, and cofactor to |s| with s·x ≡ gcd (mod n), for 0 < x < n, all of
// width words. It returns the sign of s, or 0 for lack of memory.
int cas_gcd(limb *gcd, limb *cofactor, const limb *x, const limb *n, long width);
