/* What the kernels take from a C library, for systems whose own headers are not at hand. */
#include <stddef.h>

void *malloc(size_t size);
void *calloc(size_t count, size_t size);
void free(void *memory);
