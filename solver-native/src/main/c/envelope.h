/* Finds the highest level among the rows at or below a point. LowerEnvelope.java is its twin, and
 * makes the keys, which count downwards, so that a row's key covers that of a point above it.
 *
 * Idea. Branch and bound in a tree of corners. Of the children that cover the query, the one with
 * the highest level beneath it is tried first, and none that could not beat the best so far.
 *
 * Invariant. The best so far is the level of some row at or below the point, or 0.
 *
 * Why it is exact. A row at or below the point covers it, so it is skipped only if its level is no
 * better. A leaf that covers it counts only once its coordinates themselves have been compared. */
#include "corners.h"

static void close_levels(level_tree *tree) {
  const tree_shape *shape = &tree->shape;
  size_t size = FAN * shape->columns;
  for (size_t layer = 1; layer < shape->layers; layer++) {
    const uint16_t *below =
        layer == 1 ? tree->blocks : tree->corners + size * shape->first[layer - 1];
    const int32_t *levels =
        layer == 1 ? tree->levels : tree->highest + FAN * shape->first[layer - 1];
    for (size_t block = 0; block < shape->blocks[layer - 1]; block++) {
      size_t branch = FAN * shape->first[layer] + block;
      set_corner(tree->corners + key_at(branch, shape->columns), below + size * block, NULL,
                 shape->columns);
      for (size_t k = FAN * block; k < FAN * block + FAN; k++) {
        tree->highest[branch] =
            levels[k] > tree->highest[branch] ? levels[k] : tree->highest[branch];
      }
    }
  }
}

INLINE int is_at_or_below(const double *row, const double *point, size_t width) {
  int is_below = 1;
  for (size_t c = 0; c < width; c++) is_below &= row[c] <= point[c];
  return is_below;
}

static int32_t search_levels(const level_tree *tree, size_t layer, size_t block,
                             const shorts *query, const double *point, int32_t best) {
  size_t columns = tree->shape.columns, number = tree->shape.first[layer] + block;
  const int32_t *levels = (layer == 0 ? tree->levels : tree->highest) + FAN * number;
  const uint16_t *keys = (layer == 0 ? tree->blocks : tree->corners) + FAN * columns * number;
  for (unsigned open = covering(keys, query, columns); open;) {
    uint64_t top = 0;
    for (unsigned rest = open; rest; rest &= rest - 1) {
      uint64_t both = (uint64_t)levels[__builtin_ctz(rest)] * FAN + __builtin_ctz(rest);
      top = both > top ? both : top;
    }
    if ((int32_t)(top / FAN) <= best) break;
    open ^= 1u << top % FAN;
    size_t child = FAN * block + top % FAN;
    if (layer > 0) {
      best = search_levels(tree, layer - 1, child, query, point, best);
    } else if (is_at_or_below(tree->rows + tree->width * child, point, tree->width)) {
      return (int32_t)(top / FAN);
    }
  }
  return best;
}

static int32_t level_at(const level_tree *tree, const uint16_t *key, const double *point) {
  shorts query[MAX_COLUMNS];
  for (size_t c = 0; c < tree->shape.columns; c++) query[c] = same_shorts(key[c] ? key[c] : 1);
  return search_levels(tree, tree->shape.layers - 1, 0, query, point, 0);
}
