/* The methods of NativeMethods.java that keep a tree in native memory. Java's arrays are copied
 * with JNI's region functions, which pin nothing, and whose failures leave an exception pending. */
#include <jni.h>
#include <stdlib.h>

#include "kernels.h"

#define DOMINANCE ((dominance_tree *)(intptr_t)tree)

METHOD(jlong, openTree)
(JNIEnv *env, jclass type, jint nodes, jint leaves, jint columns, jint coarse, jint max_labels) {
  UNUSED;
  dominance_tree *tree = new_dominance_tree(nodes, leaves, columns, max_labels);
  for (int c = 0; tree && c < columns; c++) tree->is_coarse[c] = (uint32_t)coarse >> c & 1;
  return (intptr_t)tree;
}

METHOD(void, closeTree)(JNIEnv *env, jclass type, jlong tree) {
  UNUSED;
  forget_labels(DOMINANCE);
  free(DOMINANCE);
}

METHOD(void, putKeys)
(JNIEnv *env, jclass type, jlong tree, jcharArray keys, jint first, jint count) {
  (void)type;
  size_t columns = DOMINANCE->shape.columns;
  (*env)->GetCharArrayRegion(env, keys, 0, count * columns, DOMINANCE->keys + first * columns);
}

METHOD(void, putLeaves)
(JNIEnv *env, jclass type, jlong tree, jintArray nodes, jint first, jint count) {
  (void)type;
  (*env)->GetIntArrayRegion(env, nodes, first, count, DOMINANCE->node_at + first);
  place_leaves(DOMINANCE, first, count);
}

METHOD(void, forgetLabels)(JNIEnv *env, jclass type, jlong tree) {
  UNUSED;
  forget_labels(DOMINANCE);
}

METHOD(jboolean, labelLeaves)
(JNIEnv *env, jclass type, jint set, jlong tree, jintArray changes, jint count) {
  (void)type;
  enum { MAX_CHANGES = 512 };
  jint pairs[2 * MAX_CHANGES];
  if (count > MAX_CHANGES) return JNI_FALSE;
  (*env)->GetIntArrayRegion(env, changes, 0, 2 * count, pairs);
  return !(*env)->ExceptionCheck(env) && kernels_for(set)->label_leaves(DOMINANCE, pairs, count);
}

METHOD(jlong, findAbove)(JNIEnv *env, jclass type, jint set, jlong tree, jint node, jint label) {
  UNUSED;
  return kernels_for(set)->find_above(DOMINANCE, (uint32_t)node, (uint32_t)label);
}

METHOD(jlong, findNext)(JNIEnv *env, jclass type, jint set, jlong tree) {
  UNUSED;
  return kernels_for(set)->find_next(DOMINANCE);
}

/* As in NativeEnvelope.java, which hands the slots out. */
enum { ENVELOPES = 1024, MAX_WIDTH = 64 };

static level_tree *envelopes[ENVELOPES];

METHOD(jboolean, openEnvelope)
(JNIEnv *env, jclass type, jint slot, jint leaves, jint columns, jint width) {
  UNUSED;
  envelopes[slot] = new_level_tree(leaves, columns, width);
  return envelopes[slot] != NULL;
}

METHOD(void, closeEnvelope)(JNIEnv *env, jclass type, jint slot) {
  UNUSED;
  free(envelopes[slot]);
  envelopes[slot] = NULL;
}

/* Takes one block of leaves. */
METHOD(void, putRows)
(JNIEnv *env, jclass type, jint slot, jint block, jcharArray keys, jintArray levels,
 jdoubleArray rows) {
  (void)type;
  level_tree *t = envelopes[slot];
  size_t size = FAN * t->shape.columns, first = FAN * (size_t)block;
  (*env)->GetCharArrayRegion(env, keys, 0, size, t->blocks + size * block);
  if ((*env)->ExceptionCheck(env)) return;
  (*env)->GetIntArrayRegion(env, levels, 0, FAN, t->levels + first);
  if ((*env)->ExceptionCheck(env)) return;
  (*env)->GetDoubleArrayRegion(env, rows, 0, FAN * t->width, t->rows + t->width * first);
}

METHOD(void, finishEnvelope)(JNIEnv *env, jclass type, jint set, jint slot) {
  UNUSED;
  kernels_for(set)->close_levels(envelopes[slot]);
}

/* The key has `bits` for each column, and `falling` a bit for each that counts downwards. */
METHOD(jint, levelAt)
(JNIEnv *env, jclass type, jint set, jint slot, jlong key, jint bits, jdoubleArray point,
 jlong falling) {
  (void)type;
  const level_tree *t = envelopes[slot];
  uint16_t lanes[MAX_COLUMNS];
  double coordinates[MAX_WIDTH] = {0};
  for (size_t c = 0; c < t->shape.columns; c++)
    lanes[c] = (uint16_t)((uint64_t)key >> c * bits & ((1ull << bits) - 1));
  (*env)->GetDoubleArrayRegion(env, point, 0, t->width, coordinates);
  for (size_t c = 0; c < t->width; c++) coordinates[c] *= (uint64_t)falling >> c & 1 ? -1 : 1;
  return kernels_for(set)->level_at(t, lanes, coordinates);
}
