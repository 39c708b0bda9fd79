/* What the checks of the kernels share. */
#ifndef ISODRL_EXPECT_H
#define ISODRL_EXPECT_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kernels.h"

static long checks, failures;

static void expect(const char *what, size_t n, double actual, long double expected, double scale) {
  checks++;
  if (!(fabsl(actual - expected) <= 1e-12 * scale) && failures++ < 20) {
    printf("%s, n = %zu: %.17g, not %.17Lg\n", what, n, actual, expected);
  }
}

static double *uniform(size_t n, double low, double high) {
  double *values = malloc(n * sizeof *values);
  for (size_t i = 0; i < n; i++) values[i] = low + (high - low) * rand() / RAND_MAX;
  return values;
}

#endif
