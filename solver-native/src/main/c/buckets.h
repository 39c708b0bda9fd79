/* Loops that put points into buckets. */
#include "kernels.h"
#include "vector.h"

/* Bucket numbers are worked out this many at a time: enough to fetch their rows ahead of use. */
enum { BATCH = 256 };

/* How many points ahead of the one being added a row is fetched. */
enum { LOOK_AHEAD = 32 };

typedef double row __attribute__((vector_size(8 * ROW)));

INLINE void sum_runs_of(const double *risks, const double *masses, size_t n, size_t run,
                        double *table) {
  for (size_t from = 0; from < n; from += run, table += ROW) {
    size_t to = n - from < run ? n : from + run;
    reals mass = {0}, sum = {0}, squares = {0};
    size_t i = from;
    for (; i + LANES <= to; i += LANES) {
      reals r = load(risks + i), p = masses ? load(masses + i) : splat(1);
      mass += p;
      sum += p * r;
      squares = multiply_add(p * r, r, squares);
    }
    if (i < to) {
      reals r = load_part(risks + i, to - i, 0);
      reals p = masses ? load_part(masses + i, to - i, 0) : splat(1);
      mass += p;
      sum += p * r;
      squares = multiply_add(p * r, r, squares);
    }
    table[COUNT] = (double)(to - from);
    table[MASS] = masses ? total(mass) : table[COUNT];
    table[SUM] = total(sum);
    table[SQUARES] = total(squares);
  }
}

static void sum_runs(const double *risks, const double *masses, size_t n, size_t run,
                     double *table) {
  if (masses) {
    sum_runs_of(risks, masses, n, run, table);
  } else {
    sum_runs_of(risks, NULL, n, run, table);
  }
}

INLINE words positions(reals scores, const score_grid *grid) {
  reals offset = scores * grid->sign - grid->center;
  reals distance = (reals)((longs)offset & INT64_MAX);
  longs size = (longs)(distance + grid->softening) - (longs)splat(grid->softening);
  longs negative = offset < 0;
  longs low = grid->low - (longs){0}, last = grid->last - (longs){0};
  longs key = choose_longs(negative, -size, size);
  key = choose_longs(key < low, low, choose_longs(key > last, last, key));
  return ((words)key - (words)low) >> grid->shift;
}

INLINE words buckets_at(words position, const int64_t *cells) {
  words fraction = position & ((1 << FRACTION_BITS) - 1), cell;
  for (int lane = 0; lane < LANES; lane++) cell[lane] = cells[position[lane] >> FRACTION_BITS];
  return (cell >> 32) + ((fraction * (cell & UINT32_MAX)) >> FRACTION_BITS);
}

/* Writes the buckets of n <= BATCH scores, and some more up to a whole vector. */
INLINE void locate(const double *scores, size_t n, const score_grid *grid, uint64_t *buckets) {
  score_grid local = *grid;
  for (size_t i = 0; i < n; i += LANES) {
    reals x = i + LANES <= n ? load(scores + i) : load_part(scores + i, n - i, 0);
    words position = positions(x, &local);
    memcpy(buckets + i, &position, sizeof position);
  }
  for (size_t i = 0; i < n; i++) {
    uint64_t cell = local.cells[buckets[i] >> FRACTION_BITS];
    buckets[i] = (cell >> 32) + (((buckets[i] & ((1 << FRACTION_BITS) - 1)) * (uint32_t)cell) >> FRACTION_BITS);
  }
}

INLINE void add_to_row(double *target, double mass, double risk) {
  row sums;
  memcpy(&sums, target, sizeof sums);
  sums += (row){1, mass, mass * risk, mass * risk * risk};
  memcpy(target, &sums, sizeof sums);
}

static void sum_buckets(const double *scores, const double *risks, const double *masses, size_t n,
                        const score_grid *grid, double *table) {
  uint64_t buckets[BATCH + LOOK_AHEAD] = {0};
  for (size_t from = 0; from < n; from += BATCH) {
    size_t count = n - from < BATCH ? n - from : BATCH;
    locate(scores + from, count, grid, buckets);
    for (size_t i = 0; i < count; i++) {
      __builtin_prefetch(table + ROW * buckets[i + LOOK_AHEAD], 1);
      add_to_row(table + ROW * buckets[i], masses ? masses[from + i] : 1, risks[from + i]);
    }
  }
}

static size_t select_kept(const double *scores, size_t from, size_t to, const score_grid *grid,
                          const int32_t *kept, int64_t *selected) {
  uint64_t buckets[BATCH];
  size_t found = 0;
  for (; from < to; from += BATCH) {
    size_t count = to - from < BATCH ? to - from : BATCH;
    locate(scores + from, count, grid, buckets);
    for (size_t i = 0; i < count; i++) {
      uint64_t bucket = buckets[i];
      selected[found] = (int64_t)(bucket << 32 | (from + i));
      found += (uint32_t)kept[bucket >> 5] >> (bucket & 31) & 1;
    }
  }
  return found;
}
