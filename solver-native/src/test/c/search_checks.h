/* Checks the trees of corners against a scan of every leaf. */
#include "expect.h"

static int covers(const uint16_t *upper, const uint16_t *lower, size_t columns, int by) {
  for (size_t c = 0; c < columns; c++) {
    if (upper[c] < lower[c] + (c == 0 ? by : 0)) return 0;
  }
  return 1;
}

/* The odd nodes are leaves, and the first column is coarse. Each search is run to its end, and must
 * meet every leaf above it that has the label before its own, and nothing that is not lower. */
static void check_dominance(const kernels *k, size_t nodes, size_t columns, int range) {
  enum { MAX_LABELS = 3 };
  dominance_tree *tree = new_dominance_tree(nodes, nodes / 2, columns, MAX_LABELS);
  int32_t *labels = calloc(nodes, sizeof *labels);
  uint8_t *met = malloc(nodes);
  tree->is_coarse[0] = 1;
  for (size_t i = 0; i < nodes * columns; i++) {
    tree->keys[i] =
        (uint16_t)(i % columns > 4 && rand() % 9 ? UINT16_MAX : UINT16_MAX - rand() % range);
  }
  for (size_t leaf = 0; leaf < nodes / 2; leaf++) tree->node_at[leaf] = (int32_t)(2 * leaf + 1);
  place_leaves(tree, 0, nodes / 2);
  for (int round = 0; round < 8; round++) {
    for (size_t node = 0; node < nodes; node++) {
      if (round > 0 && rand() % 2) continue;
      int32_t change[] = {(int32_t)node, labels[node] += round > 0};
      expect("labelled", nodes, k->label_leaves(tree, change, 1), 1, 0);
    }
    for (int search = 0; search < 6; search++) {
      size_t query = rand() % nodes;
      int32_t label = 1 + rand() % (round + 1);
      const uint16_t *key = tree->keys + query * columns;
      memset(met, 0, nodes);
      for (int64_t at = k->find_above(tree, query, label); at >= 0; at = k->find_next(tree)) {
        const uint16_t *found = tree->keys + at / 2 * columns;
        expect("leaf", nodes, at / 2 % 2 && !met[at / 2]++ && labels[at / 2] < label, 1, 0);
        expect("above", nodes, covers(found, key, columns, 0), 1, 0);
        expect("sure", nodes, at % 2, covers(found, key, columns, 1), 0);
      }
      for (size_t node = 1; node < nodes; node += 2) {
        if (labels[node] == label - 1 && covers(tree->keys + node * columns, key, columns, 0)) {
          expect("met", nodes, met[node], 1, 0);
        }
      }
    }
  }
  forget_labels(tree);
  free(met), free(labels), free(tree);
}

/* A coordinate is from 0 to 1, and its key is one of nine bins. The last column has no key. */
static uint16_t bin_of(double coordinate) { return (uint16_t)(9 - (int)(8 * coordinate)); }

static void check_envelope(const kernels *k, size_t leaves, size_t width) {
  level_tree *tree = new_level_tree(leaves, width - 1, width);
  double *rows = uniform(leaves * width, 0, 1);
  memcpy(tree->rows, rows, leaves * width * sizeof *rows);
  for (size_t leaf = 0; leaf < leaves; leaf++) {
    tree->levels[leaf] = 1 + (int)(1e5 * rows[leaf * width]) + rand() % 9999;
    for (size_t c = 0; c + 1 < width; c++) {
      tree->blocks[key_at(leaf, width - 1) + FAN * c] = bin_of(rows[leaf * width + c]);
    }
  }
  k->close_levels(tree);
  for (int search = 0; search < 60; search++) {
    double *point = uniform(width, 0, 1);
    if (search % 3 == 0) memcpy(point, rows + rand() % leaves * width, width * sizeof *point);
    uint16_t key[MAX_COLUMNS];
    for (size_t c = 0; c + 1 < width; c++) key[c] = bin_of(point[c]);
    int32_t best = 0;
    for (size_t leaf = 0; leaf < leaves; leaf++) {
      size_t c = 0;
      while (c < width && rows[leaf * width + c] <= point[c]) c++;
      if (c == width && tree->levels[leaf] > best) best = tree->levels[leaf];
    }
    expect("envelope", leaves, k->level_at(tree, key, point), best, 0);
    free(point);
  }
  free(rows), free(tree);
}

static void check_searches(const kernels *k) {
  static const size_t sizes[] = {1, 2, 31, 32, 33, 511, 512, 514, 8200},
                      widths[] = {3, 4, 5, 6, 32};
  for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++) {
    for (size_t w = 0; w < sizeof widths / sizeof *widths; w++) {
      check_dominance(k, sizes[s], widths[w], (s + w) % 2 ? 4 : UINT16_MAX);
      check_envelope(k, sizes[s], widths[w]);
    }
  }
}
