/** The two models that are fitted out of fold: the direction of the shift, and the loss. */
@NullMarked
package io.isodrl.assess.learn;

import org.jspecify.annotations.NullMarked;
