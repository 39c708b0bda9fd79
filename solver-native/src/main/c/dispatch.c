/* Chooses kernels by what the CPU and the operating system support. */
#include "kernels.h"

extern const kernels avx512_kernels, avx2_kernels, neon_kernels, baseline_kernels;

const kernels *kernels_for(int instruction_set) {
#if defined(__x86_64__)
  int avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
             __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  int avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
  if (instruction_set == AVX512 && avx512) return &avx512_kernels;
  if (instruction_set == AVX2 && avx2) return &avx2_kernels;
  return instruction_set == BASELINE ? &baseline_kernels : NULL;
#else
  return instruction_set == NEON ? &neon_kernels : NULL;
#endif
}
