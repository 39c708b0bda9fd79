/* The sums of PowerTerms.java, which derives these formulas. */
#include "kernels.h"
#include "vector.h"

typedef enum { KL, CHI_SQUARED, OTHER_POWER } family;

/* At u = tilt * (risk - pivot): w - 1, f(w), and dw/du. */
typedef struct {
  reals gain, penalty, slope;
} reaction;

INLINE reaction react_kl(reals u, const power_response *response) {
  reals log_w = larger(smaller(u, splat(response->log_cap)), splat(response->log_floor));
  exponential w = exponentiate(log_w);
  return (reaction){w.minus_one, multiply_add(w.minus_one, log_w, -w.remainder),
                    choose(log_w == u, w.value, splat(0))};
}

INLINE reaction react_chi_squared(reals u, reals max_gain) {
  reals gain = larger(smaller(u, max_gain), splat(-1));
  return (reaction){gain, gain * gain * 0.5, choose(gain == u, splat(1), splat(0))};
}

INLINE reaction react_power(reals u, const power_response *response) {
  double k = response->power, m = k < 0.5 ? k : k - 1;
  reals z = (k - 1) * u;
  longs inside = z > -1;
  reals base = choose(inside, 1 + z, splat(1)), inverse = 1 / base;
  reals unclipped = multiply_add(z - (base - 1), inverse, logarithm(base)) * (1 / (k - 1));
  unclipped = choose(inside, unclipped, splat(k > 1 ? -__builtin_inf() : __builtin_inf()));
  reals log_w = larger(smaller(unclipped, splat(response->log_cap)), splat(response->log_floor));
  exponential w = exponentiate(log_w);
  reals curved = larger(m * log_w, splat(-700));
  reals bend = m == 0 ? splat(0) : (exponentiate(curved).remainder + (curved - m * log_w)) * (1 / m);
  reals penalty = k < 0.5 ? (w.remainder - bend) * (1 / (1 - k))
                          : (w.minus_one * log_w - w.remainder + w.value * bend) * (1 / k);
  return (reaction){w.minus_one, penalty, choose(log_w == unclipped, w.value * inverse, splat(0))};
}

INLINE void add_reactions(family f, reals risk, reals mass, const power_response *response,
                          reals max_gain, reals *sums) {
  reals u = response->tilt * (risk - response->pivot);
  reaction to_u = f == KL            ? react_kl(u, response)
                  : f == CHI_SQUARED ? react_chi_squared(u, max_gain)
                                     : react_power(u, response);
  reals gain = mass * to_u.gain, slope = mass * to_u.slope;
  sums[GAIN] += gain;
  sums[WORK] = multiply_add(gain, u, sums[WORK]);
  sums[PENALTY] = multiply_add(mass, to_u.penalty, sums[PENALTY]);
  sums[SLOPE] += slope;
  sums[SLOPE_U] += slope * u;
  sums[SLOPE_UU] = multiply_add(slope * u, u, sums[SLOPE_UU]);
}

/* Sums are closed every so many points, so that equal terms do not pile up equal roundings. */
enum { BLOCK = 1024 };

INLINE void sum_family(family f, const double *risks, const double *masses, size_t n,
                       power_response response, double *totals) {
  reals max_gain = exponentiate(splat(response.log_cap)).minus_one;
  for (size_t from = 0; from < n; from += BLOCK) {
    size_t to = n - from < BLOCK ? n : from + BLOCK, i = from;
    reals sums[RESPONSE_SUMS] = {{0}};
    for (; i + LANES <= to; i += LANES) {
      prefetch_ahead(risks + i, 256);
      add_reactions(f, load(risks + i), masses ? load(masses + i) : splat(1), &response, max_gain,
                    sums);
    }
    if (i < to) {
      static const double ONES[] = {1, 1, 1, 1, 1, 1, 1};
      add_reactions(f, load_part(risks + i, to - i, response.pivot),
                    load_part(masses ? masses + i : ONES, to - i, 0), &response, max_gain, sums);
    }
    for (int s = 0; s < RESPONSE_SUMS; s++) totals[s] += total(sums[s]);
  }
}

static void sum_response(const double *risks, const double *masses, size_t n,
                         const power_response *response, double *sums) {
  if (response->power == 1 && !masses) {
    sum_family(KL, risks, NULL, n, *response, sums);
  } else if (response->power == 1) {
    sum_family(KL, risks, masses, n, *response, sums);
  } else if (response->power == 2) {
    sum_family(CHI_SQUARED, risks, masses, n, *response, sums);
  } else {
    sum_family(OTHER_POWER, risks, masses, n, *response, sums);
  }
}
