/* Sorts keys that are spread about evenly, without a branch on any key. Stable.
 *
 * Idea. The keys are dealt by value into as many bins as there are keys. After that, two keys can
 * be out of order only if they share a bin, so each is within `reach` of its place: the length of
 * the longest bin, less one. Its place is then its position, less the larger keys within reach
 * before it, plus the smaller ones within reach after it, which a vector counts for several keys.
 *
 * Why it is exact. A bin is a rounded function of the key that never decreases, so rounding only
 * decides how full the bins are. The keys themselves are only compared and copied. */
#include "kernels.h"
#include "vector.h"

/* Gives each key a bin below n, and returns 0 if their range is empty or too wide for that. */
INLINE int assign_bins(const double *keys, size_t n, int32_t *bins) {
  reals low = splat(keys[0]), high = low;
  for (size_t i = 0; i < n; i += LANES) {
    reals key = load(keys + (i + LANES <= n ? i : n - LANES));
    low = smaller(key, low);
    high = larger(key, high);
  }
  double min = least(low), scale = ((int)n - 0.5) / (-least(-high) - min);
  if (!(scale > 0 && scale < __builtin_inf())) return 0;
  for (size_t i = 0; i < n; i += LANES) {
    size_t at = i + LANES <= n ? i : n - LANES;
    reals bin = smaller(larger((load(keys + at) - min) * scale, splat(0)), splat((int)n - 1));
    ints whole = __builtin_convertvector(bin, ints);
    memcpy(bins + at, &whole, sizeof whole);
  }
  return 1;
}

/* Turns each key's bin into its position after the deal, and returns the reach. */
INLINE int count_bins(int32_t *bins, size_t n, uint16_t *starts, uint16_t *turns) {
  memset(starts, 0, n * sizeof *starts);
  for (size_t i = 0; i < n; i++) turns[i] = starts[bins[i]]++;
  uint16_t reach = 0;
  for (size_t i = 0; i < n; i++) reach = turns[i] > reach ? turns[i] : reach;
  for (size_t bin = 0, start = 0; bin < n; bin++) {
    size_t length = starts[bin];
    starts[bin] = (uint16_t)start;
    start += length;
  }
  for (size_t i = 0; i < n; i++) bins[i] = starts[bins[i]] + turns[i];
  return reach;
}

static int sort_keys(double *keys, int32_t *items, size_t n, sort_scratch *scratch) {
  int32_t *places = scratch->places;
  if (n < LANES || !assign_bins(keys, n, places)) return 0;
  int reach = count_bins(places, n, scratch->starts, scratch->turns);
  if (reach > MAX_REACH) return 0;
  double *dealt = scratch->keys + MAX_REACH;
  for (size_t i = 0; i < n; i++) {
    size_t place = places[i];
    dealt[place] = keys[i];
    scratch->items[place] = items[i];
  }
  /* NaN is neither larger nor smaller, so nothing is counted beyond the ends. */
  for (int k = 0; k < reach; k++) dealt[-1 - k] = dealt[n + k] = __builtin_nan("");
  longs position;
  for (int lane = 0; lane < LANES; lane++) position[lane] = lane;
  for (size_t i = 0; i < n; i += LANES, position += LANES) {
    reals key = load(dealt + i);
    longs place = position;
    for (int k = 1; k <= reach; k++)
      place += (load(dealt + i - k) > key) - (load(dealt + i + k) < key);
    ints narrow = __builtin_convertvector(place, ints);
    memcpy(places + i, &narrow, sizeof narrow);
  }
  for (size_t i = 0; i < n; i++) {
    size_t place = places[i];
    keys[place] = dealt[i];
    items[place] = scratch->items[i];
  }
  return 1;
}
