/**
 * Projection onto a total order.
 *
 * <p>The fitted values are the slopes of the lower convex hull of the cumulative path (Σp, Σpr).
 * Points are summed in buckets, {@link io.isodrl.engine.total.HullFilter} finds the few buckets
 * that can hold a corner of the hull, and only those are sorted and walked.
 */
@NullMarked
package io.isodrl.engine.total;

import org.jspecify.annotations.NullMarked;
