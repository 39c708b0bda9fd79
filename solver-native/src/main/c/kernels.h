/* Flat loops behind io.isodrl.engine.kernel.Kernels, which documents them. They keep no state,
 * allocate nothing, and accept a null `masses` for equal masses. */
#ifndef ISODRL_KERNELS_H
#define ISODRL_KERNELS_H

#include <stddef.h>
#include <stdint.h>

/* A row of a bucket table, as in BucketTable.java. */
enum { COUNT, MASS, SUM, SQUARES, ROW };

/* As in Extremes.java. */
enum { MIN_RISK, MAX_RISK, MIN_MASS, MAX_MASS, EXTREMES };

/* The response sums, as in Sums.java. sum_response adds to them. */
enum { GAIN, WORK, PENALTY, SLOPE, SLOPE_U, SLOPE_UU, RESPONSE_SUMS };

/* The map from scores to buckets, as in ScoreGrid.java. */
enum { FRACTION_BITS = 20 };
typedef struct {
  double sign, center, softening, min, max;
  int64_t low;
  int shift, turn_mask;
  const int64_t *cells;
} score_grid;

/* mark_joins takes a multiple of 64 points, and reads this many more on either side of them. */
enum { MAX_REACH = 8 };

typedef struct {
  double power, log_floor, log_cap, tilt, pivot;
} power_response;

typedef struct {
  void (*sum_runs)(const double *risks, const double *masses, size_t n, size_t run, double *table,
                   double *extremes);
  void (*sum_buckets)(const double *scores, const double *risks, const double *masses, size_t n,
                      const score_grid *grid, double *table, uint16_t *tags, int tag_shift);
  void (*list_buckets)(const double *scores, size_t n, const score_grid *grid, int32_t *buckets);
  size_t (*find_tags)(const uint16_t *tags, size_t from, size_t to, const uint8_t *wanted,
                      unsigned mask, int32_t *matches);
  void (*mark_joins)(const double *risks, size_t n, int reach, int descending, double margin,
                     uint64_t *joins);
  void (*sum_response)(const double *risks, const double *masses, size_t n,
                       const power_response *response, double *sums);
} kernels;

/* The ordinals of InstructionSet.java. */
enum { AVX512, AVX2, NEON, BASELINE, INSTRUCTION_SETS };

/* Returns the kernels for an instruction set, or null if this CPU does not have it. */
const kernels *kernels_for(int instruction_set);

#endif
