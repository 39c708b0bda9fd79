/**
 * Bounds a model's mean loss on rows that have no labels yet. Start at {@link
 * io.isodrl.assess.Assessor}.
 *
 * <p>The <em>source</em> is a table with labels, on rows that the model was not trained on. The
 * <em>target</em> is a table from after a shift. Every figure without labels assumes that the same
 * features lead to the same outcomes in both, which no method can check without the target's
 * labels.
 */
@NullMarked
package io.isodrl.assess;

import org.jspecify.annotations.NullMarked;
