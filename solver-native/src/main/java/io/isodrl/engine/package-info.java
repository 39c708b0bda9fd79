/**
 * The backends {@code java} and {@code native}: one engine over two sets of kernels.
 *
 * <p>Each stage returns a value: a sample becomes {@link io.isodrl.engine.points.Points}, an
 * order's {@link io.isodrl.engine.levels.Plan} turns those into a {@link
 * io.isodrl.engine.levels.Fit}, and the dual turns its levels into a {@link
 * io.isodrl.engine.dual.Shift}. A value lives in buffers of the stage that made it, and holds until
 * that stage runs again. A workspace runs its stages again and again, and so allocates nothing.
 * Every other call makes new stages and drops them, so its values never change. No value refers to
 * its stage, whose scratch memory goes with it.
 */
@NullMarked
package io.isodrl.engine;

import org.jspecify.annotations.NullMarked;
