/* Loops over points that are in order. */
#include "kernels.h"
#include "vector.h"

/* Runs are summed side by side, so that their additions do not wait for each other. */
enum { STREAMS = 4 };

typedef struct {
  reals mass, sum, squares;
} run_sums;

typedef struct {
  reals min_risk, max_risk, min_mass, max_mass;
} lane_extremes;

INLINE void add_points(run_sums *sums, reals r, reals p) {
  sums->mass += p;
  sums->sum += p * r;
  sums->squares = multiply_add(p * r, r, sums->squares);
}

INLINE void widen(lane_extremes *seen, reals r, reals p) {
  *seen = (lane_extremes){smaller(seen->min_risk, r), larger(seen->max_risk, r),
                          smaller(seen->min_mass, p), larger(seen->max_mass, p)};
}

/* Sums `streams` runs of `length` points, which start at `first` and every `gap` points on. */
INLINE void sum_streams(int streams, const double *risks, const double *masses, size_t first,
                        size_t gap, size_t length, size_t run, double *table, lane_extremes *seen) {
  run_sums sums[STREAMS] = {0};
  size_t i = first, rest = length % LANES;
  for (; i < first + length - rest; i += LANES) {
    for (int s = 0; s < streams; s++) {
      reals r = load(risks + i + s * gap), p = masses ? load(masses + i + s * gap) : splat(1);
      prefetch_ahead(risks + i + s * gap, 256);
      add_points(&sums[s], r, p);
      widen(seen, r, p);
    }
  }
  for (int s = 0; s < streams; s++, i += gap) {
    if (rest) {
      reals p = masses ? load_part(masses + i, rest, 0) : splat(1);
      add_points(&sums[s], load_part(risks + i, rest, 0), p);
      widen(seen, load_part(risks + i, rest, risks[i]),
            masses ? load_part(masses + i, rest, masses[i]) : p);
    }
    double *row = table + (first + s * gap) / run * ROW;
    row[COUNT] = (double)length;
    row[MASS] = masses ? total(sums[s].mass) : row[COUNT];
    row[SUM] = total(sums[s].sum);
    row[SQUARES] = total(sums[s].squares);
  }
}

INLINE void sum_runs_of(const double *risks, const double *masses, size_t n, size_t run,
                        double *table, double *extremes) {
  reals r = splat(risks[0]), p = splat(masses ? masses[0] : 1);
  lane_extremes seen = {r, r, p, p};
  size_t gap = n / run / STREAMS * run;
  for (size_t first = 0; first < gap; first += run) {
    sum_streams(STREAMS, risks, masses, first, gap, run, run, table, &seen);
  }
  for (size_t first = STREAMS * gap; first < n; first += run) {
    sum_streams(1, risks, masses, first, 0, n - first < run ? n - first : run, run, table, &seen);
  }
  extremes[MIN_RISK] = least(seen.min_risk);
  extremes[MAX_RISK] = -least(-seen.max_risk);
  extremes[MIN_MASS] = masses ? least(seen.min_mass) : 1;
  extremes[MAX_MASS] = masses ? -least(-seen.max_mass) : 1;
}

static void sum_runs(const double *risks, const double *masses, size_t n, size_t run, double *table,
                     double *extremes) {
  if (masses) {
    sum_runs_of(risks, masses, n, run, table, extremes);
  } else {
    sum_runs_of(risks, NULL, n, run, table, extremes);
  }
}
