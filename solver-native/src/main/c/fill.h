/* Fills an array that is too large for the cache. Streaming stores do not first read each line. */
#include "kernels.h"
#include "vector.h"

static void stream_fill(double *out, size_t n, double value) {
  size_t i = 0;
#if defined(__x86_64__)
  for (; i < n && (uintptr_t)(out + i) % sizeof(reals) != 0; i++) out[i] = value;
  for (; i + LANES <= n; i += LANES) NATIVE(stream)(out + i, splat(value));
  _mm_sfence();
#endif
  for (; i < n; i++) out[i] = value;
}
