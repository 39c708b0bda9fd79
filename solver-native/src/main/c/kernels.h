/* Flat loops behind io.isodrl.engine.kernel.Kernels, which documents them. They keep no state
 * of their own, and accept a null `masses` for equal masses. */
#ifndef ISODRL_KERNELS_H
#define ISODRL_KERNELS_H

#include <stddef.h>
#include <stdint.h>

#include "trees.h"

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

/* The most points that are sorted or pooled at once, as in Kernels.java. */
enum { CHUNK = 4096 };

/* Keys further than this from their places after one deal are left to Java. */
enum { MAX_REACH = 24, MAX_LANES = 8 };

typedef struct {
  _Alignas(64) double keys[MAX_REACH + CHUNK + MAX_REACH + MAX_LANES];
  int32_t items[CHUNK], places[CHUNK + MAX_LANES];
  uint16_t starts[CHUNK], turns[CHUNK];
} sort_scratch;

/* As in LevelTable.java. The values by bucket are given as their bits. */
typedef struct {
  const int64_t *by_bucket;
  const int32_t *before;
  const double *starts, *values;
  size_t count;
} level_table;

/* As in BlockStack.java. */
typedef struct {
  double *sums, *masses, *starts;
} block_list;

/* Some points that share their mean. */
typedef struct {
  int from, to;
  double sum, mass;
} patch;

/* Swept points are filled in from a list of up to so many levels. */
enum { MAX_LISTED = CHUNK / 4 };

typedef struct {
  union {
    _Alignas(64) double tile[2 * CHUNK];
    patch patches[CHUNK / 2 + 1];
  };
  double sums[MAX_LISTED], masses[MAX_LISTED], starts[MAX_LISTED];
} pool_scratch;

typedef struct {
  double power, log_floor, log_cap, tilt, pivot;
} power_response;

typedef struct {
  void (*sum_runs)(const double *risks, const double *masses, size_t n, size_t run, double *table,
                   double *extremes);
  void (*sum_buckets)(const double *scores, const double *risks, const double *masses, size_t n,
                      const score_grid *grid, double *table, uint16_t *tags, int tag_shift);
  void (*list_buckets)(const double *scores, size_t n, const score_grid *grid, int32_t *buckets);
  /* The output may be the scores. */
  void (*spread_levels)(const double *scores, size_t n, const score_grid *grid, level_table levels,
                        double *out);
  size_t (*find_tags)(const uint16_t *tags, size_t from, size_t to, const uint8_t *wanted,
                      unsigned mask, int32_t *matches);
  int (*sort_keys)(double *keys, int32_t *items, size_t n, sort_scratch *scratch);
  size_t (*pool_blocks)(block_list blocks, size_t n, pool_scratch *scratch);
  /* The values may be the risks. */
  void (*pool_points)(const double *risks, const double *masses, size_t n, int descending,
                      double *values, pool_scratch *scratch);
  void (*stream_fill)(double *out, size_t n, double value);
  void (*sum_response)(const double *risks, const double *masses, size_t n,
                       const power_response *response, double *sums);

  /* These are documented in NativeTree.java and NativeEnvelope.java. Only the first allocates. */
  int (*label_leaves)(dominance_tree *tree, const int32_t *changes, size_t count);
  int64_t (*find_above)(dominance_tree *tree, size_t node, size_t label);
  int64_t (*find_next)(dominance_tree *tree);
  void (*close_levels)(level_tree *tree);
  int32_t (*level_at)(const level_tree *tree, const uint16_t *key, const double *point);
} kernels;

/* The ordinals of InstructionSet.java. */
enum { AVX512, AVX2, NEON, BASELINE, INSTRUCTION_SETS };

/* Returns the kernels for an instruction set, or null if this CPU does not have it. */
const kernels *kernels_for(int instruction_set);

#endif
