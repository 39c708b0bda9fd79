/* How a kernel reaches a Java array: pinned for the length of the call, or as a copy in a stage.
 * Stage.java chooses, and checks every range. */
#include <jni.h>

#include "kernels.h"
#include "lines.h"

/* These and the layout below are as in Stage.java. */
enum { STAGES = 256, TAG_CHUNK = 16384, STAGED_BUCKETS = 2048, MAX_CELLS = 256 };

typedef struct {
  _Alignas(LINE) double results[8];
  int64_t cells[MAX_CELLS];
  uint16_t tags[CHUNK];
  union {
    struct {
      double risks[CHUNK];
      union {
        double masses[CHUNK];
        int32_t items[CHUNK];
      };
      double scores[CHUNK];
    };
    uint16_t searched[TAG_CHUNK];
  };
  union {
    double rows[ROW * STAGED_BUCKETS];
    int32_t matches[TAG_CHUNK];
    int64_t by_bucket[ROW * STAGED_BUCKETS];
  };
  union {
    uint8_t wanted[1 << 16];
    int32_t before[ROW * STAGED_BUCKETS + 1];
  };
} shared_memory;

/* A copied table of buckets is in the shared rows if it fits, and otherwise in a block of its own.
 */
typedef struct {
  shared_memory shared;
  union {
    pool_scratch pooling;
    sort_scratch sorting;
  };
  score_grid grid;
  double *table;
  void *block, *allocation;
} stage;

enum { MAX_PINS = 5 };

/* The arrays that one call holds. If one has failed, Java has an exception pending. */
typedef struct {
  JNIEnv *env;
  int count, failed;
  jarray arrays[MAX_PINS];
  void *memory[MAX_PINS];
} pins;

static inline void hold_nothing(pins *held, JNIEnv *env) {
  held->env = env;
  held->count = held->failed = 0;
}

/* Returns the memory `offset` bytes into an array, or the copy if Java has passed null. */
static inline void *reach(pins *held, jarray array, size_t offset, void *copy) {
  if (!array || held->failed) return copy;
  char *memory = (*held->env)->GetPrimitiveArrayCritical(held->env, array, NULL);
  held->failed = !memory;
  if (!memory) return copy;
  held->arrays[held->count] = array;
  held->memory[held->count++] = memory;
  return memory + offset;
}

/* The same from an index on, within a method that has called BEGIN. */
#define REACH(array, index, copy) reach(&held, array, sizeof *(copy) * (size_t)(index), copy)

static inline void release(pins *held) {
  while (held->count > 0) {
    int k = --held->count;
    (*held->env)->ReleasePrimitiveArrayCritical(held->env, held->arrays[k], held->memory[k], 0);
  }
}
