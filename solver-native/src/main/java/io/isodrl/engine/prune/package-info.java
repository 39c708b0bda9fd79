/**
 * Finds where a level of a total order can start, from sums alone. Begin at {@link
 * io.isodrl.engine.prune.HullFilter}.
 */
@NullMarked
package io.isodrl.engine.prune;

import org.jspecify.annotations.NullMarked;
