/**
 * Bounds how far a mean risk can rise under a distribution shift whose direction is known.
 *
 * <p>A {@link io.isodrl.solver.Sample} has risks r and masses p, scaled to sum to 1. A shift is a
 * density ratio w ≥ 0 with Σ pw = 1. The worst case maximises Σ pwr over the w that lie in an
 * {@link io.isodrl.solver.UncertaintySet} and never decrease along an {@link
 * io.isodrl.solver.Order}. Start from {@link io.isodrl.solver.Solvers#fastest()}.
 *
 * <p>In the names here, a <em>point</em> is a row, and its <em>risk</em> is its loss. The risk of a
 * worst case is a mean loss. A <em>weight</em> is a density ratio, which multiplies a mass.
 *
 * <p>Arrays are borrowed. The library never changes or copies one for defence, so the caller must
 * leave it alone while anything made from it is in use. On that condition every type here is
 * immutable and safe to share between threads, but for a {@link io.isodrl.solver.Workspace}, a
 * {@link io.isodrl.solver.Window} and a {@link io.isodrl.solver.Sketch}, which belong to one. A
 * null argument is a {@code NullPointerException}.
 */
@NullMarked
package io.isodrl.solver;

import org.jspecify.annotations.NullMarked;
