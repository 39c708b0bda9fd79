/* Pools values of which few stretches fall, and touches no others. Patches.java is its twin.
 *
 * Idea. A fall is a point whose value is below the one before. Each one that is still uncovered
 * starts a patch, which swallows the violators on either side: STRIDE points at once while it can.
 *
 * Invariant. Up to the end of the last patch, the rounded values never fall.
 *
 * Why it is exact. This is the pooling of adjacent violators in one of its possible orders. A point
 * is swallowed if its value times the patch's mass is strictly beyond the patch's sum. Rounding
 * never reverses an order, so that is then true of the exact product, at any magnitude. A stride is
 * swallowed if each of its points is beyond the mean that results, and so beyond every mean on the
 * way there. That holds to a few roundings only if the stride does not far outweigh the patch,
 * which would then leave no trace in the result. So a heavy stride goes point by point. A patch is
 * done only when its quotient is in order with both of its neighbours. */
#include "kernels.h"
#include "vector.h"

enum { STRIDE = 8 };

/* Sets a bit for each fall, and returns the number of stretches of them. It gives up once that is
 * above `most`. */
INLINE size_t mark_falls(const double *values, int n, uint64_t *falls, size_t most) {
  size_t stretches = 0;
  /* Bit i is for point i + 1. */
  for (int first = 0; first < n && stretches <= most; first += 64) {
    uint64_t bits = 0;
    const double *v = values + first;
    if (first + 64 < n) {
#pragma GCC unroll 32
      for (int i = 0; i < 64; i += LANES) bits |= bits_of(load(v + i) > load(v + i + 1)) << i;
    } else {
      for (int i = 0; first + i + 1 < n; i++) bits |= (uint64_t)(v[i] > v[i + 1]) << i;
    }
    falls[first / 64] = bits;
    stretches += __builtin_popcountll(bits & ~(bits << 1));
  }
  return stretches;
}

/* Returns the first point from one on that comes before a fall, or else n. */
INLINE int next_peak(const uint64_t *falls, int point, int n) {
  for (; point < n; point = (point | 63) + 1) {
    uint64_t later = falls[point / 64] >> point % 64;
    if (later) return point + __builtin_ctzll(later);
  }
  return n;
}

INLINE void add_point(patch *p, const double *values, const double *masses, ptrdiff_t i) {
  p->sum += masses ? masses[i] * values[i] : values[i];
  p->mass += masses ? masses[i] : 1;
}

/* Adds the stride from `first` on if it may be swallowed from that `side`, and says if it did. */
INLINE int add_stride(patch *p, const double *values, const double *masses, ptrdiff_t first,
                      const int side) {
  reals sums = splat(0), weights = splat(0), nearest = load(values + first);
  for (ptrdiff_t i = first; i < first + STRIDE; i += LANES) {
    sums += masses ? load(masses + i) * load(values + i) : load(values + i);
    if (masses) weights += load(masses + i);
    nearest = side > 0 ? larger(nearest, load(values + i)) : smaller(nearest, load(values + i));
  }
  if (masses && total(weights) > STRIDE * p->mass) return 0;
  double sum = p->sum + total(sums), mass = p->mass + (masses ? total(weights) : STRIDE);
  if (bits_of(side > 0 ? nearest * mass >= sum : nearest * mass <= sum)) return 0;
  p->sum = sum;
  p->mass = mass;
  return 1;
}

/* Swallows the next point on one side, and then the violators that follow, up to `limit`. */
INLINE void swallow(patch *p, const double *values, const double *masses, ptrdiff_t limit,
                    const int side) {
  ptrdiff_t edge = side > 0 ? p->to : p->from, back = side < 0;
#define VIOLATES(i) (side > 0 ? values[i] * p->mass < p->sum : values[i] * p->mass > p->sum)
  add_point(p, values, masses, edge - back);
  edge += side;
  /* The far end of a stride is a cheap hint. */
  while (side * (limit - edge) >= STRIDE && VIOLATES(edge + side * (STRIDE - 1) - back) &&
         add_stride(p, values, masses, edge - back * STRIDE, side)) {
    edge += side * STRIDE;
  }
  for (; edge != limit && VIOLATES(edge - back); edge += side) {
    add_point(p, values, masses, edge - back);
  }
#undef VIOLATES
  p->to = side > 0 ? (int)edge : p->to;
  p->from = side > 0 ? p->from : (int)edge;
}

/* Starts a patch from a peak and the falls after it, as far as their word of bits goes. */
INLINE patch start_patch(const double *values, const double *masses, const uint64_t *falls,
                         int peak) {
  uint64_t others = ~(falls[peak / 64] >> peak % 64);
  patch p = {peak, peak + 1 + (others ? __builtin_ctzll(others) : 64), 0, 0};
  ptrdiff_t i = peak;
  if (p.to - peak >= STRIDE) {
    reals sums = splat(0), weights = splat(0);
    for (; i + LANES <= p.to; i += LANES) {
      sums += masses ? load(masses + i) * load(values + i) : load(values + i);
      if (masses) weights += load(masses + i);
    }
    p.sum = total(sums);
    p.mass = masses ? total(weights) : (int)i - peak;
  }
  for (; i < p.to; i++) add_point(&p, values, masses, i);
  return p;
}

INLINE void fill_patch(double *values, patch p) {
  double mean = p.sum / p.mass;
  reals same = splat(mean);
  if (p.to - p.from <= 4) {
    values[p.from] = values[(p.from + p.to - 1) / 2] = values[(p.from + p.to) / 2] = mean;
    values[p.to - 1] = mean;
  } else if (p.to - p.from < LANES) {
    for (int i = p.from; i < p.to; i++) values[i] = mean;
  } else {
    for (int i = p.from; i < p.to - LANES; i += LANES) memcpy(values + i, &same, sizeof same);
    memcpy(values + p.to - LANES, &same, sizeof same);
  }
}

/* Replaces values by their fit. The stack has room for a patch for every two points, and one more.
 */
INLINE void patch_falls(double *values, const double *masses, int n, const uint64_t *falls,
                        patch *stack) {
  patch *top = stack;
  *top = (patch){0, 0, -__builtin_inf(), 1};
  for (int peak = next_peak(falls, 0, n); peak < n; peak = next_peak(falls, top->to, n)) {
    patch p = start_patch(values, masses, falls, peak);
    for (;;) {
      double mean = p.sum / p.mass;
      if (p.to < n && values[p.to] < mean) {
        swallow(&p, values, masses, n, 1);
      } else if (p.from > top->to && values[p.from - 1] > mean) {
        swallow(&p, values, masses, top->to, -1);
      } else if (p.from == top->to && top->sum / top->mass > mean) {
        p = (patch){top->from, p.to, p.sum + top->sum, p.mass + top->mass};
        top--;
      } else {
        break;
      }
    }
    *++top = p;
  }
  for (; top > stack; top--) fill_patch(values, *top);
}
