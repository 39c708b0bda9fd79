/**
 * Calibration: from a model's nonconformity scores to a threshold that they rarely exceed.
 *
 * <p>A score is any number that is large where the model is wrong, such as |y − ŷ| or one minus the
 * probability of the true class. A <em>miss</em> is a score above the threshold. Every class is
 * immutable and safe to share, and no argument is changed.
 */
@NullMarked
package io.isodrl.conformal;

import org.jspecify.annotations.NullMarked;
