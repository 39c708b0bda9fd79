/* The memory of the trees that corners.h describes. Only trees.c allocates it. */
#ifndef ISODRL_TREES_H
#define ISODRL_TREES_H

#include <stddef.h>
#include <stdint.h>

/* As in NativeTree.java. Eight layers are enough for 2^31 leaves. */
enum { FAN = 16, MAX_LAYERS = 8, MAX_COLUMNS = 32 };

/* Returns where a key's first column is, in a layer of blocks. The next is FAN further on. */
static inline size_t key_at(size_t number, size_t columns) {
  return number / FAN * FAN * columns + number % FAN;
}

/* Layer 0 is the leaves, and the last is one block. There are at least two. The branches' blocks
 * lie in one array, layer after layer, and `first` is where each layer starts in it. */
typedef struct {
  size_t columns, layers, blocks[MAX_LAYERS], first[MAX_LAYERS], branch_blocks;
} tree_shape;

/* The branches over the leaves that bear one label, and the blocks of leaves that are out of date.
 */
typedef struct {
  uint16_t *corners;
  int32_t *stale;
  uint8_t *is_stale;
  size_t stale_count;
  void *memory;
} label_corners;

/* A block that a search has opened, and its children that are still to be tried. */
typedef struct {
  uint32_t block, untried;
} search_step;

typedef struct {
  tree_shape shape;
  size_t nodes, leaves;

  /* By node: its key, column after column, and its leaf or -1. */
  uint16_t *keys;
  int32_t *leaf_of;

  /* By leaf. A leaf's label stops at UINT16_MAX. */
  uint16_t *blocks, *labels;
  int32_t *node_at;

  /* The last label's corners also serve all higher labels. */
  size_t label_count, max_labels;
  label_corners *by_label;

  /* 1 for each column in which different ranks can have one key. */
  uint16_t is_coarse[MAX_COLUMNS];

  /* Where the last search has got to. */
  search_step path[MAX_LAYERS];
  size_t query, query_label;
} dominance_tree;

typedef struct {
  tree_shape shape;
  size_t width;
  uint16_t *blocks, *corners;

  /* By leaf, and by branch the highest beneath it. */
  int32_t *levels, *highest;

  /* By leaf, `width` coordinates that count upwards. */
  double *rows;
} level_tree;

/* Both return null if there is no memory. What they return is empty, and one free ends it. */
dominance_tree *new_dominance_tree(size_t nodes, size_t leaves, size_t columns, size_t max_labels);
level_tree *new_level_tree(size_t leaves, size_t columns, size_t width);

/* Gives some leaves the keys of their nodes, once both are there. */
void place_leaves(dominance_tree *tree, size_t first, size_t count);

/* Gives a tree corners for every label up to one, and returns 0 if there is no memory. */
int reach_label(dominance_tree *tree, size_t label);

/* Frees all the corners. */
void forget_labels(dominance_tree *tree);

#endif
