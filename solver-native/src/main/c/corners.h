/* Trees of sixteen children a branch, in which one vector compares a column of all the children.
 *
 * A key is a 16-bit number for each column, from 1 up, and covers a query if it is at least as
 * large in every column. A block holds the keys of sixteen siblings, column after column, with
 * zeros where there is none. A branch's key is its corner: the largest of each column among its
 * children. So no leaf covers a query unless every branch above it does. */
#ifndef ISODRL_CORNERS_H
#define ISODRL_CORNERS_H

#include "kernels.h"
#include "vector.h"

/* A column of a block is so many vectors of shorts. */
#if LANES >= 4
enum { PARTS = 1 };
typedef __m256i shorts;
#define SHORTS(operation) _mm256_##operation##_epi16
#define UNSIGNED(operation) _mm256_##operation##_epu16
#elif defined(__x86_64__)
enum { PARTS = 2 };
typedef __m128i shorts;
#define SHORTS(operation) _mm_##operation##_epi16
#define UNSIGNED(operation) _mm_##operation##_epu16
#else
enum { PARTS = 2 };
typedef uint16x8_t shorts;
#endif

#if defined(__x86_64__)
INLINE shorts same_shorts(unsigned value) { return SHORTS(set1)((short)value); }

/* How far `a` is above `b`, or zero. */
INLINE shorts excess(shorts a, shorts b) { return UNSIGNED(subs)(a, b); }
INLINE shorts are_zero(shorts x) { return SHORTS(cmpeq)(x, same_shorts(0)); }

/* Returns a bit for each of sixteen lanes that is zero. */
INLINE unsigned zero_bits(const shorts *x) {
#if LANES >= 4
  __m128i low = _mm256_castsi256_si128(are_zero(*x)),
          high = _mm256_extracti128_si256(are_zero(*x), 1);
#else
  __m128i low = are_zero(x[0]), high = are_zero(x[1]);
#endif
  return (unsigned)_mm_movemask_epi8(_mm_packs_epi16(low, high));
}

INLINE uint16_t largest_short(const shorts *x) {
#if LANES >= 4
  __m128i most = _mm_max_epu16(_mm256_castsi256_si128(*x), _mm256_extracti128_si256(*x, 1));
  return (uint16_t)~_mm_cvtsi128_si32(_mm_minpos_epu16(~most));
#else
#define LARGER(a, b) SHORTS(add)(excess(a, b), b)
  shorts most = LARGER(x[0], x[1]);
  most = LARGER(most, _mm_srli_si128(most, 8));
  most = LARGER(most, _mm_srli_si128(most, 4));
  return (uint16_t)_mm_cvtsi128_si32(LARGER(most, _mm_srli_si128(most, 2)));
#undef LARGER
#endif
}
#else
INLINE shorts same_shorts(unsigned value) { return vdupq_n_u16((uint16_t)value); }
INLINE shorts excess(shorts a, shorts b) { return vqsubq_u16(a, b); }
INLINE shorts are_zero(shorts x) { return vceqzq_u16(x); }

INLINE unsigned zero_bits(const shorts *x) {
  const shorts bits = {1, 2, 4, 8, 16, 32, 64, 128};
  return vaddvq_u16((are_zero(x[0]) & bits) | (are_zero(x[1]) & bits) << 8);
}

INLINE uint16_t largest_short(const shorts *x) { return vmaxvq_u16(vmaxq_u16(x[0], x[1])); }
#endif

INLINE shorts load_shorts(const uint16_t *column, int part) {
  shorts x;
  memcpy(&x, column + part * (FAN / PARTS), sizeof x);
  return x;
}

/* Returns a bit for each key of a block that covers a query, whose columns each fill a vector. */
INLINE unsigned covering(const uint16_t *block, const shorts *query, size_t columns) {
  shorts misses[PARTS];
  for (int part = 0; part < PARTS; part++) {
    misses[part] = same_shorts(0);
    for (size_t c = 0; c < columns; c++) {
      misses[part] |= excess(query[c], load_shorts(block + FAN * c, part));
    }
  }
  return zero_bits(misses);
}

INLINE void prefetch_block(const uint16_t *block, size_t columns) {
  for (size_t c = 0; c < columns && c < 8; c += 2) __builtin_prefetch(block + FAN * c);
}

/* Sets a key to the corner of a block's chosen lanes, and returns whether that has changed it. */
INLINE int set_corner(uint16_t *key, const uint16_t *block, const shorts *chosen, size_t columns) {
  unsigned change = 0;
  for (size_t c = 0; c < columns; c++) {
    shorts column[PARTS];
    for (int part = 0; part < PARTS; part++) {
      column[part] = load_shorts(block + FAN * c, part);
      if (chosen) column[part] &= chosen[part];
    }
    uint16_t corner = largest_short(column);
    change |= corner ^ key[FAN * c];
    key[FAN * c] = corner;
  }
  return change != 0;
}

#endif
