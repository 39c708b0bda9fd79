/* Pools the blocks that the sweeps have left in the usual way, as BlockStack.java does. */
#include "sweeps.h"

typedef struct {
  block_list levels;
  size_t count;
  double top_mean;
} level_stack;

INLINE void push(level_stack *stack, double sum, double mass, double start) {
  block_list levels = stack->levels;
  size_t top = stack->count;
  double mean = sum / mass;
  if (__builtin_expect(stack->top_mean >= mean, 0)) {
    do {
      top--;
      sum += levels.sums[top];
      mass += levels.masses[top];
      mean = sum / mass;
    } while (top > 0 && levels.sums[top - 1] / levels.masses[top - 1] >= mean);
  } else {
    levels.starts[top] = start;
  }
  levels.sums[top] = sum;
  levels.masses[top] = mass;
  stack->count = top + 1;
  stack->top_mean = mean;
}

/* A bit for each block that is no hole, in words of 64 rows. */
typedef uint64_t tile_marks[CHUNK / STRETCHES / 64][STRETCHES];

/* Returns the number of blocks. */
INLINE size_t mark_blocks(tile_row *tile, size_t length, tile_marks marks) {
  size_t count = 0;
  for (size_t first = 0; first < length; first += 64) {
    words bits[GROUPS];
    EACH_GROUP bits[g] = (words){0};
    for (size_t i = length - first < 64 ? length : first + 64; i-- > first;) {
      EACH_GROUP bits[g] += bits[g] - (words)(tile[i][g].mass > 0);
    }
    EACH_GROUP memcpy(marks[first / 64] + g * LANES, &bits[g], sizeof bits[g]);
    for (int s = 0; s < STRETCHES; s++) count += __builtin_popcountll(marks[first / 64][s]);
  }
  return count;
}

/* Pushes the marked blocks onto an empty stack. They start at `starts`, or else at their numbers.
 */
INLINE level_stack stack_blocks(tile_row *tile, size_t length, tile_marks marks,
                                const double *starts, block_list levels) {
  /* No mean is at or below NaN, so nothing is popped from an empty stack, whatever the input. */
  level_stack stack = {levels, 0, __builtin_nan("")};
  for (size_t s = 0; s < STRETCHES; s++) {
    for (size_t first = 0; first < length; first += 64) {
      for (uint64_t bits = marks[first / 64][s]; bits; bits &= bits - 1) {
        size_t i = first + __builtin_ctzll(bits), block = s * length + i;
        const lane_blocks *b = &tile[i][s / LANES];
        push(&stack, b->sum[s % LANES], b->mass[s % LANES], starts ? starts[block] : (int)block);
      }
    }
  }
  return stack;
}
