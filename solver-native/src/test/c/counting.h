/* Counts the calls that jni.c makes of each baseline kernel, and writes a line for each to
 * $CALLS_FILE when the process ends. */
#include <stdio.h>
#include <stdlib.h>

#include "kernels.h"

static long calls[sizeof(kernels) / sizeof(void *)];

#define COUNTED(table, name) \
  (calls[offsetof(kernels, name) / sizeof(void *)] += set == BASELINE, table)->name

__attribute__((destructor)) static void write_calls(void) {
  FILE *out = fopen(getenv("CALLS_FILE"), "w");
  for (size_t k = 0; k < sizeof calls / sizeof *calls; k++) fprintf(out, "%ld\n", calls[k]);
  fclose(out);
}
