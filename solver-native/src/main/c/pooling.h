/* Pools a chunk: blocks into a list of levels, or points into their fitted values. Both let the
 * sweeps do nearly all of it, and finish where branches have become rare. */
#include "patches.h"
#include "stack.h"

/* With a stretch of falls in so many points, sweeps cost less than the branches of the patches. */
enum { CALM = 16 };

/* The levels overwrite the blocks, since a push writes no further than its own block. */
static size_t pool_blocks(block_list blocks, size_t n, pool_scratch *scratch) {
  tile_row *tile = (tile_row *)scratch->tile;
  size_t length = fill_tile(blocks.sums, blocks.masses, 1, n, tile);
  sweep_tile(tile, length);
  tile_marks marks;
  mark_blocks(tile, length, marks);
  level_stack stack = stack_blocks(tile, length, marks, blocks.starts, blocks);
  for (size_t i = STRETCHES * length; i < n; i++) {
    push(&stack, blocks.sums[i], blocks.masses[i], blocks.starts[i]);
  }
  return stack.count;
}

/* Gives each swept point the mean of its block. A hole takes that of the block before it. */
INLINE void spread_means(tile_row *tile, size_t length, double *means) {
  for (size_t g = 0; g < GROUPS; g++) {
    reals mean[2] = {splat(0), splat(0)};
    for (size_t i = 0; i < length; i += 2) {
      for (int k = 0; k < 2; k++) {
        lane_blocks b = tile[i + k][g];
        mean[k] = choose(b.mass > 0, b.sum / b.mass, mean[1 - k]);
      }
      store_columns(means + g * LANES * length + i, length, mean);
    }
  }
}

/* Gives each swept point the mean of its level, unless the blocks turn out too many to list. A
 * loop over a short level would end at an unpredictable place. So a level is written OVERRUN points
 * at a time, into those that follow, which are written later. */
INLINE int fill_levels(tile_row *tile, size_t length, pool_scratch *scratch, double *means) {
  enum { OVERRUN = 4 * LANES };
  tile_marks marks;
  if (mark_blocks(tile, length, marks) > MAX_LISTED) return 0;
  block_list levels = {scratch->sums, scratch->masses, scratch->starts};
  size_t count = stack_blocks(tile, length, marks, NULL, levels).count, n = STRETCHES * length;
  for (size_t level = 0, from = 0, to; level < count; level++, from = to) {
    to = level + 1 < count ? (size_t)(int)levels.starts[level + 1] : n;
    reals same = splat(levels.sums[level] / levels.masses[level]);
    for (; from < to && from + OVERRUN <= n; from += OVERRUN) {
      for (int k = 0; k < OVERRUN; k += LANES) memcpy(means + from + k, &same, sizeof same);
    }
    for (; from < to; from++) means[from] = same[0];
  }
  return 1;
}

INLINE void fit_rising(double *values, const double *masses, size_t n, pool_scratch *scratch) {
  uint64_t falls[CHUNK / 64];
  if (mark_falls(values, n, falls, n / CALM) > n / CALM) {
    tile_row *tile = (tile_row *)scratch->tile;
    size_t length = fill_tile(values, masses, 0, n, tile);
    if (!sweep_tile(tile, length) || !fill_levels(tile, length, scratch, values)) {
      spread_means(tile, length, values);
    } else if (STRETCHES * length == n) {
      return;
    }
    mark_falls(values, n, falls, n);
  }
  patch_falls(values, masses, n, falls, scratch->patches);
}

/* Subtracting from zero, unlike a minus sign, makes no negative zero. */
INLINE void negate(const double *values, size_t n, double *negated) {
  for (size_t i = 0; i < n; i++) negated[i] = 0 - values[i];
}

static void pool_points(const double *risks, const double *masses, size_t n, int descending,
                        double *values, pool_scratch *scratch) {
  if (descending) {
    negate(risks, n, values);
  } else if (values != risks) {
    memcpy(values, risks, n * sizeof *values);
  }
  if (masses) {
    fit_rising(values, masses, n, scratch);
  } else {
    fit_rising(values, NULL, n, scratch);
  }
  if (descending) negate(values, n, values);
}
