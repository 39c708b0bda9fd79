/** The bound without labels: weights that make the source match the target, and their margin. */
@NullMarked
package io.isodrl.assess.balance;

import org.jspecify.annotations.NullMarked;
