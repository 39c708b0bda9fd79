/* Calls a kernel on the memory of a stage, which one Java thread holds. No Java array is touched,
 * so the garbage collector never waits. NativeKernels.java keeps every count within its chunk. */
#include <jni.h>
#include <stdlib.h>
#include <string.h>

#include "kernels.h"

#define METHOD(type, name) static type JNICALL name
#define UNUSED (void)env, (void)type

/* These and the layout below are as in Stage.java and NativeKernels.java. */
enum { STAGES = 256, CHUNK = 4096, TAG_CHUNK = 16384, STAGED_BUCKETS = 2048, MAX_CELLS = 256 };

typedef struct {
  _Alignas(64) double results[8];
  int64_t cells[MAX_CELLS];
  uint16_t tags[CHUNK];
  union {
    struct {
      double risks[CHUNK], masses[CHUNK], scores[CHUNK];
    };
    uint16_t searched[TAG_CHUNK];
  };
  union {
    double rows[ROW * STAGED_BUCKETS];
    int32_t matches[TAG_CHUNK];
    uint64_t joins[CHUNK / 64];
  };
  uint8_t wanted[1 << 16];
} shared_memory;

/* A table of buckets is in the shared rows if it fits, and otherwise in a block of its own. */
typedef struct {
  shared_memory shared;
  score_grid grid;
  double *table;
  void *block;
} stage;

static stage stages[STAGES];

METHOD(jboolean, supports)(JNIEnv *env, jclass type, jint set) {
  UNUSED;
  return kernels_for(set) != NULL;
}

METHOD(jobject, memoryOf)(JNIEnv *env, jclass type, jint number) {
  UNUSED;
  return (*env)->NewDirectByteBuffer(env, &stages[number].shared, sizeof(shared_memory));
}

METHOD(void, sumRuns)(JNIEnv *env, jclass type, jint set, jint number, jboolean weighted,
                      jint count, jint run, jboolean is_first) {
  UNUSED;
  shared_memory *m = &stages[number].shared;
  double found[EXTREMES];
  kernels_for(set)->sum_runs(m->risks, weighted ? m->masses : NULL, count, run, m->rows, found);
  for (int k = 0; k < EXTREMES; k++) {
    int is_least = k == MIN_RISK || k == MIN_MASS;
    int is_beyond = is_least ? found[k] < m->results[k] : found[k] > m->results[k];
    if (is_first || is_beyond) m->results[k] = found[k];
  }
}

METHOD(void, setGrid)(JNIEnv *env, jclass type, jint number, jdouble sign, jdouble center,
                      jdouble softening, jdouble min, jdouble max, jlong low, jint shift,
                      jint turn_mask) {
  UNUSED;
  stage *s = &stages[number];
  s->grid = (score_grid){sign, center, softening, min, max, low, shift, turn_mask, s->shared.cells};
}

METHOD(void, listBuckets)(JNIEnv *env, jclass type, jint set, jint number, jint count) {
  UNUSED;
  stage *s = &stages[number];
  kernels_for(set)->list_buckets(s->shared.scores, count, &s->grid, s->shared.matches);
}

METHOD(jboolean, openTable)(JNIEnv *env, jclass type, jint number, jint buckets) {
  UNUSED;
  enum { LINE = 64 };
  stage *s = &stages[number];
  size_t size = sizeof(double) * ROW * (size_t)buckets;
  s->block = NULL;
  s->table = s->shared.rows;
  if (buckets > STAGED_BUCKETS) {
    s->block = malloc(size + LINE);
    if (!s->block) return JNI_FALSE;
    /* Aligned, so that no row straddles two cache lines. */
    s->table = (double *)((char *)s->block + (LINE - (uintptr_t)s->block % LINE));
  }
  memset(s->table, 0, size);
  return JNI_TRUE;
}

METHOD(void, sumBuckets)(JNIEnv *env, jclass type, jint set, jint number, jboolean weighted,
                         jboolean by_risk, jint count, jint tag_shift) {
  UNUSED;
  stage *s = &stages[number];
  shared_memory *m = &s->shared;
  kernels_for(set)->sum_buckets(by_risk ? m->risks : m->scores, m->risks,
                                weighted ? m->masses : NULL, count, &s->grid, s->table,
                                tag_shift < 0 ? NULL : m->tags, tag_shift);
}

METHOD(void, stageRows)(JNIEnv *env, jclass type, jint number, jint first, jint count) {
  UNUSED;
  stage *s = &stages[number];
  if (s->block) memmove(s->shared.rows, s->table + ROW * first, sizeof(double) * ROW * count);
}

METHOD(void, closeTable)(JNIEnv *env, jclass type, jint number) {
  UNUSED;
  free(stages[number].block);
}

METHOD(jint, findTags)(JNIEnv *env, jclass type, jint set, jint number, jint count, jint mask,
                       jint origin) {
  UNUSED;
  shared_memory *m = &stages[number].shared;
  size_t found = kernels_for(set)->find_tags(m->searched, 0, count, m->wanted, mask, m->matches);
  for (size_t k = 0; k < found; k++) m->matches[k] += origin;
  return (jint)found;
}

METHOD(void, markJoins)(JNIEnv *env, jclass type, jint set, jint number, jint count, jint reach,
                        jboolean descending, jdouble margin) {
  UNUSED;
  shared_memory *m = &stages[number].shared;
  kernels_for(set)->mark_joins(m->risks + MAX_REACH, count, reach, descending, margin, m->joins);
}

METHOD(void, sumResponse)(JNIEnv *env, jclass type, jint set, jint number, jboolean weighted,
                          jint count, jdouble power, jdouble log_floor, jdouble log_cap,
                          jdouble tilt, jdouble pivot, jboolean is_first) {
  UNUSED;
  shared_memory *m = &stages[number].shared;
  power_response response = {power, log_floor, log_cap, tilt, pivot};
  for (int s = 0; is_first && s < RESPONSE_SUMS; s++) m->results[s] = 0;
  kernels_for(set)->sum_response(m->risks, weighted ? m->masses : NULL, count, &response,
                                 m->results);
}

/* A shaded jar renames the class of the methods, so NativeLibrary.java says what it is called. */
static jclass find_owner(JNIEnv *env) {
  jclass system = (*env)->FindClass(env, "java/lang/System");
  if (!system) return NULL;
  jmethodID get = (*env)->GetStaticMethodID(env, system, "getProperty",
                                            "(Ljava/lang/String;)Ljava/lang/String;");
  jstring key = get ? (*env)->NewStringUTF(env, "isodrl.loading") : NULL;
  jstring name = key ? (*env)->CallStaticObjectMethod(env, system, get, key) : NULL;
  if ((*env)->ExceptionCheck(env) || !name) return NULL;
  const char *text = (*env)->GetStringUTFChars(env, name, NULL);
  if (!text) return NULL;
  jclass owner = (*env)->FindClass(env, text);
  (*env)->ReleaseStringUTFChars(env, name, text);
  return owner;
}

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void *reserved) {
#define ENTRY(name, signature) {#name, signature, (void *)name}
  const JNINativeMethod methods[] = {
      ENTRY(supports, "(I)Z"),        ENTRY(memoryOf, "(I)Ljava/nio/ByteBuffer;"),
      ENTRY(sumRuns, "(IIZIIZ)V"),    ENTRY(setGrid, "(IDDDDDJII)V"),
      ENTRY(listBuckets, "(III)V"),   ENTRY(openTable, "(II)Z"),
      ENTRY(sumBuckets, "(IIZZII)V"), ENTRY(stageRows, "(III)V"),
      ENTRY(closeTable, "(I)V"),      ENTRY(findTags, "(IIIII)I"),
      ENTRY(markJoins, "(IIIIZD)V"),  ENTRY(sumResponse, "(IIZIDDDDDZ)V")};
  (void)reserved;
  JNIEnv *env;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) != JNI_OK) return JNI_ERR;
  jclass owner = find_owner(env);
  if (!owner || (*env)->RegisterNatives(env, owner, methods, sizeof methods / sizeof *methods)) {
    return JNI_ERR;
  }
  return JNI_VERSION_1_8;
}
