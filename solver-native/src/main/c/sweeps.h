/* Pools adjacent violators in many stretches at once, without a branch.
 *
 * Idea. The blocks are cut into equal stretches, one for each lane of a few vectors, so that a row
 * of the tile holds the kth block of every stretch. A sweep goes along the rows with one open block
 * in each lane, which swallows the next block or is written down, as a mask decides. What has been
 * swallowed leaves a hole of no mass. So every lane reads and writes the same row, and there is no
 * stack to gather from. The sweeps go back and forth while they pay. Three are nearly always
 * enough, and the caller pools the few violators that they leave in the usual way.
 *
 * Invariant. The blocks of a lane, without the holes, are its stretch with some adjacent violators
 * pooled. A block's sums are in the row at which the last sweep left it, so in the end its first.
 *
 * Why it is exact. Adjacent violators may be pooled in any order, so a sweep may miss any pair, and
 * must only not pool one that is in order. It compares the cross products of sums and masses, each
 * rounded once. That can mistake only means within two roundings of each other, as comparing
 * quotients can. This holds while no product overflows or underflows. Where one could, nothing is
 * swept, and the caller pools it all by quotients. */
#ifndef ISODRL_SWEEPS_H
#define ISODRL_SWEEPS_H

#include "kernels.h"
#include "vector.h"

/* So many vectors are swept side by side, to hide the wait for a product, a mask and a sum. */
enum { GROUPS = 4, STRETCHES = GROUPS * LANES };

#define EACH_GROUP _Pragma("GCC unroll 4") for (int g = 0; g < GROUPS; g++)

typedef struct __attribute__((may_alias)) {
  reals sum, mass;
} lane_blocks;

typedef lane_blocks tile_row[GROUPS];

/* Returns the lanes whose cross products are safe. A sum of such blocks is a multiple of 2^-652 and
 * below 2^613, so that its product with a mass is zero or a normal number. */
INLINE longs are_moderate(lane_blocks b) {
  reals size = (reals)((longs)b.sum & INT64_MAX);
  return (size <= 0x1p600) & ((size >= 0x1p-600) | (size == 0)) & (b.mass <= 0x1p300) &
         (b.mass >= 0x1p-300);
}

/* Deals blocks out into the tile, and returns whether they are safe to sweep. A block's sum is its
 * value if `are_sums`, and else its value times its mass. */
INLINE int deal(const double *values, const double *masses, const int are_sums, size_t length,
                tile_row *tile) {
  longs safe = ~(longs){0};
  for (size_t g = 0; g < GROUPS; g++) {
    for (size_t i = 0; i < length; i += 2) {
      reals value[2], mass[2] = {splat(1), splat(1)};
      load_columns(values + g * LANES * length + i, length, value);
      if (masses) load_columns(masses + g * LANES * length + i, length, mass);
      for (int k = 0; k < 2; k++) {
        lane_blocks b = {are_sums ? value[k] : value[k] * mass[k], mass[k]};
        tile[i + k][g] = b;
        /* Otherwise a product is a sum of working risks times a count, which is always safe. */
        if (masses) safe &= are_moderate(b);
      }
    }
  }
  return bits_of(~safe) == 0;
}

/* Both products of a hole are zero, so it always joins the open block. */
INLINE void sweep(tile_row *row, size_t length, const int step) {
  reals sum[GROUPS], mass[GROUPS];
  EACH_GROUP sum[g] = row[0][g].sum, mass[g] = row[0][g].mass;
  for (size_t i = 1; i < length; i++, row += step) {
    EACH_GROUP {
      reals next_sum = row[step][g].sum, next_mass = row[step][g].mass;
      reals own = sum[g] * next_mass, other = next_sum * mass[g];
      longs pools = step > 0 ? own >= other : own <= other;
      row[0][g].sum = unless(pools, sum[g]);
      row[0][g].mass = unless(pools, mass[g]);
      sum[g] = only_if(pools, sum[g]) + next_sum;
      mass[g] = only_if(pools, mass[g]) + next_mass;
    }
  }
  EACH_GROUP row[0][g].sum = sum[g], row[0][g].mass = mass[g];
}

/* How many of the blocks that were dealt into some rows are left, and how many of those are out of
 * order with the one before, as shares. */
typedef struct {
  double left, violators;
} tile_sample;

/* Looks at the middle rows, since a stretch's ends have not met all their neighbours. */
INLINE tile_sample sample_tile(tile_row *tile, size_t length) {
  size_t from = 7 * length / 16, to = (9 * length + 15) / 16;
  reals left = splat(0), violators = splat(0), sum[GROUPS], mass[GROUPS];
  EACH_GROUP sum[g] = mass[g] = splat(0);
  for (size_t i = from; i < to; i++) {
    reals row_left = splat(0), row_violators = splat(0);
    EACH_GROUP {
      reals next_sum = tile[i][g].sum, next_mass = tile[i][g].mass;
      longs is_block = next_mass > 0;
      row_left += only_if(is_block, splat(1));
      row_violators += only_if(sum[g] * next_mass > next_sum * mass[g], splat(1));
      sum[g] = unless(is_block, sum[g]) + next_sum;
      mass[g] = unless(is_block, mass[g]) + next_mass;
    }
    left += row_left;
    violators += row_violators;
  }
  double dealt = STRETCHES * (int)(to - from);
  return (tile_sample){total(left) / dealt, total(violators) / dealt};
}

/* Another sweep each way pays above this share of violators. Few shapes ever need a third. */
static const double MANY_VIOLATORS = 0.01;
enum { MAX_ROUND_TRIPS = 3 };

/* Below this share of blocks left, a stack finishes them sooner than more sweeps. */
static const double FEW_BLOCKS = 0.125;

/* Returns whether few blocks are left. */
static __attribute__((noinline)) int sweep_tile(tile_row *tile, size_t length) {
  for (int trips = 0; length > 0; trips++) {
    sweep(tile + length - 1, length, -1);
    tile_sample found = sample_tile(tile, length);
    if (found.left < FEW_BLOCKS) return 1;
    if (found.violators < MANY_VIOLATORS || trips == MAX_ROUND_TRIPS) break;
    sweep(tile, length, 1);
  }
  return 0;
}

/* Deals out nearly all of n blocks, and returns the length of a stretch: 0 if none may be swept. */
INLINE size_t fill_tile(const double *values, const double *masses, const int are_sums, size_t n,
                        tile_row *tile) {
  size_t length = n / (2 * STRETCHES) * 2;
  return deal(values, masses, are_sums, length, tile) ? length : 0;
}

#endif
