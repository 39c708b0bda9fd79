/* Pins Java arrays and calls a kernel. NativeKernels.java has checked every range. */
#include <jni.h>

#include "kernels.h"

#define METHOD(type, name) JNIEXPORT type JNICALL Java_io_isodrl_engine_kernel_NativeKernels_##name
#define LENGTH(array) ((int)(sizeof array / sizeof *array))

/* A call lists the arrays that it writes to first: at most two. */
enum { WRITTEN = 2 };

static void unpin(JNIEnv *env, const jarray *arrays, void **data, int count) {
  while (count-- > 0) {
    if (data[count]) {
      jint mode = count < WRITTEN ? 0 : JNI_ABORT;
      (*env)->ReleasePrimitiveArrayCritical(env, arrays[count], data[count], mode);
    }
  }
}

/* Returns 0, with an OutOfMemoryError pending, if an array cannot be pinned. Null stays null. */
static int pin(JNIEnv *env, const jarray *arrays, void **data, int count) {
  for (int i = 0; i < count; i++) {
    data[i] = arrays[i] ? (*env)->GetPrimitiveArrayCritical(env, arrays[i], NULL) : NULL;
    if (arrays[i] && !data[i]) {
      unpin(env, arrays, data, i);
      return 0;
    }
  }
  return 1;
}

static double *at(void *data, jint offset) { return data ? (double *)data + offset : NULL; }

METHOD(jboolean, supports)(JNIEnv *env, jclass type, jint set) {
  (void)env, (void)type;
  return kernels_for(set) != NULL;
}

METHOD(void, sumRuns)(JNIEnv *env, jclass type, jint set, jdoubleArray risks, jdoubleArray masses,
                      jint from, jint to, jint run, jdoubleArray table, jdoubleArray extremes,
                      jint offset) {
  (void)type;
  jarray arrays[] = {table, extremes, risks, masses};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return;
  kernels_for(set)->sum_runs(at(data[2], from), at(data[3], from), to - from, run,
                             at(data[0], TABLE_START + from / run * ROW), at(data[1], offset));
  unpin(env, arrays, data, LENGTH(arrays));
}

METHOD(void, fill)(JNIEnv *env, jclass type, jint set, jdoubleArray out, jint from, jint to,
                   jdouble value) {
  (void)type;
  void *data;
  if (!pin(env, &out, &data, 1)) return;
  kernels_for(set)->fill(at(data, from), to - from, value);
  unpin(env, &out, &data, 1);
}

METHOD(void, sumBuckets)(JNIEnv *env, jclass type, jint set, jdoubleArray scores,
                         jdoubleArray risks, jdoubleArray masses, jint from, jint to, jdouble sign,
                         jdouble center, jdouble softening, jdouble min, jdouble max, jlong low,
                         jint shift, jint turn_mask, jlongArray cells, jdoubleArray table,
                         jcharArray tags, jint tag_shift) {
  (void)type;
  jarray arrays[] = {table, tags, scores, risks, masses, cells};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return;
  score_grid grid = {sign, center, softening, min, max, low, shift, turn_mask, data[5]};
  kernels_for(set)->sum_buckets(at(data[2], from), at(data[3], from), at(data[4], from), to - from,
                                &grid, at(data[0], TABLE_START),
                                tags ? (uint16_t *)data[1] + from : NULL, tag_shift);
  unpin(env, arrays, data, LENGTH(arrays));
}

METHOD(jint, findTags)(JNIEnv *env, jclass type, jint set, jcharArray tags, jint from, jint to,
                       jbyteArray wanted, jint mask, jintArray matches) {
  (void)type;
  jarray arrays[] = {matches, NULL, tags, wanted};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return 0;
  size_t found = kernels_for(set)->find_tags(data[2], from, to, data[3], mask, data[0]);
  unpin(env, arrays, data, LENGTH(arrays));
  return (jint)found;
}

METHOD(void, sumResponse)(JNIEnv *env, jclass type, jint set, jdoubleArray risks,
                          jdoubleArray masses, jint from, jint to, jdouble power, jdouble log_floor,
                          jdouble log_cap, jdouble tilt, jdouble pivot, jdoubleArray sums,
                          jint offset) {
  (void)type;
  jarray arrays[] = {sums, NULL, risks, masses};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return;
  power_response response = {power, log_floor, log_cap, tilt, pivot};
  kernels_for(set)->sum_response(at(data[2], from), at(data[3], from), to - from, &response,
                                 at(data[0], offset));
  unpin(env, arrays, data, LENGTH(arrays));
}
