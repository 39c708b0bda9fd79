/**
 * Projection onto a partial order.
 *
 * <p>Equivalent points are merged into nodes. {@link io.isodrl.engine.partial.MeanPartition} then
 * splits the nodes again and again at their mean; the kinds of order differ only in how they find
 * the best upper set for a split.
 */
@NullMarked
package io.isodrl.engine.partial;

import org.jspecify.annotations.NullMarked;
