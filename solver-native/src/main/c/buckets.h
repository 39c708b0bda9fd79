/* Loops that put points into buckets. */
#include "kernels.h"
#include "vector.h"

/* Bucket numbers are worked out this many at a time: enough to fetch their rows ahead of use. */
enum { BATCH = 256 };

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
  reals clamped = smaller(larger(scores * grid->sign, splat(grid->min)), splat(grid->max));
  reals offset = clamped - grid->center;
  reals distance = (reals)((longs)offset & INT64_MAX);
  words size = (words)(distance + grid->softening) - (words)splat(grid->softening);
  words negative = (words)(offset < 0);
  return ((size ^ negative) - negative - (uint64_t)grid->low) >> grid->shift;
}

/* Writes the positions of n <= BATCH scores, and some more up to a whole vector. */
INLINE void locate(const double *scores, size_t n, score_grid grid, uint64_t *out) {
  size_t i = 0;
  for (; i + LANES <= n; i += LANES) {
    __builtin_prefetch(scores + i + BATCH);
    words position = positions(load(scores + i), &grid);
    memcpy(out + i, &position, sizeof position);
  }
  if (i < n) {
    words position = positions(load_part(scores + i, n - i, 0), &grid);
    memcpy(out + i, &position, sizeof position);
  }
}

INLINE uint64_t bucket_at(uint64_t position, const int64_t *cells) {
  const int64_t *line = cells + 2 * (position >> FRACTION_BITS);
  return (position * line[0] + line[1]) >> FRACTION_BITS;
}

INLINE void add_to_row(double *target, double mass, double risk) {
  row sums;
  memcpy(&sums, target, sizeof sums);
  sums += (row){1, mass, mass * risk, mass * risk * risk};
  memcpy(target, &sums, sizeof sums);
}

/* Where speculative store bypass is off, as on many cloud hosts, a load waits for the address of
 * every store before it. So a group's rows are all looked up before any is written. */
INLINE void add_to_rows(double *table, const uint64_t *at, const double *risks,
                        const double *masses, size_t n) {
  enum { GROUP = 8 };
  size_t i = 0;
  for (; i + GROUP <= n; i += GROUP) {
    double *rows[GROUP];
    for (int k = 0; k < GROUP; k++) rows[k] = table + ROW * at[i + k];
    __asm__("" ::: "memory");
    for (int k = 0; k < GROUP; k++) add_to_row(rows[k], masses ? masses[i + k] : 1, risks[i + k]);
  }
  for (; i < n; i++) add_to_row(table + ROW * at[i], masses ? masses[i] : 1, risks[i]);
}

static void sum_buckets(const double *scores, const double *risks, const double *masses, size_t n,
                        const score_grid *grid, double *table, uint16_t *tags, int tag_shift) {
  const int64_t *cells = grid->cells;
  uint64_t at[BATCH];
  for (size_t from = 0; from < n; from += BATCH) {
    size_t count = n - from < BATCH ? n - from : BATCH;
    locate(scores + from, count, *grid, at);
    for (size_t i = 0; i < count; i++) {
      at[i] = bucket_at(at[i], cells);
      __builtin_prefetch(table + ROW * at[i], 1);
    }
    if (tags) {
      for (size_t i = 0; i < count; i++) tags[from + i] = (uint16_t)((uint32_t)at[i] >> tag_shift);
    }
    add_to_rows(table, at, risks + from, masses ? masses + from : NULL, count);
  }
}
