/* Checks the kernels that pool and sort. */
#include "expect.h"

enum { SHAPES = 9 };

static double shape_at(int shape, size_t i, size_t n) {
  double noise = (double)rand() / RAND_MAX;
  switch (shape) {
    case 0: return i ^ 1;
    case 1: return i + 1.2 * noise;
    case 2: return i + 40 * noise;
    case 3: return noise;
    case 4: return i + 60 * sin(i / 20.0);
    case 5: return i + 1 < n ? (double)i : -0.2 * n * n;
    case 6: return rand() % 2 + i / 700;
    case 7: return i < n / 2 || i > 0.6 * n ? i + 1.1 * noise : n - (double)i;
    default: return i / 16 % 16 > 5 && i / 16 % 16 < 10 ? -(double)i : (double)i + (i % 2) * 3;
  }
}

/* Pools in place, one block at a time, and returns the number of levels. */
static size_t pool_plainly(long double *sums, long double *masses, size_t *starts, size_t n) {
  size_t count = 0;
  for (size_t i = 0; i < n; i++) {
    sums[count] = sums[i], masses[count] = masses[i], starts[count++] = i;
    while (count > 1 &&
           sums[count - 2] / masses[count - 2] >= sums[count - 1] / masses[count - 1]) {
      count--;
      sums[count - 1] += sums[count];
      masses[count - 1] += masses[count];
    }
  }
  return count;
}

/* Risks are `scale` times a shape. Masses are near `mass`, or all 1 if that is 0. */
static void check_fit(const kernels *k, int shape, size_t n, double scale, double mass, int sign) {
  pool_scratch *scratch = aligned_alloc(64, sizeof *scratch);
  double *risks = uniform(n, 0, 0), *masses = uniform(n, mass, 4 * mass),
         *values = uniform(n, 0, 0);
  block_list blocks = {uniform(n, 0, 0), uniform(n, 0, 0), uniform(n, 0, 0)};
  long double *sums = malloc(n * sizeof *sums), *totals = malloc(n * sizeof *totals);
  size_t *starts = malloc(n * sizeof *starts);
  for (size_t i = 0; i < n; i++) {
    risks[i] = sign * scale * shape_at(shape, i, n);
    totals[i] = blocks.masses[i] = mass ? masses[i] : 1;
    sums[i] = blocks.sums[i] = sign * risks[i] * blocks.masses[i];
    blocks.starts[i] = 10.0 * i;
  }
  size_t levels = pool_plainly(sums, totals, starts, n), found = k->pool_blocks(blocks, n, scratch);
  k->pool_points(risks, mass ? masses : NULL, n, sign < 0, values, scratch);
  for (size_t i = 0, level = 0, own = 0; i < n; i++) {
    level += level + 1 < levels && starts[level + 1] == i;
    own += own + 1 < found && blocks.starts[own + 1] == 10.0 * i;
    expect("value", n, sign * values[i], sums[level] / totals[level], scale * n);
    expect("level", n, blocks.sums[own] / blocks.masses[own], sums[level] / totals[level],
           scale * n);
    expect("order of values", n, i > 0 && sign * values[i - 1] > sign * values[i], 0, 0);
  }
  for (size_t own = 1; own < found; own++) {
    double below = blocks.sums[own - 1] / blocks.masses[own - 1];
    expect("order of levels", n, below < blocks.sums[own] / blocks.masses[own], 1, 0);
  }
  free(starts), free(totals), free(sums), free(blocks.starts), free(blocks.masses);
  free(blocks.sums), free(values), free(masses), free(risks), free(scratch);
}

/* Keys are whole numbers below `distinct`. Too many ties must be refused, with nothing changed. */
static void check_sort(const kernels *k, size_t n, int distinct) {
  sort_scratch *scratch = aligned_alloc(64, sizeof *scratch);
  double *given = uniform(n, 0, 0), *keys = uniform(n, 0, 0);
  int32_t *items = malloc(n * sizeof *items);
  for (size_t i = 0; i < n; i++) keys[i] = given[i] = rand() % distinct, items[i] = (int32_t)i;
  int is_sorted = k->sort_keys(keys, items, n, scratch);
  if (n >= 40) expect("taken", n, is_sorted, (size_t)distinct > n / 8, 0);
  for (size_t i = 0; i < n; i++) {
    int follows =
        i == 0 || keys[i - 1] < keys[i] || (keys[i - 1] == keys[i] && items[i - 1] < items[i]);
    expect("item", n, keys[i], given[items[i]], 0);
    expect("sorted", n, is_sorted ? follows : items[i] == (int32_t)i, 1, 0);
  }
  free(items), free(keys), free(given), free(scratch);
}

/* An array that changes during a call may give any answer, but no access may stray. */
static void survive_nonsense(const kernels *k, size_t n) {
  static const double odd[] = {NAN, INFINITY, -INFINITY, 0, -1, 1e308};
  pool_scratch *pooling = aligned_alloc(64, sizeof *pooling);
  sort_scratch *sorting = aligned_alloc(64, sizeof *sorting);
  double *risks = uniform(n, -1, 1), *masses = uniform(n, 0, 1), *values = uniform(n, 0, 0);
  int32_t *items = calloc(n, sizeof *items);
  for (int round = 0; round < 12; round++) {
    risks[rand() % n] = odd[round % 6], masses[rand() % n] = odd[rand() % 6];
    k->pool_points(risks, round % 2 ? masses : NULL, n, 0, values, pooling);
    memcpy(values, risks, n * sizeof *values);
    k->sort_keys(values, items, n, sorting);
  }
  free(items), free(values), free(masses), free(risks), free(sorting), free(pooling);
}

static void check_pooling(const kernels *k) {
  static const size_t sizes[] = {1, 2, 7, 15, 16, 33, 64, 65, 129, 1000, 2049, CHUNK - 1, CHUNK};
  for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++) {
    size_t n = sizes[s];
    for (int shape = 0; shape < SHAPES; shape++) {
      int sign = (s + shape) % 2 ? 1 : -1;
      check_fit(k, shape, n, 1, 0, sign);
      check_fit(k, shape, n, 1, 1, -sign);
      /* The cross products of these would underflow, and overflow. */
      check_fit(k, shape, n, 1e-200, 1e-80, sign);
      check_fit(k, shape, n, 1, 1e-250, sign);
      check_fit(k, shape, n, 1e50, 1e150, -sign);
    }
    check_sort(k, n, 1), check_sort(k, n, (int)n / 3 + 1), check_sort(k, n, RAND_MAX);
    if (n >= 1000) check_sort(k, n, 9);
    survive_nonsense(k, n);
  }
}
