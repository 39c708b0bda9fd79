/* Loops that put points into buckets. */
#include "kernels.h"
#include "vector.h"

/* Bucket numbers are worked out this many at a time: enough to fetch their rows ahead of use. */
enum { BATCH = 128 };

typedef double row __attribute__((vector_size(8 * ROW)));

INLINE words positions(reals scores, const score_grid *grid) {
  reals clamped = smaller(larger(scores * grid->sign, splat(grid->min)), splat(grid->max));
  reals offset = clamped - grid->center;
  reals distance = (reals)((longs)offset & INT64_MAX);
  words size = (words)(distance + grid->softening) - (words)splat(grid->softening);
  words negative = (words)(offset < 0);
  return ((size ^ negative) - negative - (uint64_t)grid->low) >> grid->shift;
}

/* Writes the buckets of n <= BATCH scores, and some more up to a whole vector. */
INLINE void find_buckets(const double *scores, size_t n, score_grid grid, uint64_t *out) {
  for (size_t i = 0; i < n; i += LANES) {
    prefetch_ahead(scores + i, 2 * BATCH);
    reals score = i + LANES <= n ? load(scores + i) : load_part(scores + i, n - i, 0);
    words position = positions(score, &grid);
    memcpy(out + i, &position, sizeof position);
  }
  words turn;
  for (int lane = 0; lane < LANES; lane++) turn[lane] = lane;
  for (size_t i = 0; i < n; i += LANES, turn += LANES) {
    words position, cell = look_up(grid.cells, out + i, FRACTION_BITS);
    memcpy(&position, out + i, sizeof position);
    words fraction = position & ((1 << FRACTION_BITS) - 1);
    words bucket = (cell >> 32) + (multiply_halves(fraction, cell) >> FRACTION_BITS);
    bucket ^= turn & (uint64_t)grid.turn_mask;
    memcpy(out + i, &bucket, sizeof bucket);
  }
}

INLINE void add_to_row(double *target, double mass, double risk) {
  row sums;
  memcpy(&sums, target, sizeof sums);
  sums += (row){1, mass, mass * risk, mass * risk * risk};
  memcpy(target, &sums, sizeof sums);
}

/* Adds a batch to its rows, and meanwhile fetches those of the next, a few at a time.
 *
 * Where speculative store bypass is off, as on many cloud hosts, a load waits for the address of
 * every store before it. So a group's rows are all looked up before any is written. */
INLINE void add_to_rows(double *table, const uint64_t *at, const uint64_t *next,
                        const double *risks, const double *masses, size_t n) {
  enum { GROUP = 8 };
  size_t i = 0;
  for (; i + GROUP <= n; i += GROUP) {
    double *rows[GROUP];
    prefetch_ahead(risks + i, 2 * BATCH);
    for (int k = 0; k < GROUP; k++) __builtin_prefetch(table + ROW * next[i + k], 1);
    for (int k = 0; k < GROUP; k++) rows[k] = table + ROW * at[i + k];
    __asm__("" ::: "memory");
    for (int k = 0; k < GROUP; k++) add_to_row(rows[k], masses ? masses[i + k] : 1, risks[i + k]);
  }
  for (; i < n; i++) add_to_row(table + ROW * at[i], masses ? masses[i] : 1, risks[i]);
}

INLINE size_t batch_of(size_t left) { return left < BATCH ? left : BATCH; }

static void sum_buckets(const double *scores, const double *risks, const double *masses, size_t n,
                        const score_grid *grid, double *table, uint16_t *tags, int tag_shift) {
  uint64_t batches[2][BATCH] = {{0}};
  find_buckets(scores, batch_of(n), *grid, batches[0]);
  for (size_t from = 0; from < n; from += BATCH) {
    uint64_t *at = batches[from / BATCH % 2], *next = batches[1 - from / BATCH % 2];
    size_t count = batch_of(n - from), to = from + count;
    find_buckets(scores + to, batch_of(n - to), *grid, next);
    if (tags) {
      for (size_t i = 0; i < count; i++) tags[from + i] = (uint16_t)((uint32_t)at[i] >> tag_shift);
    }
    if (masses) {
      add_to_rows(table, at, next, risks + from, masses + from, count);
    } else {
      add_to_rows(table, at, next, risks + from, NULL, count);
    }
  }
}

static void list_buckets(const double *scores, size_t n, const score_grid *grid, int32_t *buckets) {
  uint64_t batch[BATCH];
  for (size_t from = 0; from < n; from += BATCH) {
    size_t count = batch_of(n - from);
    find_buckets(scores + from, count, *grid, batch);
    for (size_t i = 0; i < count; i++) buckets[from + i] = (int32_t)batch[i];
  }
}

/* A bucket seldom holds two starts, so one comparison without a branch nearly always settles it. */
INLINE double value_in_doubt(level_table levels, size_t bucket, double key) {
  size_t level = levels.before[bucket], high = levels.before[bucket + 1];
  while (high > level + 1) {
    size_t middle = (level + high) / 2;
    int reaches = key >= levels.starts[middle];
    level = reaches ? middle : level;
    high = reaches ? high : middle;
  }
  return levels.values[level + ((key >= levels.starts[high]) & (high - level))];
}

/* Comparing a score with the starts of so many levels costs no more than finding its bucket. */
enum { FEW_LEVELS = 2 * LANES };

/* Gives values to the scores that make whole vectors, and returns how many those are. */
INLINE size_t spread_few_levels(const double *scores, size_t n, double sign, level_table levels,
                                double *out) {
  size_t i = 0;
  for (; i + LANES <= n; i += LANES) {
    reals key = load(scores + i) * sign, value = splat(levels.values[0]);
    for (size_t level = 1; level < levels.count; level++) {
      value = choose(key >= levels.starts[level], splat(levels.values[level]), value);
    }
    memcpy(out + i, &value, sizeof value);
  }
  return i;
}

/* Values are only looked up, and a score is compared with a level's start exactly. */
static void spread_levels(const double *scores, size_t n, const score_grid *grid,
                          level_table levels, double *out) {
  uint64_t batch[BATCH];
  double sign = grid->sign;
  size_t from = levels.count <= FEW_LEVELS ? spread_few_levels(scores, n, sign, levels, out) : 0;
  for (; from < n; from += BATCH) {
    size_t count = batch_of(n - from), i = 0;
    find_buckets(scores + from, count, *grid, batch);
    for (; i + LANES <= count; i += LANES) {
      reals value = (reals)look_up(levels.by_bucket, batch + i, 0);
      if (__builtin_expect(bits_of(value != value) != 0, 0)) {
        for (size_t k = i; k < i + LANES; k++) {
          out[from + k] = value_in_doubt(levels, batch[k], sign * scores[from + k]);
        }
      } else {
        memcpy(out + from + i, &value, sizeof value);
      }
    }
    for (; i < count; i++)
      out[from + i] = value_in_doubt(levels, batch[i], sign * scores[from + i]);
  }
}
