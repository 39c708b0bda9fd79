/** Sums of points in buckets, and the map from scores to buckets. */
@NullMarked
package io.isodrl.engine.bucket;

import org.jspecify.annotations.NullMarked;
