/**
 * What a stated change in a population can do to a figure. Start at {@link
 * io.isodrl.stress.StressTest}.
 *
 * @since 0.4.0
 */
@NullMarked
package io.isodrl.stress;

import org.jspecify.annotations.NullMarked;
