/* Pins Java arrays and calls a kernel. NativeKernels.java has checked every range. */
#include <jni.h>

#include "kernels.h"

#define METHOD(type, name) JNIEXPORT type JNICALL Java_io_isodrl_engine_kernel_NativeKernels_##name
#define LENGTH(array) ((int)(sizeof array / sizeof *array))

/* Only the first of a call's arrays is written to. */
static void unpin(JNIEnv *env, const jarray *arrays, void **data, int count) {
  while (count-- > 0) {
    if (data[count]) {
      (*env)->ReleasePrimitiveArrayCritical(env, arrays[count], data[count], count ? JNI_ABORT : 0);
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
                      jint from, jint to, jint run, jdoubleArray table) {
  (void)type;
  jarray arrays[] = {table, risks, masses};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return;
  kernels_for(set)->sum_runs(at(data[1], from), at(data[2], from), to - from, run,
                             at(data[0], from / run * ROW));
  unpin(env, arrays, data, LENGTH(arrays));
}

METHOD(void, sumBuckets)(JNIEnv *env, jclass type, jint set, jdoubleArray scores,
                         jdoubleArray risks, jdoubleArray masses, jint from, jint to, jdouble sign,
                         jdouble center, jdouble softening, jlong low, jlong last, jint shift,
                         jlongArray cells, jdoubleArray table) {
  (void)type;
  jarray arrays[] = {table, scores, risks, masses, cells};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return;
  score_grid grid = {sign, center, softening, low, last, shift, data[4]};
  kernels_for(set)->sum_buckets(at(data[1], from), at(data[2], from), at(data[3], from), to - from,
                                &grid, data[0]);
  unpin(env, arrays, data, LENGTH(arrays));
}

METHOD(jint, selectKept)(JNIEnv *env, jclass type, jint set, jdoubleArray scores, jint from,
                         jint to, jdouble sign, jdouble center, jdouble softening, jlong low,
                         jlong last, jint shift, jlongArray cells, jintArray kept,
                         jlongArray selected, jint offset) {
  (void)type;
  jarray arrays[] = {selected, scores, cells, kept};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return 0;
  score_grid grid = {sign, center, softening, low, last, shift, data[2]};
  size_t found =
      kernels_for(set)->select_kept(data[1], from, to, &grid, data[3], (int64_t *)data[0] + offset);
  unpin(env, arrays, data, LENGTH(arrays));
  return (jint)found;
}

METHOD(void, sumResponse)(JNIEnv *env, jclass type, jint set, jdoubleArray risks,
                          jdoubleArray masses, jint from, jint to, jdouble power, jdouble log_floor,
                          jdouble log_cap, jdouble tilt, jdouble pivot, jdoubleArray sums,
                          jint offset) {
  (void)type;
  jarray arrays[] = {sums, risks, masses};
  void *data[LENGTH(arrays)];
  if (!pin(env, arrays, data, LENGTH(arrays))) return;
  power_response response = {power, log_floor, log_cap, tilt, pivot};
  kernels_for(set)->sum_response(at(data[1], from), at(data[2], from), to - from, &response,
                                 at(data[0], offset));
  unpin(env, arrays, data, LENGTH(arrays));
}
