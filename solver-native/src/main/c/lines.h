/* Memory that starts on a cache line. */
#ifndef ISODRL_LINES_H
#define ISODRL_LINES_H

#include <stdint.h>

enum { LINE = 64 };

/* Skips at most LINE bytes, which the allocation must have to spare. */
static inline void *on_next_line(void *memory) {
  return (char *)memory + (LINE - (uintptr_t)memory % LINE);
}

#endif
