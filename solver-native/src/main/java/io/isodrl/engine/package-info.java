/**
 * The backends {@code java} and {@code native}: one engine over two sets of kernels.
 *
 * <p>A {@link io.isodrl.engine.Fit} carries a problem from points through an order to levels, and
 * the dual turns levels into a worst case. A workspace reuses one fit; every other call makes a new
 * one and never changes it again.
 */
@NullMarked
package io.isodrl.engine;

import org.jspecify.annotations.NullMarked;
