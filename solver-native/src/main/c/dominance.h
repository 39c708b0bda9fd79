/* Finds, among some labelled nodes, one that is above a query and has a lower label.
 * TreeSearch.java is its twin.
 *
 * Idea. Those nodes are the leaves of a tree of corners, in the order of a k-d tree. Each label has
 * branches of its own, over the leaves that bear it. No arc leads more than one label down, so a
 * search reads the branches of one label, and compares the leaves' own labels at the bottom.
 * Raising a leaf only marks its block, and a label's branches are refreshed when a search next
 * needs them.
 *
 * Invariant. Outside its stale blocks, each of a label's corners covers every leaf beneath it that
 * bears the label.
 *
 * Why it is exact. A key is a rank, coarsened by a map that never decreases. So a node above the
 * query covers it, and by the invariant the search comes to it. The converse is certain only if the
 * keys differ in every coarse column. Otherwise the leaf is reported as doubtful, Java compares the
 * ranks themselves, and the search goes on from there if they say no. */
#include "corners.h"

INLINE label_corners *corners_of(const dominance_tree *tree, size_t label) {
  return tree->by_label + (label < tree->max_labels ? label : tree->max_labels - 1);
}

INLINE void mark_stale(label_corners *label, size_t block) {
  label->stale[label->stale_count] = (int32_t)block;
  label->stale_count += !label->is_stale[block];
  label->is_stale[block] = 1;
}

static int label_leaves(dominance_tree *tree, const int32_t *changes, size_t count) {
  enum { AHEAD = 8 };
  for (size_t k = 0; k < count; k++) {
    if (k + AHEAD < count)
      __builtin_prefetch((void *)((uintptr_t)tree->leaf_of + 4 * (size_t)changes[2 * (k + AHEAD)]));
    size_t node = (uint32_t)changes[2 * k], label = (uint32_t)changes[2 * k + 1];
    if (node >= tree->nodes || tree->leaf_of[node] < 0) continue;
    if (label >= tree->label_count && !reach_label(tree, label)) return 0;
    size_t leaf = tree->leaf_of[node];
    tree->labels[leaf] = label < UINT16_MAX ? (uint16_t)label : UINT16_MAX;
    mark_stale(corners_of(tree, label), leaf / FAN);
    if (label > 0) mark_stale(corners_of(tree, label - 1), leaf / FAN);
  }
  return 1;
}

/* Returns all ones in the lanes of the leaves that a label's corners stand for. */
INLINE shorts bearers(const dominance_tree *tree, size_t block, int part, size_t label) {
  shorts own = load_shorts(tree->labels + FAN * block, part), wanted = same_shorts(label);
  if (label + 1 < tree->max_labels) return are_zero(own ^ wanted);
  return are_zero(excess(wanted, own));
}

/* Goes up a layer at a time. The list of stale blocks is overwritten by that of their parents. */
static void refresh(const dominance_tree *tree, size_t label) {
  const tree_shape *shape = &tree->shape;
  label_corners *own = tree->by_label + label;
  size_t columns = shape->columns, size = FAN * columns;
  for (size_t layer = 1; own->stale_count > 0; layer++) {
    size_t count = own->stale_count;
    for (size_t k = 0; k < count; k++) own->is_stale[own->stale[k]] = 0;
    own->stale_count = 0;
    for (size_t k = 0; k < count && layer < shape->layers; k++) {
      size_t block = own->stale[k];
      uint16_t *key = own->corners + size * shape->first[layer] + key_at(block, columns);
      int has_changed;
      if (layer == 1) {
        if (k + 4 < count) prefetch_block(tree->blocks + size * own->stale[k + 4], columns);
        shorts chosen[PARTS];
        for (int part = 0; part < PARTS; part++) chosen[part] = bearers(tree, block, part, label);
        has_changed = set_corner(key, tree->blocks + size * block, chosen, columns);
      } else {
        has_changed =
            set_corner(key, own->corners + size * (shape->first[layer - 1] + block), NULL, columns);
      }
      if (has_changed) mark_stale(own, block / FAN);
    }
  }
}

/* Returns twice a leaf's node, plus 1 if it is surely above the query. */
INLINE int64_t report(const dominance_tree *tree, size_t leaf, size_t columns) {
  const uint16_t *key = tree->blocks + key_at(leaf, columns),
                 *query = tree->keys + tree->query * columns;
  int is_sure = 1;
  for (size_t c = 0; c < columns; c++) is_sure &= key[FAN * c] >= query[c] + tree->is_coarse[c];
  return 2 * (int64_t)tree->node_at[leaf] + is_sure;
}

/* Searches depth first, from the root or from the last leaf. A block's children are all fetched as
 * it is opened, so that their cache misses overlap. */
INLINE int64_t descend(dominance_tree *tree, int is_fresh, const size_t columns) {
  const tree_shape *shape = &tree->shape;
  const uint16_t *corners = corners_of(tree, tree->query_label - 1)->corners;
  size_t size = FAN * columns, top = shape->layers - 1, layer = is_fresh ? top : 0;
  shorts query[MAX_COLUMNS];
  for (size_t c = 0; c < columns; c++)
    query[c] = same_shorts(tree->keys[tree->query * columns + c]);
  shorts highest =
      same_shorts(tree->query_label <= UINT16_MAX ? tree->query_label - 1 : UINT16_MAX);
  search_step step = tree->path[0];
  if (is_fresh)
    step = (search_step){0, covering(corners + size * shape->first[top], query, columns)};
  for (;;) {
    while (!step.untried) {
      if (layer == top) return -1;
      step = tree->path[++layer];
    }
    size_t child = FAN * (size_t)step.block + __builtin_ctz(step.untried);
    step.untried &= step.untried - 1;
    tree->path[layer] = step;
    if (layer == 0) return report(tree, child, columns);
    step.block = (uint32_t)child;
    if (--layer == 0) {
      shorts too_high[PARTS];
      for (int part = 0; part < PARTS; part++) {
        too_high[part] = excess(load_shorts(tree->labels + FAN * child, part), highest);
      }
      step.untried = covering(tree->blocks + size * child, query, columns) & zero_bits(too_high);
      continue;
    }
    step.untried = covering(corners + size * (shape->first[layer] + child), query, columns);
    const uint16_t *below = layer == 1 ? tree->blocks : corners + size * shape->first[layer - 1];
    for (unsigned rest = step.untried; rest; rest &= rest - 1) {
      size_t next = FAN * child + __builtin_ctz(rest);
      prefetch_block(below + size * next, columns);
      if (layer == 1) __builtin_prefetch(tree->labels + FAN * next);
    }
  }
}

static int64_t go_on(dominance_tree *tree, int is_fresh) {
  switch (tree->shape.columns) {
    case 3: return descend(tree, is_fresh, 3);
    case 4: return descend(tree, is_fresh, 4);
    case 5: return descend(tree, is_fresh, 5);
    default: return descend(tree, is_fresh, tree->shape.columns);
  }
}

static int64_t find_above(dominance_tree *tree, size_t node, size_t label) {
  if (node >= tree->nodes || label == 0) return -1;
  size_t lower = corners_of(tree, label - 1) - tree->by_label;
  if (lower >= tree->label_count) return -1;
  if (tree->by_label[lower].stale_count > 0) refresh(tree, lower);
  tree->query = node;
  tree->query_label = label;
  return go_on(tree, 1);
}

static int64_t find_next(dominance_tree *tree) { return go_on(tree, 0); }
