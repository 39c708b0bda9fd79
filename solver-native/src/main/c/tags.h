/* The search for wanted tags, in blocks of 64. */
#include "kernels.h"
#include "vector.h"

#if LANES == 8
/* One bit for each eight of the 65,536 tags fills sixteen registers. */
enum { SIEVE = 16 };

INLINE __m512i repeated(unsigned value) { return _mm512_set1_epi16((short)value); }

/* Returns the sieve's bits at 32 indices: a word from each pair of registers, then the right one. */
INLINE uint32_t sieve_bits(const __m512i *sieve, __m512i index) {
  __m512i word = _mm512_srli_epi16(index, 4), found[SIEVE / 2];
  for (int k = 0; k < SIEVE / 2; k++) {
    found[k] = _mm512_permutex2var_epi16(sieve[2 * k], word, sieve[2 * k + 1]);
  }
  for (int left = SIEVE / 4, bit = 64; left > 0; left /= 2, bit *= 2) {
    __mmask32 odd = _mm512_test_epi16_mask(word, repeated(bit));
    for (int k = 0; k < left; k++) {
      found[k] = _mm512_mask_blend_epi16(odd, found[2 * k], found[2 * k + 1]);
    }
  }
  return _mm512_test_epi16_mask(_mm512_srlv_epi16(found[0], index & repeated(15)), repeated(1));
}

/* Wanted tags come in clusters, so a coarse sieve in registers leaves few to look up in memory. */
INLINE size_t find_in_blocks(const uint16_t *tags, size_t from, size_t to, const uint8_t *wanted,
                             unsigned mask, int32_t *matches) {
  __m512i sieve[SIEVE] = {{0}};
  uint8_t *sieve_bytes = (uint8_t *)sieve;
  /* A table of fewer than 64 tags is not sifted. */
  sieve_bytes[0] = 0xff;
  for (unsigned k = 0; k < (mask + 1) / 64 && k < sizeof sieve; k++) {
    __m512i bytes = _mm512_loadu_si512(wanted + 64 * k);
    sieve_bytes[k] = _mm512_test_epi64_mask(bytes, bytes);
  }
  __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  size_t near = 0, found = 0;
  for (size_t i = from; i < to; i += 32) {
    __m512i index = _mm512_srli_epi16(_mm512_loadu_si512(tags + i) & repeated(mask), 3);
    uint32_t hits = sieve_bits(sieve, index);
    for (int half = 0; half < 32; half += 16) {
      __mmask16 chosen = (__mmask16)(hits >> half);
      __m512i points = _mm512_add_epi32(_mm512_set1_epi32((int)i + half), lanes);
      _mm512_storeu_si512(matches + near, _mm512_maskz_compress_epi32(chosen, points));
      near += __builtin_popcount(chosen);
    }
  }
  for (size_t k = 0; k < near; k++) {
    int32_t point = matches[k];
    matches[found] = point;
    found += wanted[tags[point] & mask] & 1;
  }
  return found;
}
#else
/* Returns a bit for each of eight tags. Plain loads beat a gather instruction here. */
INLINE uint64_t match_eight(const uint16_t *tags, const uint8_t *wanted, unsigned mask) {
  uint64_t bits = 0;
  for (int k = 7; k >= 0; k--) bits = 2 * bits + wanted[tags[k] & mask];
  return bits;
}

INLINE size_t find_in_blocks(const uint16_t *tags, size_t from, size_t to, const uint8_t *wanted,
                             unsigned mask, int32_t *matches) {
  size_t found = 0;
  for (size_t i = from; i < to; i += 64) {
    uint64_t hits = 0;
    for (int k = 0; k < 64; k += 8) hits |= match_eight(tags + i + k, wanted, mask) << k;
    for (; hits; hits &= hits - 1) matches[found++] = (int32_t)i + __builtin_ctzll(hits);
  }
  return found;
}
#endif

static size_t find_tags(const uint16_t *tags, size_t from, size_t to, const uint8_t *wanted,
                        unsigned mask, int32_t *matches) {
  size_t rest = to - (to - from) % 64;
  size_t found = find_in_blocks(tags, from, rest, wanted, mask, matches);
  for (size_t i = rest; i < to; i++) {
    if (wanted[tags[i] & mask]) matches[found++] = (int32_t)i;
  }
  return found;
}
