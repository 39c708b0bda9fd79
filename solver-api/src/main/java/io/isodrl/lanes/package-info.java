/**
 * Searching rows by dominance, with all their columns packed in one long. Internal: the engine and
 * {@link io.isodrl.solver.IsotonicModel} share it, and it may change in any release.
 */
@NullMarked
package io.isodrl.lanes;

import org.jspecify.annotations.NullMarked;
