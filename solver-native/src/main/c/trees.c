#include "trees.h"

#include <stdlib.h>

#include "lines.h"

/* Hands out the parts of one allocation, each on a cache line. With no memory yet, it only adds up
 * their sizes. */
typedef struct {
  char *memory;
  size_t used;
} carving;

static void *carve(carving *from, size_t bytes) {
  size_t start = from->used;
  from->used += (bytes + LINE - 1) / LINE * LINE;
  return from->memory ? from->memory + start : NULL;
}

/* Allocates `head` bytes and room for what has been added up, and starts over on that room. */
static void *allocate(carving *parts, size_t head) {
  char *memory = calloc(head + LINE + parts->used, 1);
  if (memory) *parts = (carving){on_next_line(memory + head), 0};
  return memory;
}

static tree_shape shape_of(size_t leaves, size_t columns) {
  tree_shape shape = {.columns = columns, .layers = 1, .blocks = {leaves / FAN + 1}};
  for (size_t blocks = shape.blocks[0]; blocks > 1 || shape.layers < 2; shape.layers++) {
    blocks = (blocks - 1) / FAN + 1;
    shape.blocks[shape.layers] = blocks;
    shape.first[shape.layers] = shape.branch_blocks;
    shape.branch_blocks += blocks;
  }
  return shape;
}

static size_t block_bytes(tree_shape shape) { return FAN * shape.columns * sizeof(uint16_t); }

static void lay_out_dominance(dominance_tree *tree, carving *parts) {
  size_t slots = FAN * tree->shape.blocks[0];
  tree->keys = carve(parts, tree->nodes * tree->shape.columns * sizeof *tree->keys);
  tree->leaf_of = carve(parts, tree->nodes * sizeof *tree->leaf_of);
  tree->blocks = carve(parts, tree->shape.blocks[0] * block_bytes(tree->shape));
  tree->labels = carve(parts, slots * sizeof *tree->labels);
  tree->node_at = carve(parts, slots * sizeof *tree->node_at);
  tree->by_label = carve(parts, tree->max_labels * sizeof *tree->by_label);
}

dominance_tree *new_dominance_tree(size_t nodes, size_t leaves, size_t columns, size_t max_labels) {
  dominance_tree plan = {.shape = shape_of(leaves, columns),
                         .nodes = nodes,
                         .leaves = leaves,
                         .max_labels = max_labels};
  carving parts = {0};
  lay_out_dominance(&plan, &parts);
  dominance_tree *tree = allocate(&parts, sizeof plan);
  if (tree) {
    lay_out_dominance(&plan, &parts);
    *tree = plan;
    for (size_t node = 0; node < nodes; node++) tree->leaf_of[node] = -1;
  }
  return tree;
}

void place_leaves(dominance_tree *tree, size_t first, size_t count) {
  size_t columns = tree->shape.columns;
  for (size_t leaf = first; leaf < first + count; leaf++) {
    size_t node = (uint32_t)tree->node_at[leaf];
    if (node >= tree->nodes) continue;
    uint16_t *key = tree->blocks + key_at(leaf, columns);
    tree->leaf_of[node] = (int32_t)leaf;
    for (size_t c = 0; c < columns; c++) key[FAN * c] = tree->keys[node * columns + c];
  }
}

static void lay_out_label(label_corners *label, tree_shape shape, carving *parts) {
  label->corners = carve(parts, shape.branch_blocks * block_bytes(shape));
  label->stale = carve(parts, (shape.blocks[0] + 1) * sizeof *label->stale);
  label->is_stale = carve(parts, shape.blocks[0]);
}

int reach_label(dominance_tree *tree, size_t label) {
  for (; tree->label_count <= label && tree->label_count < tree->max_labels; tree->label_count++) {
    label_corners fresh = {0};
    carving parts = {0};
    lay_out_label(&fresh, tree->shape, &parts);
    fresh.memory = allocate(&parts, 0);
    if (!fresh.memory) return 0;
    lay_out_label(&fresh, tree->shape, &parts);
    tree->by_label[tree->label_count] = fresh;
  }
  return 1;
}

void forget_labels(dominance_tree *tree) {
  while (tree->label_count > 0) free(tree->by_label[--tree->label_count].memory);
}

static void lay_out_levels(level_tree *tree, carving *parts) {
  size_t slots = FAN * tree->shape.blocks[0];
  tree->blocks = carve(parts, tree->shape.blocks[0] * block_bytes(tree->shape));
  tree->corners = carve(parts, tree->shape.branch_blocks * block_bytes(tree->shape));
  tree->levels = carve(parts, slots * sizeof *tree->levels);
  tree->highest = carve(parts, FAN * tree->shape.branch_blocks * sizeof *tree->highest);
  tree->rows = carve(parts, slots * tree->width * sizeof *tree->rows);
}

level_tree *new_level_tree(size_t leaves, size_t columns, size_t width) {
  level_tree plan = {.shape = shape_of(leaves, columns), .width = width};
  carving parts = {0};
  lay_out_levels(&plan, &parts);
  level_tree *tree = allocate(&parts, sizeof plan);
  if (tree) {
    lay_out_levels(&plan, &parts);
    *tree = plan;
  }
  return tree;
}
