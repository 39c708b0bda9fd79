/* Checks every kernel that this CPU has against plain long-double loops. Arrays are allocated at
 * their exact sizes, so that a sanitizer sees any access past an end. */
#include "expect.h"
#include "pooling_checks.h"
#include "search_checks.h"

/* Compares a table with the sums of the points that `row_of` puts into each row. */
static void expect_table(const double *table, size_t rows, const size_t *row_of,
                         const double *risks, const double *masses, size_t n) {
  long double *sums = calloc(rows * ROW, sizeof *sums);
  for (size_t i = 0; i < n; i++) {
    long double p = masses ? masses[i] : 1, *row = sums + ROW * row_of[i];
    row[COUNT] += 1;
    row[MASS] += p;
    row[SUM] += p * risks[i];
    row[SQUARES] += p * risks[i] * risks[i];
  }
  for (size_t k = 0; k < rows * ROW; k++) expect("table", n, table[k], sums[k], n);
  free(sums);
}

static void check_runs(const kernels *k, const double *risks, const double *masses, size_t n) {
  size_t run = n % 2 ? 16 : 21, rows = (n - 1) / run + 1, *row_of = malloc(n * sizeof *row_of);
  double *table = calloc(rows * ROW, sizeof *table);
  for (size_t i = 0; i < n; i++) row_of[i] = i / run;
  double extremes[EXTREMES], expected[EXTREMES] = {INFINITY, -INFINITY, INFINITY, -INFINITY};
  k->sum_runs(risks, masses, n, run, table, extremes);
  for (size_t i = 0; i < n; i++) {
    expected[MIN_RISK] = fmin(expected[MIN_RISK], risks[i]);
    expected[MAX_RISK] = fmax(expected[MAX_RISK], risks[i]);
    expected[MIN_MASS] = fmin(expected[MIN_MASS], masses ? masses[i] : 1);
    expected[MAX_MASS] = fmax(expected[MAX_MASS], masses ? masses[i] : 1);
  }
  for (int e = 0; e < EXTREMES; e++) expect("extreme", n, extremes[e], expected[e], 0);
  expect_table(table, rows, row_of, risks, masses, n);
  free(table), free(row_of);
}

/* Tags run past the smaller tables, so that the mask has to act. One in `rarity` is wanted. */
static void check_tags(const kernels *k, size_t n, unsigned length, int rarity) {
  size_t from = n / 5, listed = 0;
  uint8_t *wanted = malloc(length);
  uint16_t *tags = malloc(n * sizeof *tags);
  int32_t *matches = calloc(n - from, sizeof *matches);
  for (size_t tag = 0; tag < length; tag++) wanted[tag] = rand() % rarity == 0;
  for (size_t i = 0; i < n; i++) tags[i] = (uint16_t)rand();
  size_t found = k->find_tags(tags, from, n, wanted, length - 1, matches);
  for (size_t i = from; i < n; i++) {
    if (wanted[tags[i] % length]) expect("match", n, matches[listed++], i, 0);
  }
  expect("matches", n, found, listed, 0);
  free(matches), free(tags), free(wanted);
}

/* More than any kernel compares one by one. */
enum { SPREAD_LEVELS = 18 };

/* Some buckets hold no start, some one, and one holds many. */
static void check_spread(const kernels *k, const double *scores, size_t n, const score_grid *grid,
                         size_t buckets, int levels) {
  static const double starts[SPREAD_LEVELS] = {-9,      -0.75,   -0.7,    -0.5, -0.25, 0,
                                               0x1p-10, 0x2p-10, 0x5p-10, 0.25, 0.3,   0.5,
                                               0.51,    0.52,    0.75,    0.9,  1.25,  INFINITY};
  double values[SPREAD_LEVELS];
  for (int level = 0; level < levels; level++) values[level] = level + 1;
  int32_t *before = calloc(buckets + 1, sizeof *before);
  int64_t *by_bucket = malloc(buckets * sizeof *by_bucket);
  for (int level = 1; level < levels; level++) {
    double x = fmin(0.999, starts[level]);
    for (size_t b = (size_t)(x < 0 ? 4 * (x + 1) : 4 + 8 * x); b < buckets; b++) before[b + 1]++;
  }
  for (size_t b = 0; b < buckets; b++) {
    double value = before[b] == before[b + 1] ? values[before[b]] : NAN;
    memcpy(by_bucket + b, &value, sizeof value);
  }
  double *out = malloc(n * sizeof *out);
  level_table table = {by_bucket, before, starts, values, levels};
  k->spread_levels(scores, n, grid, table, out);
  for (size_t i = 0; i < n; i++) {
    int level = levels - 1;
    while (level > 0 && !(grid->sign * scores[i] >= starts[level])) level--;
    expect("spread", n, out[i], values[level], 0);
  }
  free(out), free(by_bucket), free(before);
}

/* This grid is linear from -1 to 1: its two cells have 4 and 8 buckets, and 1 is in the last. */
static void check_buckets(const kernels *k, const double *risks, const double *masses, size_t n) {
  enum { BUCKETS = 12 };
  static const int64_t cells[] = {4, 4LL << 32 | 8};
  static const double extremes[] = {INFINITY, -INFINITY, NAN, -0.0, 1e308};
  double sign = n % 2 ? 1 : -1, *scores = uniform(n, -1.5, 1.5);
  for (size_t i = 0; i < n; i++) {
    scores[i] = i % 7 ? round(scores[i] * 999) / 1024 : extremes[i % 5];
  }
  int turn_mask = n % 3 ? 0 : 3;
  score_grid grid = {sign, 0, 1, -1, 0.999, -(1LL << 52), 52 - FRACTION_BITS, turn_mask, cells};
  double *table = calloc(BUCKETS * ROW, sizeof *table);
  uint16_t *tags = malloc(n * sizeof *tags);
  size_t *row_of = malloc(n * sizeof *row_of);
  k->sum_buckets(scores, risks, masses, n, &grid, table, masses ? NULL : tags, 1);
  int32_t *listed = malloc(n * sizeof *listed);
  k->list_buckets(scores, n, &grid, listed);
  for (size_t i = 0; i < n; i++) {
    double x = fmin(0.999, fmax(-1, sign * scores[i]));
    row_of[i] = (size_t)(x < 0 ? 4 * (x + 1) : 4 + 8 * x) ^ (i & turn_mask);
    expect("bucket", n, listed[i], row_of[i], 0);
    if (!masses) expect("tag", n, tags[i], row_of[i] / 2, 0);
  }
  expect_table(table, BUCKETS, row_of, risks, masses, n);
  for (int levels = 1; !turn_mask && levels <= SPREAD_LEVELS; levels++) {
    check_spread(k, scores, n, &grid, BUCKETS, levels);
  }
  free(listed), free(row_of), free(tags), free(table), free(scores);
}

static void check_response(const kernels *k, const double *risks, const double *masses, size_t n,
                           double power) {
  power_response response = {power, -3, 1.5, 2.5, 0.1};
  long double expected[RESPONSE_SUMS] = {0};
  for (size_t i = 0; i < n; i++) {
    long double u = response.tilt * (risks[i] - response.pivot), base = 1 + (power - 1) * u;
    long double free_w = power == 1 ? expl(u)
                         : base > 0 ? powl(base, 1 / (power - 1.0L))
                                    : (power > 1 ? 0 : INFINITY);
    long double floor = power == 2 ? 0 : expl(response.log_floor);
    long double w = fminl(expl(response.log_cap), fmaxl(floor, free_w));
    long double f = power == 1   ? w * logl(w) - w + 1
                    : power == 0 ? w - 1 - logl(w)
                                 : (powl(w, power) - power * w + power - 1) / (power * (power - 1));
    long double slope = w == free_w && w > 0 ? w / base : 0;
    long double terms[] = {w - 1, (w - 1) * u, f, slope, slope * u, slope * u * u};
    for (int s = 0; s < RESPONSE_SUMS; s++) expected[s] += (masses ? masses[i] : 1) * terms[s];
  }
  double sums[RESPONSE_SUMS] = {0};
  k->sum_response(risks, masses, n, &response, sums);
  for (int s = 0; s < RESPONSE_SUMS; s++) expect("response", n, sums[s], expected[s], 10.0 * n);
}

static void check_fill(const kernels *k, size_t n) {
  double *out = calloc(n + 1, sizeof *out);
  k->stream_fill(out + 1, n, 2.5);
  for (size_t i = 0; i <= n; i++) expect("fill", n, out[i], i ? 2.5 : 0, 0);
  free(out);
}

static void check_size(const kernels *k, size_t n) {
  static const double powers[] = {1, 2, 0, 0.5, -1, 3};
  double *risks = uniform(n, -2, 2), *weights = uniform(n, 0, 2);
  for (int weighted = 0; weighted < 2; weighted++) {
    const double *masses = weighted ? weights : NULL;
    check_runs(k, risks, masses, n);
    check_buckets(k, risks, masses, n);
    for (int p = 0; p < 6; p++) check_response(k, risks, masses, n, powers[p]);
  }
  for (unsigned length = 1; length <= 65536; length *= 4) check_tags(k, n, length, n % 3 ? 12 : 1);
  check_fill(k, n);
  free(weights), free(risks);
}

int main(void) {
  static const char *const names[] = {"avx512", "avx2", "neon", "baseline"};
  for (int set = 0; set < INSTRUCTION_SETS; set++) {
    const kernels *k = kernels_for(set);
    if (!k) continue;
    for (size_t n = 1; n <= 40; n++) check_size(k, n);
    for (size_t n = 247; n <= 265; n++) check_size(k, n), check_size(k, n + 768);
    check_pooling(k);
    check_searches(k);
    printf("%s: %ld checks so far, %ld failed\n", names[set], checks, failures);
  }
  return failures > 0 || checks == 0;
}
