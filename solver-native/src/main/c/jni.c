/* The methods of NativeMethods.java. Each calls one kernel, on a stage that its thread holds. */
#include <stdlib.h>
#include <string.h>

#include "stage.h"

#define METHOD(type, name) static type JNICALL name
#define UNUSED (void)env, (void)type

/* Opens a method that reaches arrays, and must end by releasing them. */
#define BEGIN                                 \
  (void)type;                                 \
  shared_memory *m = &stages[number]->shared; \
  const kernels *run = kernels_for(set);      \
  pins held;                                  \
  hold_nothing(&held, env)

/* Each is allocated when Java first asks for its memory. */
static stage *stages[STAGES];

METHOD(jboolean, supports)(JNIEnv *env, jclass type, jint set) {
  UNUSED;
  return kernels_for(set) != NULL;
}

/* A JVM that copies, as under -Xcheck:jni, gives two addresses for one array. */
METHOD(jboolean, pinsInPlace)(JNIEnv *env, jclass type, jarray array) {
  (void)type;
  pins held;
  hold_nothing(&held, env);
  void *first = reach(&held, array, 0, NULL), *second = reach(&held, array, 0, NULL);
  release(&held);
  return !held.failed && first == second;
}

METHOD(jobject, memoryOf)(JNIEnv *env, jclass type, jint number) {
  UNUSED;
  if (!stages[number]) {
    void *allocation = calloc(sizeof(stage) + LINE, 1);
    if (!allocation) return NULL;
    stages[number] = on_next_line(allocation);
    stages[number]->allocation = allocation;
  }
  return (*env)->NewDirectByteBuffer(env, &stages[number]->shared, sizeof(shared_memory));
}

METHOD(void, sumRuns)(JNIEnv *env, jclass type, jint set, jint number, jarray risks, jarray masses,
                      jboolean weighted, jint from, jint count, jint length, jarray rows, jint row,
                      jboolean is_first) {
  BEGIN;
  const double *r = REACH(risks, from, m->risks), *p = REACH(masses, from, m->masses);
  double *table = REACH(rows, row, m->rows), found[EXTREMES] = {0};
  if (!held.failed) run->sum_runs(r, weighted ? p : NULL, count, length, table, found);
  release(&held);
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
  stage *s = stages[number];
  s->grid = (score_grid){sign, center, softening, min, max, low, shift, turn_mask, s->shared.cells};
}

METHOD(void, listBuckets)(JNIEnv *env, jclass type, jint set, jint number, jarray scores, jint from,
                          jint count, jarray buckets) {
  BEGIN;
  const double *x = REACH(scores, from, m->scores);
  int32_t *listed = REACH(buckets, 0, m->matches);
  if (!held.failed) run->list_buckets(x, count, &stages[number]->grid, listed);
  release(&held);
}

METHOD(void, spreadLevels)(JNIEnv *env, jclass type, jint set, jint number, jarray scores,
                           jint from, jint count, jint level_count, jarray out) {
  BEGIN;
  const double *x = REACH(scores, from, m->scores);
  double *values = REACH(out, from, m->scores);
  level_table levels = {m->by_bucket, m->before, m->risks, m->masses, level_count};
  if (!held.failed) run->spread_levels(x, count, &stages[number]->grid, levels, values);
  release(&held);
}

METHOD(jboolean, openTable)(JNIEnv *env, jclass type, jint number, jint buckets) {
  UNUSED;
  stage *s = stages[number];
  size_t size = sizeof(double) * ROW * (size_t)buckets;
  s->block = NULL;
  s->table = s->shared.rows;
  if (buckets > STAGED_BUCKETS) {
    s->block = malloc(size + LINE);
    if (!s->block) return JNI_FALSE;
    /* Aligned, so that no row straddles two cache lines. */
    s->table = on_next_line(s->block);
  }
  memset(s->table, 0, size);
  return JNI_TRUE;
}

METHOD(void, sumBuckets)(JNIEnv *env, jclass type, jint set, jint number, jarray scores,
                         jboolean by_risk, jarray risks, jarray masses, jboolean weighted,
                         jint from, jint count, jarray rows, jint row, jarray tags,
                         jint tag_shift) {
  BEGIN;
  stage *s = stages[number];
  const double *r = REACH(risks, from, m->risks), *p = REACH(masses, from, m->masses);
  const double *x = by_risk ? r : REACH(scores, from, m->scores);
  double *table = REACH(rows, row, s->table);
  uint16_t *noted = tag_shift < 0 ? NULL : REACH(tags, from, m->tags);
  if (!held.failed) {
    run->sum_buckets(x, r, weighted ? p : NULL, count, &s->grid, table, noted, tag_shift);
  }
  release(&held);
}

METHOD(void, stageRows)(JNIEnv *env, jclass type, jint number, jint first, jint count) {
  UNUSED;
  stage *s = stages[number];
  if (s->block) memmove(s->shared.rows, s->table + ROW * first, sizeof(double) * ROW * count);
}

METHOD(void, closeTable)(JNIEnv *env, jclass type, jint number) {
  UNUSED;
  free(stages[number]->block);
}

METHOD(jint, findTags)(JNIEnv *env, jclass type, jint set, jint number, jarray tags, jint from,
                       jint count, jarray wanted, jint mask, jarray matches, jint at) {
  BEGIN;
  const uint16_t *searched = REACH(tags, from, m->searched);
  const uint8_t *table = REACH(wanted, 0, m->wanted);
  int32_t *listed = REACH(matches, at, m->matches);
  size_t found = held.failed ? 0 : run->find_tags(searched, 0, count, table, mask, listed);
  for (size_t k = 0; k < found; k++) listed[k] += from;
  release(&held);
  return (jint)found;
}

METHOD(jboolean, sortKeys)(JNIEnv *env, jclass type, jint set, jint number, jarray keys,
                           jarray items, jint from, jint count) {
  BEGIN;
  double *x = REACH(keys, from, m->scores);
  int32_t *moved = REACH(items, from, m->items);
  int is_sorted = !held.failed && run->sort_keys(x, moved, count, &stages[number]->sorting);
  release(&held);
  return is_sorted;
}

METHOD(jint, poolBlocks)(JNIEnv *env, jclass type, jint set, jint number, jarray sums,
                         jarray masses, jarray starts, jint from, jint count) {
  BEGIN;
  double *s = REACH(sums, from, m->risks), *p = REACH(masses, from, m->masses);
  block_list blocks = {s, p, REACH(starts, from, m->scores)};
  size_t levels = held.failed ? 0 : run->pool_blocks(blocks, count, &stages[number]->pooling);
  release(&held);
  return (jint)levels;
}

METHOD(void, poolPoints)(JNIEnv *env, jclass type, jint set, jint number, jarray risks,
                         jarray masses, jboolean weighted, jint from, jint count,
                         jboolean descending, jarray values) {
  BEGIN;
  const double *r = REACH(risks, from, m->risks), *p = REACH(masses, from, m->masses);
  double *fitted = REACH(values, from, m->risks);
  if (!held.failed) {
    run->pool_points(r, weighted ? p : NULL, count, descending, fitted, &stages[number]->pooling);
  }
  release(&held);
}

METHOD(void, streamFill)(JNIEnv *env, jclass type, jint set, jarray out, jint from, jint count,
                         jdouble value) {
  (void)type;
  pins held;
  hold_nothing(&held, env);
  double *filled = REACH(out, from, (double *)NULL);
  if (filled) kernels_for(set)->stream_fill(filled, count, value);
  release(&held);
}

METHOD(void, sumResponse)(JNIEnv *env, jclass type, jint set, jint number, jarray risks,
                          jarray masses, jboolean weighted, jint from, jint count, jdouble power,
                          jdouble log_floor, jdouble log_cap, jdouble tilt, jdouble pivot,
                          jboolean is_first) {
  BEGIN;
  power_response response = {power, log_floor, log_cap, tilt, pivot};
  for (int s = 0; is_first && s < RESPONSE_SUMS; s++) m->results[s] = 0;
  const double *r = REACH(risks, from, m->risks), *p = REACH(masses, from, m->masses);
  if (!held.failed) run->sum_response(r, weighted ? p : NULL, count, &response, m->results);
  release(&held);
}

#include "jni_trees.h"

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
      ENTRY(supports, "(I)Z"),
      ENTRY(pinsInPlace, "([D)Z"),
      ENTRY(memoryOf, "(I)Ljava/nio/ByteBuffer;"),
      ENTRY(sumRuns, "(II[D[DZIII[DIZ)V"),
      ENTRY(setGrid, "(IDDDDDJII)V"),
      ENTRY(listBuckets, "(II[DII[I)V"),
      ENTRY(spreadLevels, "(II[DIII[D)V"),
      ENTRY(openTable, "(II)Z"),
      ENTRY(sumBuckets, "(II[DZ[D[DZII[DI[CI)V"),
      ENTRY(stageRows, "(III)V"),
      ENTRY(closeTable, "(I)V"),
      ENTRY(findTags, "(II[CII[BI[II)I"),
      ENTRY(sortKeys, "(II[D[III)Z"),
      ENTRY(poolBlocks, "(II[D[D[DII)I"),
      ENTRY(poolPoints, "(II[D[DZIIZ[D)V"),
      ENTRY(streamFill, "(I[DIID)V"),
      ENTRY(openTree, "(IIIII)J"),
      ENTRY(closeTree, "(J)V"),
      ENTRY(putKeys, "(J[CII)V"),
      ENTRY(putLeaves, "(J[III)V"),
      ENTRY(forgetLabels, "(J)V"),
      ENTRY(labelLeaves, "(IJ[II)Z"),
      ENTRY(findAbove, "(IJII)J"),
      ENTRY(findNext, "(IJ)J"),
      ENTRY(openEnvelope, "(IIII)Z"),
      ENTRY(closeEnvelope, "(I)V"),
      ENTRY(putRows, "(II[C[I[D)V"),
      ENTRY(finishEnvelope, "(II)V"),
      ENTRY(levelAt, "(IIJI[DJ)I"),
      ENTRY(sumResponse, "(II[D[DZIIDDDDDZ)V")};
  (void)reserved;
  JNIEnv *env;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) != JNI_OK) return JNI_ERR;
  jclass owner = find_owner(env);
  if (!owner || (*env)->RegisterNatives(env, owner, methods, sizeof methods / sizeof *methods)) {
    return JNI_ERR;
  }
  return JNI_VERSION_1_8;
}

/* The library goes with its class loader, and by then so has every fit. */
JNIEXPORT void JNICALL JNI_OnUnload(JavaVM *vm, void *reserved) {
  (void)vm, (void)reserved;
  for (int slot = 0; slot < ENVELOPES; slot++) free(envelopes[slot]), envelopes[slot] = NULL;
  for (int number = 0; number < STAGES; number++) {
    if (stages[number]) free(stages[number]->allocation);
    /* musl and macOS may keep the library mapped, for the next class loader that names it. */
    stages[number] = NULL;
  }
}
