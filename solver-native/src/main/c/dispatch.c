/* Chooses kernels by what the CPU and the operating system support. */
#include "kernels.h"

extern const kernels avx512_kernels, avx2_kernels, neon_kernels, baseline_kernels;

#if defined(_WIN32)
/* Code that uses doubles refers to this, which Microsoft's start-up library would define. */
int _fltused;
#endif

#if defined(__x86_64__)
#include <cpuid.h>

/* The registers that the system must save when it switches threads, as bits of XCR0. */
enum { YMM_STATE = 0x06, ZMM_STATE = 0xe6 };

static int has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

/* Returns a bit for each instruction set that can run. */
static int detect(void) {
  unsigned a, b, c, d, saved;
  int sets = 1 << BASELINE;
  if (!__get_cpuid(1, &a, &b, &c, &d) ||
      !has_all(c, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT) ||
      !__get_cpuid_count(7, 0, &a, &b, &c, &d)) {
    return sets;
  }
  __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  if (!has_all(saved, YMM_STATE) || !has_all(b, bit_AVX2 | bit_BMI | bit_BMI2)) return sets;
  int avx512 = has_all(saved, ZMM_STATE) &&
               has_all(b, bit_AVX512F | bit_AVX512DQ | bit_AVX512VL | bit_AVX512BW);
  return sets | 1 << AVX2 | avx512 << AVX512;
}

const kernels *kernels_for(int instruction_set) {
  /* A virtual machine takes microseconds over cpuid. Threads that race store the same bits. */
  static int known;
  int sets = __atomic_load_n(&known, __ATOMIC_RELAXED);
  if (!sets) __atomic_store_n(&known, sets = detect(), __ATOMIC_RELAXED);
  if (!(sets >> instruction_set & 1)) return NULL;
  if (instruction_set == AVX512) return &avx512_kernels;
  return instruction_set == AVX2 ? &avx2_kernels : &baseline_kernels;
}
#else
const kernels *kernels_for(int instruction_set) {
  return instruction_set == NEON ? &neon_kernels : NULL;
}
#endif
