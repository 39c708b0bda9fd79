/** The plans for an order by index and by score: sum in buckets, prune, and walk what is left. */
@NullMarked
package io.isodrl.engine.total;

import org.jspecify.annotations.NullMarked;
