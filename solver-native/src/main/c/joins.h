/* Finds neighbours that must share a level, by comparing short means on either side of them. */
#include "kernels.h"
#include "vector.h"

/* Returns a bit for each lane of a comparison. */
INLINE uint64_t bits_of(longs mask) {
#if LANES == 8
  return _mm512_movepi64_mask((__m512i)mask);
#elif defined(__x86_64__)
  return (uint64_t)NATIVE(movemask)((reals)mask);
#else
  return (uint64_t)((mask[0] & 1) | (mask[1] & 2));
#endif
}

INLINE void mark_within(const double *risks, size_t n, const int reach, const int step,
                        double margin, uint64_t *joins) {
  for (size_t word = 0; word < n / 64; word++) {
    uint64_t bits = 0;
    for (int bit = 0; bit < 64; bit += LANES) {
      /* The first point on the side that should be higher, and on the other. */
      const double *high = risks + 64 * word + bit - (step < 0), *low = high - step;
      reals low_sum = load(low), high_sum = load(high), most = low_sum, fewest = high_sum;
      longs falls = low_sum > high_sum;
#pragma GCC unroll 16
      for (int k = 1; k < reach; k++) {
        low_sum += load(low - step * k);
        high_sum += load(high + step * k);
        most = larger(most, low_sum * (1.0 / (k + 1)));
        fewest = smaller(fewest, high_sum * (1.0 / (k + 1)));
      }
      bits |= bits_of(falls | (most - fewest > margin)) << bit;
    }
    joins[word] = bits;
  }
}

INLINE void mark_towards(const double *risks, size_t n, int reach, const int step, double margin,
                         uint64_t *joins) {
  if (reach >= MAX_REACH) {
    mark_within(risks, n, MAX_REACH, step, margin, joins);
  } else if (reach >= 3) {
    mark_within(risks, n, 3, step, margin, joins);
  } else {
    mark_within(risks, n, 1, step, margin, joins);
  }
}

static void mark_joins(const double *risks, size_t n, int reach, int descending, double margin,
                       uint64_t *joins) {
  if (descending) {
    mark_towards(risks, n, reach, -1, margin, joins);
  } else {
    mark_towards(risks, n, reach, 1, margin, joins);
  }
}
