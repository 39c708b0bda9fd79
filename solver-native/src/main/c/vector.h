/* Vectors as wide as the instruction set being compiled for, with exp and log on them. */
#ifndef ISODRL_VECTOR_H
#define ISODRL_VECTOR_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define LANES 8
#define NATIVE(operation) _mm512_##operation##_pd
#elif defined(__AVX2__)
#include <immintrin.h>
#define LANES 4
#define NATIVE(operation) _mm256_##operation##_pd
#elif defined(__x86_64__)
#include <emmintrin.h>
#define LANES 2
#define NATIVE(operation) _mm_##operation##_pd
#else
#include <arm_neon.h>
#define LANES 2
#endif

#define INLINE static inline __attribute__((always_inline))

typedef double reals __attribute__((vector_size(8 * LANES)));
typedef int64_t longs __attribute__((vector_size(8 * LANES)));
typedef uint64_t words __attribute__((vector_size(8 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));

INLINE reals splat(double x) { return x - (reals){0}; }

INLINE reals load(const double *from) {
  reals x;
  memcpy(&x, from, sizeof x);
  return x;
}

/* For an array that is read where it lies. The address may be past its end, which does no harm. */
INLINE void prefetch_ahead(const double *at, size_t count) {
  __builtin_prefetch((const void *)((uintptr_t)at + count * sizeof *at));
}

/* Loads the first `count` lanes and sets the others to `rest`. */
INLINE reals load_part(const double *from, size_t count, double rest) {
  reals x = splat(rest);
  for (size_t lane = 0; lane < count; lane++) x[lane] = from[lane];
  return x;
}

/* Loads two neighbours from each of LANES places, `gap` apart: the firsts, and the seconds. */
INLINE void load_columns(const double *from, size_t gap, reals columns[2]) {
#if LANES == 2
  reals even = load(from), odd = load(from + gap);
  columns[0] = (reals){even[0], odd[0]};
  columns[1] = (reals){even[1], odd[1]};
#else
#define TWO(place) \
  _mm256_set_m128d(_mm_loadu_pd(from + (place + 2) * gap), _mm_loadu_pd(from + place * gap))
#if LANES == 8
  reals even = _mm512_insertf64x4(_mm512_castpd256_pd512(TWO(0)), TWO(4), 1);
  reals odd = _mm512_insertf64x4(_mm512_castpd256_pd512(TWO(1)), TWO(5), 1);
#else
  reals even = TWO(0), odd = TWO(1);
#endif
#undef TWO
  columns[0] = NATIVE(unpacklo)(even, odd);
  columns[1] = NATIVE(unpackhi)(even, odd);
#endif
}

/* The way back. */
INLINE void store_columns(double *to, size_t gap, const reals columns[2]) {
#if LANES == 2
  reals halves[2] = {{columns[0][0], columns[1][0]}, {columns[0][1], columns[1][1]}};
#else
  reals halves[2] = {NATIVE(unpacklo)(columns[0], columns[1]),
                     NATIVE(unpackhi)(columns[0], columns[1])};
#endif
  typedef double pair __attribute__((vector_size(16)));
#pragma GCC unroll 8
  for (int place = 0; place < LANES; place++) {
    pair both = {halves[place % 2][place & ~1], halves[place % 2][place | 1]};
    memcpy(to + place * gap, &both, sizeof both);
  }
}

/* Returns table[index >> shift] for each of LANES indices. The lanes are listed, because a loop
 * over eight goes through the stack, and a gather instruction is slower than plain loads. */
INLINE words look_up(const int64_t *table, const uint64_t *indices, int shift) {
#define AT(lane) (uint64_t)table[indices[lane] >> shift]
#if LANES == 8
  return (words){AT(0), AT(1), AT(2), AT(3), AT(4), AT(5), AT(6), AT(7)};
#elif LANES == 4
  return (words){AT(0), AT(1), AT(2), AT(3)};
#else
  return (words){AT(0), AT(1)};
#endif
#undef AT
}

INLINE reals choose(longs mask, reals yes, reals no) {
  return (reals)((mask & (longs)yes) | (~mask & (longs)no));
}

/* Both give zero in the other lanes. Left to itself, GCC makes a slower blend of the second. */
INLINE reals only_if(longs mask, reals x) { return (reals)(mask & (longs)x); }
#if defined(__x86_64__)
INLINE reals unless(longs mask, reals x) { return NATIVE(andnot)((reals)mask, x); }
#else
INLINE reals unless(longs mask, reals x) { return (reals)(~mask & (longs)x); }
#endif

/* Returns a bit for each lane of a comparison. */
INLINE uint64_t bits_of(longs mask) {
#if LANES == 8
  return _mm512_movepi64_mask((__m512i)mask);
#elif defined(__x86_64__)
  return (uint64_t)NATIVE(movemask)((reals)mask);
#else
  return (uint64_t)((mask[0] & 1) | (mask[1] & 2));
#endif
}

/* Where `a` is a quiet NaN, both give `b`. */
#if defined(__x86_64__)
INLINE reals smaller(reals a, reals b) { return NATIVE(min)(a, b); }
INLINE reals larger(reals a, reals b) { return NATIVE(max)(a, b); }
#else
INLINE reals smaller(reals a, reals b) { return vminnmq_f64(a, b); }
INLINE reals larger(reals a, reals b) { return vmaxnmq_f64(a, b); }
#endif

INLINE reals multiply_add(reals a, reals b, reals c) {
#if defined(__FMA__)
  return NATIVE(fmadd)(a, b, c);
#elif defined(__aarch64__)
  return vfmaq_f64(c, a, b);
#else
  return a * b + c;
#endif
}

/* The full products of the low 32 bits of each lane. */
INLINE words multiply_halves(words a, words b) {
#if LANES == 8
  return (words)_mm512_mul_epu32((__m512i)a, (__m512i)b);
#elif LANES == 4
  return (words)_mm256_mul_epu32((__m256i)a, (__m256i)b);
#elif defined(__x86_64__)
  return (words)_mm_mul_epu32((__m128i)a, (__m128i)b);
#else
  return (words)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
#endif
}

INLINE double total(reals x) {
#if LANES == 8
  return _mm512_reduce_add_pd(x);
#elif LANES == 4
  return (x[0] + x[2]) + (x[1] + x[3]);
#else
  return x[0] + x[1];
#endif
}

INLINE double least(reals x) {
  double min = x[0];
  for (int lane = 1; lane < LANES; lane++) min = x[lane] < min ? x[lane] : min;
  return min;
}

/* Four terms of a polynomial, as two pairs that do not wait for each other. */
INLINE reals cubic(reals x, reals square, const double *c) {
  return multiply_add(multiply_add(splat(c[3]), x, splat(c[2])), square,
                      multiply_add(splat(c[1]), x, splat(c[0])));
}

/* A polynomial of twelve terms by Estrin's scheme, four operations deep. */
INLINE reals polynomial(reals x, const double *c) {
  reals square = x * x, fourth = square * square;
  reals upper = multiply_add(cubic(x, square, c + 8), fourth, cubic(x, square, c + 4));
  return multiply_add(upper, fourth, cubic(x, square, c));
}

/* log 2 in two parts; the first times a small integer is exact. */
static const double LN2_HIGH = 0x1.62e42feep-1, LN2_LOW = 0x1.a39ef35793c76p-33;

/* Adding this rounds to an integer, which then sits in the low bits. */
static const double ROUNDER = 0x1.8p52;

/* e^x, e^x - 1 and e^x - 1 - x, each to nearly full relative accuracy. */
typedef struct {
  reals value, minus_one, remainder;
} exponential;

/* For |x| <= 700. */
INLINE exponential exponentiate(reals x) {
  static const double TAYLOR[] = {1. / 2,       1. / 6,        1. / 24,        1. / 120,
                                  1. / 720,     1. / 5040,     1. / 40320,     1. / 362880,
                                  1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800};
  reals rounded = multiply_add(x, splat(0x1.71547652b82fep0), splat(ROUNDER));
  reals halvings = rounded - ROUNDER;
  reals t = multiply_add(halvings, splat(-LN2_LOW), multiply_add(halvings, splat(-LN2_HIGH), x));
  reals scale = (reals)(((words)rounded + 1023) << 52);
  reals curve = t * t * polynomial(t, TAYLOR);
  return (exponential){
      .value = multiply_add(scale, t + curve, scale),
      .minus_one = multiply_add(scale, t + curve, scale - 1),
      .remainder = multiply_add(scale, curve, multiply_add(scale, t, -x) + (scale - 1))};
}

/* For positive normal x: 2 atanh((m - 1) / (m + 1)) for the mantissa m near 1. */
INLINE reals logarithm(reals x) {
  static const double ATANH[] = {2. / 3,  2. / 5,  2. / 7,  2. / 9,  2. / 11, 2. / 13,
                                 2. / 15, 2. / 17, 2. / 19, 2. / 21, 2. / 23, 2. / 25};
  words root_half = (words)splat(0x1.6a09e667f3bcdp-1);
  words biased = ((words)x + ((words)splat(1) - root_half)) >> 52;
  reals mantissa = (reals)((words)x - ((biased - 1023) << 52));
  reals exponent = (reals)(biased + (words)splat(ROUNDER)) - (ROUNDER + 1023);
  reals s = (mantissa - 1) / (mantissa + 1);
  reals series = multiply_add(s * s * s, polynomial(s * s, ATANH), s + s);
  return multiply_add(exponent, splat(LN2_HIGH), multiply_add(exponent, splat(LN2_LOW), series));
}

#endif
